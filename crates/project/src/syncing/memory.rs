//! The catalogs as the last round of `--watch` left them. What can wait, such as parsing them
//! again and freeing the old ones, is done between rounds.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::files::{self, CatalogFile, Content, Write};
use crate::merging::MergedCatalog;

/// A catalog that follows the last template.
pub struct Held {
    pub file: CatalogFile,
    /// Its [fingerprint](crate::compiling::Outputs::fingerprint), if it compiled without a diagnostic.
    pub compiled: Option<u64>,
}

#[derive(Default)]
pub struct Memory {
    /// Off for a single run, which need not hold on to anything.
    pub is_on: bool,
    unparsed: Mutex<Vec<(MergedCatalog, Option<u64>)>>,
    /// The writes of the last round, each with whether it was made.
    writes: Vec<(Write, bool)>,
    parsed: Mutex<FxHashMap<PathBuf, Held>>,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().expect("no merge has panicked")
}

impl Memory {
    /// Notes that `merged` is about to be saved and compiled.
    pub fn remember(&self, merged: MergedCatalog, compiled: Option<u64>) {
        if self.is_on {
            lock(&self.unparsed).push((merged, compiled));
        }
    }

    pub fn note_writes(&mut self, writes: Vec<(Write, bool)>) {
        self.writes = writes;
    }

    /// A catalog that could not be saved is forgotten, so that the next round tries again.
    pub fn parse_remembered(&mut self) {
        let writes = std::mem::take(&mut self.writes);
        let has_all_outputs =
            writes.iter().all(|(write, made)| *made || write.content != Content::Output);
        let made = writes.into_iter().filter(|(_, made)| *made);
        let mut saved: FxHashMap<_, _> = made.map(|(write, _)| (write.path, write.bytes)).collect();
        let mut remembered = std::mem::take(&mut *lock(&self.unparsed));
        for (MergedCatalog { file, .. }, _) in &mut remembered {
            file.bytes = saved.remove(&file.path).or(file.bytes.take());
        }
        remembered.into_par_iter().for_each(|(merged, compiled)| {
            let CatalogFile { path, bytes: Some(bytes), .. } = merged.file else { return };
            let file = CatalogFile::from_bytes(&path, bytes);
            lock(&self.parsed)
                .insert(path, Held { file, compiled: compiled.filter(|_| has_all_outputs) });
        });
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
