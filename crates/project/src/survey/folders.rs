//! Which folders hold the sources, and which only what was built from them.

use std::collections::BTreeSet;
use std::path::Path;

use super::evidence::Root;

/// At the top of a package, these hold built or foreign code.
const BUILT: &[&str] =
    &["bower_components", "build", "coverage", "dist", "out", "storybook-static", "vendor"];
/// These do too, in a package that has `src`.
const BUILT_FROM_SRC: &[&str] = &["cjs", "es", "esm", "umd"];
const MINIFIED: &str = "*.min.js";

/// `exclude` patterns for those of the files at `names` that are generated.
pub fn generated(root: Root<'_>, names: &[&str]) -> Vec<String> {
    let folders: BTreeSet<&str> = names.iter().flat_map(|name| above(name)).collect();
    let mut patterns: Vec<String> = Vec::new();
    for folder in folders.into_iter().filter(|folder| is_built(root, folder)) {
        if !is_generated(folder, &patterns) {
            patterns.push(format!("/{folder}"));
        }
    }
    if names.iter().any(|name| name.ends_with(&MINIFIED[1..]) && !is_generated(name, &patterns)) {
        patterns.push(MINIFIED.to_owned());
    }
    patterns
}

/// Whether one of the patterns from [`generated`] covers the file.
pub fn is_generated(name: &str, patterns: &[String]) -> bool {
    let covers = |pattern: &String| match pattern.strip_prefix('/') {
        Some(folder) => Path::new(name).starts_with(folder),
        None => name.ends_with(&pattern[1..]),
    };
    patterns.iter().any(covers)
}

fn is_built(root: Root<'_>, folder: &str) -> bool {
    let (parent, name) = folder.rsplit_once('/').unwrap_or((".", folder));
    let beside = |other: &str| root.path(parent).join(other);
    let has_src = || beside("src").is_dir();
    // `lib` is as often written by hand, so it counts only if the manifest publishes it.
    let is_published = || root.text(&format!("{parent}/package.json")).contains("lib/");
    let by_name = BUILT.contains(&name)
        || (name.starts_with("build-") || BUILT_FROM_SRC.contains(&name)) && has_src()
        || name == "lib" && has_src() && is_published();
    by_name && (parent == "." || beside("package.json").exists())
}

/// The folders that hold the file called `name`, from the top.
pub fn above(name: &str) -> impl Iterator<Item = &str> {
    name.match_indices('/').map(|(at, _)| &name[..at])
}

/// Whether `name` is one of `paths` or lies below one. The path `.` holds everything.
pub fn is_in_any(name: &str, paths: &[String]) -> bool {
    paths.iter().any(|path| path == "." || Path::new(name).starts_with(path))
}

/// The deepest folder that holds all of `names`; for the root, the empty text.
pub fn common_folder<'n>(mut names: impl Iterator<Item = &'n str>) -> &'n str {
    let mut shared: Vec<&str> = names.next().into_iter().flat_map(above).collect();
    names.for_each(|name| shared.retain(|folder| Path::new(name).starts_with(folder)));
    shared.pop().unwrap_or_default()
}

/// The fewest folders and files that hold all of `names` and none of `others`.
pub fn cover<'o>(names: &[&str], others: impl Iterator<Item = &'o str>) -> Vec<String> {
    let mixed: BTreeSet<&str> = others.flat_map(above).collect();
    let widest =
        names.iter().map(|name| above(name).find(|it| !mixed.contains(it)).unwrap_or(name));
    widest.collect::<BTreeSet<_>>().into_iter().map(str::to_owned).collect()
}

/// The `exclude` pattern for this one path.
pub fn anchored(path: &str) -> String {
    let mut pattern = String::from('/');
    for character in path.chars() {
        pattern.extend("\\*?[{".contains(character).then_some('\\'));
        pattern.push(character);
    }
    pattern
}
