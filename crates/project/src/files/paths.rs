//! Compares, shortens and shows paths.

use std::path::{Component, Path, PathBuf};

use potkit_po_model::Diagnostic;

/// Whether `path` is `-`.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Whether the name of the file ends in `.extension`, in any letter case.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// Refuses `paths` if standard input would be read twice.
pub fn one_standard_input<'p>(paths: impl Iterator<Item = &'p PathBuf>) -> Result<(), Diagnostic> {
    match paths.filter(|path| is_standard_stream(path)).count() {
        0 | 1 => Ok(()),
        _ => Err(Diagnostic::error("usage", "only one file can come from standard input")),
    }
}

/// The path for messages and references: with `/` on every system, and no leading `./`.
pub fn display(path: &Path) -> String {
    if is_standard_stream(path) {
        return "<stdin>".to_owned();
    }
    let shown = path.strip_prefix(".").ok().filter(|rest| !rest.as_os_str().is_empty());
    shown.unwrap_or(path).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// Removes `.` and resolves `..`, without following links.
pub fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match (component, normal.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(normal.pop()),
            _ => normal.push(component),
        }
    }
    normal
}

/// `path` from the root, [normalized](normalize).
pub fn absolute(path: &Path) -> PathBuf {
    let path = Path::new(".").join(path);
    normalize(&std::path::absolute(&path).unwrap_or(path))
}

/// The absolute path without links, as far as it exists. Two names of one file give the same.
pub fn resolve(path: &Path) -> PathBuf {
    let path = std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned());
    let resolved = path
        .ancestors()
        .find_map(|above| Some(above.canonicalize().ok()?.join(path.strip_prefix(above).ok()?)));
    normalize(&resolved.unwrap_or(path))
}

/// The way from the folder `base` to `path`.
pub fn relative_to(path: &Path, base: &Path) -> PathBuf {
    way_between(&absolute(base), &absolute(path))
}

/// Like [`relative_to`], for two paths that are [`absolute`] already.
pub(crate) fn way_between(base: &Path, path: &Path) -> PathBuf {
    let shared = path.components().zip(base.components()).take_while(|(a, b)| a == b).count();
    let upwards = base.components().skip(shared).map(|_| Component::ParentDir);
    upwards.chain(path.components().skip(shared)).collect()
}

/// Accepts `name`, which is `what` (a locale, a domain), only if it cannot lead a write elsewhere.
pub fn path_component<'a>(what: &str, name: &'a str) -> Result<&'a str, Diagnostic> {
    let steers = |c: char| matches!(c, '/' | '\\' | ':') || c.is_control();
    if name.is_empty() || name.starts_with('.') || name.contains(steers) {
        let description = format!("the {what} {name:?} cannot be part of a file name");
        let help = "use a name without `/`, `\\`, `:` or a leading dot";
        return Err(Diagnostic::error("unsafe-name", description).with_help(help));
    }
    Ok(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn relative_paths_go_up_and_down() {
        assert_eq!(relative_to(Path::new("a/./b/c.js"), Path::new("a/x")), Path::new("../b/c.js"));
        assert_eq!(normalize(Path::new("../a/../../b")), Path::new("../../b"));
    }

    #[test]
    fn names_that_steer_a_path_are_refused() {
        for name in ["", "..", "../de", "de/x", "C:de", "a\\b", "de\n"] {
            assert!(path_component("locale", name).is_err(), "{name:?}");
        }
        assert_eq!(path_component("locale", "sr@latin"), Ok("sr@latin"));
    }
}
