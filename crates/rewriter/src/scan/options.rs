//! What a scan takes for text.

use regex::Regex;
use schemars::JsonSchema;
use serde::Deserialize;

/// How text is found and wrapped. The two give some texts different msgids.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(rename = "ScanRules")]
#[non_exhaustive]
pub enum Rules {
    /// JSX text, `attributes` and what `pattern` matches. Its msgids never change.
    Basic,
    /// Also each string that reads like text and goes where text goes. Conditions become whole sentences.
    Full,
}

/// What a [`Scanner`](crate::Scanner) takes for text, and how it wraps it.
#[derive(Debug, Clone)]
pub struct ScanOptions {
    /// What counts as a message already.
    pub extract: potkit_extractor::Options,
    /// The JSX attributes that people read.
    pub attributes: Vec<String>,
    /// Strings, templates and concatenations anywhere in the code are text if this matches a piece
    /// of them.
    pub pattern: Option<Regex>,
    /// The module from which `t`, `jt` and `c` are imported.
    pub module: String,
}

impl ScanOptions {
    /// The default [`attributes`](Self::attributes).
    pub const ATTRIBUTES: &[&str] = &[
        "alt",
        "aria-description",
        "aria-label",
        "aria-placeholder",
        "aria-roledescription",
        "aria-valuetext",
        "label",
        "placeholder",
        "title",
    ];

    /// The default [`pattern`](Self::pattern): a word in Cyrillic letters.
    pub const PATTERN: &str = r"\p{Cyrillic}{2}";
}

impl Default for ScanOptions {
    fn default() -> Self {
        Self {
            extract: potkit_extractor::Options::default(),
            attributes: Self::ATTRIBUTES.iter().map(|&name| name.to_owned()).collect(),
            pattern: Some(Regex::new(Self::PATTERN).expect("the default pattern is valid")),
            module: "ttag".to_owned(),
        }
    }
}
