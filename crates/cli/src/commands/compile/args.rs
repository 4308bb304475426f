//! The flags of `potkit compile`, and how they override a `[[compile]]` table.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use potkit_compiler::{Format, Untranslated};
use serde::de::DeserializeOwned;
use serde::de::value::{Error, StringDeserializer};

use crate::compiling::default_extension;
use crate::config::compile::CompileConfig;

/// Compile catalogs into what a runtime loads
///
/// Without catalogs, writes the `[[compile]]` outputs of the project. With one catalog and no
/// output, prints the result. Fuzzy and untranslated entries are left out.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Catalogs, or folders to search for them; `-` is standard input
    #[arg(value_name = "PO")]
    pub catalogs: Vec<PathBuf>,
    /// The runtime to write for [default: ttag, or mo for an output that ends in .mo]
    #[arg(long, value_parser = one_of::<Format>(Format::ALL.iter().map(|format| format.name())))]
    format: Option<Format>,
    /// The file to write; `{locale}`, `{domain}` and `{part}` are filled in
    #[arg(short, long, value_name = "FILE", conflicts_with_all = ["out_dir", "split"])]
    pub output: Option<String>,
    /// The folder to write a file for each catalog into
    #[arg(long, value_name = "DIR")]
    pub out_dir: Option<PathBuf>,
    /// Ship fuzzy translations too
    #[arg(long)]
    include_fuzzy: bool,
    /// What to ship for a message without a translation [default: auto]
    #[arg(long, value_name = "WHAT", value_parser = one_of::<Untranslated>(["auto", "omit", "source", "empty"]))]
    untranslated: Option<Untranslated>,
    /// A catalog whose translations fill the gaps; repeat it for a chain
    #[arg(long, value_name = "PO", requires = "catalogs")]
    pub fallback: Vec<PathBuf>,
    /// The locale of the catalog, if its path and header do not tell; in a project, the only
    /// locale to compile
    #[arg(long)]
    pub locale: Option<String>,
    /// The language of the source text [default: en]
    #[arg(long, value_name = "LOCALE")]
    pub source_locale: Option<String>,
    /// The text domain, for `jed`, `wordpress` and `{domain}`
    #[arg(long, visible_alias = "domain", value_name = "NAME")]
    text_domain: Option<String>,
    /// Write a file for each source file, in a folder for each catalog
    #[arg(long, requires = "out_dir")]
    split: bool,
    /// Put the messages of the sources that match GLOB into the part or bundle NAME; may be repeated
    #[arg(long = "part", value_name = "NAME=GLOB", value_parser = name_and_glob)]
    parts: Vec<(String, String)>,
    /// Write an ES module and a .d.ts, as for an output that ends in .js or .mjs
    #[arg(long)]
    module: bool,
    /// Indent the output
    #[arg(short, long)]
    pretty: bool,
    /// Read `<` as plain text in ICU messages
    #[arg(long)]
    ignore_tags: bool,
}

impl Args {
    /// The format that the flags ask for, by name or by the extension of the output.
    pub fn format(&self) -> Option<Format> {
        let is_mo = self.output.as_ref().is_some_and(|output| output.ends_with(".mo"));
        self.format.or(is_mo.then_some(Format::Mo))
    }

    /// `table` with the keys that flags override. Under `--out-dir`, its output is relative to that
    /// folder and begins with `name`.
    pub fn applied_to(&self, mut table: CompileConfig, name: &str) -> CompileConfig {
        table.format = self.format().unwrap_or(table.format);
        table.untranslated = self.untranslated.unwrap_or(table.untranslated);
        table.text_domain = self.text_domain.clone().or(table.text_domain);
        table.module = self.module.then_some(true).or(table.module);
        table.include_fuzzy |= self.include_fuzzy;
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
        } else if self.out_dir.is_some() {
            let part = if self.split || !table.parts.is_empty() { "/{part}" } else { "" };
            table.output = match table.format {
                Format::Wordpress => ".".to_owned(),
                _ => format!("{name}{part}.{}", default_extension(&table)),
            };
        }
        table
    }
}

/// Reads a flag's value as `potkit.toml` reads the same word.
pub fn one_of<T: DeserializeOwned + Clone + Send + Sync + 'static>(
    words: impl IntoIterator<Item = &'static str>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(words)
        .try_map(|word| T::deserialize(StringDeserializer::<Error>::new(word)))
}

fn name_and_glob(text: &str) -> Result<(String, String), &'static str> {
    let (name, glob) = text.split_once('=').ok_or("write NAME=GLOB, as in admin=src/admin")?;
    Ok((name.to_owned(), glob.to_owned()))
}
