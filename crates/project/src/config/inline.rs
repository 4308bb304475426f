//! The `[inline]` table.

use potkit_rewriter::Policy;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How translations are put into the sources, by `potkit inline` and by the bundler plugin.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct InlineConfig {
    /// What is said about a message whose translation is missing or fuzzy.
    pub missing: Policy,
    /// Whether fuzzy translations are used. They are if the `[[compile]]` table ships them.
    pub include_fuzzy: bool,
    /// Whether `addLocale`, `useLocale` and the like stay ttag's, instead of doing nothing.
    pub keep_runtime: bool,
    /// Which source maps `potkit inline` writes.
    pub source_maps: SourceMaps,
}

/// Where the source map of a changed file goes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum SourceMaps {
    /// Into a `.map` file, which a comment at the end of the code names
    #[default]
    Linked,
    /// Into a `.map` file, without the comment
    Hidden,
    /// Nowhere
    None,
}
