//! Decides which text ships for each message, whatever the format.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use potkit_po_model::i18next::{self, Layout};
use potkit_po_model::plural::{Locale, PluralRule};
use potkit_po_model::{Diagnostic, Entry, Flags, Key};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Options;
use crate::filler::Filler;
use crate::formats::Spec;
use crate::rule::{Forms, Rule};
use crate::shipping::{Judge, LocaleCatalog};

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
    /// The messages for which nothing ships.
    pub(crate) omitted: Vec<&'a Entry>,
    /// How the app arranges i18next's keys, if that is known.
    pub(crate) i18next_layout: Option<&'a Layout>,
}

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

    /// Decides between two items that have one key in a runtime. The locale's own translation
    /// wins, then a plural one, since it can serve both, and then the nearer fallback.
    pub fn merit(&self) -> impl Ord + use<> {
        (self.rank == 0, self.is_plural(), Reverse(self.rank))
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
        Self::for_spec(own, fallbacks, options, options.format.spec(), warnings)
    }

    pub(crate) fn for_spec(
        own: LocaleCatalog<'a>,
        fallbacks: &[LocaleCatalog<'a>],
        options: &'a Options,
        spec: &Spec,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let mut rules = vec![Rule::of_catalog(own.catalog, own.locale, warnings)?];
        warnings.extend(rules[0].surplus_forms(own.catalog));
        let mut borrowable = Borrowable::default();
        for (fallback, rank) in fallbacks.iter().zip(1..) {
            // The errors of a fallback are reported when its own locale is compiled.
            let rule = Rule::of_catalog(fallback.catalog, fallback.locale, &mut Vec::new()).ok();
            borrowable.add(*fallback, rank, Judge { rule: rule.as_ref(), options, spec });
            rules.push(rule.unwrap_or_else(|| Rule::new(PluralRule::default())));
        }

        let judge = Judge { rule: Some(&rules[0]), options, spec };
        let filler = Filler::new(own.locale, &rules[0], options, spec);
        let filler_rank = rules.len();
        let (mut items, mut omitted) = (Vec::with_capacity(own.catalog.entries.len()), Vec::new());
        for entry in own.catalog.messages() {
            let borrowed = borrowable.take_for(entry);
            let found = (judge.forms(entry, warnings).ok().map(|forms| (forms, 0)))
                .or(borrowed.map(|item| (item.forms, item.rank)))
                .or_else(|| Some((filler.forms(entry, warnings)?, filler_rank)));
            match found {
                Some((forms, rank)) => items.push(Item { entry, forms, rank }),
                None => omitted.push(entry),
            }
        }
        // A regional catalog may list only the messages in which it differs.
        for (entry, item) in borrowable.remaining() {
            match item {
                Some(item) => items.push(item),
                None => omitted.push(entry),
            }
        }
        if spec.falls_back_to_no_context {
            let shadowed = extract_shadowed(&mut omitted, &items).into_iter();
            let forms = |entry: &'a Entry| filler.rule.source_forms(entry);
            items.extend(shadowed.map(|entry| Item {
                entry,
                forms: forms(entry),
                rank: filler_rank,
            }));
        }
        rules.push(filler.rule);
        let common_rule = common_rule(&rules, &items);
        Ok(Self {
            own,
            options,
            part: None,
            rules: rules.into(),
            common_rule,
            items,
            omitted,
            i18next_layout: None,
        })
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

    /// The locale by its name, or else by the catalog's header.
    pub(crate) fn locale(&self) -> Option<Locale> {
        let known = Locale::parse(self.own.locale).filter(|locale| locale.plural_rule().is_some());
        known.or_else(|| self.own.catalog.locale())
    }

    /// Whether `entry` is in the locale's own catalog, where diagnostics can point at it.
    pub fn owns(&self, entry: &Entry) -> bool {
        self.own.catalog.entries.as_ptr_range().contains(&std::ptr::from_ref(entry))
    }

    /// Whether the text of `item` only stands in for a translation.
    pub(crate) fn is_filler(&self, item: &Item<'_>) -> bool {
        item.rank == self.rules.len() - 1
    }

    /// The messages, whether or not anything ships for them.
    pub fn entries(&self) -> impl Iterator<Item = &'a Entry> {
        self.items.iter().map(|item| item.entry).chain(self.omitted.iter().copied())
    }

    pub(crate) fn plural_entries(&self) -> impl Iterator<Item = &'a Entry> {
        self.entries().filter(|entry| is_used_with_count(entry))
    }

    /// Those of the [`plural_entries`](Self::plural_entries) whose key a singular can take: no other
    /// item has more [merit](Item::merit) than a plural of the locale's own.
    pub(crate) fn plurals_without_own_text(&self) -> impl Iterator<Item = &'a Entry> {
        let items = self.items.iter().filter(|item| item.rank > 0 || !item.is_plural());
        let entries = items.map(|item| item.entry).chain(self.omitted.iter().copied());
        entries.filter(|entry| is_used_with_count(entry))
    }

    /// About how many bytes the texts and their keys take.
    pub(crate) fn size_hint(&self) -> usize {
        let texts = |item: &Item<'_>| item.forms.iter().map(|form| form.len()).sum::<usize>();
        self.items.iter().map(|item| 3 * item.entry.id.len() + texts(item) + 48).sum()
    }
}

fn is_used_with_count(entry: &Entry) -> bool {
    entry.plural.is_some() || entry.flags.contains(Flags::ALSO_PLURAL)
}

/// The messages of the fallbacks, each with its translations, the nearest first.
#[derive(Default)]
struct Borrowable<'a> {
    in_order: Vec<&'a Entry>,
    translations: FxHashMap<Key<'a>, Vec<Item<'a>>>,
}

impl<'a> Borrowable<'a> {
    fn add(&mut self, fallback: LocaleCatalog<'a>, rank: usize, judge: Judge<'_>) {
        for entry in fallback.catalog.messages() {
            let forms = judge.forms(entry, &mut Vec::new());
            let items = self.translations.entry(entry.key()).or_default();
            items.extend(forms.map(|forms| Item { entry, forms, rank }));
            self.in_order.push(entry);
        }
    }

    /// Removes the message of `entry`, and gives the nearest translation that fits it.
    fn take_for(&mut self, entry: &'a Entry) -> Option<Item<'a>> {
        if self.translations.is_empty() {
            return None;
        }
        let items = self.translations.remove(&entry.key())?;
        items.into_iter().find(|item| item.is_plural() == entry.plural.is_some())
    }

    /// The messages that were not taken, each with its nearest translation.
    fn remaining(mut self) -> impl Iterator<Item = (&'a Entry, Option<Item<'a>>)> {
        self.in_order.into_iter().filter_map(move |entry| {
            Some((entry, self.translations.remove(&entry.key())?.into_iter().next()))
        })
    }
}

/// Takes out of `omitted` the messages that have a context, and whose msgid ships without one.
fn extract_shadowed<'a>(omitted: &mut Vec<&'a Entry>, items: &[Item<'a>]) -> Vec<&'a Entry> {
    let has_context = |entry: &Entry| entry.context.as_ref().is_some_and(|it| !it.is_empty());
    if !omitted.iter().any(|entry| has_context(entry)) {
        return Vec::new();
    }
    let without_context = items.iter().map(|item| item.entry).filter(|entry| !has_context(entry));
    let ids: FxHashSet<_> = without_context.map(|entry| &entry.id).collect();
    // The `msgctxt` of i18next's own entries is a key, and no context.
    let is_shadowed =
        |it: &Entry| has_context(it) && ids.contains(&it.id) && !i18next::is_keyed(it);
    omitted.extract_if(.., |entry| is_shadowed(entry)).collect()
}

/// The first of `rules`, with more forms if the borrowed plurals among `items` need them.
fn common_rule(rules: &[Rule], items: &[Item<'_>]) -> PluralRule {
    let is_used = |rank| items.iter().any(|item| item.rank == rank && item.is_plural());
    let borrowed = (1..rules.len()).filter(|&rank| is_used(rank));
    borrowed.fold(rules[0].rule.clone(), |rule, rank| {
        rule.refined_by(&rules[rank].rule).unwrap_or(rule)
    })
}
