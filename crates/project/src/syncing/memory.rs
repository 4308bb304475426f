//! The catalogs as the last round of `--watch` left them. What can wait, such as parsing them
//! again and freeing the old ones, is done between rounds.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use potkit_merger::Alignment;
use potkit_po_model::Catalog;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::account::Shipped;
use crate::files::{self, CatalogFile, Content, Stamp, Write};
use crate::merging::MergedCatalog;

/// The last version of a catalog that was whole.
pub(super) struct Held {
    pub file: CatalogFile,
    /// Whether the file still holds it.
    pub is_on_disk: bool,
    pub notes: Notes,
}

/// What a round has found out about a catalog.
#[derive(Clone, Default)]
pub(super) struct Notes {
    /// Its [fingerprint](crate::compiling::Outputs::fingerprint), if it compiled without a diagnostic.
    pub compiled: Option<u64>,
    /// The [hashes](crate::compiling::output_hash) of the files that it last compiled to.
    pub outputs: Vec<u64>,
    pub shipped: Shipped,
    /// With the last template of the domain of this name. Two domains may share a file.
    pub alignment: Option<(String, Alignment)>,
}

impl Notes {
    /// Whether the outputs are those of a catalog with this `fingerprint`.
    pub fn is_compiled_from(&self, fingerprint: Option<u64>) -> bool {
        fingerprint.is_some() && fingerprint == self.compiled
    }
}

#[derive(Default)]
pub(super) struct Memory {
    /// Off for a single run, which need not hold on to anything.
    pub is_on: bool,
    unparsed: Mutex<Vec<(MergedCatalog, Notes)>>,
    /// The writes of the last round, each with whether it was made.
    writes: Vec<(Write, bool)>,
    parsed: Mutex<FxHashMap<PathBuf, Held>>,
    /// The catalogs that have yet to follow a change of the template. Only these are written.
    behind: Mutex<FxHashSet<PathBuf>>,
    /// The files that each catalog has compiled to, as the last round left them.
    outputs: Mutex<FxHashMap<PathBuf, Vec<Output>>>,
}

struct Output {
    path: PathBuf,
    /// None if there is no such file.
    stamp: Option<Stamp>,
}

pub(super) struct HeldCatalogs<'a>(MutexGuard<'a, FxHashMap<PathBuf, Held>>);

impl HeldCatalogs<'_> {
    /// What the file at `path` holds, if that is known.
    pub fn catalog(&self, path: &Path) -> Option<&Catalog> {
        self.0.get(path).filter(|held| held.is_on_disk).map(|held| &held.file.catalog)
    }
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().expect("no merge has panicked")
}

impl Memory {
    /// Notes that `merged` is about to be saved and compiled.
    pub fn remember(&self, merged: MergedCatalog, notes: Notes) {
        if self.is_on {
            lock(&self.unparsed).push((merged, notes));
        }
    }

    pub fn note_writes(&mut self, writes: Vec<(Write, bool)>) {
        self.writes = writes;
        let all = self.outputs.get_mut().expect("no merge has panicked").values_mut().flatten();
        all.for_each(|it| it.stamp = it.path.is_file().then(|| Stamp::without_content(&it.path)));
    }

    /// Notes which files the catalog at `path` compiles to.
    pub fn note_outputs(&self, path: &Path, files: &[Write]) {
        if self.is_on {
            let outputs = files.iter().map(|it| Output { path: it.path.clone(), stamp: None });
            lock(&self.outputs).insert(path.to_owned(), outputs.collect());
        }
    }

    /// Has the next round compile the catalogs whose outputs somebody has changed, and says whether
    /// one is gone. Only that is worth a round of its own: git may be halfway through a checkout.
    pub fn notice_changed_outputs(&self) -> bool {
        let (mut parsed, mut is_any_gone) = (lock(&self.parsed), false);
        for (catalog, outputs) in lock(&self.outputs).iter_mut() {
            for Output { path, stamp } in outputs {
                if stamp.as_mut().is_some_and(|stamp| !stamp.still_holds(path)) {
                    is_any_gone |= !path.exists();
                    parsed.get_mut(catalog).into_iter().for_each(|held| held.is_on_disk = false);
                }
            }
        }
        is_any_gone
    }

    /// A catalog that could not be saved stays behind, so that a later round tries again.
    pub fn parse_remembered(&mut self) {
        let writes = std::mem::take(&mut self.writes);
        let has_all_outputs =
            writes.iter().all(|(write, made)| *made || write.content != Content::Output);
        let mut writes: FxHashMap<_, _> =
            writes.into_iter().map(|it| (it.0.path.clone(), it)).collect();
        let remembered = std::mem::take(&mut *lock(&self.unparsed)).into_iter();
        let remembered: Vec<_> =
            remembered.map(|it| (writes.remove(&it.0.file.path), it)).collect();
        remembered.into_par_iter().for_each(|(write, (merged, mut notes))| {
            let CatalogFile { path, bytes, .. } = merged.file;
            let (bytes, is_on_disk) = match write {
                Some((write, made)) => (write.bytes, made),
                None => (bytes.unwrap_or_default(), true),
            };
            if is_on_disk {
                lock(&self.behind).remove(&path);
            }
            notes.compiled = notes.compiled.filter(|_| has_all_outputs);
            self.put(Held { file: CatalogFile::from_bytes(&path, bytes), is_on_disk, notes });
        });
    }

    /// Aligns the catalogs at `paths` with the last `template` of `domain`.
    pub fn align(&mut self, paths: &[PathBuf], domain: &str, template: &Catalog) {
        let parsed = self.parsed.get_mut().expect("no merge has panicked");
        let own = parsed.par_iter_mut().filter(|(path, _)| paths.contains(path));
        own.for_each(|(_, held)| {
            held.notes.alignment =
                Alignment::of(template, &held.file.catalog).map(|it| (domain.to_owned(), it))
        });
    }

    /// The catalogs in memory. Nobody else gets at them until the result is dropped.
    pub fn held(&self) -> HeldCatalogs<'_> {
        HeldCatalogs(lock(&self.parsed))
    }

    pub fn take(&self, path: &Path) -> Option<Held> {
        lock(&self.parsed).remove(path)
    }

    pub fn put(&self, held: Held) {
        lock(&self.parsed).insert(held.file.path.clone(), held);
    }

    /// Whether the catalog at `path` needs no look.
    pub fn is_settled(&self, path: &Path) -> bool {
        !self.is_behind(path) && lock(&self.parsed).get(path).is_some_and(|held| held.is_on_disk)
    }

    pub fn is_behind(&self, path: &Path) -> bool {
        lock(&self.behind).contains(path)
    }

    /// Notes that the template of the catalog at `path` has changed.
    pub fn fall_behind(&self, path: &Path) {
        lock(&self.behind).insert(path.to_owned());
    }

    /// Looks whether the file at `path` still holds what is remembered, and says if it does not.
    pub fn notice_edit(&self, path: &Path) -> bool {
        let on_disk = files::read_if_present(path).ok().flatten();
        let mut parsed = lock(&self.parsed);
        let Some(held) = parsed.get_mut(path) else { return true };
        held.is_on_disk &= held.file.bytes == on_disk;
        !held.is_on_disk
    }
}
