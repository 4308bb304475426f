//! Lists plural forms in the order that a runtime picks them, whichever rule they were written for.

use std::cmp::Reverse;

use potkit_po_model::plural::{Category, Locale, PluralKind, PluralRule};
use potkit_po_model::{Catalog, Diagnostic, Message, Part, Severity, Status};
use smallvec::smallvec;

use crate::selection::{Forms, Item};
use crate::{LocaleCatalog, Selection};

/// A plural rule, with the sample numbers that take each form.
#[derive(Debug, Clone)]
pub(crate) struct Rule {
    pub rule: PluralRule,
    numbers_by_form: Vec<Vec<u64>>,
}

impl Rule {
    pub fn new(rule: PluralRule) -> Self {
        Self { numbers_by_form: rule.numbers_by_form(), rule }
    }

    /// A rule that cannot be used is only a warning as long as no translation depends on it.
    pub fn of_catalog(
        LocaleCatalog { locale, catalog }: LocaleCatalog<'_>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let rule = catalog.plural_rule(Some(locale)).or_else(|error| {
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
        !self.numbers_by_form[form].is_empty()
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

    /// The forms that `numbers` take, the most frequent first. No numbers stand for fractions.
    fn forms_of(&self, numbers: &[u64]) -> Vec<usize> {
        if numbers.is_empty() {
            let unused = (0..self.count()).find(|&form| !self.uses(form));
            let broadest = (0..self.count()).max_by_key(|&form| self.numbers_by_form[form].len());
            return unused.or(broadest).into_iter().collect();
        }
        let mut votes = vec![0; self.count()];
        // Zero must not outvote 1 where the two share a form.
        numbers.iter().for_each(|&n| votes[self.rule.form(n)] += if n == 0 { 1 } else { 2 });
        let mut forms: Vec<usize> = (0..self.count()).filter(|&form| votes[form] > 0).collect();
        forms.sort_by_key(|&form| Reverse(votes[form]));
        forms
    }
}

fn usual_rule(locale: &str) -> PluralRule {
    Locale::parse(locale).and_then(|locale| locale.plural_rule()).unwrap_or_default()
}

/// The places that a runtime has for plural forms, each serving a set of numbers.
pub(crate) struct Slots {
    /// For each rank and slot, the forms that the slot's numbers take.
    candidates: Vec<Vec<Vec<usize>>>,
}

impl Slots {
    /// A slot for each form of `rule`.
    pub fn of_rule(
        selection: &Selection<'_>,
        rule: &PluralRule,
        warnings: &mut Vec<Diagnostic>,
    ) -> Self {
        let numbers = rule.numbers_by_form();
        let candidates = |source: &Rule| match source.rule == *rule {
            true => (0..rule.count()).map(|form| vec![form]).collect(),
            false => numbers.iter().map(|numbers| source.forms_of(numbers)).collect(),
        };
        Self::checked(selection, candidates, warnings)
    }

    fn checked(
        selection: &Selection<'_>,
        candidates: impl Fn(&Rule) -> Vec<Vec<usize>>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Self {
        let slots = Self { candidates: selection.rules.iter().map(candidates).collect() };
        let mut plurals = selection.items.iter().filter(|item| item.is_plural());
        if let Some(item) = plurals.find(|item| slots.loses_a_form(item)) {
            let (format, key) = (selection.options.format, item.entry.key());
            let description = format!(
                "`{format}` cannot tell apart all plural forms of {key} and messages like it, \
                 so some numbers get another form than `{}` gives them",
                selection.rules[item.rank].rule
            );
            let span = item.entry.span_of(Part::Plural).filter(|_| selection.owns(item.entry));
            let help = "use the plural rule that the runtime has for this locale";
            warnings.push(
                Diagnostic::warning("plural-rule-mismatch", description).at(span).with_help(help),
            );
        }
        slots
    }

    /// The text for each slot, or the one text of a singular message.
    pub fn fill<'a>(&self, item: &Item<'a>) -> Forms<'a> {
        if !item.is_plural() {
            return item.forms.clone();
        }
        self.candidates[item.rank].iter().map(|forms| item.forms[forms[0]]).collect()
    }

    fn loses_a_form(&self, item: &Item<'_>) -> bool {
        let differ =
            |forms: &Vec<usize>| forms.iter().any(|&form| item.forms[form] != item.forms[forms[0]]);
        self.candidates[item.rank].iter().any(differ)
    }
}

/// Slots for runtimes that go by CLDR's categories, and let the number 0 have a text of its own.
pub(crate) struct Categories {
    /// The category of each slot but the last, which is for 0.
    names: Vec<Category>,
    slot_of_zero: usize,
    slots: Slots,
}

impl Categories {
    pub fn new(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Self {
        let of = |locale: Locale| locale.categories(PluralKind::Cardinal);
        let samples = selection.locale().and_then(of).or_else(|| of(Locale::parse("en")?));
        let (names, mut numbers): (Vec<_>, Vec<_>) =
            samples.into_iter().flatten().map(|sample| (sample.category, sample.numbers)).unzip();
        let slot_of_zero = numbers.iter().position(|numbers| numbers.contains(&0)).unwrap_or(0);
        if names[slot_of_zero] != Category::Zero && numbers[slot_of_zero].len() > 1 {
            numbers[slot_of_zero].retain(|&n| n != 0);
        }
        numbers.push(vec![0]);
        let candidates =
            |rule: &Rule| numbers.iter().map(|numbers| rule.forms_of(numbers)).collect();
        Self { names, slot_of_zero, slots: Slots::checked(selection, candidates, warnings) }
    }

    /// The text for 0, if its category would give another, and the text of each category.
    pub fn fill<'a>(&self, item: &Item<'a>) -> (Option<&'a str>, Vec<(Category, &'a str)>) {
        let mut texts = self.slots.fill(item);
        let has_own_category = self.names[self.slot_of_zero] == Category::Zero;
        let zero =
            texts.pop().filter(|&zero| !has_own_category && zero != texts[self.slot_of_zero]);
        (zero, self.names.iter().copied().zip(texts).collect())
    }
}

/// The first of `rules`, with more forms if the borrowed plurals among `items` need them.
pub(crate) fn common_rule(rules: &[Rule], items: &[Item<'_>]) -> PluralRule {
    let is_used = |rank| items.iter().any(|item| item.rank == rank && item.is_plural());
    let borrowed = (1..rules.len()).filter(|&rank| is_used(rank));
    borrowed.fold(rules[0].rule.clone(), |rule, rank| {
        rule.refined_by(&rules[rank].rule).unwrap_or(rule)
    })
}

impl Selection<'_> {
    /// `Plural-Forms` and its slots, for a runtime that knows only part of C's syntax.
    pub(crate) fn portable_plurals(&self, warnings: &mut Vec<Diagnostic>) -> (String, Slots) {
        let rule = &self.common_rule;
        let portable = rule.portable();
        if portable.is_none() {
            let description =
                format!("`{}` may not evaluate `{rule}` as gettext does", self.options.format);
            let warning = Diagnostic::warning("unportable-plural-rule", description)
                .at(self.own.catalog.plural_rule_span())
                .with_help("write the rule with comparisons, `%`, `&&`, `||` and `?:` only");
            warnings.push(warning);
        }
        (portable.as_ref().unwrap_or(rule).to_string(), Slots::of_rule(self, rule, warnings))
    }
}
