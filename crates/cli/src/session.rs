//! What one run has found so far, and the exit status that follows from it.

use std::process::ExitCode;

use crate::diagnostic::{Located, Outcome};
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
    deny_warnings: bool,
    pending: Vec<Located>,
    status: Status,
}

impl Session {
    pub fn new(deny_warnings: bool) -> Self {
        Self { deny_warnings, ..Self::default() }
    }

    /// Records diagnostics. An error among them makes the exit status 1.
    pub fn report(&mut self, diagnostics: impl IntoIterator<Item = Located>) {
        for diagnostic in diagnostics {
            if diagnostic.is_error() || self.deny_warnings {
                self.status = self.status.max(Status::Diagnostics);
            }
            self.pending.push(diagnostic);
        }
    }

    /// Records why part of the job could not be done. The run goes on, and ends with status 2.
    pub fn fail(&mut self, diagnostics: impl IntoIterator<Item = Located>) {
        self.report(diagnostics);
        self.status = Status::Failed;
    }

    /// Records what a step found, where an error means that the step could not be done.
    pub fn report_step(&mut self, diagnostics: Vec<Located>) {
        if diagnostics.iter().any(Located::is_error) {
            self.fail(diagnostics)
        } else {
            self.report(diagnostics)
        }
    }

    /// The value of a step, or nothing if it failed, which is recorded.
    pub fn attempt<T>(&mut self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|diagnostic| self.fail([*diagnostic])).ok()
    }

    pub fn has_failed(&self) -> bool {
        self.status == Status::Failed
    }

    /// Takes the diagnostics that have not been shown yet.
    pub fn take_diagnostics(&mut self) -> Vec<Located> {
        std::mem::take(&mut self.pending)
    }

    /// Prints lines for people on standard error, after the diagnostics so far.
    pub fn say(&mut self, text: &str) {
        if self.format == ReportFormat::Human {
            self.show_diagnostics();
        }
        if !self.quiet {
            report::say(text);
        }
    }

    /// Shows the diagnostics so far as one report.
    pub fn show_diagnostics(&mut self) {
        report::print(self.format, &self.take_diagnostics(), self.stdout_taken);
    }

    pub fn finish(mut self, outcome: Outcome) -> ExitCode {
        self.attempt(outcome);
        self.show_diagnostics();
        ExitCode::from(self.status as u8)
    }
}
