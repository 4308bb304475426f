//! The catalogs as the last round of `--watch` left them, parsed while it waits for the next edit.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::files::{self, CatalogFile};

#[derive(Default)]
pub struct Memory {
    /// Off for a single run, which need not hold on to anything.
    pub is_on: bool,
    unparsed: Mutex<FxHashMap<PathBuf, Vec<u8>>>,
    parsed: Mutex<FxHashMap<PathBuf, CatalogFile>>,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().expect("no merge has panicked")
}

impl Memory {
    /// Notes that the catalog at `path` has been merged and compiled, and now holds `bytes`.
    pub fn remember(&self, path: &Path, bytes: &[u8]) {
        if self.is_on {
            lock(&self.unparsed).insert(path.to_owned(), bytes.to_vec());
        }
    }

    pub fn parse_remembered(&self) {
        std::mem::take(&mut *lock(&self.unparsed)).into_par_iter().for_each(|(path, bytes)| {
            let file = CatalogFile::from_bytes(&path, bytes);
            lock(&self.parsed).insert(path, file);
        });
    }

    pub fn holds(&self, path: &Path) -> bool {
        lock(&self.parsed).contains_key(path)
    }

    pub fn take(&self, path: &Path) -> Option<CatalogFile> {
        lock(&self.parsed).remove(path)
    }

    /// Forgets the catalog at `path` if the file now holds something else, and says so.
    pub fn notice_edit(&self, path: &Path) -> bool {
        let on_disk = files::read_if_present(path).ok().flatten();
        let edited = lock(&self.parsed).get(path).is_none_or(|held| held.bytes != on_disk);
        if edited {
            self.take(path);
        }
        edited
    }
}
