//! What a watcher reports.

use std::path::{Path, PathBuf};

/// Where the disk has changed.
#[derive(Debug, Clone)]
pub enum Changes {
    /// Absolute paths of files and folders that were changed, added or removed.
    At(Vec<PathBuf>),
    /// The system has lost track.
    Anywhere,
}

impl Changes {
    /// Whether `file` or a folder above it has changed.
    pub fn touches(&self, file: &Path) -> bool {
        match self {
            Self::At(paths) => paths.iter().any(|path| file.starts_with(path)),
            Self::Anywhere => true,
        }
    }

    pub(crate) fn may_add_folders(&self) -> bool {
        match self {
            Self::At(paths) => {
                paths.iter().any(|path| path.is_dir() || path.ends_with(".gitignore"))
            }
            Self::Anywhere => true,
        }
    }
}
