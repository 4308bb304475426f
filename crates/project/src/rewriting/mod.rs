//! Rewrites sources: puts translations into them, and wraps text that nobody marked.

mod inline;
mod inliner;
mod mirror;
mod other_library;
mod scan;
mod source_text;

pub use inline::{Destination, InlineSummary, Translations, inline};
pub(crate) use inliner::Origin;
pub use scan::{ScanMode, ScanSummary, scan};
