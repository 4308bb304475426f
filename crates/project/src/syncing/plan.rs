//! All that a sync is going to write, before anything is written.

use std::path::PathBuf;

use potkit_po_model::Diagnostic;
use rayon::prelude::*;

use super::staleness;
use super::summary::{CatalogState, SyncSummary};
use crate::diagnostic::Located;
use crate::files::{self, Content, Guard, Write, Written};
use crate::report::{Diagnostics, Report};

/// The new bytes of each file that a sync changes, and what they mean.
#[derive(Debug)]
pub struct SyncPlan {
    guard: Guard,
    /// Templates and catalogs, and after them the outputs.
    pub(super) writes: Vec<Write>,
    /// The outputs that a watcher has written ahead of the plan.
    pub(super) delivered: Vec<PathBuf>,
    pub(super) summary: SyncSummary,
    pub(super) diagnostics: Diagnostics,
}

impl SyncPlan {
    pub(super) fn new(guard: Guard) -> Self {
        let (summary, diagnostics) = Default::default();
        Self { guard, writes: Vec::new(), delivered: Vec::new(), summary, diagnostics }
    }

    pub(super) fn guard(&self) -> &Guard {
        &self.guard
    }

    /// Adds those of `outputs` that differ from their files, or none if one is refused.
    pub(super) fn add_outputs(&mut self, outputs: Vec<Write>) {
        if self.diagnostics.attempt(self.guard.admit_all(&outputs)).is_some() {
            self.writes.par_extend(outputs.into_par_iter().filter_map(unless_on_disk));
        }
    }

    /// The files that would change, with their new content.
    pub fn writes(&self) -> &[Write] {
        &self.writes
    }

    /// What the sync would do. Nothing is written.
    pub fn preview(mut self) -> Report<SyncSummary> {
        self.summary.changed = self.writes.into_iter().map(|write| write.path).collect();
        Report::new(self.summary, self.diagnostics)
    }

    /// Like [`preview`](Self::preview), with an error for each file that is out of date, and for
    /// each template of which that cannot be known.
    pub fn check(mut self) -> Report<SyncSummary> {
        let stale: Vec<_> = self.writes.par_iter().map(staleness::describe).collect();
        self.diagnostics.report(stale);
        for template in self.summary.templates.iter().filter(|template| !template.is_complete) {
            let description =
                "the extraction is incomplete, so it is not known whether this is up to date";
            let error = Diagnostic::error("incomplete-extraction", description);
            let help = "mend what else is reported, or `exclude` the files that have no messages";
            self.diagnostics.report([Located::in_file(&template.path, error.with_help(help))]);
        }
        self.preview()
    }

    /// Makes the writes. One that fails is reported, and the others are still made.
    pub fn apply(self) -> Report<SyncSummary> {
        self.apply_keeping_writes().0
    }

    /// Also gives the writes back, each with whether it was made.
    pub(super) fn apply_keeping_writes(self) -> (Report<SyncSummary>, Vec<(Write, bool)>) {
        let Self { guard, writes, delivered, mut summary, mut diagnostics } = self;
        // A running app waits only for the outputs, and saving a catalog waits for the disk.
        let first_output = writes.partition_point(|write| write.content != Content::Output);
        let (inputs, outputs) = writes.split_at(first_output);
        let make = |writes: &[Write]| -> Vec<_> {
            writes.par_iter().with_max_len(1).map(|write| guard.write(write)).collect()
        };
        let (of_outputs, of_inputs) = (make(outputs), make(inputs));
        let mut made = Vec::new();
        for (write, result) in writes.into_iter().zip(of_inputs.into_iter().chain(of_outputs)) {
            let written = diagnostics.attempt(result);
            summary.changed.extend((written == Some(Written::Changed)).then(|| write.path.clone()));
            for unsaved in
                summary.locales.iter_mut().filter(|it| written.is_none() && it.path == write.path)
            {
                unsaved.state = CatalogState::Failed;
            }
            made.push((write, written.is_some()));
        }
        summary.changed.extend(delivered);
        (Report { summary, diagnostics, output: guard.into_output() }, made)
    }
}

/// The write of a generated file in the line ends that the file has, if that changes it.
fn unless_on_disk(write: Write) -> Option<Write> {
    let bytes = files::in_line_ends_of(&write.path, write.bytes);
    let is_on_disk =
        write.path.is_file() && files::holds(&write.path, Some(&bytes)).unwrap_or(false);
    (!is_on_disk).then_some(Write { bytes, ..write })
}
