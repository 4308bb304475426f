//! Translations from other catalogs, for messages that a catalog lacks.

use std::sync::OnceLock;

use potkit_po_model::{Catalog, Entry, Key, Message};
use rustc_hash::FxHashMap;

use crate::fuzzy::{CompendiumIndex, Scored};

pub(crate) struct Compendia<'a> {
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
        Self { entries, by_key, index: OnceLock::new() }
    }

    pub fn exact(&self, key: Key<'a>) -> Option<&'a Entry> {
        self.by_key.get(&key).copied()
    }

    /// The best fuzzy match, if it is better than the catalog's own.
    pub fn similar(&self, key: Key<'_>, to_beat: Option<Scored>) -> Option<&'a Entry> {
        if self.entries.is_empty() {
            return None;
        }
        let messages = || self.entries.iter().map(|&entry| &**entry).collect();
        let index = self.index.get_or_init(|| CompendiumIndex::new(messages()));
        index.best(key, to_beat).map(|found| self.entries[found])
    }
}
