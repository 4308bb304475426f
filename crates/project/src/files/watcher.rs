//! Tells which files have changed. It watches folders, since editors save by replacing the file.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use notify::event::{AccessKind, AccessMode};
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};
use potkit_po_model::Diagnostic;
use walkdir::WalkDir;

use crate::error::{Error, Result};

/// One save is several events within a moment; they are over after this much silence.
const SETTLE: Duration = Duration::from_millis(5);
/// An editor that renames the old file away gets this long to put the new one in its place.
const SETTLE_AFTER_REMOVAL: Duration = Duration::from_millis(150);
/// A stream of events that never pauses is still served this often.
const LONGEST_BATCH: Duration = Duration::from_secs(1);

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

pub struct FolderWatcher {
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    folders: BTreeSet<PathBuf>,
    /// For the target of a symbolic link, the link.
    links: BTreeMap<PathBuf, PathBuf>,
}

impl FolderWatcher {
    pub fn new() -> Result<Self> {
        let (sender, events) = channel();
        let forward = move |event: notify::Result<Event>| {
            if !event.as_ref().is_ok_and(is_only_a_read) {
                let _ = sender.send(event);
            }
        };
        let watcher = notify::recommended_watcher(forward).map_err(cannot_watch)?;
        Ok(Self { watcher, events, folders: BTreeSet::new(), links: BTreeMap::new() })
    }

    /// Watches the nearest folder above `file` that exists, and where the file links to.
    pub fn watch_file(&mut self, file: &Path) -> Result {
        let target = file.is_symlink().then(|| file.canonicalize().ok()).flatten();
        for path in target.as_deref().into_iter().chain([file]) {
            if let Some(folder) = path.ancestors().skip(1).find(|folder| folder.is_dir()) {
                self.watch_folder(folder)?;
            }
        }
        self.links.extend(target.map(|target| (target, file.to_owned())));
        Ok(())
    }

    /// Watches `top` and the folders below it that are `wanted`, which keeps `node_modules` from
    /// using up the system's watches.
    pub fn watch_tree(&mut self, top: &Path, wanted: &dyn Fn(&Path) -> bool) -> Result {
        let mut seen = BTreeSet::new();
        let folders = WalkDir::new(top).follow_links(true).into_iter().filter_entry(|entry| {
            entry.file_type().is_dir()
                && (entry.depth() == 0 || wanted(entry.path()))
                && entry.path().canonicalize().is_ok_and(|real| seen.insert(real))
        });
        folders.flatten().try_for_each(|folder| self.watch_folder(folder.path()))
    }

    fn watch_folder(&mut self, folder: &Path) -> Result {
        if self.folders.contains(folder) {
            return Ok(());
        }
        match self.watcher.watch(folder, RecursiveMode::NonRecursive) {
            Ok(()) => drop(self.folders.insert(folder.to_owned())),
            Err(error) if folder.is_dir() => return Err(cannot_watch(error)),
            Err(_) => {}
        }
        Ok(())
    }

    /// Blocks until something has changed and the changes have settled.
    pub fn wait(&mut self) -> Result<Changes> {
        let mut next = self.events.recv().ok();
        if next.is_none() {
            return Err(cannot_watch(notify::Error::generic("the watcher has stopped")));
        }
        let started = Instant::now();
        let (mut paths, mut gone, mut lost_track) = (BTreeSet::new(), BTreeSet::new(), false);
        while let Some(event) = next {
            lost_track |= event.as_ref().map_or(true, Event::need_rescan);
            for path in event.map(|event| event.paths).unwrap_or_default() {
                // The watch on a folder ends when it is removed or renamed.
                if self.folders.contains(&path) {
                    self.folders.retain(|folder| !folder.starts_with(&path));
                }
                if path.exists() || is_scratch(&path) {
                    gone.remove(&path);
                } else {
                    gone.insert(path.clone());
                }
                paths.extend(self.links.get(&path).cloned());
                paths.insert(path);
            }
            let silence = if gone.is_empty() { SETTLE } else { SETTLE_AFTER_REMOVAL };
            next = (started.elapsed() < LONGEST_BATCH)
                .then(|| self.events.recv_timeout(silence).ok())
                .flatten();
        }
        Ok(if lost_track { Changes::Anywhere } else { Changes::At(paths.into_iter().collect()) })
    }
}

fn is_only_a_read(event: &Event) -> bool {
    matches!(event.kind, EventKind::Access(kind) if kind != AccessKind::Close(AccessMode::Write))
}

/// Editors' swap, backup and temporary files come and go, and nobody waits for them.
fn is_scratch(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    name.starts_with('.')
        || !extension.chars().all(|c| c.is_ascii_lowercase())
        || name.contains("tmp")
        || extension.is_empty()
}

fn cannot_watch(error: notify::Error) -> Error {
    Diagnostic::error("io", format!("cannot watch for changes: {error}"))
        .with_help("narrow `include`, or raise the system's limit (`fs.inotify.max_user_watches`)")
        .into()
}
