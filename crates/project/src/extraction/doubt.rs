//! Which messages an incomplete extraction may have missed.

use potkit_po_model::{Message, Reference, ttag};
use rustc_hash::FxHashSet;

/// What kept an extraction from seeing everything. Names of files are as references have them.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Doubt {
    /// Set if no message at all was found, which is more likely a mistake than the truth.
    pub everything: bool,
    /// If the search may have missed files: those that it did find.
    pub found_files: Option<FxHashSet<String>>,
    /// The files that could not be read in full, each with its text if it has one.
    pub broken_files: Vec<(String, Option<String>)>,
}

impl Doubt {
    pub fn is_none(&self) -> bool {
        *self == Self::default()
    }

    /// Whether the sources may still have `message`, although it was not found.
    pub fn covers(&self, message: &Message) -> bool {
        let is_unplaced = message.references.is_empty();
        self.everything
            || is_unplaced && self.found_files.is_some()
            || message.references.iter().any(|reference| self.covers_place(reference))
            // The message may just have moved into a broken file.
            || self.broken_files.iter().any(|(_, text)| {
                text.as_deref().map_or(is_unplaced, |text| has_words_of(text, &message.id))
            })
    }

    /// Whether the file of `reference` was not read, or not in full.
    pub fn covers_place(&self, reference: &Reference) -> bool {
        let file = reference.file.strip_prefix("./").unwrap_or(&reference.file);
        self.found_files.as_ref().is_some_and(|found| !found.contains(file))
            || self.broken_files.iter().any(|(name, _)| name == file)
    }
}

/// Only ASCII words count, since the source may spell other letters as escapes or in another charset.
fn has_words_of(source: &str, id: &str) -> bool {
    let id = ttag::numbered(id);
    id.split(|character: char| !character.is_ascii_alphabetic()).all(|word| source.contains(word))
}
