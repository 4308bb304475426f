//! What changed between two versions of a template, for an incremental merge.

use potkit_po_model::{Catalog, Entry};
use rustc_hash::FxHashMap;

/// The difference between a template and the one before it.
#[derive(Debug)]
pub struct TemplateChanges {
    /// For each entry of the new template, its index in the old one if it is the same there.
    pub(crate) origins: Vec<Option<usize>>,
    /// For each entry of the old template, whether the new template has it unchanged.
    pub(crate) unchanged: Vec<bool>,
    changed: Catalog,
}

impl TemplateChanges {
    /// Compares two templates. `None` unless each is a header followed by at least one live message,
    /// with no obsolete entries and no domains.
    pub fn between(old: &Catalog, new: &Catalog) -> Option<Self> {
        if [old, new].iter().any(|it| it.entries.len() < 2 || !is_merged_form(it, it.entries.len()))
        {
            return None;
        }
        let messages = old.entries.iter().enumerate().skip(1);
        let by_key: FxHashMap<_, _> = messages.map(|(index, entry)| (entry.key(), index)).collect();
        let origin = |entry: &Entry| {
            by_key.get(&entry.key()).copied().filter(|&at| old.entries[at] == *entry)
        };
        let origins: Vec<_> = new.entries.iter().map(origin).collect();
        let mut unchanged = vec![false; old.entries.len()];
        origins.iter().flatten().for_each(|&index| unchanged[index] = true);
        let changed = new.entries.iter().zip(&origins).filter(|(_, origin)| origin.is_none());
        let changed = new.with_entries(changed.map(|(entry, _)| entry.clone()).collect());
        Some(Self { origins, unchanged, changed })
    }

    /// The header, and the messages that are new or differ.
    pub(crate) fn changed(&self) -> &Catalog {
        &self.changed
    }

    /// Whether `catalog` has the shape that a merge with the old template gives it.
    pub(crate) fn apply_to(&self, catalog: &Catalog) -> bool {
        is_merged_form(catalog, self.unchanged.len())
    }
}

/// A header, then live entries up to index `live`, then obsolete ones, and no domains.
fn is_merged_form(catalog: &Catalog, live: usize) -> bool {
    let mut entries = catalog.entries.iter().enumerate();
    catalog.entries.len() >= live
        && catalog.entries.first().is_some_and(|first| first.is_header())
        && entries.all(|(index, entry)| entry.obsolete == (index >= live) && entry.domain.is_none())
}
