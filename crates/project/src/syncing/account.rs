//! Counts what a sync means for messages and translations.

use std::hash::BuildHasher;

use potkit_compiler::Shipping;
use potkit_merger::compare::Comparison;
use potkit_po_model::{Catalog, Entry, ttag};
use rustc_hash::{FxBuildHasher, FxHashSet};

/// How the messages of a template differ from those of the one before.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MessageChanges {
    /// New messages, apart from the reworded ones.
    pub added: usize,
    /// New messages that are similar to one that has left, and those whose plural has changed.
    pub reworded: usize,
    /// Messages that have left, apart from the reworded ones.
    pub retired: usize,
}

impl MessageChanges {
    pub(super) fn between(earlier: &Catalog, current: &Catalog) -> Self {
        let Comparison { added, reworded, retired, .. } = Comparison::between(earlier, current);
        Self { added: added.len(), reworded: reworded.len(), retired: retired.len() }
    }

    /// For a first template: its messages that the catalogs lacked.
    pub(super) fn only_added(added: usize) -> Self {
        Self { added, ..Self::default() }
    }
}

/// The messages of a catalog whose translations ship, each as a hash of what a runtime looks up.
#[derive(Debug, Clone, Default)]
pub(super) struct Shipped(FxHashSet<u64>);

impl Shipped {
    pub fn of(catalog: &Catalog, shipping: &Shipping<'_>) -> Self {
        let key =
            |entry: &Entry| FxBuildHasher.hash_one((&entry.context, ttag::numbered(&entry.id)));
        Self(catalog.messages().filter(|entry| shipping.ships(entry)).map(key).collect())
    }

    /// How many of these `other` lacks.
    pub fn not_in(&self, other: &Self) -> usize {
        self.0.difference(&other.0).count()
    }
}
