//! Which folders hold the sources, and which only what was built from them.

use std::collections::BTreeSet;
use std::path::Path;

use potkit_po_model::Catalog;

use super::evidence::Root;
use super::proposal::Proposal;

/// At the top of a package, these hold built or foreign code.
const BUILT: &[&str] =
    &["bower_components", "build", "coverage", "dist", "out", "storybook-static", "vendor"];
/// These do too, in a package that has `src`.
const BUILT_FROM_SRC: &[&str] = &["cjs", "es", "esm", "umd"];
/// At the top of the project, these hold text that does not ship.
const ASIDE: &[&str] =
    &["__mocks__", "__tests__", "cypress", "docs", "e2e", "examples", "spec", "test", "tests"];
const MINIFIED: &str = "*.min.js";

/// `exclude` patterns for those of the files at `names` that are generated.
pub fn generated(root: Root<'_>, names: &[&str]) -> Vec<String> {
    let folders: BTreeSet<&str> =
        names.iter().flat_map(|name| name.match_indices('/').map(|(at, _)| &name[..at])).collect();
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

/// Narrows `include` to the folder that holds every message of `template`, if one does. Returns
/// the top folders whose messages are taken.
pub fn propose(root: Root<'_>, template: &Catalog, proposal: &mut Proposal) -> BTreeSet<String> {
    let references = template.messages().flat_map(|message| &message.references);
    let files: BTreeSet<&str> = references.map(|reference| reference.file.as_str()).collect();
    let top_of = |file: &str| file.split_once('/').map_or(".", |(top, _)| top).to_owned();
    let (aside, mut shipped): (BTreeSet<_>, BTreeSet<_>) =
        files.iter().map(|file| top_of(file)).partition(|top| ASIDE.contains(&top.as_str()));
    if shipped.is_empty() && !aside.is_empty() && !root.path("src").is_dir() {
        shipped.clone_from(&aside);
    }
    let folder = match Vec::from_iter(&shipped)[..] {
        [] if root.path("src").is_dir() => "src".to_owned(),
        [only] if only != "." => {
            let inner = format!("{only}/src");
            let is_inside =
                |file: &&str| top_of(file) != *only || Path::new(file).starts_with(&inner);
            if files.iter().all(is_inside) { inner } else { only.clone() }
        }
        _ => ".".to_owned(),
    };
    for left_out in aside.difference(&shipped) {
        proposal.push("extract.exclude", format!("/{left_out}"));
        proposal.notes.push(format!("Left out the messages in {left_out}/."));
    }
    let matters = |pattern: &String| {
        pattern.strip_prefix('/').is_none_or(|path| Path::new(path).starts_with(&folder))
    };
    let mut exclude = proposal.list("extract.exclude");
    exclude.retain(|pattern| folder == "." || matters(pattern));
    proposal.set("extract.exclude", exclude);
    proposal.set("extract.include", vec![folder]);
    shipped
}

/// Whether the file belongs to tests, examples or the like, and these are not among `shipped`.
pub fn is_aside(name: &str, shipped: &BTreeSet<String>) -> bool {
    name.split_once('/').is_some_and(|(top, _)| ASIDE.contains(&top) && !shipped.contains(top))
}
