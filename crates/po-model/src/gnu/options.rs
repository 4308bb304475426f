//! What GNU's command-line options say about reading and writing.

use super::GnuVersion;

/// The file format of a catalog.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Syntax {
    /// PO and POT.
    #[default]
    Po,
    /// Java `.properties`.
    Properties,
    /// NeXTstep and GNUstep `.strings`.
    StringTable,
}

/// How to [`read`](super::read()).
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct ReadOptions {
    /// The release to match.
    pub version: GnuVersion,
    /// The file format.
    pub syntax: Syntax,
    /// Whether a message may be defined twice.
    pub allow_duplicates: bool,
}

/// What the `#:` lines hold.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Locations {
    /// File names and line numbers.
    #[default]
    Full,
    /// Each file name once.
    File,
    /// There are no such lines.
    Never,
}

/// The order of the entries in a domain. Obsolete ones always follow the rest.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Order {
    /// The catalog's own.
    #[default]
    AsGiven,
    /// By msgid, then context.
    ById,
    /// By first reference, with each entry's references sorted too.
    ByFile,
}

/// How to [`write`](super::write()).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct WriteOptions {
    /// The release to match.
    pub version: GnuVersion,
    /// The file format.
    pub syntax: Syntax,
    /// The page width in columns.
    pub width: usize,
    /// Whether long strings are broken to fit the page.
    pub wrap: bool,
    /// Whether bytes outside printable ASCII are written as octal escapes.
    pub escape: bool,
    /// Whether the strings of an entry are aligned.
    pub indent: bool,
    /// Whether to write the strict Uniforum style.
    pub strict: bool,
    /// What the `#:` lines hold.
    pub locations: Locations,
    /// The order of the entries.
    pub order: Order,
    /// Whether `possible-c-format` and its like stay apart from `c-format`, as for `--debug`.
    pub possible_formats: bool,
}

impl Default for WriteOptions {
    fn default() -> Self {
        Self {
            version: GnuVersion::default(),
            syntax: Syntax::Po,
            width: 79,
            wrap: true,
            escape: false,
            indent: false,
            strict: false,
            locations: Locations::Full,
            order: Order::AsGiven,
            possible_formats: false,
        }
    }
}
