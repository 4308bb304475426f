//! How the keys and values of i18next's JSON files are held in a catalog.
//!
//! The key is the `msgctxt`, behind its namespace and a colon unless that is the default one, and
//! the source text is the `msgid`. A key that is its own text needs no `msgctxt`.
//!
//! ```
//! use potkit_po_model::i18next::{Layout, Name};
//!
//! let mut layout = Layout::default();
//! layout.has_namespaces = true;
//! let name = Name { namespace: "shop", key: "cart.title" };
//! let message = layout.message(name, "Your cart");
//! assert_eq!(message.context.as_deref(), Some("shop:cart.title"));
//! assert_eq!(layout.name_of(&message), name);
//! ```

mod layout;
mod path;
mod plurals;

pub use layout::{Layout, Name};
pub use path::{Path, Step};
pub use plurals::{Suffix, Version, suffixes};

use crate::Message;

/// The flag of an entry that i18next looks up by key.
pub const FLAG: &str = "i18next-format";

/// Flags that say how a locale's file had an entry, so that it is written the same way again.
pub mod flags {
    /// What is not translated is written as `""`.
    pub const EMPTY: &str = "i18next-empty";
    /// If it is not translated, it is written as `null`.
    pub const NULL: &str = "i18next-null";
    /// The translation is JSON, such as a number.
    pub const LITERAL: &str = "i18next-literal";
    /// If it is not translated, its array goes without it.
    pub const ABSENT: &str = "i18next-absent";
    /// A plural has its key without a suffix, and needs no others while its forms are alike.
    pub const BARE: &str = "i18next-bare";
    /// The form for 1 has the key without a suffix.
    pub const BARE_ONE: &str = "i18next-bare-one";

    /// The flag of a plural that gets no key with `suffix` from the form of another.
    pub fn without(suffix: &str) -> String {
        format!("i18next-without-{suffix}")
    }
}

/// Whether i18next looks `message` up by a key.
pub fn is_keyed(message: &Message) -> bool {
    message.flags.contains(FLAG)
}

/// One value in the files of a locale.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Resource {
    /// The namespace, which names its file.
    pub namespace: String,
    /// Where it stands in that file.
    pub path: Path,
    /// What stands there.
    pub value: Value,
}

/// A JSON value that holds no others.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Value {
    /// A string.
    Text(String),
    /// The JSON of a number, a boolean, `null`, `{}` or `[]`.
    Literal(String),
}

impl Value {
    /// The string, unless this is something else or is empty.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) if !text.is_empty() => Some(text),
            _ => None,
        }
    }
}
