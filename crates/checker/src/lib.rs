//! Finds what would break at run time in gettext catalogs.

mod progress;

pub use progress::{Progress, source_words};
