//! The `[inline]` table.

use schemars::JsonSchema;
use serde::Deserialize;

/// Settings of `potkit inline`.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct InlineConfig {}
