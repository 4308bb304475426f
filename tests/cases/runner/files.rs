//! The `before` and `after` folders of a case.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::{fs, io};

use potkit_test_support::Sandbox;
use walkdir::WalkDir;

use crate::expected::Expectations;

/// File contents by relative path.
pub type Files = BTreeMap<String, Vec<u8>>;

/// Stands for a leading dot, since a real `.gitignore` would act on potkit's own repository.
const DOT: &str = "dot.";
/// Ends the name of an empty file in `after` that stands for a file which must be gone.
const REMOVED: &str = ".removed";

pub fn relative_name(path: &Path, root: &Path) -> String {
    let parts = path.strip_prefix(root).unwrap().iter().map(|part| part.to_str().unwrap());
    parts.collect::<Vec<_>>().join("/")
}

/// The regular files under `root`, without git's own.
pub fn read(root: &Path) -> Files {
    if !root.exists() {
        return Files::new();
    }
    let entries = WalkDir::new(root).into_iter().filter_entry(|entry| entry.file_name() != ".git");
    let files = entries.map(Result::unwrap).filter(|entry| entry.file_type().is_file());
    files.map(|file| (relative_name(file.path(), root), fs::read(file.path()).unwrap())).collect()
}

/// The files of a folder of the case, under the names that they have in the project.
pub fn read_stored(folder: &Path) -> Files {
    let files = read(folder).into_iter();
    files.map(|(name, content)| (replace_prefixes(&name, DOT, "."), content)).collect()
}

/// Replaces a folder of the case.
pub fn store(folder: &Path, files: &Files) -> io::Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    for (name, content) in files {
        let path = folder.join(replace_prefixes(name, ".", DOT));
        fs::create_dir_all(path.parent().unwrap())?;
        fs::write(path, content)?;
    }
    Ok(())
}

fn replace_prefixes(path: &str, old: &str, new: &str) -> String {
    let replace =
        |part: &str| part.strip_prefix(old).map_or(part.into(), |it| format!("{new}{it}"));
    path.split('/').map(replace).collect::<Vec<_>>().join("/")
}

/// Compares the project with `before` and `after`, and returns the `after` that it would match.
pub fn compare(
    before: &Files,
    sandbox: &Sandbox,
    after: &Path,
    expectations: &mut Expectations,
) -> Files {
    let (project, after) = (read(sandbox.root()), read_stored(after));
    let mut changes = Files::new();
    for name in before.keys().filter(|name| !project.contains_key(*name)) {
        changes.insert(format!("{name}{REMOVED}"), Vec::new());
    }
    for (name, content) in project {
        let pattern = after.get(&name).map(|pattern| str::from_utf8(pattern));
        if pattern.is_none() && before.get(&name) == Some(&content) {
            continue;
        }
        let content = match (str::from_utf8(&content), pattern.unwrap_or(Ok(""))) {
            (Ok(text), Ok(pattern)) => expectations.with_wildcards(text, pattern).into_bytes(),
            (Err(_), Ok("...\n")) => b"...\n".to_vec(),
            _ => content,
        };
        changes.insert(name, content);
    }
    for name in changes.keys().chain(after.keys()).collect::<BTreeSet<_>>() {
        match (changes.get(name), after.get(name).or(before.get(name))) {
            (Some(actual), Some(expected)) => expectations.compare(name, actual, expected),
            (Some(_), None) => expectations.fail(name, "is missing from after/"),
            (None, _) => expectations.fail(name, "is in after/, but did not come about"),
        }
    }
    changes
}
