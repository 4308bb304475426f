//! Assigns messages to the parts of a split output by their references.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use potkit_compiler::{ScriptFiles, Selection};
use potkit_po_model::{Catalog, Diagnostic, Entry, Part, Text};
use rustc_hash::FxHashMap;

use super::part_patterns::{Pattern, extension_of, files_of};
use crate::config::BadValue;
use crate::config::compile::CompileConfig;
use crate::files;

/// The part for messages that belong to no other.
const COMMON: &str = "common";

/// References to other files, such as PHP's, do not count for WordPress.
const SCRIPT_EXTENSIONS: [&str; 10] =
    ["js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts", "vue", "svelte"];

/// The files of each message, by its context and msgid.
type Places = FxHashMap<(Option<Text>, Text), Vec<String>>;

pub struct Parts {
    named: Vec<(String, Vec<Pattern>)>,
    /// Present if each part is a script, whose name is never written into a path as it is.
    scripts: Option<&'static ScriptFiles>,
    only_named: bool,
    /// Where extraction found the messages, if that is known.
    extracted: Option<Places>,
}

impl Parts {
    pub fn new(config: &CompileConfig) -> Result<Self, BadValue> {
        let scripts = config.format.script_files();
        let named = config.parts.iter().map(|(name, patterns)| {
            let name = match scripts {
                Some(scripts) => (scripts.script)(name.trim_start_matches("./")),
                None => {
                    stays_inside("part", name)
                        .map_err(|error| BadValue::new("parts", name, error))?;
                    name.clone()
                }
            };
            Ok((name, patterns.iter().map(|it| Pattern::new(it)).collect::<Result<_, _>>()?))
        });
        let named = named.collect::<Result<_, BadValue>>()?;
        Ok(Self { named, scripts, only_named: config.only_parts, extracted: None })
    }

    /// Takes the places of messages from `template`, and returns warnings about the parts.
    pub fn follow(&mut self, template: &Catalog, root: &Path) -> Vec<BadValue> {
        let place = |entry: &Entry| {
            let files = files_of(&entry.references).into_iter().map(Cow::into_owned);
            ((entry.context.clone(), entry.id.clone()), files.collect())
        };
        let places: Places = template.messages().map(place).collect();
        let files =
            Vec::from_iter(places.values().flatten().map(String::as_str).collect::<BTreeSet<_>>());
        // A block may well have no text yet.
        let is_there =
            |pattern: &Pattern| self.scripts.is_some() && root.join(&pattern.text).exists();
        let empty = self.empty_parts(&files).filter(|(pattern, _)| !is_there(pattern));
        let mut warnings: Vec<_> = empty
            .map(|(pattern, warning)| BadValue::new("parts", &pattern.text, warning))
            .collect();
        warnings.extend(self.between_bundles(&files));
        self.extracted = Some(places);
        warnings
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
        let all: BTreeSet<_> = selection.entries().flat_map(|entry| self.files_of(entry)).collect();
        let all: Vec<&str> = all.iter().map(|file| &**file).collect();
        if self.extracted.is_none() {
            warnings.extend(self.empty_parts(&all).map(|(_, warning)| warning));
        }
        let mut parts_by_file = self.named_parts_by_file(&all);
        let mut unplaced = Vec::new();
        let parts = selection.split(&always, |entry| {
            let (files, mut names) = (self.files_of(entry), Vec::new());
            for file in
                files.iter().filter_map(|file| all.binary_search(&&**file).ok()).map(|at| all[at])
            {
                let parts = parts_by_file.entry(file).or_insert_with(|| {
                    self.unnamed_part(file).map(Vec::from_iter).unwrap_or_else(|error| {
                        let place = entry.span_of_text(Part::References, file);
                        warnings.push(
                            stray_reference(file, &error)
                                .at(place.filter(|_| selection.owns(entry))),
                        );
                        vec![COMMON.to_owned()]
                    })
                });
                names.extend(parts.iter().cloned());
            }
            match (files.is_empty() && entry.references.is_empty(), self.scripts.is_some()) {
                // What extraction did not find is the text of other code, such as PHP.
                (true, true) if entry.has_translation() && !self.knows_places() => {
                    unplaced.push(entry)
                }
                (true, false) => names.push(COMMON.to_owned()),
                _ => {}
            }
            names
        });
        warnings.extend(without_reference(&unplaced, selection));
        parts
    }

    fn knows_places(&self) -> bool {
        self.extracted.iter().flat_map(Places::values).any(|files| !files.is_empty())
    }

    /// A catalog may have no references, or for scripts only those to what was built.
    fn files_of<'e>(&'e self, entry: &'e Entry) -> Vec<Cow<'e, str>> {
        let mut files = files_of(&entry.references);
        if self.scripts.is_some() {
            files.retain(|file| {
                extension_of(file).is_some_and(|it| SCRIPT_EXTENSIONS.contains(&it))
            });
        }
        if let Some(places) =
            self.extracted.as_ref().filter(|_| files.is_empty() || self.scripts.is_some())
        {
            let extracted =
                places.get(&(entry.context.clone(), entry.id.clone())).into_iter().flatten();
            let is_script = |file: &&String| {
                extension_of(file).is_some_and(|it| SCRIPT_EXTENSIONS.contains(&it))
            };
            files.extend(
                extracted
                    .filter(|file| self.scripts.is_none() || is_script(file))
                    .map(|file| Cow::Borrowed(file.as_str())),
            );
        }
        files
    }

    fn named_parts_by_file<'f>(&self, files: &[&'f str]) -> FxHashMap<&'f str, Vec<String>> {
        let mut parts = FxHashMap::<_, Vec<_>>::default();
        for (name, patterns) in &self.named {
            let is_the_script =
                |file: &&str| self.scripts.is_some_and(|it| (it.script)(file) == *name);
            let sources = patterns.iter().flat_map(|pattern| pattern.select(files));
            for file in sources.chain(files.iter().copied().filter(is_the_script)) {
                parts.entry(file).or_default().push(name.clone());
            }
        }
        parts
    }

    /// The part of a file that no pattern matches.
    fn unnamed_part(&self, file: &str) -> Result<Option<String>, Diagnostic> {
        Ok(if let Some(scripts) = self.scripts {
            (!self.only_named).then(|| (scripts.script)(file))
        } else if self.named.is_empty() {
            let stem = extension_of(file).map_or(file, |it| &file[..file.len() - it.len() - 1]);
            stays_inside("reference", stem)?;
            Some(stem.to_owned())
        } else {
            Some(COMMON.to_owned())
        })
    }

    /// A warning for each part whose patterns match none of `files`, with the first of those.
    fn empty_parts(&self, files: &[&str]) -> impl Iterator<Item = (&Pattern, Diagnostic)> {
        let used: BTreeSet<String> =
            self.named_parts_by_file(files).into_values().flatten().collect();
        let has_files = !files.is_empty();
        self.named.iter().filter(move |(name, _)| has_files && !used.contains(name)).filter_map(
            |(name, patterns)| {
                let warning = Diagnostic::warning(
                    "empty-part",
                    format!("no message is in the sources of the part {name}"),
                );
                Some((
                    patterns.first()?,
                    warning.with_help(
                        "give their paths as references do, from the root of the project",
                    ),
                ))
            },
        )
    }

    /// A warning about the sources that get a file which WordPress will hardly ask for, or none.
    fn between_bundles(&self, files: &[&str]) -> Option<BadValue> {
        self.scripts?;
        let placed = self.named_parts_by_file(files);
        let top = |path: &str| path.split_once('/').map(|(top, _)| top.to_owned());
        let bundled = self
            .named
            .iter()
            .flat_map(|(name, patterns)| patterns.iter().filter(move |it| it.text != *name));
        let tops: BTreeMap<_, _> =
            bundled.filter_map(|pattern| Some((top(&pattern.text)?, &pattern.text))).collect();
        let is_left = |file: &&&str| {
            !placed.contains_key(**file)
                && (self.only_named || top(file).is_some_and(|it| tops.contains_key(&it)))
        };
        let left: Vec<_> = files.iter().filter(is_left).collect();
        let others = if left.len() > 1 {
            format!(", nor are {} more", left.len() - 1)
        } else {
            String::new()
        };
        let warning =
            Diagnostic::warning("no-part", format!("{} is in no part{others}", left.first()?))
                .with_help("add it to the sources of the bundles that import it");
        Some(BadValue::new("parts", tops.values().next().map_or("", |text| text.as_str()), warning))
    }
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
