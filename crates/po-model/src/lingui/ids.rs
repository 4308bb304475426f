//! The ids by which Lingui's runtime finds messages.

use std::borrow::Cow;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE};
use rustc_hash::{FxBuildHasher, FxHashMap};
use schemars::JsonSchema;
use serde::Deserialize;
use sha2::{Digest, Sha256};

use crate::{Catalog, Entry, Key, Message};

/// The comment on an entry whose msgid is an id, and not a text.
pub const EXPLICIT_ID: &str = "js-lingui-explicit-id";

/// The comment on an entry whose msgid is a text, where explicit ids are the default.
pub const GENERATED_ID: &str = "js-lingui-generated-id";

/// The context in the [identity](Conventions::identity) of an explicit id. No message can have it.
pub const EXPLICIT_ID_CONTEXT: &str = "\u{4}";

/// A major version of Lingui.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonSchema)]
#[serde(try_from = "u8")]
#[non_exhaustive]
pub enum Version {
    /// Lingui 5.
    V5,
    /// Lingui 6.
    #[default]
    V6,
}

impl TryFrom<u8> for Version {
    type Error = &'static str;

    fn try_from(major: u8) -> Result<Self, Self::Error> {
        match major {
            5 => Ok(Self::V5),
            6 => Ok(Self::V6),
            _ => Err("the version of Lingui must be 5 or 6"),
        }
    }
}

/// What has to be known about a project to tell the ids in its catalogs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conventions {
    /// The two versions spell their hashes with different alphabets.
    pub version: Version,
    /// Whether an entry without a mark has an explicit id.
    pub explicit_id_as_default: bool,
}

impl Conventions {
    /// The defaults of `version`.
    pub fn new(version: Version) -> Self {
        Self { version, explicit_id_as_default: false }
    }

    /// Whether the msgid of `message` is an id, and not a text.
    pub fn is_explicit(self, message: &Message) -> bool {
        has_mark(message, EXPLICIT_ID)
            || self.explicit_id_as_default && !has_mark(message, GENERATED_ID)
    }

    /// Equal for entries that are one message to Lingui. An explicit id differs from a text that
    /// reads the same, and its context does not count.
    pub fn identity(self, message: &Message) -> Key<'_> {
        let context = match self.is_explicit(message) {
            true => Some(EXPLICIT_ID_CONTEXT),
            false => message.context.as_deref().filter(|context| !context.is_empty()),
        };
        Key { context, id: &message.id }
    }

    /// The entries of `catalog` by their identity, obsolete ones included. Of duplicates, a
    /// translated one serves before an empty one, and then a live one before an obsolete one.
    pub fn index(self, catalog: &Catalog) -> FxHashMap<Key<'_>, &Entry> {
        let merit = |entry: &Entry| (entry.has_translation(), !entry.obsolete);
        let mut index = FxHashMap::with_capacity_and_hasher(catalog.entries.len(), FxBuildHasher);
        for entry in catalog.entries.iter().filter(|entry| !entry.is_header()) {
            let serving = index.entry(self.identity(entry)).or_insert(entry);
            if merit(entry) >= merit(serving) {
                *serving = entry;
            }
        }
        index
    }

    /// The key of `message` in a compiled catalog.
    pub fn runtime_id(self, message: &Message) -> Cow<'_, str> {
        if self.is_explicit(message) {
            return Cow::Borrowed(&message.id);
        }
        let hash = Sha256::new()
            .chain_update(message.id.as_bytes())
            .chain_update(b"\x1f")
            .chain_update(message.context.as_deref().unwrap_or_default())
            .finalize();
        let alphabet = if self.version == Version::V5 { STANDARD } else { URL_SAFE };
        let mut id = alphabet.encode(&hash[..6]);
        id.truncate(6);
        Cow::Owned(id)
    }
}

/// Whether `message` has the comment `mark`.
pub fn has_mark(message: &Message, mark: &str) -> bool {
    message.extracted_comments.iter().any(|comment| comment.trim() == mark)
}

/// Like [`Catalog::duplicates`], but an id and a text that read the same are two messages.
pub fn duplicates(catalog: &Catalog) -> Vec<(usize, usize)> {
    let marks =
        |at: usize| [EXPLICIT_ID, GENERATED_ID].map(|it| has_mark(&catalog.entries[at], it));
    let mut pairs = catalog.duplicates();
    pairs.retain(|&(first, repeat)| marks(first) == marks(repeat));
    pairs
}
