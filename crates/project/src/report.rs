//! What an operation did and found.

use std::ops::Deref;

use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::Guard;

/// What an operation did and found. It goes on past a file that it cannot handle, so look at
/// [`Diagnostics::has_failed`] too.
#[derive(Debug)]
#[non_exhaustive]
pub struct Report<T> {
    /// What was done.
    pub summary: T,
    /// What was found on the way.
    pub diagnostics: Diagnostics,
    /// What was written to the path `-`.
    pub output: Option<Vec<u8>>,
}

impl<T> Report<T> {
    /// The report of an operation that writes nothing.
    pub(crate) fn new(summary: T, diagnostics: Diagnostics) -> Self {
        Self { summary, diagnostics, output: None }
    }

    /// Runs an operation whose writes pass `guard`. If it gives up, the error also has what it had
    /// found until then.
    pub(crate) fn of(
        guard: Guard,
        operation: impl FnOnce(&Guard, &mut Diagnostics) -> Result<T>,
    ) -> Result<Self> {
        let mut diagnostics = Diagnostics::default();
        match operation(&guard, &mut diagnostics) {
            Ok(summary) => Ok(Self { summary, diagnostics, output: guard.into_output() }),
            Err(error) => Err(Error(diagnostics.into_iter().chain(error).collect())),
        }
    }
}

/// Errors and warnings, in the order in which they were found.
#[derive(Debug, Clone, Default)]
pub struct Diagnostics {
    found: Vec<Located>,
    failed: bool,
}

impl Diagnostics {
    /// Whether a part of the job could not be done. An error that a check finds is not that.
    pub fn has_failed(&self) -> bool {
        self.failed
    }

    /// Whether any of them is an error.
    pub fn has_errors(&self) -> bool {
        self.found.iter().any(Located::is_error)
    }

    /// Adds diagnostics that did not keep the job from being done.
    pub fn report(&mut self, diagnostics: impl IntoIterator<Item = Located>) {
        self.found.extend(diagnostics);
    }

    /// Adds the reasons why a part of the job could not be done.
    pub fn fail(&mut self, diagnostics: impl IntoIterator<Item = Located>) {
        self.report(diagnostics);
        self.failed = true;
    }

    /// Adds what a step found, where an error means that the step could not be done.
    pub fn report_step(&mut self, diagnostics: Vec<Located>) {
        self.failed |= diagnostics.iter().any(Located::is_error);
        self.report(diagnostics);
    }

    /// The value of a step, or nothing if it failed, which is recorded.
    pub fn attempt<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.fail(error)).ok()
    }

    /// Adds all of `others`.
    pub fn append(&mut self, others: Self) {
        self.failed |= others.failed;
        self.report(others);
    }

    /// Keeps only those that are `wanted`. A failure stays one.
    pub fn retain(&mut self, wanted: impl FnMut(&Located) -> bool) {
        self.found.retain(wanted);
    }
}

impl Deref for Diagnostics {
    type Target = [Located];

    fn deref(&self) -> &[Located] {
        &self.found
    }
}

impl IntoIterator for Diagnostics {
    type Item = Located;
    type IntoIter = std::vec::IntoIter<Located>;

    fn into_iter(self) -> Self::IntoIter {
        self.found.into_iter()
    }
}
