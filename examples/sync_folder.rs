//! Syncs a project, and prints how much of each locale is translated.
//!
//!     cargo run --example sync_folder -- examples/bookshop

use std::process::ExitCode;

use potkit::{Error, Project, SyncOptions};

fn main() -> Result<ExitCode, Error> {
    let folder = std::env::args_os().nth(1).unwrap_or_else(|| ".".into());
    let report = Project::open(folder)?.sync(&SyncOptions::default())?;
    for diagnostic in report.diagnostics.iter() {
        eprintln!("{diagnostic}");
    }
    for row in &report.summary.locales {
        println!("{}: {}%", row.locale, row.progress.percent());
    }
    Ok(if report.diagnostics.has_errors() { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
