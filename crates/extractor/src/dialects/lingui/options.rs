//! The `[extract.lingui]` table.

use std::collections::BTreeMap;

use potkit_po_model::lingui::Version;
use schemars::JsonSchema;
use serde::Deserialize;

/// How Lingui's messages are recognised.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[schemars(rename = "LinguiOptions")]
#[non_exhaustive]
pub struct Options {
    /// 5 or 6. By default, the version that is installed or that `package.json` asks for.
    #[schemars(with = "Option<u8>", range(min = 5, max = 6))]
    pub version: Option<Version>,
    /// The packages that `t` and `plural` come from, as in Lingui's `macro.corePackage`.
    pub core_packages: Option<Vec<String>>,
    /// The packages that `Trans` and `useLingui` come from, as in `macro.jsxPackage`.
    pub jsx_packages: Option<Vec<String>>,
    /// The prop that names an element in a text, as in `macro.jsxPlaceholderAttribute`.
    pub jsx_placeholder_attribute: Option<String>,
    /// The names of elements by their tags, as in `macro.jsxPlaceholderDefaults`.
    pub jsx_placeholder_defaults: BTreeMap<String, String>,
    /// If set, the `idPrefix` of `lingui-set` goes only before ids that start with this.
    pub id_prefix_leader: Option<String>,
    /// How many of the expressions behind a numbered placeholder are shown in comments.
    pub placeholder_comments: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            version: None,
            core_packages: None,
            jsx_packages: None,
            jsx_placeholder_attribute: None,
            jsx_placeholder_defaults: BTreeMap::new(),
            id_prefix_leader: None,
            placeholder_comments: 3,
        }
    }
}

impl Options {
    pub(super) fn is_v5(&self) -> bool {
        self.version == Some(Version::V5)
    }
}
