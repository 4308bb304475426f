//! Decides which text ships for each message, whatever the format.

use std::collections::BTreeMap;
use std::sync::Arc;

use potkit_po_model::plural::{Locale, PluralRule};
use potkit_po_model::{Catalog, Diagnostic, Entry, Key, Part};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use crate::plurals::{Rule, common_rule};
use crate::{Options, Untranslated};

/// A catalog and the name of its locale.
#[derive(Debug, Clone, Copy)]
pub struct LocaleCatalog<'a> {
    /// Such as `de` or `pt_BR`.
    pub locale: &'a str,
    /// Its translations.
    pub catalog: &'a Catalog,
}

/// The translations that ship for one locale, ready to be written.
///
/// Every span in a diagnostic points into the locale's own catalog, never into a fallback.
#[derive(Debug)]
pub struct Selection<'a> {
    pub(crate) own: LocaleCatalog<'a>,
    pub(crate) options: &'a Options,
    /// The name of the part, after a split.
    pub(crate) part: Option<String>,
    /// The plural rule for each [`Item::rank`].
    pub(crate) rules: Arc<[Rule]>,
    /// The rule for a file that carries one. All parts have the same, so that they can be merged.
    pub(crate) common_rule: PluralRule,
    pub(crate) items: Vec<Item<'a>>,
    /// The locale's messages for which nothing ships.
    pub(crate) omitted: Vec<&'a Entry>,
}

pub(crate) type Forms<'a> = SmallVec<[&'a str; 2]>;

/// One message with the text that ships for it.
#[derive(Debug, Clone)]
pub(crate) struct Item<'a> {
    /// The locale's own entry, or a fallback's if it has none.
    pub entry: &'a Entry,
    /// One text, or for a plural entry one for each form of the rule of its rank.
    pub forms: Forms<'a>,
    /// Where the text is from: 0 for the locale itself, then each fallback, then the filler.
    pub rank: usize,
}

impl Item<'_> {
    pub fn is_plural(&self) -> bool {
        self.entry.plural.is_some()
    }
}

impl<'a> Selection<'a> {
    /// Takes each message from `own`, or else from the first of `fallbacks` that translates it.
    ///
    /// A translation that would break in the runtime counts as missing, and adds to `warnings`.
    ///
    /// # Errors
    ///
    /// If `own` has plural translations and a plural rule that cannot be used.
    pub fn new(
        own: LocaleCatalog<'a>,
        fallbacks: &[LocaleCatalog<'a>],
        options: &'a Options,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let mut rules = vec![Rule::of_catalog(own, warnings)?];
        warnings.extend(rules[0].surplus_forms(own.catalog));
        let mut spares: FxHashMap<Key<'a>, Vec<Item<'a>>> = FxHashMap::default();
        let mut spare_order = Vec::new();
        for (fallback, rank) in fallbacks.iter().zip(1..) {
            // The errors of a fallback are reported when its own locale is compiled.
            let rule = Rule::of_catalog(*fallback, &mut Vec::new());
            for entry in fallback.catalog.messages() {
                let forms = translation(entry, rule.as_ref().ok(), options, &mut Vec::new());
                let Some(forms) = forms else { continue };
                spare_order.push(entry.key());
                spares.entry(entry.key()).or_default().push(Item { entry, forms, rank });
            }
            rules.push(rule.unwrap_or_else(|_| Rule::new(PluralRule::default())));
        }
        let filler = Filler::new(own.locale, &rules[0], options);
        let (mut items, mut omitted) = (Vec::with_capacity(own.catalog.entries.len()), Vec::new());
        for entry in own.catalog.messages() {
            let spares = spares.remove(&entry.key()).into_iter().flatten();
            let mut fitting = spares.filter(|spare| spare.is_plural() == entry.plural.is_some());
            let found = translation(entry, Some(&rules[0]), options, warnings)
                .map(|forms| (forms, 0))
                .or_else(|| fitting.next().map(|spare| (spare.forms, spare.rank)))
                .or_else(|| Some((filler.forms(entry, warnings)?, rules.len())));
            match found {
                Some((forms, rank)) => items.push(Item { entry, forms, rank }),
                None => omitted.push(entry),
            }
        }
        // A regional catalog may list only the messages in which it differs.
        items.extend(spare_order.iter().filter_map(|key| spares.remove(key)?.into_iter().next()));
        rules.push(filler.rule);
        let common_rule = common_rule(&rules, &items);
        Ok(Self { own, options, part: None, rules: rules.into(), common_rule, items, omitted })
    }

    /// Divides the messages among the parts that `parts_of` names for each, untranslated ones too.
    ///
    /// The parts in `always` exist even if no message belongs to them.
    pub fn split(
        &self,
        always: &[String],
        mut parts_of: impl FnMut(&'a Entry) -> Vec<String>,
    ) -> BTreeMap<String, Self> {
        let empty = |name: &String| Self {
            part: Some(name.clone()),
            rules: self.rules.clone(),
            common_rule: self.common_rule.clone(),
            items: Vec::new(),
            omitted: Vec::new(),
            ..*self
        };
        let mut parts: BTreeMap<_, _> =
            always.iter().map(|name| (name.clone(), empty(name))).collect();
        let mut names_of = |entry| parts_of(entry).into_iter().collect::<FxHashSet<_>>();
        for item in &self.items {
            for name in names_of(item.entry) {
                parts.entry(name).or_insert_with_key(empty).items.push(item.clone());
            }
        }
        for entry in &self.omitted {
            for name in names_of(entry) {
                parts.entry(name).or_insert_with_key(empty).omitted.push(entry);
            }
        }
        parts
    }

    /// The content of the file. What the format cannot hold adds to `warnings`.
    ///
    /// # Errors
    ///
    /// If the format has no way to store the catalog.
    pub fn write(&self, warnings: &mut Vec<Diagnostic>) -> Result<Vec<u8>, Diagnostic> {
        self.options.format.write(self, warnings)
    }

    /// The locale by its name, or else by the catalog's header.
    pub(crate) fn locale(&self) -> Option<Locale> {
        let known = Locale::parse(self.own.locale).filter(|locale| locale.plural_rule().is_some());
        known.or_else(|| self.own.catalog.locale())
    }

    /// Whether `entry` is in the locale's own catalog, where diagnostics can point at it.
    pub fn owns(&self, entry: &Entry) -> bool {
        self.own.catalog.entries.as_ptr_range().contains(&std::ptr::from_ref(entry))
    }

    /// About how many bytes the texts and their keys take.
    pub(crate) fn size_hint(&self) -> usize {
        let texts = |item: &Item<'_>| item.forms.iter().map(|form| form.len()).sum::<usize>();
        self.items.iter().map(|item| 2 * item.entry.id.len() + texts(item) + 32).sum()
    }
}

/// The translation in `entry`, if it can ship. Without a rule, no plural can.
fn translation<'a>(
    entry: &'a Entry,
    rule: Option<&Rule>,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Forms<'a>> {
    if !entry.has_translation() || (entry.is_fuzzy() && !options.include_fuzzy) {
        return None;
    }
    let forms = match entry.plural {
        None => smallvec![entry.translation()],
        Some(_) => plural_forms(entry, rule?, warnings)?,
    };
    options.format.accepts(entry, &forms, options, warnings).then_some(forms)
}

/// One text for each form of `rule`. A form that no whole number takes need not be filled in.
fn plural_forms<'a>(
    entry: &'a Entry,
    rule: &Rule,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Forms<'a>> {
    let filled = |form: usize| entry.translations.get(form).filter(|text| !text.is_empty());
    let stand_in = entry.translations.iter().rfind(|text| !text.is_empty());
    let text = |form| filled(form).or(stand_in.filter(|_| !rule.uses(form)));
    let forms: Option<Forms<'a>> =
        (0..rule.count()).map(|form| Some(text(form)?.as_str())).collect();
    let (found, needed) = (entry.translations.len(), rule.count());
    if forms.is_none() && (0..found).all(|form| filled(form).is_some()) {
        let description =
            format!("{} is left out: it has {found} of the {needed} plural forms", entry.key());
        let warning = Diagnostic::warning("plural-count", description)
            .at(entry.span_of(Part::Translation(found - 1)))
            .with_help("add the other forms, or correct Plural-Forms in the header");
        warnings.push(warning);
    }
    forms
}

/// Gives the text for messages that no catalog translates.
struct Filler<'a> {
    options: &'a Options,
    is_source_locale: bool,
    rule: Rule,
}

impl<'a> Filler<'a> {
    fn new(locale: &str, own_rule: &Rule, options: &'a Options) -> Self {
        let source = Locale::parse(&options.source_locale);
        let is_source_locale = source.is_some() && source == Locale::parse(locale);
        let rule = match options.untranslated {
            Untranslated::Empty => own_rule.clone(),
            _ => Rule::of_source_text(&options.source_locale),
        };
        Self { options, is_source_locale, rule }
    }

    fn forms(&self, entry: &'a Entry, warnings: &mut Vec<Diagnostic>) -> Option<Forms<'a>> {
        let format = self.options.format;
        match self.options.untranslated {
            Untranslated::Source => {}
            Untranslated::Auto if self.is_source_locale && format.needs_source_text(entry) => {}
            Untranslated::Auto | Untranslated::Omit => return None,
            Untranslated::Empty => {
                let count = if entry.plural.is_some() { self.rule.count() } else { 1 };
                return Some(smallvec![""; count]);
            }
        }
        let forms = self.rule.source_forms(entry);
        format.accepts(entry, &forms, self.options, warnings).then_some(forms)
    }
}
