//! The `[merge]` table.

use potkit_po_model::po::Style;
use schemars::JsonSchema;
use serde::Deserialize;

/// Where the catalogs are, and how they follow the template.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct MergeConfig {
    /// The catalog of each locale. `{locale}` and `{domain}` stand for their names.
    pub catalog: String,
    /// Whether a new message gets the translation of a similar one, marked `fuzzy`.
    pub fuzzy_matching: bool,
    /// Whether a fuzzy entry has `#|` lines with the text that it was translated from.
    pub previous: bool,
    /// Whether entries that the template lacks are deleted, instead of kept as obsolete.
    pub purge_obsolete: bool,
    /// Whether empty entries in the catalog of `source-locale` are filled with the source text.
    pub fill_source: bool,
    /// Catalogs to take missing translations from. `{locale}` and `{domain}` stand for their
    /// names; a locale that has no such file goes without.
    pub compendia: Vec<String>,
    /// The page width for new text; 0 is unlimited. What did not change keeps its layout.
    pub width: usize,
    /// Whether long new strings are broken to fit the page.
    pub wrap: bool,
}

impl Default for MergeConfig {
    fn default() -> Self {
        let Style { width, wrap, .. } = Style::default();
        Self {
            catalog: "locales/{locale}.po".into(),
            fuzzy_matching: true,
            previous: true,
            purge_obsolete: false,
            fill_source: true,
            compendia: Vec::new(),
            width,
            wrap,
        }
    }
}

impl MergeConfig {
    /// How new text is laid out.
    pub fn style(&self) -> Style {
        let width = if self.width == 0 { usize::MAX } else { self.width };
        Style { width, wrap: self.wrap, ..Style::default() }
    }
}
