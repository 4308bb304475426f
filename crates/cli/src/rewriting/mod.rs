//! What `inline`, `scan` and the bundler plugin share: from potkit.toml to a ready rewriter.

mod mirror;
mod settings;
mod source_text;

pub use mirror::{Mirror, Reflection};
pub use settings::{Scanning, Settings};
pub use source_text::SourceText;
