//! The `[merge]` table.

use potkit_po_model::Catalog;
use potkit_po_model::po::{Layout, Style};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Where the catalogs are, and how they follow the template.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct MergeConfig {
    /// The catalog of each locale. `{locale}` and `{domain}` stand for their names.
    pub catalog: String,
    /// Which entries become obsolete when the sources do not have them. `init` sets `own`.
    pub retire: Retire,
    /// A template that other extractors write too. potkit adds its messages there and takes them
    /// out again, and leaves the rest. This needs `retire = "own"`.
    pub shared_template: Option<String>,
    /// Whether each catalog keeps its order and its way with references, flags and wrapping,
    /// instead of following the template, `width` and `wrap`.
    pub keep_habits: bool,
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
    /// With this table, the catalogs are kept as `lingui extract` keeps them, whatever `keep-habits`,
    /// `previous`, `width` and `wrap` say. Naming Lingui's dialect or format implies it.
    pub lingui: Option<potkit_merger::lingui::Options>,
}

/// Which entries become obsolete when the sources do not have them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Retire {
    /// All of them: the template is the whole truth.
    #[default]
    All,
    /// Only those that potkit's template had, and that no other code uses. Commit that template.
    Own,
}

impl Default for MergeConfig {
    fn default() -> Self {
        let Style { width, wrap, .. } = Style::default();
        Self {
            catalog: "locales/{locale}.po".into(),
            retire: Retire::default(),
            shared_template: None,
            keep_habits: false,
            fuzzy_matching: true,
            previous: true,
            purge_obsolete: false,
            fill_source: true,
            compendia: Vec::new(),
            width,
            wrap,
            lingui: None,
        }
    }
}

impl MergeConfig {
    /// How new text is laid out in `catalog`.
    pub fn layout_of(&self, catalog: &Catalog) -> Layout {
        if self.keep_habits { catalog.layout(&self.style()) } else { self.style().into() }
    }

    /// How new text is laid out.
    pub fn style(&self) -> Style {
        let width = if self.width == 0 { usize::MAX } else { self.width };
        Style { width, wrap: self.wrap, ..Style::default() }
    }
}
