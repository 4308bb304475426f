//! Shows diagnostics and progress to people and to machines.

mod brief;
mod checkout;
pub mod diff;
mod escape;
mod github;
mod human;
mod json;
mod page;
mod progress;
mod sarif;
mod spinner;
pub mod statistics;
pub mod sync;
mod table;

use std::io::Write;
use std::path::Path;

pub use brief::abridge;
pub use escape::{for_markdown, for_terminal};
pub use potkit_project::wording::counted;
pub use progress::progress_table;
pub use spinner::{clear_progress, show_progress};

use potkit_po_model::Diagnostic;
use potkit_project::files;
use potkit_project::{Diagnostics, Located, Result};

/// How diagnostics are shown.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum ReportFormat {
    /// Text with source lines, on standard error
    #[default]
    Human,
    /// A `file:line:column` line for each diagnostic
    Short,
    /// One JSON object
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// SARIF 2.1.0, for code scanning
    Sarif,
}

/// Prints `diagnostics` as one report. Those for machines go to standard output, unless it is taken.
pub fn print(format: ReportFormat, diagnostics: &[Located], stdout_taken: bool) -> Result {
    let report = match format {
        ReportFormat::Human => human::render(diagnostics),
        ReportFormat::Short => diagnostics.iter().map(human::one_line).collect(),
        ReportFormat::Json => json::render(diagnostics),
        ReportFormat::Github => github::render(diagnostics),
        ReportFormat::Sarif => sarif::render(diagnostics),
    };
    if stdout_taken || format == ReportFormat::Human {
        write_stderr(&report);
        return Ok(());
    }
    write_stdout(report.as_bytes())
}

/// From `src/`, the project's `../src/a.js` is `a.js`.
pub fn with_short_paths(diagnostics: Diagnostics) -> Vec<Located> {
    let mut diagnostics = Vec::from_iter(diagnostics);
    let files = diagnostics.iter_mut().filter_map(|diagnostic| diagnostic.file.as_mut());
    for file in files.filter(|file| file.starts_with("../")) {
        *file = files::display(&files::relative_to(Path::new(file), Path::new(".")));
    }
    diagnostics
}

pub fn write_stdout(bytes: &[u8]) -> Result {
    potkit_gnu::write_stdout(bytes).map_err(|error| {
        Diagnostic::error("io", format!("cannot write to standard output: {error}")).into()
    })
}

/// Prints a line on standard error. Users' text in it must have been through [`for_terminal`].
pub fn say(text: &str) {
    write_stderr(&format!("{text}\n"));
}

/// If standard error is closed, there is nobody left to tell.
fn write_stderr(text: &str) {
    let _ = anstream::stderr().write_all(text.as_bytes());
}

/// The message and the advice, a line each.
fn message_with_help(diagnostic: &Located) -> String {
    let message = for_terminal(&diagnostic.message);
    match &diagnostic.help {
        Some(help) => format!("{message}\nhelp: {}", for_terminal(help)),
        None => message.into_owned(),
    }
}

fn severity_name(diagnostic: &Located) -> &'static str {
    if diagnostic.is_error() { "error" } else { "warning" }
}
