//! What ships for one locale, by message: for putting into the sources in place of a runtime.

use std::collections::hash_map::Entry as Slot;

use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Diagnostic, Key, Text, ttag};
use rustc_hash::FxHashMap;

use crate::Options;
use crate::formats::INLINED;
use crate::plurals::Slots;
use crate::selection::Selection;
use crate::shipping::{Judge, LocaleCatalog, Withheld};

/// Finds the text that a runtime would show with the compiled catalog.
///
/// It differs only where ttag's runtime falls short. A translation may use a value twice, or one
/// that only the plural has. Of two translations whose msgids differ only in the names of their
/// placeholders, each is found for its own message.
#[derive(Debug, Clone)]
pub struct Lookup {
    rule: PluralRule,
    shipped: Vec<Shipped>,
    by_id: FxHashMap<String, usize>,
    by_runtime_key: FxHashMap<String, usize>,
    gaps: FxHashMap<String, Gap>,
}

/// The text that ships for one message.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Shipped {
    /// The msgid, which has the names that the placeholders in `forms` go by.
    pub id: Text,
    /// One text, or for a plural one for each form of [`Lookup::rule`].
    pub forms: Vec<Text>,
    /// Whether it is the source text, which stands in for a translation.
    pub is_source_text: bool,
    rank: usize,
}

/// Why the locale's own catalog gives no text for a message that it has.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Gap {
    /// The reason.
    pub reason: Withheld,
    /// The details, if the translation is there but wrong. Its span points into the catalog.
    pub warning: Option<Diagnostic>,
}

impl Lookup {
    /// Selects as [`Selection::new`] does. The format in `options` plays no part.
    ///
    /// # Errors
    ///
    /// If `own` has plural translations and a plural rule that cannot be used.
    pub fn new(
        own: LocaleCatalog<'_>,
        fallbacks: &[LocaleCatalog<'_>],
        options: &Options,
    ) -> Result<Self, Diagnostic> {
        let selection = Selection::for_spec(own, fallbacks, options, &INLINED, &mut Vec::new())?;
        let rule = selection.common_rule.clone();
        let slots = Slots::of_rule(&selection, &rule, &mut Vec::new());
        // To a runtime, an empty text is no translation.
        let items: Vec<_> = selection.items.iter().filter(|it| !it.forms[0].is_empty()).collect();
        let index = |key_of: fn(Key<'_>) -> String| {
            let mut index = FxHashMap::<_, usize>::default();
            for (position, item) in items.iter().enumerate() {
                match index.entry(key_of(item.entry.key())) {
                    Slot::Occupied(rival) if items[*rival.get()].merit() >= item.merit() => {}
                    slot => _ = slot.insert_entry(position),
                }
            }
            index
        };
        let shipped = items.iter().map(|item| Shipped {
            id: item.entry.id.clone(),
            forms: slots.fill(item).into_iter().map(Text::from).collect(),
            is_source_text: selection.is_filler(item),
            rank: item.rank,
        });
        let (by_id, by_runtime_key) = (index(exact_key), index(runtime_key));
        let mut shipped: Vec<_> = shipped.collect();
        // A singular also serves a plural that has the same key in the runtime.
        for entry in selection.plural_entries() {
            if let Some(&position) = by_runtime_key.get(&runtime_key(entry.key())) {
                let forms = &mut shipped[position].forms;
                forms.resize(rule.count(), forms[0].clone());
            }
        }
        Ok(Self { rule, shipped, by_id, by_runtime_key, gaps: gaps(&selection) })
    }

    /// The rule that picks among the forms of every plural, the borrowed ones included.
    pub fn rule(&self) -> &PluralRule {
        &self.rule
    }

    /// What ships for exactly this context and msgid.
    pub fn text(&self, key: Key<'_>) -> Option<&Shipped> {
        self.by_id.get(&exact_key(key)).map(|&position| &self.shipped[position])
    }

    /// What ships for one of ttag's templates, whatever its placeholders are called.
    pub fn template(&self, key: Key<'_>) -> Option<&Shipped> {
        let shown = &self.shipped[*self.by_runtime_key.get(&runtime_key(key))?];
        Some(self.text(key).filter(|exact| exact.rank == shown.rank).unwrap_or(shown))
    }

    /// Why the locale's own entry for `key` does not ship. None if it does, or there is none.
    pub fn gap(&self, key: Key<'_>) -> Option<&Gap> {
        self.gaps.get(&exact_key(key))
    }
}

fn gaps(selection: &Selection<'_>) -> FxHashMap<String, Gap> {
    let judge = Judge { rule: selection.rules.first(), options: selection.options, spec: &INLINED };
    let gaps = selection.own.catalog.messages().filter_map(|entry| {
        let mut warnings = Vec::new();
        let reason = judge.forms(entry, &mut warnings).err()?;
        Some((exact_key(entry.key()), Gap { reason, warning: warnings.pop() }))
    });
    gaps.collect()
}

/// To ttag and to gettext's callers alike, an empty context is none.
fn exact_key(key: Key<'_>) -> String {
    [key.context.unwrap_or_default(), "\u{4}", key.id].concat()
}

fn runtime_key(key: Key<'_>) -> String {
    exact_key(Key { id: &ttag::runtime_key(key.id), ..key })
}
