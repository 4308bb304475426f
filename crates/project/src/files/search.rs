//! Searches a folder for catalogs.

use std::path::{Path, PathBuf};

use potkit_po_model::Diagnostic;
use walkdir::{DirEntry, WalkDir};

use super::paths::has_extension;
use crate::error::{Error, Result};

/// Ignore files play no part: catalogs that come from a platform are often kept out of git.
pub fn catalogs_under(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_searched) {
        let path = entry.map_err(|error| Error::io("read", folder, &error.into()))?.into_path();
        // Reading a pipe would wait for ever. A broken link counts, so that reading it says so.
        let is_file = || path.metadata().map_or(true, |found| found.is_file());
        if extensions.iter().any(|extension| has_extension(&path, extension)) && is_file() {
            found.push(path);
        }
    }
    if found.is_empty() {
        let description = format!("this folder holds no .{} file", extensions.join(" or ."));
        return Err(Error::in_file(folder, Diagnostic::error("no-catalogs", description)));
    }
    Ok(found)
}

pub(super) fn is_searched(entry: &DirEntry) -> bool {
    let name = entry.file_name();
    entry.depth() == 0 || name != "node_modules" && !name.as_encoded_bytes().starts_with(b".")
}
