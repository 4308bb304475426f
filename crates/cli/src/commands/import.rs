//! `potkit import`.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use potkit_merger::Overwrite;
use potkit_po_model::encoding::Charset;
use potkit_project::importing::{ImportOptions, Imported, import};
use potkit_project::{Project, Result, files};

use crate::report::{ReportFormat, counted, for_terminal};
use crate::session::Session;

/// Take translations back into the catalogs
///
/// A file is one that `potkit export` wrote, any PO file, or JSON that is keyed by id. Entries that
/// are missing or fuzzy are filled; others only with `--overwrite`. A translation that `check` would
/// fail is not made live. A PO file that is the catalog itself has its ids converted in place.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// PO, XLIFF, CSV or JSON files; `-` is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The locale of the files [default: the one that each names, or has in its path]
    #[arg(short, long, value_name = "LOCALE")]
    locale: Option<String>,
    /// The catalog to fill [default: the project's, for each file's locale]
    #[arg(long, value_name = "PO")]
    into: Option<PathBuf>,
    /// The template for a catalog that is new or is converted [default: that of the project]
    #[arg(short, long, value_name = "POT")]
    template: Option<PathBuf>,
    /// Fill the catalogs of this domain
    #[arg(long, value_name = "NAME")]
    domain: Option<String>,
    /// Replace the catalog's translations: all, or only the fuzzy ones
    #[arg(long, value_name = "WHICH", num_args = 0..=1, require_equals = true, default_missing_value = "all", value_parser = overwrite())]
    overwrite: Option<Overwrite>,
    /// Mark what is imported as fuzzy, for review
    #[arg(long)]
    fuzzy: bool,
    /// Leave out translations that are only a copy of the source text
    #[arg(long)]
    skip_identical: bool,
    /// The charset of a file that is not Unicode [default: for CSV, the usual one of its language]
    #[arg(long, value_name = "CHARSET", value_parser = charset)]
    encoding: Option<Charset>,
    /// How to show the diagnostics
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    report: ReportFormat,
}

fn charset(name: &str) -> Result<Charset, &'static str> {
    Charset::from_name(name).ok_or("there is no charset of this name")
}

fn overwrite() -> impl TypedValueParser<Value = Overwrite> {
    let read = |which: String| if which == "all" { Overwrite::All } else { Overwrite::Fuzzy };
    PossibleValuesParser::new(["all", "fuzzy"]).map(read)
}

pub fn run(args: Args, session: &mut Session) -> Result {
    session.format = args.report;
    let project = Project::find(".")?;
    let mut options = ImportOptions::default();
    options.locale = args.locale;
    options.into = args.into;
    options.template = args.template;
    options.domain = args.domain;
    options.overwrite = args.overwrite.unwrap_or_default();
    options.charset = args.encoding;
    options.fuzzy = args.fuzzy;
    options.skip_identical = args.skip_identical;
    for file in &args.files {
        if let Some(report) = session.attempt(import(project.as_ref(), file, &options)) {
            let imported = session.take(report);
            session.say(&for_terminal(&summary(file, imported)));
        }
    }
    Ok(())
}

fn summary(file: &Path, imported: Imported) -> String {
    let file = files::display(file);
    match imported {
        Imported::Into { catalog, filled, fuzzy, refused, empty, unchanged, kept, unknown } => {
            let as_fuzzy = if fuzzy > 0 { format!(" ({fuzzy} as fuzzy)") } else { String::new() };
            let others = [(refused, "refused"), (empty, "left empty")]
                .into_iter()
                .filter(|(count, _)| *count > 0);
            format!(
                "{}: {filled} imported from {file}{as_fuzzy}, {unchanged} there already, {kept} kept, {unknown} unknown{}",
                files::display(&catalog),
                String::from_iter(others.map(|(count, what)| format!(", {count} {what}")))
            )
        }
        Imported::Converted(count) => format!("{file}: {} converted", counted(count, "message")),
        Imported::SourceLocale => format!("{file}: left out, as it is the source locale"),
    }
}
