//! The `[merge.lingui]` table.

use potkit_po_model::lingui::{Conventions, Layout, Version};
use schemars::JsonSchema;
use serde::Deserialize;

/// Keeps the catalogs as `lingui extract` does. The keys follow Lingui's own settings.
#[derive(Debug, Clone, Copy, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[schemars(rename = "LinguiMergeOptions")]
#[non_exhaustive]
pub struct Options {
    /// The version of Lingui, which a configuration gives in `[extract.lingui]`.
    #[serde(skip)]
    pub version: Version,
    /// The order of the entries.
    pub order_by: OrderBy,
    /// Whether the catalog of `source-locale` always follows the texts in the sources, as with
    /// `lingui extract --overwrite`.
    pub overwrite: bool,
    /// Whether the entries with a generated id are marked, and not those with an explicit one.
    pub explicit_id_as_default: bool,
    /// Whether a comment shows each generated id.
    pub print_lingui_id: bool,
    /// The width at which strings are broken; 0 is unlimited.
    pub fold_length: usize,
    /// Whether a string of several lines starts on the line of its keyword. By default, from
    /// Lingui 6 on.
    pub compact_multiline: Option<bool>,
}

/// The order of the entries in one of Lingui's catalogs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum OrderBy {
    /// By text, then by context.
    #[default]
    Message,
    /// By id.
    MessageId,
    /// By the first reference.
    Origin,
}

impl Options {
    /// How the catalogs give their ids.
    pub fn conventions(&self) -> Conventions {
        let mut conventions = Conventions::new(self.version);
        conventions.explicit_id_as_default = self.explicit_id_as_default;
        conventions
    }

    /// How the catalogs are written.
    pub fn layout(&self) -> Layout {
        let mut layout = Layout::default();
        layout.compact_multiline = self.compact_multiline.unwrap_or(self.version >= Version::V6);
        layout.fold_length = self.fold_length;
        layout
    }
}
