//! Counts what a sync means for messages and translations.

use std::hash::BuildHasher;
use std::sync::Arc;

use potkit_checker::Progress;
use potkit_compiler::Shipping;
use potkit_merger::compare::Comparison;
use potkit_po_model::{Catalog, Entry, Status, i18next, ttag};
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
pub(super) struct Shipped {
    keys: Arc<FxHashSet<u64>>,
    /// How many of them are not fuzzy.
    translated: usize,
}

impl Shipped {
    pub fn of(catalog: &Catalog, shipping: &Shipping<'_>) -> Self {
        let key = |entry: &Entry| match &entry.context {
            Some(key) if i18next::is_keyed(entry) => FxBuildHasher.hash_one(key),
            context => FxBuildHasher.hash_one((context, ttag::numbered(&entry.id))),
        };
        let mut keys = FxHashSet::with_capacity_and_hasher(catalog.entries.len(), FxBuildHasher);
        let mut translated = 0;
        for entry in catalog.messages().filter(|entry| shipping.ships(entry)) {
            keys.insert(key(entry));
            translated += usize::from(!entry.is_fuzzy());
        }
        Self { keys: keys.into(), translated }
    }

    /// The progress of the catalog that ships these, without judging its translations again.
    pub fn progress(&self, catalog: &Catalog) -> Progress {
        let fuzzy = catalog.messages().filter(|entry| entry.status() == Status::Fuzzy).count();
        let missing = catalog.messages().count().saturating_sub(fuzzy + self.translated);
        Progress { translated: self.translated, fuzzy, missing }
    }

    /// How many of these `other` lacks.
    pub fn not_in(&self, other: &Self) -> usize {
        if Arc::ptr_eq(&self.keys, &other.keys) {
            return 0;
        }
        self.keys.difference(&other.keys).count()
    }
}
