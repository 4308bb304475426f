//! Shows findings to people and to machines.

use std::io::Write;

use crate::finding::Finding;

/// How findings are shown.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum ReportFormat {
    /// Text with source lines, on standard error
    #[default]
    Human,
}

/// Prints `findings` as one report.
pub fn print(_format: ReportFormat, findings: &[Finding], _stdout_taken: bool) {
    for finding in findings {
        let file = finding.file.as_deref().unwrap_or("potkit");
        let place = finding.place.as_ref().map(|p| format!(":{}:{}", p.start.line, p.start.column));
        say(&format!(
            "{:?}[{}]: {}\n --> {file}{}",
            finding.severity,
            finding.code,
            finding.message,
            place.unwrap_or_default()
        ));
    }
}

/// Prints a line on standard error. If that is closed, there is nobody left to tell.
pub fn say(text: &str) {
    let _ = writeln!(anstream::stderr(), "{text}");
}
