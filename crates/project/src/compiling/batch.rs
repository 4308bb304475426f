//! Compiles catalog files in parallel, and then writes all that they gave.

use std::path::PathBuf;

use rayon::prelude::*;

use super::target::Compiled;
use crate::error::Result;
use crate::files::{CatalogFile, Guard, Write, Written};
use crate::report::Diagnostics;

/// What compiling wrote.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct CompileSummary {
    /// How many files are up to date now.
    pub files: usize,
    /// How many of those have changed.
    pub changed: usize,
}

/// What a run is about to write.
#[derive(Default)]
pub(super) struct Batch {
    pub outputs: Vec<Write>,
}

impl Batch {
    pub fn write(self, guard: &Guard, diagnostics: &mut Diagnostics) -> Result<CompileSummary> {
        guard.admit_all(&self.outputs)?;
        let results = in_parallel(&self.outputs, |output| guard.write(output));
        let written: Vec<_> =
            results.into_iter().filter_map(|it| diagnostics.attempt(it)).collect();
        let changed = written.iter().filter(|&&written| written == Written::Changed).count();
        Ok(CompileSummary { files: written.len(), changed })
    }

    /// Reads and compiles the catalog of each job, and reports what it finds. Only as many
    /// catalogs are in memory as there are threads.
    pub fn add<J: Sync>(
        &mut self,
        jobs: &[(J, PathBuf)],
        diagnostics: &mut Diagnostics,
        compile: impl Fn(&J, &CatalogFile) -> Result<Compiled> + Sync,
    ) {
        let results = in_parallel(jobs, |(job, path)| -> Result<_> {
            let mut file = CatalogFile::read(path)?;
            let compiled =
                if file.is_broken() { Compiled::default() } else { compile(job, &file)? };
            file.diagnostics.extend(file.locate(compiled.diagnostics));
            Ok((file.diagnostics, compiled.files))
        });
        for result in results {
            let Some((found, files)) = diagnostics.attempt(result) else { continue };
            diagnostics.report_step(found);
            self.outputs.extend(files);
        }
    }
}

/// Starts no threads for a single job.
pub(super) fn in_parallel<T: Sync, R: Send>(
    jobs: &[T],
    work: impl Fn(&T) -> R + Sync + Send,
) -> Vec<R> {
    if jobs.len() > 1 {
        jobs.par_iter().with_max_len(1).map(work).collect()
    } else {
        jobs.iter().map(work).collect()
    }
}
