//! `potkit.toml`. The doc comments on these types become the JSON schema and the reference.

mod bad_value;
pub mod check;
pub mod compile;
mod edit;
pub mod extract;
mod extract_options;
pub mod inline;
pub mod merge;
mod parse;
pub mod pseudo;
pub mod scan;

use potkit_compiler::MessageSyntax;
use schemars::JsonSchema;
use serde::Deserialize;

pub(crate) use bad_value::BadValue;
use compile::CompileConfig;
pub(crate) use edit::with_locales;
use extract::ExtractConfig;
use merge::MergeConfig;
pub(crate) use parse::parse;

/// The name of the file.
pub const FILE_NAME: &str = "potkit.toml";

/// The configuration of a potkit project. Paths are relative to this file.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[expect(missing_docs, reason = "a table is described by its type, which the schema would hide")]
#[non_exhaustive]
pub struct Config {
    /// The locales to keep a catalog for, such as `de`, `pt_BR` or `sr@latin`.
    pub locales: Vec<String>,
    /// The language of the text in the sources.
    pub source_locale: String,
    pub extract: ExtractConfig,
    pub merge: MergeConfig,
    pub compile: Vec<CompileConfig>,
    pub check: check::CheckConfig,
    pub pseudo: pseudo::PseudoConfig,
    pub scan: scan::ScanConfig,
    pub inline: inline::InlineConfig,
    /// Several templates in one project. Keys that a domain leaves out come from the top level.
    #[serde(rename = "domain")]
    pub domains: Vec<Domain>,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            locales: Vec::new(),
            source_locale: "en".to_owned(),
            extract: ExtractConfig::default(),
            merge: MergeConfig::default(),
            compile: Vec::new(),
            check: check::CheckConfig::default(),
            pseudo: pseudo::PseudoConfig::default(),
            scan: scan::ScanConfig::default(),
            inline: inline::InlineConfig::default(),
            domains: Vec::new(),
        }
    }
}

/// One template with its sources, catalogs and outputs.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[expect(missing_docs, reason = "as for `Config`")]
#[non_exhaustive]
pub struct Domain {
    /// What `{domain}` stands for in paths.
    pub name: String,
    /// The locales of this domain.
    #[serde(default)]
    pub locales: Vec<String>,
    #[serde(default)]
    pub extract: ExtractConfig,
    #[serde(default)]
    pub merge: MergeConfig,
    #[serde(default)]
    pub compile: Vec<CompileConfig>,
}

impl Domain {
    /// The `[[compile]]` table whose fallbacks and policies inlining follows: the first for ttag,
    /// or else the first for a runtime whose calls can be inlined, or else the first.
    pub(crate) fn table_for_inlining(&self) -> Option<&CompileConfig> {
        let with = |syntax| self.compile.iter().find(|table| table.format.syntax() == syntax);
        with(MessageSyntax::Ttag).or(with(MessageSyntax::Plain)).or(self.compile.first())
    }
}
