//! What one run has found so far, and the exit status that follows from it.

use std::process::ExitCode;

use potkit_project::{Diagnostics, Report, Result};

use crate::report::{self, ReportFormat};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    #[default]
    Success = 0,
    Diagnostics = 1,
    Failed = 2,
}

#[derive(Debug, Default)]
pub struct Session {
    /// How diagnostics are shown.
    pub format: ReportFormat,
    /// Set while standard output carries something else, such as a template. A report for
    /// machines then goes to standard error.
    pub stdout_taken: bool,
    /// Whether to leave out progress and summaries.
    pub quiet: bool,
    /// Gets the diagnostics and the lines for people, instead of the terminal.
    pub relay: Option<fn(Diagnostics, Option<&str>)>,
    /// Whether people get only the first few warnings of each kind, so that the summary stays in sight.
    pub is_brief: bool,
    deny_warnings: bool,
    pending: Diagnostics,
    status: Status,
}

impl Session {
    pub fn new(deny_warnings: bool) -> Self {
        Self { deny_warnings, ..Self::default() }
    }

    /// Records the diagnostics of `report`, prints its output, and returns its summary.
    pub fn take<T>(&mut self, report: Report<T>) -> T {
        self.record(report.diagnostics);
        if let Some(output) = report.output {
            self.stdout_taken = true;
            self.attempt(report::write_stdout(&output));
        }
        report.summary
    }

    pub fn record(&mut self, diagnostics: Diagnostics) {
        let status = if diagnostics.has_failed() {
            Status::Failed
        } else if diagnostics.has_errors() || self.deny_warnings && !diagnostics.is_empty() {
            Status::Diagnostics
        } else {
            Status::Success
        };
        self.status = self.status.max(status);
        self.pending.append(diagnostics);
    }

    /// The value of a step, or nothing if it failed. The run then goes on, and ends with status 2.
    pub fn attempt<T>(&mut self, result: Result<T>) -> Option<T> {
        let mut diagnostics = Diagnostics::default();
        let value = diagnostics.attempt(result);
        self.record(diagnostics);
        value
    }

    pub fn has_failed(&self) -> bool {
        self.status == Status::Failed
    }

    /// Prints lines for people on standard error, after the diagnostics so far.
    pub fn say(&mut self, text: &str) {
        if let Some(relay) = self.relay {
            return relay(std::mem::take(&mut self.pending), Some(text));
        }
        report::clear_progress();
        if self.format == ReportFormat::Human {
            self.show_diagnostics();
        }
        if !self.quiet {
            report::say(text);
        }
    }

    /// Shows the diagnostics so far as one report.
    pub fn show_diagnostics(&mut self) {
        if let Some(relay) = self.relay {
            return relay(std::mem::take(&mut self.pending), None);
        }
        report::clear_progress();
        let mut diagnostics = report::with_short_paths(std::mem::take(&mut self.pending));
        let is_brief = self.is_brief && self.format == ReportFormat::Human;
        let left_out = is_brief.then(|| report::abridge(&mut diagnostics)).flatten();
        if let Err(error) = report::print(self.format, &diagnostics, self.stdout_taken) {
            self.status = Status::Failed;
            let _ = report::print(ReportFormat::Human, &error.0, true);
        }
        left_out.inspect(|counts| report::say(counts));
    }

    pub fn finish(mut self, result: Result) -> ExitCode {
        self.attempt(result);
        self.show_diagnostics();
        ExitCode::from(self.status as u8)
    }
}
