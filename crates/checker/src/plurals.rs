//! The forms of plural entries.

use potkit_po_model::gnu::FormUsage;
use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Diagnostic, Part};

use crate::Rule;
use crate::subject::Subject;

/// What the plural rule of a catalog means for its entries.
pub(crate) struct Plurals {
    declared_count: Option<usize>,
    numbers_by_form: Vec<Vec<u64>>,
}

impl Plurals {
    pub fn of(catalog: &Catalog, locale: Option<&Locale>) -> Self {
        let declared = catalog.declared_plural_rule().ok().flatten();
        let declared_count = declared.as_ref().map(|rule| rule.count());
        let rule = declared.or_else(|| locale?.plural_rule()).unwrap_or_default();
        Self { declared_count, numbers_by_form: rule.numbers_by_form() }
    }

    /// Some of the numbers that take `form`, ascending.
    pub fn numbers(&self, form: usize) -> &[u64] {
        self.numbers_by_form.get(form).map_or(&[], |numbers| numbers)
    }

    /// Whether `form` would be unclear without the number.
    pub fn needs_count(&self, form: usize) -> bool {
        self.numbers(form).len() >= FormUsage::MANY_NUMBERS || self.numbers_by_form.len() == 1
    }

    pub fn check(&self, subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
        let entry = subject.entry;
        if entry.plural.is_none() {
            return;
        }
        let (key, count) = (entry.key(), entry.translations.len());
        if let Some(needed) = self.declared_count.filter(|&needed| needed != count) {
            let forms = if count == 1 { "form" } else { "forms" };
            let description =
                format!("{key} has {count} plural {forms}, but `nplurals` is {needed}");
            let help = match self.numbers(count) {
                _ if count > needed => "remove the extra forms, or mend Plural-Forms".to_owned(),
                [] => format!("add msgstr[{count}]"),
                [n, ..] => format!("add msgstr[{count}], which is shown for n = {n}"),
            };
            let place = entry.span_of(Part::Translation(needed.min(count - 1)));
            found.push(Rule::PluralCount.diagnostic(description).at(place).with_help(help));
        } else if let Some(empty) = entry.translations.iter().position(|form| form.is_empty()) {
            found.push(
                Rule::IncompletePlural
                    .diagnostic(format!("form {empty} of {key} is empty"))
                    .at(entry.span_of(Part::Translation(empty)))
                    .with_help("fill in every form; until then the entry counts as missing"),
            );
        }
    }
}
