//! Where an output and its catalog disagree, tells which of the two was changed last.

use std::fs::Metadata;
use std::path::Path;
use std::time::SystemTime;

use crate::{files, git};

/// Whether `output` was changed after `catalog`. Where that cannot be told, it was not.
pub fn is_changed_after(output: &Path, catalog: &Path) -> bool {
    let (output, catalog) = (files::absolute(output), files::absolute(catalog));
    // A checkout dates files in no useful order, so committed ones go by their history.
    by_history(&output, &catalog).unwrap_or_else(|| {
        let date = |path: &Path| last_change(&path.metadata().ok()?);
        date(&output).zip(date(&catalog)).is_some_and(|(output, catalog)| output > catalog)
    })
}

/// None unless both files are as they were committed.
fn by_history(output: &Path, catalog: &Path) -> Option<bool> {
    let folder = output.parent()?;
    let [output, catalog] = [output.to_str()?, catalog.to_str()?];
    let ask = |question: &[&str]| {
        let answer = git::run(folder, &[&["--literal-pathspecs"], question].concat()).ok()?;
        String::from_utf8(answer).ok()
    };
    let status =
        ["--no-optional-locks", "status", "--porcelain", "--ignored", "--", output, catalog];
    ask(&status).filter(String::is_empty)?;
    let of_catalog = ask(&["rev-list", "-1", "HEAD", "--", catalog])?;
    let since = format!("{}..HEAD", of_catalog.trim());
    Some(!ask(&["rev-list", "-1", &since, "--", output])?.is_empty())
}

/// A file that is moved or unpacked into place keeps its old modification time, but not this one.
#[cfg(unix)]
fn last_change(file: &Metadata) -> Option<SystemTime> {
    use std::os::unix::fs::MetadataExt;
    let (seconds, nanoseconds) =
        (file.ctime().try_into().ok()?, file.ctime_nsec().try_into().ok()?);
    Some(SystemTime::UNIX_EPOCH + std::time::Duration::new(seconds, nanoseconds))
}

#[cfg(not(unix))]
fn last_change(file: &Metadata) -> Option<SystemTime> {
    file.modified().ok().max(file.created().ok())
}
