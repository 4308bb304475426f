//! babel-plugin-react-intl-auto: FormatJS's messages, with ids made of the path and a key or hash.
//!
//! [`Formatjs::configured`](super::formatjs::Formatjs::configured) finds them. A descriptor that
//! the plugin leaves alone gets FormatJS's id.

mod ids;
mod murmur;
mod prefix;

use regex::Regex;
use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize};

pub(super) use ids::FileIds;

/// The options of babel-plugin-react-intl-auto.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[schemars(rename = "ReactIntlAutoOptions")]
pub struct Options {
    /// What is cut from the start of each id, such as `src.components`; `true` cuts the whole path.
    pub remove_prefix: RemovePrefix,
    /// Cuts the first match of this regular expression from the path instead.
    #[serde(deserialize_with = "regex")]
    #[schemars(with = "Option<String>")]
    pub remove_prefix_regex: Option<Regex>,
    /// Whether the name of the file is part of the id.
    pub filebase: bool,
    /// Whether the name of an export is part of the id; `"all"` includes `default`.
    pub include_export_name: ExportNames,
    /// Whether the comment above a key of `defineMessages` is the description.
    pub extract_comments: bool,
    /// Whether a `key` takes the place of the hash.
    pub use_key: bool,
    /// What stands between the folders.
    pub separator: String,
    /// The folder that paths start from, relative to the project.
    pub relative_to: String,
    /// A part of the name of the module that react-intl's functions are imported from.
    pub module_source_name: String,
}

/// What is cut from the start of each id.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "a prefix such as \"src.components\", or true or false")]
pub enum RemovePrefix {
    /// The whole path, or nothing.
    Whole(bool),
    /// This text.
    Text(String),
}

/// Which exports give their name to the ids in them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "true, false or \"all\"")]
pub enum ExportNames {
    /// Named exports, or none.
    Named(bool),
    /// The default export too.
    All(AllExports),
}

/// The word `all`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum AllExports {
    /// Named and default exports.
    All,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            remove_prefix: RemovePrefix::Whole(false),
            remove_prefix_regex: None,
            filebase: false,
            include_export_name: ExportNames::Named(false),
            extract_comments: true,
            use_key: false,
            separator: ".".into(),
            relative_to: ".".into(),
            module_source_name: "react-intl".into(),
        }
    }
}

fn regex<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Regex>, D::Error> {
    String::deserialize(deserializer)?.parse().map(Some).map_err(serde::de::Error::custom)
}
