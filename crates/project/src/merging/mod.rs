//! Brings catalogs up to date with a template.

mod catalog;
mod update;

pub(crate) use catalog::{Coverage, Destination, MergedCatalog, Merging, read_template};
pub use update::{MergeOptions, MergedFile, merge};
