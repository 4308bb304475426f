//! Changes as the system reports them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use notify::event::{AccessKind, AccessMode, ModifyKind};
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};
use potkit_po_model::Diagnostic;

use super::changes::Changes;
use super::list::WatchList;
use crate::error::{Error, Result};

/// This many events with no pause between them are a flood, such as `npm install` makes.
const FLOOD: usize = 32;
const PAUSE: Duration = Duration::from_millis(500);

/// How much one of the system's watches covers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// Linux has no other kind, and a tree would cost a watch for each folder of `node_modules`.
    Folder,
    /// macOS restarts its stream for each watch and takes 4,096 at most. On Windows, a watched folder
    /// keeps the folders above it from being renamed.
    Tree,
}

impl Reach {
    pub const NATIVE: Self =
        if cfg!(any(target_os = "macos", windows)) { Self::Tree } else { Self::Folder };

    /// The fewest watches that cover `list`.
    fn watches(self, list: &WatchList) -> BTreeMap<PathBuf, RecursiveMode> {
        let single = |folder: &PathBuf| (folder.clone(), RecursiveMode::NonRecursive);
        let Some(root) = list.real_root().filter(|_| self == Self::Tree) else {
            return list.folders().map(single).collect();
        };
        let mut watches = BTreeMap::from([(root.clone(), RecursiveMode::Recursive)]);
        let mut outside = list.folders().filter(|folder| !folder.starts_with(&root)).peekable();
        while let Some(folder) = outside.next() {
            let mut mode = RecursiveMode::NonRecursive;
            // A folder above the project may be the user's whole home.
            while !root.starts_with(folder)
                && outside.next_if(|next| next.starts_with(folder)).is_some()
            {
                mode = RecursiveMode::Recursive;
            }
            watches.insert(folder.clone(), mode);
        }
        watches
    }
}

pub(super) struct Notified {
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    reach: Reach,
    /// How many events have come without a pause, and when the last one did.
    burst: (usize, Instant),
    pub watches: BTreeMap<PathBuf, RecursiveMode>,
}

impl Notified {
    pub fn new(reach: Reach) -> Result<Self> {
        let (sender, events) = channel();
        let forward = move |event: notify::Result<Event>| {
            if !event.as_ref().is_ok_and(|event| is_no_change(event, reach)) {
                let _ = sender.send(event);
            }
        };
        let watcher = notify::recommended_watcher(forward).map_err(cannot_watch)?;
        Ok(Self { watcher, events, reach, burst: (0, Instant::now()), watches: BTreeMap::new() })
    }

    pub fn watch(&mut self, list: &WatchList) -> Result {
        self.set_watches(self.reach.watches(list))
    }

    fn set_watches(&mut self, wanted: BTreeMap<PathBuf, RecursiveMode>) -> Result {
        self.remove_watches(|folder, mode| wanted.get(folder) != Some(&mode));
        for (folder, mode) in wanted {
            if self.watches.contains_key(&folder) {
                continue;
            }
            match self.watcher.watch(&folder, mode) {
                Ok(()) => drop(self.watches.insert(folder, mode)),
                Err(error) if folder.is_dir() => return Err(cannot_watch(error)),
                Err(_) => {}
            }
        }
        Ok(())
    }

    /// Changes by their real paths, or None at `deadline`.
    pub fn next(&mut self, deadline: Option<Instant>) -> Result<Option<Changes>> {
        // A flood can overflow Windows' buffer, and notify then ends the watch without a word.
        let is_flooded = cfg!(windows) && deadline.is_none() && self.burst.0 >= FLOOD;
        let received = match deadline.or(is_flooded.then(|| self.burst.1 + PAUSE)) {
            Some(deadline) => {
                self.events.recv_timeout(deadline.saturating_duration_since(Instant::now()))
            }
            None => self.events.recv().map_err(RecvTimeoutError::from),
        };
        let paths = match received {
            Ok(Ok(event)) if !event.need_rescan() => event.paths,
            Ok(_) => return Ok(Some(Changes::Anywhere)),
            Err(RecvTimeoutError::Timeout) if is_flooded => {
                let watches = self.watches.clone();
                self.burst.0 = 0;
                self.remove_watches(|_, _| true);
                return self.set_watches(watches).map(|()| Some(Changes::Anywhere));
            }
            Err(RecvTimeoutError::Timeout) => return Ok(None),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(cannot_watch(notify::Error::generic("the watcher has stopped")));
            }
        };
        let (count, last) = self.burst;
        let goes_on = count >= FLOOD || last.elapsed() < PAUSE;
        self.burst = (if goes_on { count + 1 } else { 1 }, Instant::now());
        for path in &paths {
            // A watch stays with a folder that is removed or renamed, so one in its place needs its own.
            if self.watches.contains_key(path) {
                self.remove_watches(|folder, _| folder.starts_with(path));
            }
        }
        Ok(Some(Changes::At(paths)))
    }

    fn remove_watches(&mut self, is_over: impl Fn(&Path, RecursiveMode) -> bool) {
        for (folder, _) in self.watches.extract_if(.., |folder, mode| is_over(folder, *mode)) {
            // The system may have ended it already.
            let _ = self.watcher.unwatch(&folder);
        }
    }
}

fn is_no_change(event: &Event, reach: Reach) -> bool {
    match event.kind {
        EventKind::Access(kind) => kind != AccessKind::Close(AccessMode::Write),
        EventKind::Modify(ModifyKind::Name(_)) => false,
        // Windows reports a folder's new date along with each change in it.
        EventKind::Modify(_) => {
            reach == Reach::Tree && event.paths.iter().all(|path| path.is_dir())
        }
        _ => false,
    }
}

fn cannot_watch(error: notify::Error) -> Error {
    let help = match error.kind {
        notify::ErrorKind::MaxFilesWatch => {
            "use `--poll`, narrow `include`, or raise the system's limit (`fs.inotify.max_user_watches`)"
        }
        _ => "`--poll` needs no help from the system",
    };
    Diagnostic::error("io", format!("cannot watch for changes: {error}")).with_help(help).into()
}
