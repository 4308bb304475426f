//! Tells cheaply whether a file still holds what it did.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::time::{Duration, SystemTime};

use super::read::read_limited;

/// The coarsest clock of a file system. Two edits within it can leave the same date.
const CLOCK_TICK: Duration = Duration::from_secs(2);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Stamp {
    /// None if there is no such file.
    date_and_length: Option<(SystemTime, u64)>,
    /// A hash, while the date is too recent to stand for the content.
    content: Option<u64>,
}

impl Stamp {
    /// Take it before the file is read, so that an edit in between counts as a change.
    pub fn of(path: &Path) -> Self {
        let Self { date_and_length, .. } = Self::without_content(path);
        let is_recent =
            |(date, _): (SystemTime, u64)| !date.elapsed().is_ok_and(|age| age > CLOCK_TICK);
        let content = date_and_length.is_some_and(is_recent).then(|| content_hash(path)).flatten();
        Self { date_and_length, content }
    }

    /// Cheaper, but blind to an edit that keeps the length and follows within a tick of the clock.
    pub fn without_content(path: &Path) -> Self {
        let found = path.metadata().ok().filter(|found| found.is_file());
        let date_and_length = found.and_then(|found| Some((found.modified().ok()?, found.len())));
        Self { date_and_length, content: None }
    }

    pub fn still_holds(&mut self, path: &Path) -> bool {
        let now = if self.content.is_some() { Self::of(path) } else { Self::without_content(path) };
        let holds = now.date_and_length == self.date_and_length
            && self
                .content
                .is_none_or(|old| now.content.or_else(|| content_hash(path)) == Some(old));
        if holds {
            *self = now;
        }
        holds
    }
}

/// None if the file cannot be read.
pub fn content_hash(path: &Path) -> Option<u64> {
    read_limited(path).ok().map(|bytes| hash(&bytes))
}

pub fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

#[cfg(test)]
mod tests {
    use std::fs::{self, File};

    use super::*;

    #[test]
    fn an_edit_that_keeps_the_date_and_the_length_is_seen() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("de.po");
        // A date in the future stays recent, however slow the test is.
        let date = SystemTime::now() + Duration::from_secs(3600);
        let save = |text: &str| {
            fs::write(&path, text).unwrap();
            File::options().write(true).open(&path).unwrap().set_modified(date).unwrap();
        };
        save("Tor");
        let mut stamp = Stamp::of(&path);
        assert!(stamp.still_holds(&path));
        save("Tag");
        assert!(!stamp.still_holds(&path));
    }
}
