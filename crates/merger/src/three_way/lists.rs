//! Joins two versions of the comments, flags or references of an entry.

use std::hash::Hash;

use indexmap::IndexMap;
use potkit_po_model::Reference;
use rustc_hash::FxHashSet;

use super::{Versions, changed_side};

/// The result, if at most one side changed the list.
fn one_sided<T: Clone + Eq>(Versions { base, ours, theirs }: Versions<&[T]>) -> Option<Vec<T>> {
    (ours == theirs || ours == base || theirs == base)
        .then(|| changed_side(Some(base), ours, theirs).to_vec())
}

/// Keeps what either side added, and drops what either side removed.
pub(super) fn join<T: Clone + Eq + Hash>(lists: Versions<&[T]>) -> Vec<T> {
    one_sided(lists).unwrap_or_else(|| {
        let [base, ours, theirs] =
            [lists.base, lists.ours, lists.theirs].map(FxHashSet::<&T>::from_iter);
        let kept = lists.ours.iter().filter(|item| theirs.contains(item) || !base.contains(item));
        let added = lists.theirs.iter().filter(|item| !base.contains(item) && !ours.contains(item));
        kept.chain(added).cloned().collect()
    })
}

/// Goes file by file. Where both sides moved the lines of one file neither is right, so ours stay
/// until the next extraction.
pub(super) fn join_references(lists: Versions<&[Reference]>) -> Vec<Reference> {
    one_sided(lists).unwrap_or_else(|| {
        let mut by_file = IndexMap::<&str, [Vec<&Reference>; 3]>::new();
        for (side, list) in [lists.ours, lists.theirs, lists.base].into_iter().enumerate() {
            for reference in list {
                by_file.entry(&reference.file).or_default()[side].push(reference);
            }
        }
        let of_file = |[ours, theirs, base]: [Vec<_>; 3]| changed_side(Some(base), ours, theirs);
        by_file.into_values().flat_map(of_file).cloned().collect()
    })
}
