//! Tells a caller how far a long operation has got.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

/// A step that is done for many files.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// Sources are read and searched for messages.
    ReadingSources,
    /// Catalogs are brought up to date.
    MergingCatalogs,
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ReadingSources => "reading sources",
            Self::MergingCatalogs => "merging catalogs",
        })
    }
}

type Callback = dyn Fn(Task, usize, usize) + Send + Sync;

/// A callback for progress. The default does nothing.
#[derive(Clone, Default)]
pub struct OnProgress(Option<Arc<Callback>>);

impl OnProgress {
    /// `callback` is told, from any thread, the task, how many files are done and how many there are.
    pub fn new(callback: impl Fn(Task, usize, usize) + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(callback)))
    }

    /// Does `work` for each job in parallel, and reports each one that is done.
    pub(crate) fn map<J: Send, R: Send>(
        &self,
        task: Task,
        jobs: impl IndexedParallelIterator<Item = J>,
        work: impl Fn(J) -> R + Sync,
    ) -> Vec<R> {
        let (done, total) = (AtomicUsize::new(0), jobs.len());
        let results = jobs.map(|job| {
            let result = work(job);
            if let Some(callback) = &self.0 {
                callback(task, done.fetch_add(1, Ordering::Relaxed) + 1, total);
            }
            result
        });
        results.collect()
    }
}

impl fmt::Debug for OnProgress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("OnProgress")
    }
}
