//! Checks catalogs, and counts how much of them is translated.

mod check;
mod selection;
mod statistics;

pub use check::{CheckOptions, check};
pub use selection::Catalogs;
pub use statistics::{CatalogStatistics, statistics};
