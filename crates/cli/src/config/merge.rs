//! The `[merge]` table.

use schemars::JsonSchema;
use serde::Deserialize;

/// Where the catalogs are, and how they follow the template.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct MergeConfig {
    /// The catalog of each locale. `{locale}` and `{domain}` stand for their names.
    pub catalog: String,
}

impl Default for MergeConfig {
    fn default() -> Self {
        Self { catalog: "locales/{locale}.po".into() }
    }
}
