//! Expands a pattern of paths as a Unix shell would. cmd.exe and npm scripts on Windows do not.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};

use globset::GlobBuilder;
use potkit_po_model::Diagnostic;
use walkdir::WalkDir;

use super::paths::display;
use super::search::is_searched;
use crate::error::{Error, Result};

/// The files and folders that `pattern` names, in order. It may have `*`, `?`, `[a-z]`, `{a,b}` and
/// `**`. A path that exists stands for itself, and so does one without a match that can be a new name.
pub fn expand(pattern: &Path) -> Result<Vec<PathBuf>> {
    let has = |signs: &[char], part: Component<'_>| {
        // The prefix `\\?\` of Windows is no wildcard.
        matches!(part, Component::Normal(name) if name.to_string_lossy().contains(signs))
    };
    let mut base = PathBuf::new();
    let mut parts = pattern.components().peekable();
    while let Some(part) = parts.next_if(|part| {
        !has(&['*', '?', '[', '{'], *part) || base.join(part).symlink_metadata().is_ok()
    }) {
        base.push(part);
    }
    let rest: PathBuf = parts.collect();
    let found = if rest.as_os_str().is_empty() { Vec::new() } else { matches(&base, &rest) };
    match found.is_empty() {
        false => Ok(found),
        true if rest.components().any(|part| has(&['*', '?'], part)) => {
            let description = format!("no file matches {}", display(pattern));
            Err(Error::from(Diagnostic::error("io", description)))
        }
        true => Ok(vec![pattern.to_owned()]),
    }
}

fn matches(base: &Path, rest: &Path) -> Vec<PathBuf> {
    let text = display(rest);
    let glob =
        GlobBuilder::new(&text).literal_separator(true).case_insensitive(cfg!(windows)).build();
    let Ok(matcher) = glob.map(|glob| glob.compile_matcher()) else { return Vec::new() };
    let depth = if text.contains("**") { usize::MAX } else { rest.components().count() };
    let top = Path::new(".").join(base);
    let walk =
        WalkDir::new(&top).follow_links(true).min_depth(1).max_depth(depth).sort_by_file_name();
    // Wildcards pass over what a search of a folder would.
    let is_spelt_out = |name: &OsStr| rest.iter().any(|part| part == name);
    let entries = walk
        .into_iter()
        .filter_entry(|entry| is_searched(entry) || is_spelt_out(entry.file_name()));
    let below = entries
        .flatten()
        .filter_map(|entry| Some(entry.path().strip_prefix(&top).ok()?.to_owned()));
    below.filter(|path| matcher.is_match(path)).map(|path| base.join(path)).collect()
}
