//! Lingui's paths, which start at its configuration, as paths from the root of the project.

use std::path::Path;

use crate::files;

/// Lingui's name for the folder of its configuration.
pub const ROOT_DIR: &str = "<rootDir>";

/// Empty for a file in the root.
pub fn folder_of(name: &str) -> &str {
    name.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// `path`, which starts in `folder`, from the root.
pub fn within(folder: &str, path: &str) -> String {
    let path = path.strip_prefix(ROOT_DIR).map_or(path, |rest| rest.trim_start_matches('/'));
    let joined = files::display(&files::normalize(&Path::new(folder).join(path)));
    if joined.is_empty() { ".".to_owned() } else { joined }
}
