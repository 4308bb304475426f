//! The sources and build scripts that have something to say about translations.

use std::path::Path;
use std::sync::LazyLock;

use rayon::prelude::*;
use regex::Regex;

use crate::survey::evidence::{Root, pattern};
use crate::survey::inventory::Inventory;

/// A longer file is built or is data.
const MAX_BYTES: usize = 300_000;

/// Hidden, and so not in the inventory.
const HIDDEN: [&str; 2] = [".babelrc", ".babelrc.js"];

static BUILD_SCRIPT: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?:^|/)(?:package\.json|composer\.json|meson\.build|[Jj]ustfile|Rakefile|(?:GNU)?[Mm]akefile(?:\.am)?|[^/]+\.(?:sh|mk))$",
    )
});
static RELEVANT: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?i-u)gettext|msgfmt|locale|lang|i18n|l10n|transl|messages|\bpot?\b|pofile|po2|ttag|jed|gi://|imports\.gi",
    )
});
static NOT_SHIPPED: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?:^|/)(?:__tests__|(?:\w+-)?tests?|e2e|docs|examples?|fixtures)/|\.(?:test|spec|stories)\.",
    )
});

pub struct Code {
    /// The name and the text of each file, in order of name.
    pub files: Vec<(String, String)>,
}

impl Code {
    /// Other packages than the top one and those around `places` have outputs of their own.
    pub fn read(inventory: &Inventory<'_>, places: &[String]) -> Self {
        let manifests =
            inventory.names.iter().filter_map(|name| name.strip_suffix("/package.json"));
        let is_apart = |package: &&str| {
            let is_near = |place: &String| {
                place == "."
                    || Path::new(place).starts_with(package)
                    || Path::new(package).starts_with(place)
            };
            !places.iter().any(is_near)
        };
        let apart: Vec<&str> = manifests.filter(is_apart).collect();
        let is_code = |name: &&str| {
            (inventory.is_source(name) || BUILD_SCRIPT.is_match(name))
                && !NOT_SHIPPED.is_match(name)
        };
        let names = inventory.names.iter().map(String::as_str).filter(is_code);
        let names =
            names.filter(|name| !apart.iter().any(|package| Path::new(name).starts_with(package)));
        let mut names: Vec<String> = names.chain(HIDDEN).map(str::to_owned).collect();
        names.extend(tools_in_build_folder(inventory.root));
        let files = names.into_par_iter().map(|name| (name.clone(), inventory.root.text(&name)));
        Self {
            files: files
                .filter(|(_, text)| text.len() <= MAX_BYTES && RELEVANT.is_match(text))
                .collect(),
        }
    }

    /// The files that `wanted` matches in, each with its text.
    pub fn matching<'s>(&'s self, wanted: &Regex) -> impl Iterator<Item = (&'s str, &'s str)> {
        self.files
            .iter()
            .filter(|(_, text)| wanted.is_match(text))
            .map(|(name, text)| (name.as_str(), text.as_str()))
    }

    /// The first file that `expression` matches in.
    pub fn first(&self, expression: &str) -> Option<&str> {
        let wanted = pattern(expression);
        self.files.iter().find(|(_, text)| wanted.is_match(text)).map(|(name, _)| name.as_str())
    }
}

/// `build/` counts as generated, but many projects keep the scripts that build them there.
fn tools_in_build_folder(root: Root<'_>) -> Vec<String> {
    let is_tool = pattern(r"(?i)(?:l10n|i18n|transl|gettext|webpack).*\.[cm]?[jt]s$");
    let entries = root.path("build").read_dir().into_iter().flatten().flatten();
    let names = entries.map(|entry| format!("build/{}", entry.file_name().to_string_lossy()));
    let mut names: Vec<_> = names.filter(|name| is_tool.is_match(name)).collect();
    names.sort();
    names
}

/// The folder of the file `name`; empty at the top of the project.
pub fn folder_of(name: &str) -> &str {
    name.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// The name of what `path` leads to from `folder`, unless that is outside the project.
pub fn joined(folder: &str, path: &str) -> Option<String> {
    let mut steps = Vec::new();
    for step in folder.split('/').chain(path.split('/')) {
        match step {
            "" | "." => {}
            ".." => _ = steps.pop()?,
            _ => steps.push(step),
        }
    }
    Some(steps.join("/"))
}
