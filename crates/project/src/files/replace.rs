//! Replaces files in one step, so that a reader or a crash sees the old content or the new.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write as _};
use std::path::{Path, PathBuf};

use potkit_po_model::Diagnostic;

use super::disk;
use super::paths::display;
use crate::error::{Error, Result};

/// As many links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// What a write did.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Written {
    /// The file is new, or has other content than before.
    Changed,
    /// The file already had this content, and was not touched.
    Unchanged,
}

/// Writes a generated file, creating its folder. Whatever it held is replaced.
pub(super) fn overwrite(path: &Path, bytes: &[u8]) -> Result<Written> {
    let attempt = || {
        // A device or a pipe cannot be compared or swapped.
        if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
            return fs::write(path, bytes).map(|()| Written::Changed);
        }
        if holds(path, Some(bytes)).unwrap_or(false) {
            return Ok(Written::Unchanged);
        }
        let target = follow_links(path)?;
        stage(&target, bytes)?.persist(&target)?;
        Ok(Written::Changed)
    };
    disk::while_busy(path, attempt).map_err(|error| Error::io("write", path, &error))
}

/// Writes a file that people edit too, unless it no longer holds `old` (`None`: it was absent).
pub(super) fn replace(path: &Path, old: Option<&[u8]>, new: &[u8]) -> Result<Written> {
    if old == Some(new) {
        return Ok(Written::Unchanged);
    }
    let attempt = || -> io::Result<Option<Written>> {
        let target = follow_links(path)?;
        let staged = stage(&target, new)?;
        // This content cannot be made again, so it must be on disk before it takes the name.
        disk::flush(staged.as_file())?;
        let _turn = lock_folder(&target);
        if holds(&target, old)? {
            staged.persist(&target)?;
            return Ok(Some(Written::Changed));
        }
        // Another run may just have written the same thing.
        Ok(holds(&target, Some(new))?.then_some(Written::Unchanged))
    };
    disk::while_busy(path, attempt).map_err(|error| Error::io("write", path, &error))?.ok_or_else(
        || {
            let description =
                format!("{} was edited during the run, and is left as it is", display(path));
            let error = Diagnostic::error("edited-meanwhile", description)
                .with_help("run the command again");
            Error::in_file(path, error)
        },
    )
}

/// Generated text with CRLF if the file at `path` has it, as git may arrange on Windows.
pub fn in_line_ends_of(path: &Path, bytes: Vec<u8>) -> Vec<u8> {
    let last_two_bytes = || -> io::Result<[u8; 2]> {
        let (mut file, mut end) = (File::open(path)?, [0; 2]);
        file.seek(SeekFrom::End(-2))?;
        file.read_exact(&mut end).map(|()| end)
    };
    let has_crlf = path.is_file() && last_two_bytes().is_ok_and(|end| end == *b"\r\n");
    match has_crlf.then(|| std::str::from_utf8(&bytes)) {
        Some(Ok(text)) if !text.contains(['\r', '\0']) => text.replace('\n', "\r\n").into_bytes(),
        _ => bytes,
    }
}

/// Whether the file has exactly this content, or for `None` is absent.
pub fn holds(path: &Path, expected: Option<&[u8]>) -> io::Result<bool> {
    let (mut file, expected) = match (File::open(path), expected) {
        (Err(error), _) if error.kind() == io::ErrorKind::NotFound => return Ok(expected.is_none()),
        (file, Some(expected)) => (file?, expected),
        (file, None) => return file.map(|_| false),
    };
    if file.metadata()?.len() != expected.len() as u64 {
        return Ok(false);
    }
    let mut buffer = [0; 32 << 10];
    for chunk in expected.chunks(buffer.len()) {
        let found = &mut buffer[..chunk.len()];
        if file.read_exact(found).is_err() || found != chunk {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The file that `path` leads to, which need not exist.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        match fs::read_link(&path) {
            Ok(target) => path = folder_of(&path).join(target),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Puts `bytes` in a temporary file beside `target`, with the permissions that `target` has.
fn stage(target: &Path, bytes: &[u8]) -> io::Result<tempfile::NamedTempFile> {
    let existing = fs::metadata(target).ok();
    if existing.is_some() {
        // Swapping names would get around a read-only file.
        File::options().append(true).open(target)?;
    } else {
        fs::create_dir_all(folder_of(target))?;
    }
    let mut builder = tempfile::Builder::new();
    builder.prefix(".potkit-").suffix(".tmp");
    let create = |path: &Path| File::create_new(path);
    let mut staged = builder.make_in(folder_of(target), create)?;
    if let Some(existing) = existing {
        keep_owner(staged.as_file(), &existing);
        staged.as_file().set_permissions(existing.permissions())?;
    }
    staged.as_file_mut().write_all(bytes)?;
    Ok(staged)
}

/// Best effort: only a privileged user can give a file away.
#[cfg(unix)]
fn keep_owner(staged: &File, existing: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(staged, Some(existing.uid()), Some(existing.gid()));
}

#[cfg(not(unix))]
fn keep_owner(_staged: &File, _existing: &fs::Metadata) {}

/// Makes two runs take turns at comparing and swapping, where the system can lock a folder.
fn lock_folder(target: &Path) -> Option<File> {
    File::open(folder_of(target)).ok().filter(|folder| folder.lock().is_ok())
}
