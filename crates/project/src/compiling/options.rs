//! What a caller can choose about compiling, and how that overrides a `[[compile]]` table.

use std::path::PathBuf;

use potkit_compiler::{Format, Untranslated};

use super::naming::default_extension;
use super::path_pattern::LOCALE_SLOTS;
use crate::config::compile::CompileConfig;

/// What to compile, and how. An option that is not set follows the `[[compile]]` tables.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct CompileOptions {
    /// The runtime to write for.
    pub format: Option<Format>,
    /// The file to write; `{locale}`, `{domain}` and `{part}` are filled in.
    pub output: Option<String>,
    /// The folder to write a file for each catalog into.
    pub out_dir: Option<PathBuf>,
    /// Whether fuzzy translations ship too.
    pub include_fuzzy: bool,
    /// What ships for a message without a translation.
    pub untranslated: Option<Untranslated>,
    /// For named catalogs, those whose translations fill their gaps, in order.
    pub fallbacks: Vec<PathBuf>,
    /// The locale of a named catalog; in a project, the only locale to compile.
    pub locale: Option<String>,
    /// The language of the source text.
    pub source_locale: Option<String>,
    /// The only domain of the project to compile.
    pub domain: Option<String>,
    /// The text domain that the runtime knows.
    pub text_domain: Option<String>,
    /// Whether each source file gets a file of its own, under `out_dir`.
    pub split: bool,
    /// The name of a part, and a glob for its sources.
    pub parts: Vec<(String, String)>,
    /// Whether all locales go into one file.
    pub all_locales: bool,
    /// Whether to write an ES module and a `.d.ts`.
    pub module: bool,
    /// Whether to indent the output.
    pub pretty: bool,
    /// Whether `<` is plain text in ICU messages.
    pub ignore_tags: bool,
}

impl CompileOptions {
    /// The format that is asked for, by name or by the extension of the output.
    pub(super) fn format(&self) -> Option<Format> {
        self.format.or_else(|| Format::from_extension(self.output.as_ref()?.rsplit_once('.')?.1))
    }

    /// `table` with the keys that are overridden. Under `out_dir`, its output is relative to that
    /// folder and begins with `name`.
    pub(super) fn applied_to(&self, mut table: CompileConfig, name: &str) -> CompileConfig {
        table.format = self.format().unwrap_or(table.format);
        table.untranslated = self.untranslated.unwrap_or(table.untranslated);
        table.text_domain = self.text_domain.clone().or(table.text_domain);
        table.module = self.module.then_some(true).or(table.module);
        table.include_fuzzy |= self.include_fuzzy;
        table.all_locales |= self.all_locales;
        table.pretty |= self.pretty;
        table.ignore_tags |= self.ignore_tags;
        if !self.parts.is_empty() {
            table.parts.clear();
        }
        for (name, glob) in self.parts.iter().cloned() {
            table.parts.entry(name).or_default().push(glob);
        }
        if let Some(output) = &self.output {
            table.output.clone_from(output);
            table.all_locales = self.all_locales
                || table.all_locales && !LOCALE_SLOTS.iter().any(|slot| output.contains(slot));
            table.wrapper.take_if(|_| output.ends_with(".json"));
        } else if self.out_dir.is_some() {
            (table.all_locales, table.wrapper) = (self.all_locales, None);
            let part = if self.split || !table.parts.is_empty() { "/{part}" } else { "" };
            table.output = match table.format.script_files() {
                Some(_) => ".".to_owned(),
                None => format!("{name}{part}.{}", default_extension(&table)),
            };
        }
        table
    }
}
