//! `potkit init`.

use std::path::Path;

use potkit_project::init::{Choice, InitOptions, Setup};
use potkit_project::{Result, SyncOptions};

use crate::flags::locale;
use crate::report::sync::{changed_files, render};
use crate::report::{for_terminal, show_progress, write_stdout};
use crate::session::Session;

/// Set up a project: write potkit.toml, the template and a catalog for each locale
///
/// Looks for the source folder, the i18n library and catalogs that exist, and adopts them. Run
/// again, it adds locales.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A locale to translate into, such as `de` or `pt_BR`; may be repeated
    #[arg(short, long, value_name = "LOCALE", value_delimiter = ',', value_parser = locale)]
    locale: Vec<String>,
    /// The language of the text in the sources, for a new project [default: en]
    #[arg(long, value_name = "LOCALE", value_parser = locale)]
    source_locale: Option<String>,
    /// Print the configuration, and write nothing
    #[arg(long)]
    dry_run: bool,
}

pub fn run(args: Args, session: &mut Session) -> Result {
    let mut options = InitOptions::default();
    options.locales = args.locale;
    options.source_locale = args.source_locale;
    let mut setup = Setup::propose(Path::new("."), &options)?;
    for Choice { topic, value, evidence, .. } in &setup.choices {
        session.say(&for_terminal(&format!("{topic}: {value} ({evidence})")));
    }
    setup.notes.drain(..).for_each(|note| session.say(&for_terminal(&note)));
    if args.dry_run {
        return write_stdout(setup.project.text().as_bytes());
    }
    let mut options = SyncOptions::default();
    options.progress = show_progress(session.quiet);
    let report = setup.apply(&options)?;
    setup.notes.drain(..).for_each(|note| session.say(&for_terminal(&note)));
    let summary = session.take(report);
    let next = match setup.project.catalogs().next() {
        Some(_) => "Translate the catalogs, then run `potkit sync`.",
        None => "Add a locale with `potkit init --locale de`.",
    };
    let verdict = format!("Wrote {}. {next}", changed_files(&summary));
    session.say(&render(&summary, setup.project.domains().len() > 1, &verdict));
    Ok(())
}
