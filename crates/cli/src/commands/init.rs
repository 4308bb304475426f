//! `potkit init`.

mod report;

use std::path::Path;

use potkit_project::init::{InitOptions, Setup};
use potkit_project::{Result, SyncOptions};

use crate::flags::locale;
use crate::report::sync::{changed_files, failure, render};
use crate::report::{show_progress, write_stdout};
use crate::session::Session;

/// Set up a project: write potkit.toml, the template and a catalog for each locale
///
/// Adopts the catalogs that exist, learns from them how the sources mark messages, and gives each
/// choice with its evidence. No translation goes out of service. Run again, it adds locales.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A locale to translate into, such as `de` or `pt_BR`; may be repeated
    #[arg(short, long, value_name = "LOCALE", value_delimiter = ',', value_parser = locale)]
    locale: Vec<String>,
    /// The language of the text in the sources, for a new project [default: en]
    #[arg(long, value_name = "LOCALE", value_parser = locale)]
    source_locale: Option<String>,
    /// Print the configuration, say what the first sync would do, and write nothing
    #[arg(long)]
    dry_run: bool,
}

pub fn run(args: Args, session: &mut Session) -> Result {
    let mut options = InitOptions::default();
    options.locales = args.locale;
    options.source_locale = args.source_locale;
    let mut setup = Setup::propose(Path::new("."), &options)?;
    session.is_brief = true;
    let mut options = SyncOptions::default();
    options.progress = show_progress(session.quiet);
    let report = if args.dry_run {
        session.stdout_taken = true;
        write_stdout(setup.project.text().as_bytes())?;
        setup.preview(&options)?
    } else {
        setup.apply(&options)?
    };
    let summary = session.take(report);
    let files = changed_files(&summary);
    let verdict = match setup.project.catalogs().next() {
        _ if session.has_failed() => failure(&summary, !args.dry_run),
        _ if args.dry_run => format!("Would write {files}. Nothing was written."),
        Some(_) => format!("Wrote {files}. Translate the catalogs, then run `potkit sync`."),
        None => format!("Wrote {files}. Add a locale with `potkit init --locale de`."),
    };
    // This comes after the diagnostics, so that many warnings do not push it off the screen.
    let account = render(&summary, setup.project.domains().len() > 1, &verdict);
    session.say(&(report::render(&setup) + &account));
    Ok(())
}
