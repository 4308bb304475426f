//! A merge that is decided, but whose entries are not put together yet.

use std::ops::Deref;

use potkit_po_model::{Catalog, Entry};

use crate::options::Merged;

/// An entry of the merged catalog. Most stay as they are, and need no copy.
pub(crate) enum Outcome<'a> {
    Kept(&'a Entry),
    Made(Box<Entry>),
}

impl<'a> Outcome<'a> {
    /// `entry`, which takes the place of `old`.
    pub fn replacing(old: &'a Entry, entry: Entry) -> Self {
        if entry == *old { Self::Kept(old) } else { entry.into() }
    }
}

impl From<Entry> for Outcome<'_> {
    fn from(entry: Entry) -> Self {
        Self::Made(Box::new(entry))
    }
}

impl Deref for Outcome<'_> {
    type Target = Entry;

    fn deref(&self) -> &Entry {
        match self {
            Self::Kept(entry) => entry,
            Self::Made(entry) => entry,
        }
    }
}

/// An [`Outcome`] that does not borrow the old catalog.
#[derive(Debug)]
enum Source {
    Old(usize),
    New(Box<Entry>),
}

/// A merge that is decided, but whose entries are not put together yet. A caller that is done with
/// the old catalog can have them moved out of it, which is quicker than copying them.
#[derive(Debug)]
pub struct Draft {
    /// Its catalog has no entries yet.
    pub(crate) merged: Merged,
    sources: Vec<Source>,
}

impl Draft {
    pub(crate) fn new(old: &Catalog, mut merged: Merged, entries: Vec<Outcome<'_>>) -> Self {
        let is_same =
            |(new, old): (&Outcome<'_>, &Entry)| std::ptr::eq(&**new, old) || **new == *old;
        merged.changed =
            entries.len() != old.entries.len() || !entries.iter().zip(&old.entries).all(is_same);
        let mut is_taken = vec![false; old.entries.len()];
        let source = |outcome| match outcome {
            Outcome::Made(entry) => Source::New(entry),
            Outcome::Kept(entry) => (old.entries.element_offset(entry))
                .filter(|&index| !std::mem::replace(&mut is_taken[index], true))
                .map_or_else(|| Source::New(Box::new(entry.clone())), Source::Old),
        };
        Self { merged, sources: entries.into_iter().map(source).collect() }
    }

    /// Whether the new catalog differs from the old one.
    pub fn is_change(&self) -> bool {
        self.merged.changed
    }

    /// Edits the header of each domain, which `old` may still hold.
    pub(crate) fn edit_headers(&mut self, old: &Catalog, edit: impl Fn(&mut Entry)) {
        for source in &mut self.sources {
            if let Source::Old(index) = *source
                && old.entries[index].is_header()
            {
                *source = Source::New(Box::new(old.entries[index].clone()));
            }
            if let Source::New(entry) = source
                && entry.is_header()
            {
                edit(entry);
            }
        }
    }

    /// The result, with copies of the entries of `old`: the catalog that this draft was made for.
    pub fn copying_from(self, old: &Catalog) -> Merged {
        self.finish(|index| old.entries[index].clone())
    }

    /// The result, which takes the entries away from `old`: the catalog that this draft was made for.
    pub fn taking_from(mut self, old: &mut Catalog) -> Merged {
        let entries = std::mem::take(&mut old.entries);
        if !self.is_change() {
            self.merged.catalog.entries = entries;
            return self.merged;
        }
        let mut entries: Vec<_> = entries.into_iter().map(Some).collect();
        self.finish(|index| entries[index].take().expect("an entry is kept in one place"))
    }

    fn finish(self, mut old_entry: impl FnMut(usize) -> Entry) -> Merged {
        let Self { mut merged, sources } = self;
        let entries = sources.into_iter().map(|source| match source {
            Source::Old(index) => old_entry(index),
            Source::New(entry) => *entry,
        });
        merged.catalog.entries = entries.collect();
        merged
    }
}
