//! Finds the source files that `include` and `exclude` describe.

mod ignores;
mod set;
mod walk;

pub use ignores::FILE_NAME as IGNORE_FILE;
pub use set::{Source, SourceSet};
