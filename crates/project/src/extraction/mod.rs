//! Finds and reads the sources of one domain, and makes its template from them.

mod doubt;
mod extractor;
mod formatjs_json;
mod json;
mod messages;
mod per_source;
mod read;
mod template;
mod unread;
mod write;

pub(crate) use doubt::Doubt;
pub use formatjs_json::Formatter;
pub use json::to_json;
pub use messages::Extraction;
pub(crate) use template::Earlier;
pub use template::Extracted;
pub use write::{ExtractSummary, TemplateFormat};
