//! Tells whether another program is still writing a file, as in `curl … > de.po`.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

use rustc_hash::FxHashSet;

use super::paths::resolve;

/// Long enough for a program that is just closing the file, or only tests its permissions.
const SECOND_LOOK: Duration = Duration::from_millis(50);

/// The files that other programs have open for writing. It is made when it is first asked.
#[derive(Debug, Default)]
pub struct Writers(OnceLock<FxHashSet<PathBuf>>);

impl Writers {
    /// Only Linux tells. Windows by itself refuses to replace a file that is open.
    pub const CAN_TELL: bool = cfg!(target_os = "linux");

    pub fn have_open(&self, path: &Path) -> bool {
        let path = resolve(path);
        Self::CAN_TELL && self.0.get_or_init(catalogs_open_for_writing).contains(&path) && {
            std::thread::sleep(SECOND_LOOK);
            catalogs_open_for_writing().contains(&path)
        }
    }
}

fn catalogs_open_for_writing() -> FxHashSet<PathBuf> {
    let entries = |folder: PathBuf| folder.read_dir().into_iter().flatten().flatten();
    let is_process =
        |entry: &std::fs::DirEntry| entry.file_name().as_encoded_bytes()[0].is_ascii_digit();
    let descriptors =
        entries("/proc".into()).filter(is_process).flat_map(|it| entries(it.path().join("fd")));
    let files = descriptors.filter_map(|descriptor| {
        let file = descriptor.path().read_link().ok()?;
        let is_catalog = file.extension().is_some_and(|end| end == "po" || end == "pot");
        // The permissions of the link show how the file was opened.
        (is_catalog && !descriptor.metadata().ok()?.permissions().readonly()).then_some(file)
    });
    files.collect()
}
