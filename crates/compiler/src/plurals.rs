//! Lists plural forms in the order that a runtime picks them, whichever rule they were written for.

use potkit_po_model::plural::{Category, FormMap, Locale, PluralKind, PluralRule};
use potkit_po_model::{Diagnostic, Part};

use crate::rule::Forms;
use crate::selection::{Item, Selection};

/// The places that a runtime has for plural forms, each serving a set of numbers.
pub(crate) struct Slots {
    /// For each [`Item::rank`], where its forms go.
    maps: Vec<FormMap>,
}

impl Slots {
    /// A slot for each form of `rule`.
    pub fn of_rule(
        selection: &Selection<'_>,
        rule: &PluralRule,
        warnings: &mut Vec<Diagnostic>,
    ) -> Self {
        Self::checked(
            selection,
            &rule.numbers_by_form(),
            |source| FormMap::new(source, rule),
            warnings,
        )
    }

    fn checked(
        selection: &Selection<'_>,
        groups: &[Vec<u64>],
        map: impl Fn(&PluralRule) -> FormMap,
        warnings: &mut Vec<Diagnostic>,
    ) -> Self {
        let (filler, translations) = selection.rules.split_last().expect("the filler has a rule");
        // Where 1 and 21 share a slot, English source text is better right for 1.
        let least = |group: &Vec<u64>| group.iter().find(|&&n| n > 0).or(group.first()).copied();
        let least: Vec<_> = groups.iter().map(|group| Vec::from_iter(least(group))).collect();
        let maps = translations.iter().map(|it| map(&it.rule));
        let slots =
            Self { maps: maps.chain([FormMap::onto_groups(&filler.rule, &least)]).collect() };
        // Nobody can mend source text that stands in for a translation.
        let mut plurals =
            selection.items.iter().filter(|item| item.is_plural() && !selection.is_filler(item));
        if let Some(item) = plurals.find(|item| !slots.maps[item.rank].is_exact_for(&item.forms)) {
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
            return Forms::from_slice(&item.forms);
        }
        self.maps[item.rank].apply(&item.forms).into()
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
        let map = |rule: &PluralRule| FormMap::onto_groups(rule, &numbers);
        Self { names, slot_of_zero, slots: Slots::checked(selection, &numbers, map, warnings) }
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
