//! The catalogs as the last round of `--watch` left them. What can wait, such as parsing them
//! again and freeing the old ones, is done between rounds.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::files::{self, CatalogFile};
use crate::merging::MergedCatalog;

/// A catalog that follows the last template.
pub struct Held {
    pub file: CatalogFile,
    /// Its [fingerprint](crate::compiling::Plan::fingerprint), if it compiled without a diagnostic.
    pub compiled: Option<u64>,
}

#[derive(Default)]
pub struct Memory {
    /// Off for a single run, which need not hold on to anything.
    pub is_on: bool,
    unparsed: Mutex<Vec<(MergedCatalog, Option<u64>)>>,
    parsed: Mutex<FxHashMap<PathBuf, Held>>,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().expect("no merge has panicked")
}

impl Memory {
    /// Notes that `merged` has been saved and compiled.
    pub fn remember(&self, merged: MergedCatalog, compiled: Option<u64>) {
        if self.is_on {
            lock(&self.unparsed).push((merged, compiled));
        }
    }

    /// Notes that what was compiled in this round did not all get written.
    pub fn forget_compiled(&self) {
        lock(&self.unparsed).iter_mut().for_each(|(_, compiled)| *compiled = None);
    }

    pub fn parse_remembered(&self) {
        std::mem::take(&mut *lock(&self.unparsed)).into_par_iter().for_each(
            |(merged, compiled)| {
                let MergedCatalog {
                    file: CatalogFile { path, bytes: old, .. }, bytes: new, ..
                } = merged;
                let file = CatalogFile::from_bytes(&path, new.or(old).unwrap_or_default());
                lock(&self.parsed).insert(path, Held { file, compiled });
            },
        );
    }

    pub fn holds(&self, path: &Path) -> bool {
        lock(&self.parsed).contains_key(path)
    }

    pub fn take(&self, path: &Path) -> Option<Held> {
        lock(&self.parsed).remove(path)
    }

    pub fn clear(&self) {
        lock(&self.parsed).clear();
    }

    /// Forgets the catalog at `path` if the file now holds something else, and says so.
    pub fn notice_edit(&self, path: &Path) -> bool {
        let on_disk = files::read_if_present(path).ok().flatten();
        let edited = lock(&self.parsed).get(path).is_none_or(|held| held.file.bytes != on_disk);
        if edited {
            self.take(path);
        }
        edited
    }
}
