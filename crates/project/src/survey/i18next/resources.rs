//! Chooses the set of JSON files that the app loads, and reads its habits from them.

use std::cmp::Reverse;

use potkit_po_model::i18next::{Path, Step};
use potkit_po_model::plural::Locale;
use rustc_hash::FxHashSet;

use super::file_sets::{self, FileSet, is_language};
use crate::error::Result;
use crate::i18next::ResourceFile;
use crate::survey::evidence::Root;

/// The app's JSON files.
#[derive(Default)]
pub struct Resources {
    /// Their path, with `{locale}` and maybe `{ns}`.
    pub pattern: String,
    /// The path of the source locale's files, which need not exist where keys are texts.
    pub source: String,
    pub source_locale: String,
    /// Without the source locale.
    pub locales: Vec<String>,
    pub namespaces: Vec<String>,
    pub files: usize,
    /// Where the values of the fullest locale stand.
    pub paths: Vec<Path>,
    /// The keys of the code that they have.
    pub keys: FxHashSet<String>,
    /// The patterns of other sets that have some keys of the code.
    pub others: Vec<String>,
    /// The keys of the code that those have.
    pub other_keys: FxHashSet<String>,
}

/// `keys` are those in the code, and `preferred` the source locale that the app or the user names.
///
/// # Errors
///
/// If one of the files cannot be read, since its translations would be left behind.
pub fn choose(
    root: Root<'_>,
    names: &[String],
    keys: &FxHashSet<&str>,
    preferred: Option<&str>,
) -> Result<Option<Resources>> {
    let names: Vec<&str> =
        names.iter().map(String::as_str).filter(|it| it.ends_with(".json")).collect();
    let mut sets: Vec<_> = file_sets::find(&names)
        .into_iter()
        .map(|it| Candidate::new(root, it, keys, preferred))
        .collect();
    sets.retain(|it| it.hits > 0 || !it.paths.is_empty() && it.has_telling_name());
    sets.sort_by_key(|it| {
        (Reverse(it.hits), Reverse(it.file_names().count()), it.set.pattern.matches('{').count())
    });
    let Some((best, rest)) = sets.split_first() else { return Ok(None) };
    let mut resources = best.read(root, preferred)?;
    let mut taken: FxHashSet<&str> = best.file_names().collect();
    for other in rest.iter().filter(|it| it.hits > 0) {
        if !other.file_names().any(|name| taken.contains(name)) {
            taken.extend(other.file_names());
            resources.others.push(other.set.pattern.clone());
            resources.other_keys.extend(other.keys.iter().cloned());
        }
    }
    Ok(Some(resources))
}

struct Candidate<'n> {
    set: FileSet<'n>,
    /// The locale that tells most about the keys.
    sample: &'n str,
    paths: Vec<Path>,
    /// The keys of the code that it has.
    keys: FxHashSet<String>,
    /// How many of its values they reach.
    hits: usize,
}

impl<'n> Candidate<'n> {
    fn new(
        root: Root<'_>,
        set: FileSet<'n>,
        keys: &FxHashSet<&str>,
        preferred: Option<&str>,
    ) -> Self {
        let size = |locale: &&str| -> u64 {
            set.files[locale]
                .iter()
                .filter_map(|(_, name)| Some(root.path(name).metadata().ok()?.len()))
                .sum()
        };
        let largest = set.files.keys().copied().filter(|it| is_language(it)).max_by_key(size);
        let source = named(&set, preferred.unwrap_or("en"));
        // Where keys are texts, the source locale needs few of them.
        let is_full =
            |source: &&str| largest.is_none_or(|largest| size(source) * 4 > size(&largest));
        let sample = source.filter(is_full).or(largest).unwrap_or_default();
        let files = set.files.get(sample).into_iter().flatten();
        let paths: Vec<_> =
            files.flat_map(|(_, name)| paths_in(root, name).unwrap_or_default()).collect();
        let key_in_code = |path: &Path| {
            let inner = Path(path.0[1..].to_vec());
            [path.key("."), path.0[0].to_string(), inner.key(".")].iter().find_map(|key| {
                let of_stem = || keys.get(key.rsplit_once('_')?.0);
                keys.get(key.as_str()).or_else(of_stem).map(|&key| key.to_owned())
            })
        };
        let reached: Vec<_> = paths.iter().filter_map(key_in_code).collect();
        Self { set, sample, paths, hits: reached.len(), keys: reached.into_iter().collect() }
    }

    fn has_telling_name(&self) -> bool {
        let path = self.set.pattern.replace("{locale}", "").to_lowercase();
        ["locale", "lang", "i18n", "translation"].iter().any(|word| path.contains(word))
    }

    fn file_names(&self) -> impl Iterator<Item = &'n str> {
        self.set.files.values().flatten().map(|&(_, name)| name)
    }

    fn read(&self, root: Root<'_>, preferred: Option<&str>) -> Result<Resources> {
        let FileSet { pattern, files } = &self.set;
        let known: FxHashSet<&Path> = self.paths.iter().collect();
        let mut names = Vec::new();
        for (&name, files) in files {
            let paths: Result<Vec<_>> =
                files.iter().map(|(_, file)| paths_in(root, file)).collect();
            let shares_keys = paths.iter().flatten().flatten().any(|path| known.contains(path));
            if is_language(name) || shares_keys {
                paths?;
                names.push(name);
            }
        }
        let wanted = preferred.unwrap_or("en");
        // `main.json` beside `main-de.json`.
        let unmarked =
            ["-", ".", "_"].iter().map(|joint| pattern.replace(&format!("{joint}{{locale}}"), ""));
        let has_file = |source: &String| {
            files[self.sample].iter().any(|(namespace, _)| {
                root.path(source.replace("{ns}", namespace.unwrap_or_default())).is_file()
            })
        };
        let sentences = self.paths.iter().filter(|path| path.key(".").contains(' ')).count();
        let with_locale = |locale: &str| (locale.to_owned(), pattern.replace("{locale}", locale));
        let (source_locale, source) =
            match (named(&self.set, wanted), unmarked.into_iter().find(has_file)) {
                (Some(name), _) => with_locale(name),
                (None, Some(source)) => (wanted.to_owned(), source),
                (None, None) if preferred.is_some() || sentences * 3 > self.paths.len() => {
                    with_locale(wanted)
                }
                (None, None) => with_locale(self.sample),
            };
        Ok(Resources {
            pattern: pattern.clone(),
            files: names.iter().map(|name| files[name].len()).sum(),
            locales: names
                .into_iter()
                .filter(|name| *name != source_locale)
                .map(str::to_owned)
                .collect(),
            namespaces: self.namespaces(),
            paths: self.paths.clone(),
            keys: self.keys.clone(),
            others: Vec::new(),
            other_keys: FxHashSet::default(),
            source,
            source_locale,
        })
    }

    fn namespaces(&self) -> Vec<String> {
        let files = self.set.files.get(self.sample).into_iter().flatten();
        files.filter_map(|(namespace, _)| Some((*namespace)?.to_owned())).collect()
    }
}

/// The locale of `set` that is `wanted`, or else the first of that language.
fn named<'n>(set: &FileSet<'n>, wanted: &str) -> Option<&'n str> {
    let language = |name: &str| Locale::parse(name).map(|it| it.language().to_owned());
    let names = || set.files.keys().copied();
    let is_american = |name: &&str| wanted == "en" && Locale::is_same(name, "en-US");
    let is_regional = |name: &&str| language(name).is_some() && language(name) == language(wanted);
    names()
        .find(|name| Locale::is_same(name, wanted))
        .or_else(|| names().find(is_american))
        .or_else(|| names().find(is_regional))
}

fn paths_in(root: Root<'_>, name: &str) -> Result<Vec<Path>> {
    let file = ResourceFile::read(String::new(), &root.path(name))?;
    Ok(file.resources.into_iter().map(|resource| resource.path).collect())
}

impl Resources {
    /// Whether more keys have objects inside each other than have `separator` in one name.
    pub fn are_nested(&self, separator: &str) -> bool {
        let is_nested = |path: &&Path| matches!(path.0.as_slice(), [_, Step::Name(_), ..]);
        let is_flat = |path: &&Path| matches!(path.0.as_slice(), [Step::Name(name)] if name.contains(separator) && !name.contains(' '));
        self.paths.is_empty()
            || self.paths.iter().filter(is_nested).count()
                > self.paths.iter().filter(is_flat).count()
    }

    /// How many keys end in `suffix`.
    pub fn count_ending_in(&self, suffix: &str) -> usize {
        self.paths
            .iter()
            .filter(
                |path| matches!(path.0.last(), Some(Step::Name(name)) if name.ends_with(suffix)),
            )
            .count()
    }
}
