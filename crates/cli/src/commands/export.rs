//! `potkit export`.

use std::path::{Path, PathBuf};

use potkit_project::exporting::{ExportOptions, Format, export};
use potkit_project::{Result, files};

use crate::flags::{locale, project_for};
use crate::report::{counted, for_terminal};
use crate::session::Session;

/// Write what a locale lacks, for a translator or a machine
///
/// The file has each message that is missing or fuzzy, with its context, comments, references,
/// previous translation and plural forms. `potkit import` takes it back.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The catalog to read [default: the project's, for the locale]
    #[arg(value_name = "PO")]
    catalog: Option<PathBuf>,
    /// The locale to translate into
    #[arg(short, long, value_name = "LOCALE", required_unless_present = "catalog", value_parser = locale)]
    locale: Option<String>,
    /// The kind of file [default: by the extension of the output, or po]
    #[arg(long, value_enum)]
    format: Option<FormatName>,
    /// The version of XLIFF to write
    #[arg(long, value_name = "VERSION", default_value = "1.2", value_parser = ["1.2", "2.0"])]
    xliff_version: String,
    /// Write the translated messages too, as for a review
    #[arg(long)]
    all: bool,
    /// The file to write
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// The domain, in a project that has several
    #[arg(long, value_name = "NAME", conflicts_with = "catalog")]
    domain: Option<String>,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum FormatName {
    /// A gettext catalog
    Po,
    /// For agencies' tools, with protected placeholders
    Xliff,
    /// For a spreadsheet, with a row for each form
    Csv,
    /// For a program or a language model, with instructions
    Json,
}

impl FormatName {
    fn of_file(path: &Path) -> Self {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("xlf" | "xliff") => Self::Xliff,
            Some("csv") => Self::Csv,
            Some("json") => Self::Json,
            _ => Self::Po,
        }
    }
}

pub fn run(args: Args, session: &mut Session) -> Result {
    let project = project_for(args.catalog.as_slice())?;
    let is_version_2 = args.xliff_version == "2.0";
    let implied =
        || if is_version_2 { FormatName::Xliff } else { FormatName::of_file(&args.output) };
    let mut options = ExportOptions::default();
    options.format = match args.format.unwrap_or_else(implied) {
        FormatName::Po => Format::Po,
        FormatName::Xliff if is_version_2 => Format::Xliff2,
        FormatName::Xliff => Format::Xliff1,
        FormatName::Csv => Format::Csv,
        FormatName::Json => Format::Json,
    };
    options.locale = args.locale;
    options.catalog = args.catalog;
    options.domain = args.domain;
    options.all = args.all;
    let count = session.take(export(project.as_ref(), &args.output, &options)?);
    if !session.stdout_taken {
        let file = files::display(&args.output);
        session.say(&format!("{}: {}", for_terminal(&file), counted(count, "message")));
    }
    Ok(())
}
