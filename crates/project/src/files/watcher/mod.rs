//! Tells which files have changed. It watches folders, since editors save by replacing the file.

mod changes;
mod list;
mod notified;
mod polled;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::error::Result;
pub use changes::Changes;
pub use list::WatchList;
use notified::{Notified, Reach};
use polled::Polled;

/// One save is several events within a moment; they are over after this much silence.
const SETTLE: Duration = Duration::from_millis(5);
/// An editor that renames the old file away gets this long to put the new one in its place.
const SETTLE_AFTER_REMOVAL: Duration = Duration::from_millis(150);
/// A stream of events that never pauses is still served this often.
const LONGEST_BATCH: Duration = Duration::from_secs(1);

pub struct FolderWatcher {
    source: Source,
    list: WatchList,
}

enum Source {
    Notified(Notified),
    Polled(Polled),
}

impl FolderWatcher {
    /// With `poll`, it looks at the folders at intervals instead of asking the system to report.
    pub fn new(poll: bool) -> Result<Self> {
        let source = match poll {
            true => Source::Polled(Polled::default()),
            false => Source::Notified(Notified::new(Reach::NATIVE)?),
        };
        Ok(Self { source, list: WatchList::default() })
    }

    /// Watches what `list` names, and nothing else. A folder that was on the last list too is
    /// watched without a gap.
    pub fn watch(&mut self, list: WatchList) -> Result {
        self.list = list;
        match &mut self.source {
            Source::Notified(notified) => notified.watch(&self.list)?,
            Source::Polled(polled) => polled.watch(&self.list),
        }
        Ok(())
    }

    /// Blocks until something has changed and the changes have settled.
    pub fn wait(&mut self) -> Result<Changes> {
        let mut next = self.next(None)?;
        let started = Instant::now();
        let (mut paths, mut gone, mut lost_track) = (BTreeSet::new(), BTreeSet::new(), false);
        while let Some(changes) = next {
            match changes {
                Changes::Anywhere => lost_track = true,
                Changes::At(changed) => {
                    for path in changed {
                        if path.exists() || is_scratch(&path) {
                            gone.remove(&path);
                        } else {
                            gone.insert(path.clone());
                        }
                        paths.insert(path);
                    }
                }
            }
            let silence = if gone.is_empty() { SETTLE } else { SETTLE_AFTER_REMOVAL };
            let is_open = started.elapsed() < LONGEST_BATCH;
            next = if is_open { self.next(Some(Instant::now() + silence))? } else { None };
        }
        Ok(if lost_track { Changes::Anywhere } else { Changes::At(paths.into_iter().collect()) })
    }

    /// The next changes to what the list names, under those names. None once `deadline` has passed.
    fn next(&mut self, deadline: Option<Instant>) -> Result<Option<Changes>> {
        loop {
            let changes = match &mut self.source {
                Source::Notified(notified) => notified.next(deadline)?,
                Source::Polled(polled) => polled.next(deadline),
            };
            let Some(Changes::At(real_paths)) = changes else { return Ok(changes) };
            let names: Vec<PathBuf> =
                real_paths.iter().flat_map(|real| self.list.names_of(real)).collect();
            if !names.is_empty() {
                return Ok(Some(Changes::At(names)));
            }
            if deadline.is_some_and(|deadline| Instant::now() >= deadline) {
                return Ok(None);
            }
        }
    }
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
