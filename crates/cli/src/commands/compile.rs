//! `potkit compile`.

use std::path::PathBuf;

use potkit_compiler::{Format, Untranslated};
use potkit_project::compiling::{self, CompileOptions, CompileSummary};
use potkit_project::{Project, Report, Result};

use crate::flags::{locale, one_of};
use crate::report::counted;
use crate::session::Session;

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
    output: Option<String>,
    /// The folder to write a file for each catalog into
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,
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
    locale: Option<String>,
    /// The language of the source text [default: en]
    #[arg(long, value_name = "LOCALE", value_parser = locale)]
    source_locale: Option<String>,
    /// Work on this domain of the project only; any other name is taken as `--text-domain`
    #[arg(long, value_name = "NAME")]
    domain: Option<String>,
    /// The text domain, for `jed`, `wordpress` and `{domain}`
    #[arg(long, value_name = "NAME")]
    text_domain: Option<String>,
    /// Write a file for each source file, in a folder for each catalog
    #[arg(long, requires = "out_dir")]
    split: bool,
    /// Put the messages of the sources that match GLOB into the part or bundle NAME; may be repeated
    #[arg(long = "part", value_name = "NAME=GLOB", value_parser = name_and_glob)]
    parts: Vec<(String, String)>,
    /// Write one file, with a member for each locale
    #[arg(long, conflicts_with = "out_dir")]
    all_locales: bool,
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
    pub fn compile(self) -> Result<Report<CompileSummary>> {
        let project = self.catalogs.is_empty().then(|| Project::open(".")).transpose()?;
        let has_domain =
            |name: &str| project.as_ref().is_some_and(|it| it.domain(Some(name)).is_ok());
        let mut options = CompileOptions::default();
        match self.domain {
            Some(name) if has_domain(&name) => options.domain = Some(name),
            name => options.text_domain = name,
        }
        options.text_domain = self.text_domain.or(options.text_domain);
        options.format = self.format;
        options.output = self.output;
        options.out_dir = self.out_dir;
        options.include_fuzzy = self.include_fuzzy;
        options.untranslated = self.untranslated;
        options.fallbacks = self.fallback;
        options.locale = self.locale;
        options.source_locale = self.source_locale;
        options.split = self.split;
        options.parts = self.parts;
        options.all_locales = self.all_locales;
        options.module = self.module;
        options.pretty = self.pretty;
        options.ignore_tags = self.ignore_tags;
        match project {
            Some(project) => project.compile(&options),
            None => compiling::compile(&self.catalogs, &options),
        }
    }
}

pub fn run(args: Args, session: &mut Session) -> Result {
    let CompileSummary { files, changed, .. } = session.take(args.compile()?);
    if !session.stdout_taken && files > 0 {
        session.say(&format!("Compiled {}, {changed} changed", counted(files, "file")));
    }
    Ok(())
}

fn name_and_glob(text: &str) -> Result<(String, String), &'static str> {
    let (name, glob) = text.split_once('=').ok_or("write NAME=GLOB, as in admin=src/admin")?;
    Ok((name.to_owned(), glob.to_owned()))
}
