//! Shows diagnostics and progress to people and to machines.

mod escape;
mod github;
mod human;
mod json;
mod progress;
mod sarif;
mod spinner;
pub mod statistics;
mod table;

use std::io::Write;
use std::path::Path;

pub use escape::{for_markdown, for_terminal};
pub use progress::progress_table;
pub use spinner::Spinner;

use crate::diagnostic::Located;
use crate::files;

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
pub fn print(format: ReportFormat, diagnostics: &[Located], stdout_taken: bool) {
    let report = match format {
        ReportFormat::Human => return write_stderr(&human::render(diagnostics)),
        ReportFormat::Short => diagnostics.iter().map(human::one_line).collect(),
        ReportFormat::Json => json::render(diagnostics),
        ReportFormat::Github => github::render(diagnostics),
        ReportFormat::Sarif => sarif::render(diagnostics),
    };
    if stdout_taken {
        write_stderr(&report);
    } else if let Err(failure) = files::write_stdout(report.as_bytes()) {
        write_stderr(&human::render(&[*failure]));
    }
}

/// Prints a line on standard error. Users' text in it must have been through [`for_terminal`].
pub fn say(text: &str) {
    write_stderr(&format!("{text}\n"));
}

/// `1 error`, `2 errors`: for nouns that take an `s`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// If standard error is closed, there is nobody left to tell.
fn write_stderr(text: &str) {
    let _ = anstream::stderr().write_all(text.as_bytes());
}

/// GitHub looks for a file from the root of the checkout, wherever the command ran.
fn path_in_checkout(file: &str) -> String {
    match std::env::var_os("GITHUB_WORKSPACE") {
        Some(root) => files::display(&files::relative_to(Path::new(file), Path::new(&root))),
        None => file.to_owned(),
    }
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
