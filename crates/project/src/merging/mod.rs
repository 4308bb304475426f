//! Brings catalogs up to date with a template.

mod catalog;
mod evidence;
mod lingui;
mod update;

pub(crate) use catalog::{
    Destination, MergedCatalog, Merging, OldEntries, is_blank, read_template,
};
pub(crate) use evidence::ProjectEvidence;
pub use update::{MergeOptions, MergedFile, merge};
