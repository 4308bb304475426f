//! `potkit sync`.

use std::ops::ControlFlow;

use potkit_project::syncing::WatchEvent;
use potkit_project::{Diagnostics, Located, Project, Result, SyncOptions};

use crate::report::sync::{changed_files, render};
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
    /// Work on this domain only; may be repeated
    #[arg(long, value_name = "NAME")]
    domain: Vec<String>,
    /// How to show the diagnostics
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    report: ReportFormat,
}

pub fn run(args: Args, session: &mut Session) -> Result {
    session.format = args.report;
    let project = Project::open(".")?;
    let mut options = SyncOptions::default();
    options.skip_compile = args.no_compile;
    options.purge_obsolete = args.purge_obsolete;
    options.domains = args.domain;
    options.poll = args.poll;
    if args.watch {
        return watch(&project, &options, session);
    }
    options.progress = show_progress(session.quiet);
    let report =
        if args.check { project.plan_sync(&options)?.check() } else { project.sync(&options)? };
    let summary = session.take(report);
    let verdict = match (summary.changed.is_empty(), args.check) {
        (true, _) if session.has_failed() => String::new(),
        (true, _) => "Everything is up to date.".to_owned(),
        (false, true) => format!("Out of date: {}.", changed_files(&summary)),
        (false, false) => format!("Wrote {}.", changed_files(&summary)),
    };
    session.say(&render(&summary, project.domains().len() > 1, &verdict));
    Ok(())
}

/// Runs until the process is ended.
pub fn watch(project: &Project, options: &SyncOptions, session: &mut Session) -> Result {
    // Saving a catalog waits for the disk, and spare threads keep the cores busy meanwhile.
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let _ = rayon::ThreadPoolBuilder::new().num_threads(cores + 2).build_global();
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
                let is_mended = report.diagnostics.is_empty() && !shown.is_empty();
                show_news(report.diagnostics, &mut shown, session);
                if !report.summary.changed.is_empty() {
                    let files = changed_files(&report.summary);
                    session.say(&format!("Wrote {files} in {} ms.", time.as_millis()));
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
