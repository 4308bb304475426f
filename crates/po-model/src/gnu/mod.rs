//! Catalogs as GNU gettext's programs read and write them.
//!
//! Unlike [`Catalog::to_bytes`](crate::Catalog::to_bytes), [`write`] lays everything out afresh
//! and drops what GNU drops.

pub mod language;
mod options;
mod read;
mod write;

pub use options::{Locations, Order, ReadOptions, Syntax, WriteOptions};
pub use read::read;
pub use write::{has_no_messages, write};

/// The release of GNU gettext to match, where releases differ.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum GnuVersion {
    /// 0.21, as Debian 12 ships it.
    V0_21,
    /// 0.23.1, as Debian 13 ships it.
    #[default]
    V0_23,
}
