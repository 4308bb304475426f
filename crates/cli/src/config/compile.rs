//! The `[[compile]]` table.

use schemars::JsonSchema;
use serde::Deserialize;

/// One set of files for a runtime to load.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct CompileConfig {
    /// The file for each locale. `{locale}` and `{domain}` stand for their names.
    pub output: String,
}

impl Default for CompileConfig {
    fn default() -> Self {
        Self { output: String::new() }
    }
}
