//! `potkit compile`.

mod args;
mod in_project;
mod named;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::compiling::{self, Compiled, OutputFile};
use crate::files::{self, CatalogFile, Written};
use crate::finding::Outcome;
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
    /// Takes the files that `source` compiled to, and reports its diagnostics.
    fn add(&mut self, source: &CatalogFile, compiled: Compiled, session: &mut Session) {
        let findings = source.locate(compiled.diagnostics);
        match findings.iter().any(|finding| finding.is_error()) {
            true => session.fail(findings),
            false => session.report(findings),
        }
        self.outputs.extend(compiled.files);
    }
}

/// The catalog at each path, or nothing for one that cannot be compiled, which is reported.
fn read_all(paths: &[impl AsRef<Path> + Sync], session: &mut Session) -> Vec<Option<CatalogFile>> {
    let outcomes = in_parallel(paths, |path| CatalogFile::read(path.as_ref()));
    let usable = outcomes.into_iter().map(|outcome| {
        let mut file = session.attempt(outcome)?;
        if file.is_broken() {
            session.fail(file.findings);
            return None;
        }
        session.report(std::mem::take(&mut file.findings));
        Some(file)
    });
    usable.collect()
}

/// Starts no threads for a single job.
fn in_parallel<T: Sync, R: Send>(jobs: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    if jobs.len() > 1 {
        jobs.par_iter().map(work).collect()
    } else {
        jobs.iter().map(work).collect()
    }
}
