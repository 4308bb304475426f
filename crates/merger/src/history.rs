//! Tells what an extraction put into a catalog from what somebody else did.

use std::panic::AssertUnwindSafe;

use potkit_po_model::{Catalog, Key, Message, Reference};
use rustc_hash::{FxHashMap, FxHashSet};

/// What the file in a reference is to the extraction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileRole {
    /// A source that it reads, or would if the file existed. Such references are its own.
    Source,
    /// A script that it leaves out, such as a bundle. The reference stays, but keeps nothing live.
    Generated,
    /// A file of other code, which still uses the message.
    Foreign,
}

/// What is known about the project that a catalog serves.
pub trait Evidence: Sync {
    /// The role of a file that no current message of the extraction refers to.
    fn role_of(&self, file: &str) -> FileRole;

    /// Whether other code has the text of `message`, although no reference says so.
    fn is_used_elsewhere(&self, message: &Message) -> bool;
}

/// What becomes of leftovers: the live entries that the extraction never had.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Leftovers {
    /// They stay.
    #[default]
    Keep,
    /// Those that no other code seems to use are retired.
    RetireUnused,
    /// All are retired.
    RetireAll,
}

/// What an extraction had before, for a catalog that other code may share.
///
/// Only a message that was there and has left is retired. In the same way, only references,
/// comments and flags that came from the extraction are ever removed.
pub struct History<'a> {
    earlier: FxHashMap<Key<'a>, &'a Message>,
    sources: FxHashSet<&'a str>,
    /// It is only asked, never changed, so a merger stays usable after a panic.
    evidence: AssertUnwindSafe<&'a dyn Evidence>,
    leftovers: Leftovers,
}

impl<'a> History<'a> {
    /// `earlier` is the template before `current`. Its obsolete entries count too: they are messages
    /// that left before every catalog could follow.
    pub fn new(
        earlier: &'a Catalog,
        current: &'a Catalog,
        evidence: &'a dyn Evidence,
        leftovers: Leftovers,
    ) -> Self {
        let references = current.messages().flat_map(|it| &it.references);
        Self {
            earlier: earlier.entries.iter().map(|entry| (entry.key(), &**entry)).collect(),
            sources: references.map(|reference| reference.file.as_str()).collect(),
            evidence: AssertUnwindSafe(evidence),
            leftovers,
        }
    }

    /// The message with this key as the extraction had it.
    pub(crate) fn earlier(&self, key: Key<'_>) -> Option<&'a Message> {
        let earlier: &FxHashMap<Key<'_>, &'a Message> = &self.earlier;
        earlier.get(&key).copied()
    }

    pub(crate) fn role_of(&self, reference: &Reference) -> FileRole {
        match self.sources.contains(reference.file.as_str()) {
            true => FileRole::Source,
            false => self.evidence.role_of(&reference.file),
        }
    }

    pub(crate) fn serves_other_code(&self, entry: &Message) -> bool {
        entry.references.iter().any(|reference| self.role_of(reference) == FileRole::Foreign)
            || self.evidence.is_used_elsewhere(entry)
    }

    /// Whether a live `entry` that the template lacks stays live.
    pub(crate) fn keeps(&self, entry: &Message) -> bool {
        match self.leftovers {
            Leftovers::RetireAll => false,
            Leftovers::Keep if self.earlier(entry.key()).is_none() => true,
            _ => self.serves_other_code(entry),
        }
    }
}
