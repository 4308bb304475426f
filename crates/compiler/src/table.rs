//! One value for each key of a runtime, which may have fewer keys than the catalog has entries.

use std::hash::Hash;

use indexmap::IndexMap;
use indexmap::map::Entry as Slot;
use potkit_po_model::{Diagnostic, Key, Part};
use rustc_hash::FxBuildHasher;

use crate::Selection;
use crate::selection::Item;

/// Keys in the order of their first use.
pub(crate) struct Table<'s, 'a, K, T> {
    selection: &'s Selection<'a>,
    rows: IndexMap<K, Row<'s, 'a, T>, FxBuildHasher>,
}

pub(crate) struct Row<'s, 'a, T> {
    pub item: &'s Item<'a>,
    /// The one text of a singular message, or the forms of a plural one.
    pub texts: smallvec::SmallVec<[T; 2]>,
}

impl<'s, 'a, K: Hash + Eq, T: PartialEq> Table<'s, 'a, K, T> {
    pub fn new(selection: &'s Selection<'a>) -> Self {
        let rows = IndexMap::with_capacity_and_hasher(selection.items.len(), FxBuildHasher);
        Self { selection, rows }
    }

    /// Of two items with one key, the one with more [merit](Item::merit) wins, or else the earlier.
    pub fn insert(
        &mut self,
        key: K,
        item: &'s Item<'a>,
        texts: impl IntoIterator<Item = T>,
        warnings: &mut Vec<Diagnostic>,
    ) {
        let mut other = Row { item, texts: texts.into_iter().collect() };
        let kept = match self.rows.entry(key) {
            Slot::Vacant(slot) => {
                slot.insert(other);
                return;
            }
            Slot::Occupied(slot) => slot.into_mut(),
        };
        if other.item.merit() > kept.item.merit() {
            std::mem::swap(kept, &mut other);
        }
        let differ = kept.texts.iter().zip(&other.texts).any(|(a, b)| a != b);
        if differ && other.item.rank == 0 {
            let (kept, lost) = (kept.item.entry, other.item.entry);
            let warning = self.collision(kept.key(), lost.key()).at(lost.span_of(Part::Id));
            warnings
                .push(warning.with_related(kept.span_of(Part::Id), "this one is shown for both"));
        }
    }

    fn collision(&self, kept: Key<'_>, lost: Key<'_>) -> Diagnostic {
        if kept == lost {
            let description = format!("{kept} is defined twice, with different translations");
            return Diagnostic::warning("duplicate-entry", description)
                .with_help("keep one of the two entries");
        }
        let format = self.selection.options.format;
        let description =
            format!("{kept} and {lost} have one key in `{format}` but different translations");
        Diagnostic::warning("key-collision", description)
            .with_help("translate them alike, or give one a context of its own in the source")
    }

    pub fn contains(&self, key: &K) -> bool {
        self.rows.contains_key(key)
    }

    pub fn get_mut(&mut self, key: &K) -> Option<&mut Row<'s, 'a, T>> {
        self.rows.get_mut(key)
    }

    pub fn sort(&mut self)
    where
        K: Ord,
    {
        self.rows.sort_unstable_keys();
    }

    pub fn rows(&self) -> impl Iterator<Item = (&K, &Row<'s, 'a, T>)> {
        self.rows.iter()
    }
}

/// Gathers `members` by their first half, in the order of first use.
pub(crate) fn grouped<G: Hash + Eq, M>(
    members: impl IntoIterator<Item = (G, M)>,
) -> IndexMap<G, Vec<M>, FxBuildHasher> {
    let mut groups = IndexMap::<G, Vec<M>, _>::default();
    members.into_iter().for_each(|(group, member)| groups.entry(group).or_default().push(member));
    groups
}
