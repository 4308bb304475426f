//! What it takes to get a file onto the disk on Windows and macOS.

use std::fs::File;
use std::io;
use std::path::Path;
use std::time::Duration;

/// The pauses between attempts, in milliseconds: about two seconds in all.
const PAUSES: [u64; 8] = [5, 15, 30, 75, 125, 250, 500, 1000];

/// Windows refuses to replace a file while a virus scanner, the indexer or an editor has it open,
/// which is usually over in a moment. Each attempt starts afresh, so it sees an edit in between.
pub(super) fn while_busy<T>(path: &Path, attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    repeat(attempt, |error| cfg!(windows) && is_busy_on_windows(path, error), std::thread::sleep)
}

fn repeat<T>(
    mut attempt: impl FnMut() -> io::Result<T>,
    is_passing: impl Fn(&io::Error) -> bool,
    mut pause: impl FnMut(Duration),
) -> io::Result<T> {
    for milliseconds in PAUSES {
        match attempt() {
            Err(error) if is_passing(&error) => pause(Duration::from_millis(milliseconds)),
            result => return result,
        }
    }
    attempt()
}

fn is_busy_on_windows(path: &Path, error: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    const USER_MAPPED_FILE: i32 = 1224;
    match error.raw_os_error() {
        Some(SHARING_VIOLATION | LOCK_VIOLATION | USER_MAPPED_FILE) => true,
        // This is also what a rename says about a target that is open.
        Some(ACCESS_DENIED) => path.metadata().is_ok_and(|found| !found.permissions().readonly()),
        _ => false,
    }
}

/// Waits until the content is on the disk, as far as the file system can promise that.
pub(super) fn flush(file: &File) -> io::Result<()> {
    // On macOS this is `F_FULLFSYNC`, which SMB and FUSE mounts refuse. They take a plain `fsync`.
    let flushed = file.sync_data();
    #[cfg(target_vendor = "apple")]
    let flushed = flushed.or_else(|_| Ok(rustix::fs::fsync(file)?));
    flushed.or_else(|error: io::Error| match error.kind() {
        io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput => Ok(()),
        _ => Err(error),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The error that is left of `errors`, if any, and the number of pauses.
    fn outcome(mut errors: impl Iterator<Item = i32>) -> (Option<i32>, usize) {
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut pauses = 0;
        let attempt =
            || errors.next().map_or(Ok(()), |code| Err(io::Error::from_raw_os_error(code)));
        let result =
            repeat(attempt, |error| is_busy_on_windows(file.path(), error), |_| pauses += 1);
        (result.err().and_then(|error| error.raw_os_error()), pauses)
    }

    #[test]
    fn a_busy_file_is_tried_again_but_not_for_ever() {
        const DISK_FULL: i32 = 112;
        assert_eq!(outcome([32, 5].into_iter()), (None, 2));
        assert_eq!(outcome([32, DISK_FULL].into_iter()), (Some(DISK_FULL), 1));
        assert_eq!(outcome(std::iter::repeat(32)), (Some(32), PAUSES.len()));
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_file_system_that_cannot_flush_is_no_error() {
        let file = File::open("/proc/self/status").unwrap();
        assert!(file.sync_data().is_err());
        flush(&file).unwrap();
    }
}
