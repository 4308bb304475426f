//! Finds and reads the sources of one domain, and makes its template from them.

mod extractor;
mod formatjs_json;
mod json;
mod messages;
mod per_source;
mod read;
mod write;

pub use formatjs_json::Formatter;
pub use json::to_json;
pub use messages::{Extracted, Extraction};
pub use write::{ExtractSummary, TemplateFormat};
