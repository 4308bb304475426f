//! `potkit sync`.

use crate::diagnostic::Outcome;
use crate::project::Project;
use crate::report::ReportFormat;
use crate::session::Session;
use crate::syncing::{self, Pipeline, SyncOptions};

/// Extract, merge and compile
///
/// Writes the template, updates each locale's catalog and writes what the `[[compile]]` tables ask
/// for. A file whose content stays the same is not touched.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Write nothing; exit with 1 and name the messages if a file would change
    #[arg(long, conflicts_with = "watch")]
    check: bool,
    /// Keep running, and sync again whenever a source, a catalog or potkit.toml changes
    #[arg(long)]
    watch: bool,
    /// Stop after the merge; for `--check` in a project that does not commit compiled files
    #[arg(long)]
    no_compile: bool,
    /// Delete obsolete entries, and with them their translations
    #[arg(long, conflicts_with = "watch")]
    purge_obsolete: bool,
    /// Work on this domain only; may be repeated
    #[arg(long, value_name = "NAME")]
    domain: Vec<String>,
    /// How to show the diagnostics
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    report: ReportFormat,
}

pub fn run(args: Args, session: &mut Session) -> Outcome {
    session.format = args.report;
    let project = Project::open()?;
    let options = SyncOptions {
        check: args.check,
        skip_compile: args.no_compile,
        purge_obsolete: args.purge_obsolete,
        domains: args.domain,
    };
    if args.watch {
        return syncing::watch(project, &options, session);
    }
    let summary = Pipeline::new(&project, &options)?.run(session);
    let verdict = match (summary.changed.is_empty(), options.check) {
        (true, _) if session.has_failed() => String::new(),
        (true, _) => "Everything is up to date.".to_owned(),
        (false, true) => format!("Out of date: {}.", summary.changed_files()),
        (false, false) => format!("Wrote {}.", summary.changed_files()),
    };
    session.say(&summary.render(&verdict));
    Ok(())
}
