//! The `[[compile]]` table.

use std::collections::BTreeMap;

use potkit_compiler::{Format, Options, Untranslated};
use schemars::JsonSchema;
use serde::Deserialize;

/// One set of files for a runtime to load.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct CompileConfig {
    /// The runtime to write for.
    pub format: Format,
    /// The file for each locale; by default beside its catalog. `{locale}` and `{domain}` stand for
    /// their names, `{bcp47}` for the locale as in `pt-BR`, and `{part}` splits the file by source
    /// path. For `wordpress`, a folder.
    pub output: String,
    /// Whether `output` is one file, with a member for each locale.
    pub all_locales: bool,
    /// The app's name for a locale, where that is not the catalog's: `{ de_DE = "de" }`.
    pub locale_names: BTreeMap<String, String>,
    /// A script to put the data in, in place of `{json}`. It may have `{locale}`, `{bcp47}` and
    /// `{domain}` too.
    pub wrapper: Option<String>,
    /// Whether a file that exists keeps its indentation, order of keys, escapes and header fields.
    pub keep_layout: bool,
    /// Whether fuzzy translations ship.
    pub include_fuzzy: bool,
    /// What ships for a message that has no translation.
    pub untranslated: Untranslated,
    /// For a locale, the locales whose translations fill its gaps, in order: `{ gl = ["es"] }`.
    pub fallback: BTreeMap<String, Vec<String>>,
    /// Whether a regional locale falls back to its language, as `pt_BR` to `pt`, if the project
    /// has both.
    pub parent_fallback: bool,
    /// The name of each `{part}`, with the folders or globs of its sources. For `wordpress`, the
    /// path of each bundle. Without it, every source file is a part.
    pub parts: BTreeMap<String, Vec<String>>,
    /// For `wordpress`, whether a script that is not among `parts` gets no file.
    pub only_parts: bool,
    /// Whether to write an ES module and a `.d.ts`, not JSON. By default, if `output` ends in
    /// `.js`, `.mjs`, `.ts` or `.mts`.
    pub module: Option<bool>,
    /// Whether to indent the output.
    pub pretty: bool,
    /// The text domain that the runtime knows, and `{domain}` in `output`, where that is not the
    /// name of the domain.
    pub text_domain: Option<String>,
    /// Whether `<` is plain text in ICU messages, as with FormatJS's `ignoreTag`.
    pub ignore_tags: bool,
    /// For `lingui`, the locales that get accents on every letter, as with Lingui's `pseudoLocale`.
    pub pseudolocalize: Vec<String>,
    /// How the catalogs give their ids, in a domain of Lingui's.
    #[serde(skip)]
    pub(crate) lingui: Option<potkit_po_model::lingui::Conventions>,
}

impl CompileConfig {
    /// The compiler's options for this table, apart from those that its output's path decides.
    pub(crate) fn options(&self, source_locale: &str) -> Options {
        Options {
            format: self.format,
            include_fuzzy: self.include_fuzzy,
            untranslated: self.untranslated,
            source_locale: source_locale.to_owned(),
            pretty: self.pretty,
            ignore_tags: self.ignore_tags,
            ..Options::default()
        }
    }
}
