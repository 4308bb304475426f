//! Finds the source files that `include` and `exclude` describe.

mod gaps;
mod git;
mod ignores;
mod set;
mod walk;

pub use gaps::Gap;
pub use ignores::{FILE_NAME as IGNORE_FILE, is_ignored};
pub use set::{OUTPUT_MARKER, Source, SourceSet};
