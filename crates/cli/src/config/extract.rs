//! The `[extract]` table.

use schemars::JsonSchema;
use serde::Deserialize;

/// Which sources are read, and how.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct ExtractConfig {
    /// Folders, files and globs to read.
    pub include: Vec<String>,
    /// Where the template is written. `{domain}` stands for the name of the domain.
    pub template: String,
}

impl Default for ExtractConfig {
    fn default() -> Self {
        Self { include: vec![".".into()], template: "locales/messages.pot".into() }
    }
}
