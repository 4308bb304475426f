//! The table of every [`Diagnostic::code`](crate::Diagnostic::code) that potkit gives.
//!
//! A new code is one row, in alphabetical order, in the file of its family. `docs/reference/diagnostics.md`
//! is generated from the rows, and a test compares them with the sources of all crates.
//!
//! ```
//! use potkit_po_model::codes;
//!
//! assert_eq!(codes::summary("po-syntax"), Some("An entry cannot be read."));
//! ```

/// One kind of diagnostic.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Code {
    /// The stable name, in kebab case.
    pub name: &'static str,
    /// What it means, in one sentence.
    pub summary: &'static str,
}

/// The codes of one area.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Family {
    /// Its heading in the documentation.
    pub title: &'static str,
    /// Its rows.
    pub codes: &'static [Code],
}

macro_rules! family {
    ($title:literal; $($name:literal: $summary:literal,)*) => {
        pub(super) const FAMILY: super::Family = super::Family {
            title: $title,
            codes: &[$(super::Code { name: $name, summary: $summary }),*],
        };
    };
}

mod catalogs;
mod merging;
mod outputs;
mod plurals;
mod project;
mod rewriting;
mod sources;
mod translations;

/// The whole table, in the order of the work.
pub const FAMILIES: &[Family] = &[
    sources::FAMILY,
    catalogs::FAMILY,
    merging::FAMILY,
    plurals::FAMILY,
    translations::FAMILY,
    outputs::FAMILY,
    rewriting::FAMILY,
    project::FAMILY,
];

/// Every row of every family.
pub fn all() -> impl Iterator<Item = &'static Code> {
    FAMILIES.iter().flat_map(|family| family.codes)
}

/// What the code `name` means, if it is one of potkit's.
pub fn summary(name: &str) -> Option<&'static str> {
    all().find(|code| code.name == name).map(|code| code.summary)
}
