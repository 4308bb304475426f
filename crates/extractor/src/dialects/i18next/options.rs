//! The `[extract.i18next]` table.

use potkit_po_model::i18next::{Layout, Version};
use schemars::JsonSchema;
use serde::Deserialize;

/// What stands for the namespace in the path of a JSON file.
pub const NAMESPACE_MARKER: &str = "{ns}";

/// How an app has set up i18next.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[schemars(rename = "I18next")]
#[non_exhaustive]
pub struct Options {
    /// The JSON of the source locale, which has the text of each key. `{ns}` stands for a
    /// namespace. Without it, the texts come from the code alone.
    pub source: Option<String>,
    /// The version of the JSON files, which decides how plural forms are named.
    pub json: JsonVersion,
    /// Whether the key `a.b` is written as `{"a": {"b": …}}`.
    pub nested: bool,
    /// Whether the app uses i18next-icu, with which `count` and `context` choose no key.
    pub icu: bool,
    /// i18next's `defaultNS`.
    pub default_namespace: String,
    /// i18next's `fallbackNS`.
    pub fallback_namespaces: Vec<String>,
    /// i18next's `keySeparator`; `""` for `false`.
    pub key_separator: String,
    /// i18next's `nsSeparator`; `""` for `false`.
    pub namespace_separator: String,
    /// i18next's `contextSeparator`.
    pub context_separator: String,
    /// i18next's `pluralSeparator`.
    pub plural_separator: String,
    /// More functions that are called like `t`.
    pub functions: Vec<String>,
    /// More functions that are called like `useTranslation`.
    pub hooks: Vec<String>,
    /// More components that are used like `<Trans>`.
    pub components: Vec<String>,
    /// react-i18next's `transKeepBasicHtmlNodesFor`: the elements that keep their names in a text.
    pub kept_elements: Vec<String>,
    /// Whether they also do so around more than one string, as in react-i18next 17 and later.
    pub keep_nested_elements: bool,
}

/// The version of i18next's JSON.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum JsonVersion {
    /// `key` and `key_plural`, or `key_0`, `key_1` and so on.
    V3,
    /// `key_one`, `key_other` and the rest of CLDR's categories.
    #[default]
    V4,
}

impl Default for Options {
    fn default() -> Self {
        let Layout { default_namespace, key_separator, plural_separator, .. } = Layout::default();
        Self {
            source: None,
            json: JsonVersion::default(),
            nested: true,
            icu: false,
            default_namespace,
            fallback_namespaces: Vec::new(),
            key_separator,
            namespace_separator: ":".to_owned(),
            context_separator: "_".to_owned(),
            plural_separator,
            functions: Vec::new(),
            hooks: Vec::new(),
            components: Vec::new(),
            kept_elements: ["br", "strong", "i", "p"].map(str::to_owned).into(),
            keep_nested_elements: false,
        }
    }
}

impl Options {
    /// How the keys are arranged in files.
    pub fn layout(&self) -> Layout {
        let mut layout = Layout::default();
        layout.version = match self.json {
            JsonVersion::V3 => Version::V3,
            JsonVersion::V4 => Version::V4,
        };
        layout.has_namespaces = self.source.as_ref().is_none_or(|it| it.contains(NAMESPACE_MARKER));
        layout.default_namespace.clone_from(&self.default_namespace);
        layout.plural_separator.clone_from(&self.plural_separator);
        if !self.key_separator.is_empty() {
            layout.nested = self.nested;
            layout.key_separator.clone_from(&self.key_separator);
        }
        layout
    }
}
