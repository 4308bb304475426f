//! `potkit compile`.

mod args;
mod in_project;
mod named;

use std::path::PathBuf;

use rayon::prelude::*;

use crate::compiling::{self, Compiled, OutputFile};
use crate::diagnostic::Outcome;
use crate::files::{self, CatalogFile, Written};
use crate::session::Session;
pub use args::{Args, one_of};

pub fn run(args: Args, session: &mut Session) -> Outcome {
    let Batch { outputs, inputs } = match args.catalogs.is_empty() {
        true => in_project::compile(&args, session)?,
        false => named::compile(&args, session)?,
    };
    compiling::ensure_distinct(&outputs, &inputs)?;
    session.stdout_taken = outputs.iter().any(|output| files::is_standard_stream(&output.path));
    let outcomes = in_parallel(&outputs, |output| files::write(&output.path, &output.bytes));
    let written: Vec<_> =
        outcomes.into_iter().filter_map(|outcome| session.attempt(outcome)).collect();
    if !session.stdout_taken && !written.is_empty() {
        let changed = written.iter().filter(|&&written| written == Written::Changed).count();
        let noun = if written.len() == 1 { "file" } else { "files" };
        session.say(&format!("Compiled {} {noun}, {changed} changed", written.len()));
    }
    Ok(())
}

/// What a run is about to write, and what it must not replace.
struct Batch {
    outputs: Vec<OutputFile>,
    inputs: Vec<PathBuf>,
}

impl Batch {
    /// Reads and compiles the catalog of each job, and reports what it finds. Only as many
    /// catalogs are in memory as there are threads.
    fn add<J: Sync>(
        &mut self,
        jobs: &[(J, PathBuf)],
        session: &mut Session,
        compile: impl Fn(&J, &CatalogFile) -> Outcome<Compiled> + Sync,
    ) {
        let outcomes = in_parallel(jobs, |(job, path)| -> Outcome<_> {
            let mut file = CatalogFile::read(path)?;
            let compiled =
                if file.is_broken() { Compiled::default() } else { compile(job, &file)? };
            file.diagnostics.extend(file.locate(compiled.diagnostics));
            Ok((file.diagnostics, compiled.files))
        });
        for outcome in outcomes {
            let Some((diagnostics, files)) = session.attempt(outcome) else { continue };
            session.report_step(diagnostics);
            self.outputs.extend(files);
        }
    }
}

/// Starts no threads for a single job.
fn in_parallel<T: Sync, R: Send>(jobs: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    if jobs.len() > 1 {
        jobs.par_iter().with_max_len(1).map(work).collect()
    } else {
        jobs.iter().map(work).collect()
    }
}
