//! The `[pseudo]` table.

use std::collections::BTreeMap;

use potkit_compiler::{PseudoOptions, PseudoStyle};
use schemars::JsonSchema;
use serde::Deserialize;

/// Pseudo-locales, which need no catalog: they are compiled straight from the template.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct PseudoConfig {
    /// The name and style of each: `{ en_XA = "accented", en_XB = "rtl" }`.
    pub locales: BTreeMap<String, PseudoStyle>,
    /// By how many percent the `long` style lengthens text, up to 255.
    pub expansion: u8,
}

impl Default for PseudoConfig {
    fn default() -> Self {
        Self { locales: BTreeMap::new(), expansion: PseudoOptions::default().expansion }
    }
}
