//! `potkit import`.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use potkit_merger::Overwrite;
use potkit_project::importing::{ImportOptions, Imported, import};
use potkit_project::{Project, Result, files};

use crate::report::{counted, for_terminal};
use crate::session::Session;

/// Bring translations that are keyed by id into the catalogs
///
/// A file is `{"id": "text"}`, flat or nested; or has the shape of one of FormatJS's formatters; or
/// is a PO file whose msgids are ids. Only empty entries are filled, unless there is `--overwrite`.
/// A PO file that is the catalog itself is converted in place.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// JSON or PO files, each with its locale in its path; `-` is JSON on standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The locale of the files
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
}

fn overwrite() -> impl TypedValueParser<Value = Overwrite> {
    let read = |which: String| if which == "all" { Overwrite::All } else { Overwrite::Fuzzy };
    PossibleValuesParser::new(["all", "fuzzy"]).map(read)
}

pub fn run(args: Args, session: &mut Session) -> Result {
    let project = Project::find(".")?;
    let mut options = ImportOptions::default();
    options.locale = args.locale;
    options.into = args.into;
    options.template = args.template;
    options.domain = args.domain;
    options.overwrite = args.overwrite.unwrap_or_default();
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
        Imported::Into { catalog, filled, unchanged, kept, unknown } => format!(
            "{}: {filled} imported from {file}, {unchanged} there already, {kept} kept, {unknown} unknown",
            files::display(&catalog)
        ),
        Imported::Converted(count) => format!("{file}: {} converted", counted(count, "message")),
        Imported::SourceLocale => format!("{file}: left out, as it is the source locale"),
    }
}
