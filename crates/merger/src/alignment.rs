//! Which entries of a catalog a merge need not look at, worked out before the merge is due.

use potkit_po_model::Catalog;
use rustc_hash::FxHashMap;

use crate::carry::mirrors;
use crate::changes::TemplateChanges;

/// For each message of a template, the entry of a catalog that is that very message with a
/// translation. A watcher can work this out while it waits, and pass it to
/// [`Merger::draft`](crate::Merger::draft).
#[derive(Debug, Clone)]
pub struct Alignment(Vec<Option<u32>>);

impl Alignment {
    /// `None` if `catalog` has domains, or has a key twice.
    pub fn of(template: &Catalog, catalog: &Catalog) -> Option<Self> {
        let by_key: FxHashMap<_, u32> =
            catalog.entries.iter().map(|it| it.key()).zip(0..).collect();
        let has_domains = catalog.entries.iter().any(|entry| entry.domain.is_some());
        let places = template.entries.iter().map(|message| {
            let place = by_key.get(&message.key()).copied().filter(|_| !message.id.is_empty());
            place.filter(|&at| mirrors(&catalog.entries[at as usize], message))
        });
        (by_key.len() == catalog.entries.len() && !has_domains).then(|| Self(places.collect()))
    }

    /// The alignment of the same catalog with the template that `changes` lead to.
    #[must_use]
    pub fn after(&self, changes: &TemplateChanges) -> Self {
        Self(changes.origins.iter().map(|&origin| *self.0.get(origin?)?).collect())
    }

    /// The index of the entry for the template's message at `index`.
    pub(crate) fn entry_for(&self, index: usize) -> Option<usize> {
        self.0.get(index)?.map(|at| at as usize)
    }
}
