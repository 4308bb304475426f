//! A list of entries, and the form of the file that held them.

use std::hash::BuildHasher;

use arcstr::ArcStr;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::encoding::FileEncoding;
use crate::{Diagnostic, Entry, Header, Key, Message, Part, Text};

/// A PO or POT file.
#[derive(Debug, Clone, Default)]
pub struct Catalog {
    /// Every entry in file order, the header and obsolete ones included.
    pub entries: Vec<Entry>,
    /// How the text is stored as bytes.
    pub encoding: FileEncoding,
    pub(crate) source: ArcStr,
    /// What follows the last entry: blank lines, comments, broken entries.
    pub(crate) trailer: Text,
}

impl Catalog {
    /// A UTF-8 catalog of `messages`, which has no layout to keep.
    pub fn from_messages(messages: impl IntoIterator<Item = Message>) -> Self {
        Self { entries: messages.into_iter().map(Entry::from).collect(), ..Self::default() }
    }

    /// The same file (encoding, line ends, trailing comments) with other entries.
    #[must_use]
    pub fn with_entries(&self, entries: Vec<Entry>) -> Self {
        let (encoding, source) = (self.encoding.clone(), self.source.clone());
        Self { entries, encoding, source, trailer: self.trailer.clone() }
    }

    /// The decoded text that was read, which all spans point into.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The entries that are neither the header nor obsolete.
    pub fn messages(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| !entry.obsolete && !entry.is_header())
    }

    /// The live entry with this context and id. This searches; index the entries for many lookups.
    pub fn find(&self, context: Option<&str>, id: &str) -> Option<&Entry> {
        self.messages().find(|entry| entry.key() == Key { context, id })
    }

    /// The header entry.
    pub fn header_entry(&self) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.is_header())
    }

    /// The header fields; none if there is no header entry.
    pub fn header(&self) -> Header<'_> {
        Header(self.header_entry().map_or("", |entry| entry.translation()))
    }

    /// Replaces the header text, adding a header entry if there is none.
    pub fn set_header(&mut self, text: impl Into<Text>) {
        let index = self.entries.iter().position(|entry| entry.is_header()).unwrap_or_else(|| {
            self.entries.insert(0, Message::new("").into());
            0
        });
        self.entries[index].translations = vec![text.into()];
    }

    /// Sets one header field, in place if it exists.
    pub fn set_header_field(&mut self, name: &str, value: &str) {
        self.set_header(self.header().with(name, value));
    }

    /// Pairs of indices (first, repeat) of entries with one domain and key, obsolete or not.
    pub fn duplicates(&self) -> Vec<(usize, usize)> {
        // Nearly every catalog has none, which a set of hashes shows in far less memory.
        let mut hashes = FxHashSet::with_capacity_and_hasher(self.entries.len(), FxBuildHasher);
        if self.entries.iter().all(|entry| hashes.insert(FxBuildHasher.hash_one(entry.key()))) {
            return Vec::new();
        }
        let mut firsts =
            FxHashMap::with_capacity_and_hasher(self.entries.len(), Default::default());
        let repeats = self.entries.iter().enumerate().filter_map(|(index, entry)| {
            let domain = entry.domain.as_deref().unwrap_or(Self::DEFAULT_DOMAIN);
            let first = *firsts.entry((domain, entry.key())).or_insert(index);
            (first != index).then_some((first, index))
        });
        repeats.collect()
    }

    /// The error for one pair from [`duplicates`](Self::duplicates).
    pub fn describe_duplicate(&self, (first, repeat): (usize, usize)) -> Diagnostic {
        let (first, repeat) = (&self.entries[first], &self.entries[repeat]);
        let note = if first.obsolete != repeat.obsolete { "; one copy is obsolete" } else { "" };
        Diagnostic::error("duplicate-entry", format!("{} is defined twice{note}", repeat.key()))
            .at(repeat.span_of(Part::Id))
            .with_related(first.span_of(Part::Id), "first defined here")
            .with_help("keep one of the two entries")
    }

    /// The domain of entries that follow no `domain` line.
    pub const DEFAULT_DOMAIN: &str = "messages";
}
