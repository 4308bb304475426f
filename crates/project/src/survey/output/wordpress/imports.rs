//! Follows relative imports from the entry of a bundle.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use regex::Regex;

use crate::survey::evidence::{Root, pattern};
use crate::survey::output::code::{folder_of, joined};

const EXTENSIONS: [&str; 5] = ["js", "jsx", "ts", "tsx", "mjs"];

static RELATIVE_IMPORT: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"(?:from|require\s*\(|import\s*\(?)\s*['"](\.[^'"\n]*)['"]"#));

/// The script that a bundler finds for `path`, which may lack its extension or be a folder.
pub fn script_at(root: Root<'_>, path: &str) -> Option<String> {
    let stem =
        EXTENSIONS.iter().find_map(|end| path.strip_suffix(end)?.strip_suffix('.')).unwrap_or(path);
    let stems = [stem.to_owned(), format!("{stem}/index")];
    let mut names = stems.iter().flat_map(|stem| EXTENSIONS.map(|end| format!("{stem}.{end}")));
    names.find(|name| root.path(name).is_file())
}

/// `entry`, and all that it imports directly or not.
pub fn reached_from(root: Root<'_>, entry: String) -> BTreeSet<String> {
    let (mut reached, mut pending) = (BTreeSet::new(), vec![entry]);
    while let Some(name) = pending.pop() {
        if reached.insert(name.clone()) {
            let text = root.text(&name);
            let paths = RELATIVE_IMPORT
                .captures_iter(&text)
                .filter_map(|found| joined(folder_of(&name), &found[1]));
            pending.extend(paths.filter_map(|path| script_at(root, &path)));
        }
    }
    reached
}
