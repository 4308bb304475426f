//! What to compile, and how to write it.

use potkit_po_model::Catalog;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Format;

/// Settings for one output.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Options {
    /// The runtime to write for.
    pub format: Format,
    /// Whether fuzzy translations ship.
    pub include_fuzzy: bool,
    /// What ships for a message that has no translation.
    pub untranslated: Untranslated,
    /// The language of the msgids.
    pub source_locale: String,
    /// The text domain, for formats that name it.
    pub domain: String,
    /// Whether JSON is indented.
    pub pretty: bool,
    /// Whether JSON is written as the default export of an ES module.
    pub module: bool,
    /// Whether `<` is plain text in ICU messages, as with FormatJS's `ignoreTag`.
    pub ignore_tags: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            format: Format::default(),
            include_fuzzy: false,
            untranslated: Untranslated::default(),
            source_locale: "en".to_owned(),
            domain: Catalog::DEFAULT_DOMAIN.to_owned(),
            pretty: false,
            module: false,
            ignore_tags: false,
        }
    }
}

/// What ships for a message that has no translation.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Untranslated {
    /// Nothing, except the source text for the source locale where the runtime needs it.
    #[default]
    Auto,
    /// Nothing.
    Omit,
    /// The source text.
    Source,
    /// An empty string.
    Empty,
}
