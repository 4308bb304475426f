//! Checks catalogs, and counts how much of them is translated.

mod check;
mod selection;
mod statistics;

pub use check::{CheckOptions, CheckSummary, check};
pub use selection::Catalogs;
pub use statistics::{CatalogStatistics, Details, statistics};
