//! Counts what a sync means for messages and translations.

use std::hash::BuildHasher;

use potkit_compiler::Shipping;
use potkit_merger::{MergeOptions, Merger, Target};
use potkit_po_model::{Catalog, Entry, Message, ttag};
use rustc_hash::{FxBuildHasher, FxHashSet};

/// How the messages of a template differ from those of the one before.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MessageChanges {
    /// New messages, apart from the reworded ones.
    pub added: usize,
    /// New messages that are similar to one that has left.
    pub reworded: usize,
    /// Messages that have left, apart from the reworded ones.
    pub retired: usize,
}

impl MessageChanges {
    pub(super) fn between(earlier: &Catalog, current: &Catalog) -> Self {
        let (new, gone) = (only_in(current, earlier), only_in(earlier, current));
        let reworded =
            if new.is_empty() || gone.is_empty() { 0 } else { count_reworded(&gone, &new) };
        Self { added: new.len() - reworded, reworded, retired: gone.len() - reworded }
    }

    /// For a first template: its messages that the catalogs lacked.
    pub(super) fn only_added(added: usize) -> Self {
        Self { added, ..Self::default() }
    }
}

fn only_in<'a>(these: &'a Catalog, those: &Catalog) -> Vec<&'a Entry> {
    let known: FxHashSet<_> = those.messages().map(|entry| entry.key()).collect();
    these.messages().filter(|entry| !known.contains(&entry.key())).collect()
}

/// A message is reworded if a merge would take the translation of one that has left for it.
fn count_reworded(gone: &[&Entry], new: &[&Entry]) -> usize {
    let translated = |entry: &&Entry| Message {
        translations: vec!["-".into()],
        plural: None,
        ..Message::clone(entry)
    };
    let template = Catalog::from_messages(new.iter().map(|entry| Message::clone(entry)));
    let merger = Merger::new(&template, MergeOptions::default());
    let Ok(merged) =
        merger.merge(&Catalog::from_messages(gone.iter().map(translated)), Target::default())
    else {
        return 0;
    };
    let sources: FxHashSet<_> =
        merged.added.iter().filter_map(|added| added.similar.as_ref()).collect();
    (sources.len() + merged.found).min(gone.len())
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
