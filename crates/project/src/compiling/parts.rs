//! Assigns messages to the parts of a split output by their references.

use std::collections::BTreeMap;

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};
use potkit_compiler::{ScriptFiles, Selection};
use potkit_po_model::{Diagnostic, Entry, Part};
use rustc_hash::FxHashMap;

use crate::config::BadValue;
use crate::files;

/// The part for messages that belong to no other.
const COMMON: &str = "common";

/// References to other files, such as PHP's, do not count for WordPress.
const SCRIPT_EXTENSIONS: [&str; 10] =
    ["js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts", "vue", "svelte"];

pub struct Parts {
    named: Vec<(String, GlobSet)>,
    /// Present if each part is a script, whose name is never written into a path as it is.
    scripts: Option<&'static ScriptFiles>,
}

impl Parts {
    pub fn new(
        table: &BTreeMap<String, Vec<String>>,
        scripts: Option<&'static ScriptFiles>,
    ) -> Result<Self, BadValue> {
        let named = table.iter().map(|(name, patterns)| {
            let name = match scripts {
                Some(scripts) => (scripts.script)(name.trim_start_matches("./")),
                None => {
                    stays_inside("part", name)
                        .map_err(|error| BadValue::new("parts", name, error))?;
                    name.clone()
                }
            };
            Ok((name, globs(patterns)?))
        });
        Ok(Self { named: named.collect::<Result<_, BadValue>>()?, scripts })
    }

    pub fn split<'a>(
        &self,
        selection: &Selection<'a>,
        warnings: &mut Vec<Diagnostic>,
    ) -> BTreeMap<String, Selection<'a>> {
        // An import of a part that is configured must work while it is still empty.
        let mut always: Vec<String> = self.named.iter().map(|(name, _)| name.clone()).collect();
        if !always.is_empty() && self.scripts.is_none() {
            always.push(COMMON.to_owned());
        }
        let mut parts_by_file: FxHashMap<&str, Vec<String>> = FxHashMap::default();
        let mut unplaced = Vec::new();
        let parts = selection.split(&always, |entry| {
            let mut names = Vec::new();
            for reference in &entry.references {
                let parts = parts_by_file.entry(reference.file.as_str()).or_insert_with(|| {
                    self.parts_of(&reference.file).unwrap_or_else(|error| {
                        let place = entry.span_of_text(Part::References, &reference.file);
                        warnings.push(
                            stray_reference(&reference.file, &error)
                                .at(place.filter(|_| selection.owns(entry))),
                        );
                        vec![COMMON.to_owned()]
                    })
                });
                names.extend(parts.iter().cloned());
            }
            match (entry.references.is_empty(), self.scripts.is_some()) {
                (true, true) if entry.has_translation() => unplaced.push(entry),
                (true, false) => names.push(COMMON.to_owned()),
                _ => {}
            }
            names
        });
        warnings.extend(without_reference(&unplaced, selection));
        parts
    }

    fn parts_of(&self, file: &str) -> Result<Vec<String>, Diagnostic> {
        let file = file.replace('\\', "/");
        let file = file.trim_start_matches("./");
        let matching = self.named.iter().filter(|(_, globs)| globs.is_match(file));
        let names: Vec<String> = matching.map(|(name, _)| name.clone()).collect();
        let split_name = file.rsplit_once('.').filter(|(_, extension)| !extension.contains('/'));
        let (stem, extension) = split_name.unwrap_or((file, ""));
        Ok(if !names.is_empty() {
            names
        } else if let Some(scripts) = self.scripts {
            SCRIPT_EXTENSIONS
                .contains(&extension)
                .then(|| (scripts.script)(file))
                .into_iter()
                .collect()
        } else if self.named.is_empty() {
            stays_inside("reference", stem)?;
            vec![stem.to_owned()]
        } else {
            vec![COMMON.to_owned()]
        })
    }
}

/// A pattern matches what it names and everything below that.
fn globs(patterns: &[String]) -> Result<GlobSet, BadValue> {
    let invalid = |pattern: &str, error: globset::Error| {
        BadValue::described(
            "parts",
            pattern,
            error.to_string(),
            "write a folder, or a glob such as `src/**/*.vue`",
        )
    };
    let mut set = GlobSetBuilder::new();
    for pattern in patterns {
        let path = pattern.trim_start_matches("./").trim_end_matches('/');
        for glob in [path, &format!("{path}/**")] {
            let glob = GlobBuilder::new(glob).literal_separator(true).build();
            set.add(glob.map_err(|error| invalid(pattern, error))?);
        }
    }
    set.build().map_err(|error| invalid("", error))
}

fn stays_inside(what: &str, path: &str) -> Result<(), Diagnostic> {
    path.split('/').try_for_each(|name| files::path_component(what, name).map(drop))
}

fn stray_reference(file: &str, error: &Diagnostic) -> Diagnostic {
    let description =
        format!("{file:?} cannot name a file inside the output, so its messages are in `{COMMON}`");
    Diagnostic::warning(error.code, description).with_help("name the parts in a `parts` table")
}

fn without_reference(entries: &[&Entry], selection: &Selection<'_>) -> Option<Diagnostic> {
    let first = entries.first()?;
    let others = if entries.len() > 1 {
        format!(", nor have {} more", entries.len() - 1)
    } else {
        String::new()
    };
    let description =
        format!("{} has no reference{others}; no script's file gets such messages", first.key());
    let warning = Diagnostic::warning("no-reference", description)
        .at(first.span_of(Part::Id).filter(|_| selection.owns(first)))
        .with_help("extract with references, or write one `.json` file for all scripts");
    Some(warning)
}
