//! Merges catalogs entry by entry for git.

mod install;
mod merge;

pub use install::install;
pub use merge::merge;
