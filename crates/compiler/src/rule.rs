//! The plural rule that the forms of a catalog were written for.

use potkit_po_model::plural::{Locale, PluralRule};
use potkit_po_model::{Catalog, Diagnostic, Message, Part, Severity, Status};
use smallvec::{SmallVec, smallvec};

/// The one text of a singular message, or the forms of a plural one.
pub(crate) type Forms<'a> = SmallVec<[&'a str; 2]>;

/// A plural rule, and which of its forms whole numbers take.
#[derive(Debug, Clone)]
pub(crate) struct Rule {
    pub rule: PluralRule,
    is_used: Vec<bool>,
}

impl Rule {
    pub fn new(rule: PluralRule) -> Self {
        let mut is_used = vec![false; rule.count()];
        PluralRule::sample_numbers().for_each(|n| is_used[rule.form(n)] = true);
        Self { rule, is_used }
    }

    /// The rule of `catalog`, which is used for `locale`.
    ///
    /// A rule that cannot be used is only a warning as long as no translation depends on it.
    pub fn of_catalog(
        catalog: &Catalog,
        locale: &str,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let rule = catalog.plural_rule_for(locale).or_else(|error| {
            if catalog.messages().any(|entry| entry.plural.is_some() && entry.has_translation()) {
                return Err(error);
            }
            warnings.push(Diagnostic { severity: Severity::Warning, ..error });
            Ok(usual_rule(locale))
        });
        rule.map(Self::new)
    }

    pub fn of_source_text(source_locale: &str) -> Self {
        Self::new(usual_rule(source_locale))
    }

    pub fn count(&self) -> usize {
        self.rule.count()
    }

    /// Whether some whole number takes `form`.
    pub fn uses(&self, form: usize) -> bool {
        self.is_used[form]
    }

    /// One warning if translations have forms past those of this rule, since the rule may be wrong.
    pub fn surplus_forms(&self, catalog: &Catalog) -> Option<Diagnostic> {
        let entry = catalog.messages().find(|entry| {
            entry.translations.len() > self.count() && entry.status() == Status::Translated
        })?;
        let description = format!(
            "{} has {} plural forms, but `{}` never picks the last; such forms are left out",
            entry.key(),
            entry.translations.len(),
            self.rule
        );
        let warning = Diagnostic::warning("plural-count", description)
            .at(entry.span_of(Part::Translation(self.count())));
        Some(warning.with_help("correct Plural-Forms in the header, or remove the extra forms"))
    }

    /// The msgid for the form that 1 takes, and the msgid_plural for the others.
    pub fn source_forms<'a>(&self, message: &'a Message) -> Forms<'a> {
        let Some(plural) = &message.plural else { return smallvec![message.id.as_str()] };
        let text = |form| if form == self.rule.form(1) { &message.id } else { plural };
        (0..self.count()).map(|form| text(form).as_str()).collect()
    }
}

fn usual_rule(locale: &str) -> PluralRule {
    Locale::parse(locale).and_then(|locale| locale.plural_rule()).unwrap_or_default()
}
