//! What git knows about the files of a project.

use std::path::{Path, PathBuf};

use crate::{files, git};

/// The top of the work tree that the absolute path `folder` is in.
pub fn work_tree(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|above| above.join(".git").exists())
}

/// The folder with the `info/` of the work tree at `top`. In a linked work tree and in a submodule,
/// `.git` is a file that names it.
pub fn folder_of(top: &Path) -> PathBuf {
    let dot_git = top.join(".git");
    let link = dot_git.is_file().then(|| files::read_text(&dot_git).ok()).flatten();
    let named = link.and_then(|text| Some(top.join(text.strip_prefix("gitdir:")?.trim())));
    named.unwrap_or(dot_git)
}

/// The ignore rules of the clone at `top` itself, which all its work trees share.
pub fn exclude_file(top: &Path) -> PathBuf {
    let folder = folder_of(top);
    let common = files::read_text(&folder.join("commondir")).map(|path| folder.join(path.trim()));
    common.unwrap_or(folder).join("info/exclude")
}

/// Whether the work tree at `top` may lack files that are tracked.
pub fn may_be_partial(top: &Path) -> bool {
    top.join(".gitmodules").exists() || folder_of(top).join("info/sparse-checkout").exists()
}

/// The tracked files below one folder, as absolute paths.
#[derive(Debug, Default)]
pub struct Index {
    /// Sorted.
    files: Vec<PathBuf>,
    pub submodules: Vec<PathBuf>,
    /// The files that a sparse checkout leaves out.
    pub sparse: Vec<PathBuf>,
}

impl Index {
    /// None if git is not installed, or refuses to read the repository.
    pub fn read(folder: &Path) -> Option<Self> {
        let listing = git::run(folder, &["ls-files", "-z", "-t", "--stage"]).ok()?;
        let mut index = Self::default();
        for line in String::from_utf8_lossy(&listing).split_terminator('\0') {
            let (details, name) = line.split_once('\t')?;
            let path = folder.join(name);
            if details.get(2..8) == Some("160000") {
                index.submodules.push(path.clone());
            } else if details.starts_with('S') {
                index.sparse.push(path.clone());
            }
            index.files.push(path);
        }
        index.files.sort();
        Some(index)
    }

    /// Whether `path` is a tracked file, or a folder with one in it.
    pub fn tracks(&self, path: &Path) -> bool {
        let next = self.files.partition_point(|file| file.as_path() < path);
        self.files.get(next).is_some_and(|file| file.starts_with(path))
    }
}
