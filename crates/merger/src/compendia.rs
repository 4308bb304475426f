//! Translations from other catalogs, for messages that a catalog lacks.

use std::sync::OnceLock;

use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Catalog, Entry, Key, Message};
use rustc_hash::FxHashMap;

use crate::fuzzy::{CompendiumIndex, Scored};
use crate::plurals::FormMover;

pub(crate) struct Compendia<'a> {
    catalogs: Vec<&'a Catalog>,
    entries: Vec<&'a Entry>,
    /// For each key, the first entry that counts as translated, or else the first.
    by_key: FxHashMap<Key<'a>, &'a Entry>,
    index: OnceLock<CompendiumIndex<'a>>,
}

/// For GNU, an entry with several forms is translated even if they are all empty.
pub(crate) fn counts_as_translated(message: &Message, as_gnu: bool) -> bool {
    message.has_translation() || as_gnu && message.translations.len() > 1
}

impl<'a> Compendia<'a> {
    pub fn new(catalogs: &[&'a Catalog], as_gnu: bool) -> Self {
        let entries = catalogs.iter().flat_map(|catalog| &catalog.entries);
        let entries: Vec<_> = entries.filter(|entry| as_gnu || !entry.is_header()).collect();
        let mut by_key = FxHashMap::<_, &Entry>::default();
        for &entry in &entries {
            let known = by_key.entry(entry.key()).or_insert(entry);
            if !counts_as_translated(known, as_gnu) && counts_as_translated(entry, as_gnu) {
                *known = entry;
            }
        }
        Self { catalogs: catalogs.to_vec(), entries, by_key, index: OnceLock::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn exact(&self, key: Key<'a>) -> Option<&'a Entry> {
        self.by_key.get(&key).copied()
    }

    /// For each compendium, what moves its plural forms into a catalog that has `rule`. One that
    /// has neither a usable rule nor a language is taken to have the same.
    pub fn form_movers(&self, rule: &PluralRule) -> Vec<FormMover> {
        let mover = |catalog: &&Catalog| {
            let declared = catalog.declared_plural_rule().ok().flatten();
            let own = declared.or_else(|| catalog.locale()?.plural_rule());
            FormMover::new(own.as_ref().unwrap_or(rule), rule)
        };
        self.catalogs.iter().map(mover).collect()
    }

    /// The position of the compendium that holds `entry`.
    pub fn position_of(&self, entry: &Entry) -> Option<usize> {
        let entry = std::ptr::from_ref(entry);
        self.catalogs.iter().position(|catalog| catalog.entries.as_ptr_range().contains(&entry))
    }

    /// The best fuzzy match, if it is better than the catalog's own.
    pub fn similar(&self, key: Key<'_>, to_beat: Option<Scored>) -> Option<&'a Entry> {
        if self.is_empty() {
            return None;
        }
        let messages = || self.entries.iter().map(|&entry| &**entry).collect();
        let index = self.index.get_or_init(|| CompendiumIndex::new(messages()));
        index.best(key, to_beat).map(|found| self.entries[found])
    }
}
