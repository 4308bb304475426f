//! Changes found by looking, for file systems that report none: WSL's view of Windows, Docker's
//! shared folders, NFS. notify's own poller compares dates in whole seconds, and so misses saves.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::changes::Changes;
use super::list::WatchList;
use crate::files::Stamp;

const INTERVAL: Duration = Duration::from_millis(200);
/// A large or distant project is looked at less often, so that looking takes a fifth of the time.
const REST_FOR_EACH_LOOK: u32 = 4;

/// The entries of a folder. One that is a folder itself has no stamp.
type Listing = BTreeMap<PathBuf, Option<Stamp>>;

#[derive(Default)]
pub(super) struct Polled {
    folders: BTreeMap<PathBuf, Listing>,
    last_look: Duration,
}

impl Polled {
    pub fn watch(&mut self, list: &WatchList) {
        let mut known = std::mem::take(&mut self.folders);
        for folder in list.folders() {
            let listing = known.remove(folder).unwrap_or_else(|| {
                let mut listing = Listing::new();
                update(folder, &mut listing);
                listing
            });
            self.folders.insert(folder.clone(), listing);
        }
    }

    /// Changes by their real paths, or None if there are none at `deadline`.
    pub fn next(&mut self, deadline: Option<Instant>) -> Option<Changes> {
        loop {
            let rest = INTERVAL.max(self.last_look * REST_FOR_EACH_LOOK);
            let left = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
            sleep(left.map_or(rest, |left| left.min(rest)));
            let started = Instant::now();
            let folders = self.folders.iter_mut();
            let changed: Vec<_> =
                folders.flat_map(|(folder, listing)| update(folder, listing)).collect();
            self.last_look = started.elapsed();
            if !changed.is_empty() {
                return Some(Changes::At(changed));
            }
            if left.is_some_and(|left| left <= rest) {
                return None;
            }
        }
    }
}

/// Brings `listing` up to date, and returns what was different.
fn update(folder: &Path, listing: &mut Listing) -> Vec<PathBuf> {
    let (mut before, mut changed) = (std::mem::take(listing), Vec::new());
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let path = entry.path();
        let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
        let mut known = before.remove(&path);
        let is_same = match &mut known {
            Some(Some(stamp)) => !is_folder && stamp.still_holds(&path),
            Some(None) => is_folder,
            None => false,
        };
        if !is_same {
            changed.push(path.clone());
            known = Some((!is_folder).then(|| Stamp::of(&path)));
        }
        listing.insert(path, known.flatten());
    }
    changed.extend(before.into_keys());
    changed
}
