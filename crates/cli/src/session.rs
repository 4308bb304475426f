//! What one run has found so far, and the exit status that follows from it.

use std::process::ExitCode;

use crate::finding::{Finding, Outcome};
use crate::report::{self, ReportFormat};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    #[default]
    Success = 0,
    Findings = 1,
    Failed = 2,
}

#[derive(Debug, Default)]
pub struct Session {
    /// How findings are shown.
    pub format: ReportFormat,
    /// Set while standard output carries something else, such as a template. A report for
    /// machines then goes to standard error.
    pub stdout_taken: bool,
    /// Whether to leave out progress and summaries.
    pub quiet: bool,
    deny_warnings: bool,
    pending: Vec<Finding>,
    status: Status,
}

impl Session {
    pub fn new(deny_warnings: bool) -> Self {
        Self { deny_warnings, ..Self::default() }
    }

    /// Records findings. An error among them makes the exit status 1.
    pub fn report(&mut self, findings: impl IntoIterator<Item = Finding>) {
        for finding in findings {
            if finding.is_error() || self.deny_warnings {
                self.status = self.status.max(Status::Findings);
            }
            self.pending.push(finding);
        }
    }

    /// Records why part of the job could not be done. The run goes on, and ends with status 2.
    pub fn fail(&mut self, findings: impl IntoIterator<Item = Finding>) {
        self.report(findings);
        self.status = Status::Failed;
    }

    /// Records what a step found, where an error means that the step could not be done.
    pub fn report_step(&mut self, findings: Vec<Finding>) {
        if findings.iter().any(Finding::is_error) {
            self.fail(findings)
        } else {
            self.report(findings)
        }
    }

    /// The value of a step, or nothing if it failed, which is recorded.
    pub fn attempt<T>(&mut self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|finding| self.fail([*finding])).ok()
    }

    pub fn has_failed(&self) -> bool {
        self.status == Status::Failed
    }

    /// Takes the findings that have not been shown yet.
    pub fn take_findings(&mut self) -> Vec<Finding> {
        std::mem::take(&mut self.pending)
    }

    /// Prints lines for people on standard error, after the findings so far.
    pub fn say(&mut self, text: &str) {
        if self.format == ReportFormat::Human {
            self.show_findings();
        }
        if !self.quiet {
            report::say(text);
        }
    }

    /// Shows the findings so far as one report.
    pub fn show_findings(&mut self) {
        report::print(self.format, &self.take_findings(), self.stdout_taken);
    }

    pub fn finish(mut self, outcome: Outcome) -> ExitCode {
        self.attempt(outcome);
        self.show_findings();
        ExitCode::from(self.status as u8)
    }
}
