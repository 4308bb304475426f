//! `potkit sync`.

use std::ops::ControlFlow;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use potkit_project::syncing::{Leftovers, WatchEvent};
use potkit_project::{Diagnostics, Located, Project, Result, SyncOptions};

use crate::report::sync::{account, changed_files, failure, render};
use crate::report::{ReportFormat, show_progress};
use crate::session::Session;

/// Extract, merge and compile
///
/// Writes the template, updates each locale's catalog and writes what the `[[compile]]` tables ask
/// for. A file whose content stays the same is not touched.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Write nothing; exit with 1 and name the messages if a file would change
    #[arg(long, conflicts_with = "watch")]
    check: bool,
    /// Write nothing; say what a sync would do
    #[arg(long, conflicts_with_all = ["watch", "check"])]
    dry_run: bool,
    /// Keep running, and sync again whenever a source, a catalog or potkit.toml changes
    #[arg(long)]
    watch: bool,
    /// With `--watch`, look for changes at intervals; for WSL, Docker and network folders
    #[arg(long, requires = "watch")]
    poll: bool,
    /// Stop after the merge; for `--check` in a project that does not commit compiled files
    #[arg(long)]
    no_compile: bool,
    /// Delete obsolete entries, and with them their translations
    #[arg(long, conflicts_with = "watch")]
    purge_obsolete: bool,
    /// Make the entries obsolete that potkit never extracted: those that no other code seems to use, or all
    #[arg(long, value_name = "WHICH", num_args = 0..=1, require_equals = true, default_missing_value = "unused", value_parser = leftovers(), conflicts_with = "watch")]
    retire_leftovers: Option<Leftovers>,
    /// Work on this domain only; may be repeated
    #[arg(long, value_name = "NAME")]
    domain: Vec<String>,
    /// How to show the diagnostics
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    report: ReportFormat,
}

fn leftovers() -> impl TypedValueParser<Value = Leftovers> {
    let read =
        |which: String| if which == "all" { Leftovers::RetireAll } else { Leftovers::RetireUnused };
    PossibleValuesParser::new(["unused", "all"]).map(read)
}

pub fn run(args: Args, session: &mut Session) -> Result {
    session.format = args.report;
    session.is_brief = true;
    let project = Project::open(".")?;
    let mut options = SyncOptions::default();
    options.skip_compile = args.no_compile;
    options.purge_obsolete = args.purge_obsolete;
    options.leftovers = args.retire_leftovers.unwrap_or_default();
    options.domains = args.domain;
    options.poll = args.poll;
    if args.watch {
        return watch(&project, &options, session);
    }
    potkit_project::start_thread_pool(0);
    options.progress = show_progress(session.quiet);
    let report = match (args.check, args.dry_run) {
        (true, _) => project.plan_sync(&options)?.check(),
        (_, true) => project.plan_sync(&options)?.preview(),
        _ => project.sync(&options)?,
    };
    let summary = session.take(report);
    let is_complete = summary.templates.iter().all(|template| template.is_complete);
    let files = changed_files(&summary);
    let verdict = match (summary.changed.is_empty(), is_complete) {
        _ if session.has_failed() => failure(&summary, !args.check && !args.dry_run),
        (true, true) => "Everything is up to date.".to_owned(),
        (true, false) => "No file changes, but the extraction is incomplete: see above.".to_owned(),
        _ if args.check => format!("Out of date: {files}."),
        _ if args.dry_run => format!("Would write {files}."),
        (false, true) => format!("Wrote {files}."),
        (false, false) => format!("Wrote {files}, but the extraction is incomplete: see above."),
    };
    session.say(&render(&summary, project.domains().len() > 1, &verdict));
    Ok(())
}

/// Runs until the process is ended.
pub fn watch(project: &Project, options: &SyncOptions, session: &mut Session) -> Result {
    // Saving a catalog waits for the disk, and spare threads keep the cores busy meanwhile.
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    potkit_project::start_thread_pool(cores + 2);
    let mut shown = Vec::new();
    project.watch(options, |event| {
        match event {
            WatchEvent::Started(report) => {
                shown.clear();
                show_news(report.diagnostics, &mut shown, session);
                let verdict = "Watching for changes. Press Ctrl-C to stop.";
                session.say(&render(&report.summary, project.domains().len() > 1, verdict));
            }
            WatchEvent::Followed(report, time) => {
                let has_failed = report.diagnostics.has_failed();
                let is_mended = report.diagnostics.is_empty() && !shown.is_empty();
                show_news(report.diagnostics, &mut shown, session);
                if !report.summary.changed.is_empty() {
                    let files = changed_files(&report.summary);
                    let rest =
                        if has_failed { "; the rest waits for what is reported above" } else { "" };
                    session.say(&account(&report.summary));
                    session.say(&format!("Wrote {files} in {} ms{rest}.", time.as_millis()));
                } else if is_mended {
                    session.say("Everything is up to date.");
                }
            }
            WatchEvent::BrokenConfiguration(error) => {
                session.attempt::<()>(Err(error));
                session.say("Waiting for potkit.toml to be mended.");
            }
            _ => {}
        }
        ControlFlow::Continue(())
    })
}

/// Shows the diagnostics that the last round did not have. One that has only moved is not news.
fn show_news(mut diagnostics: Diagnostics, shown: &mut Vec<Located>, session: &mut Session) {
    let before = std::mem::replace(shown, diagnostics.to_vec());
    diagnostics.retain(|new| {
        before
            .iter()
            .all(|old| (old.code, &old.file, &old.message) != (new.code, &new.file, &new.message))
    });
    if !diagnostics.is_empty() {
        session.record(diagnostics);
        session.show_diagnostics();
    }
}
