//! Catalogs as GNU gettext's programs read and write them.
//!
//! Unlike [`Catalog::to_bytes`](crate::Catalog::to_bytes), [`write()`] lays everything out afresh
//! and drops what GNU drops.
//!
//! ```
//! use potkit_po_model::gnu::{self, ReadOptions, WriteOptions};
//!
//! let file = b"#, home-made, c-format\nmsgid \"%d \" \"left\"\nmsgstr \"\"\n";
//! let (catalog, errors) = gnu::read(file, ReadOptions::default());
//! assert!(errors.is_empty());
//! let written = gnu::write(&catalog, &WriteOptions::default()).unwrap();
//! assert_eq!(written, b"#, c-format\nmsgid \"%d left\"\nmsgstr \"\"\n");
//! ```

pub mod attributes;
mod charset;
mod comments;
mod flags;
mod form_usage;
pub mod header;
pub mod language;
mod options;
mod order;
mod properties;
mod read;
mod string_table;
mod write;

pub use charset::{convert, declared_charset, is_ascii, portable_charset, utf8_header};
pub(crate) use comments::read_comment;
pub use flags::{range_of, tidy_flags};
pub use form_usage::FormUsage;
pub use options::{Locations, Order, ReadOptions, Syntax, WriteOptions};
pub use read::{read, read_for_compiling};
pub use write::{domains, has_no_messages, write, write_with_domains};

/// The release of GNU gettext to match, where releases differ.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum GnuVersion {
    /// 0.21, as Debian 12 ships it.
    V0_21,
    /// 0.23.1, as Debian 13 ships it.
    #[default]
    V0_23,
}
