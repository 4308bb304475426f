//! The folders to watch. Systems report a path without its links, as macOS does `/private/var` for
//! `/var`, so each is kept by its real path, with the names that the project has for it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

/// All paths are absolute.
#[derive(Debug, Default)]
pub struct WatchList {
    root: PathBuf,
    folders: BTreeMap<PathBuf, BTreeSet<PathBuf>>,
    /// For the target of a symbolic link, the links.
    links: BTreeMap<PathBuf, BTreeSet<PathBuf>>,
}

impl WatchList {
    /// An empty list for the project in the folder `root`.
    pub fn new(root: PathBuf) -> Self {
        Self { root, ..Self::default() }
    }

    /// Adds the folders that lead to `file`, which need not exist, and to where it links.
    pub fn add_file(&mut self, file: &Path) {
        if file == self.root {
            return;
        }
        let root = self.root.clone();
        // Those further up tell when a removed folder is back.
        let folders = file.ancestors().skip(1).filter(|folder| folder.is_dir()).enumerate();
        for (_, folder) in folders.take_while(|(at, folder)| *at == 0 || folder.starts_with(&root))
        {
            self.add_folder(folder);
        }
        if let Some(target) = file.is_symlink().then(|| file.canonicalize().ok()).flatten() {
            // Of the target's folder, only the target is of interest.
            self.folders.entry(target.parent().unwrap_or(&target).to_owned()).or_default();
            self.links.entry(target).or_default().insert(file.to_owned());
        }
    }

    /// Adds `top` and the folders below it that are `wanted`, which keeps `node_modules` out.
    pub fn add_tree(&mut self, top: &Path, wanted: &dyn Fn(&Path) -> bool) {
        let mut seen = BTreeSet::new();
        let folders = WalkDir::new(top).follow_links(true).into_iter().filter_entry(|entry| {
            entry.file_type().is_dir()
                && (entry.depth() == 0 || wanted(entry.path()))
                && self.add_folder(entry.path()).is_some_and(|real| seen.insert(real))
        });
        folders.for_each(drop);
    }

    /// Returns its real path, unless it is gone.
    fn add_folder(&mut self, folder: &Path) -> Option<PathBuf> {
        let real = folder.canonicalize().ok()?;
        self.folders.entry(real.clone()).or_default().insert(folder.to_owned());
        Some(real)
    }

    /// The real paths, a folder before those in it.
    pub(super) fn folders(&self) -> impl Iterator<Item = &PathBuf> {
        self.folders.keys()
    }

    pub(super) fn real_root(&self) -> Option<PathBuf> {
        self.root.canonicalize().ok()
    }

    /// What the project calls the file or folder at `real`. Nothing, if it is of no interest.
    pub(super) fn names_of(&self, real: &Path) -> BTreeSet<PathBuf> {
        let direct = [&self.folders, &self.links].into_iter().filter_map(|names| names.get(real));
        let mut names: BTreeSet<_> = direct.flatten().cloned().collect();
        if let (Some(parent), Some(name)) = (real.parent(), real.file_name()) {
            names.extend(
                self.folders.get(parent).into_iter().flatten().map(|folder| folder.join(name)),
            );
        }
        names
    }
}
