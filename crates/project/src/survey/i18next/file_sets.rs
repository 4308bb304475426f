//! Finds the sets of JSON files that have one path apart from a locale and a namespace.

use std::collections::{BTreeMap, BTreeSet};

use potkit_extractor::dialects::i18next::NAMESPACE_MARKER;
use potkit_po_model::plural::Locale;
use regex::Regex;

use crate::locales;
use crate::survey::evidence::pattern;

const LOCALE_MARKER: &str = "{locale}";

/// The files that fit one pattern.
pub struct FileSet<'n> {
    /// With `{locale}`, and maybe `{ns}`.
    pub pattern: String,
    /// For each name in the place of the locale, its files with their namespaces.
    pub files: BTreeMap<&'n str, Vec<(Option<&'n str>, &'n str)>>,
}

pub fn is_language(name: &str) -> bool {
    locales::validate(name).is_ok()
        && Locale::parse(name).is_some_and(|it| it.plural_rule().is_some())
}

/// Every set among the JSON files at `names`. A file may be in several.
pub fn find<'n>(names: &[&'n str]) -> Vec<FileSet<'n>> {
    let patterns: BTreeSet<String> = names.iter().flat_map(|name| patterns_of(name)).collect();
    let sets = patterns.into_iter().map(|text| {
        let (expression, start) =
            (expression_of(&text), text.split('{').next().unwrap_or_default());
        let mut files = BTreeMap::<_, Vec<_>>::new();
        for &name in names.iter().filter(|name| name.starts_with(start)) {
            let Some(found) = expression.captures(name) else { continue };
            let [locale, namespace] =
                ["locale", "ns"].map(|group| found.name(group).map(|it| it.as_str()));
            files.entry(locale.unwrap_or_default()).or_default().push((namespace, name));
        }
        FileSet { pattern: text, files }
    });
    sets.collect()
}

/// The patterns that a file with a language in its path may belong to.
fn patterns_of(name: &str) -> Vec<String> {
    let path = name.strip_suffix(".json").unwrap_or(name);
    let parts: Vec<&str> = path.split('/').collect();
    let (stem, folders) = (parts[parts.len() - 1], &parts[..parts.len() - 1]);
    let with = |folders: &[&str], end: &str| {
        folders.iter().copied().chain([end]).collect::<Vec<_>>().join("/") + ".json"
    };
    let mut patterns = Vec::new();
    for (depth, _) in folders.iter().enumerate().filter(|(_, folder)| is_language(folder)) {
        patterns.push(with(&folders[..depth], &format!("{LOCALE_MARKER}/{NAMESPACE_MARKER}")));
    }
    if is_language(stem) {
        patterns.push(with(folders, LOCALE_MARKER));
        // `locales/cart/de.json`, or `features/cart/locales/de.json`.
        for depth in folders.len().saturating_sub(2).max(1)..folders.len() {
            let mut folders = folders.to_vec();
            folders[depth] = NAMESPACE_MARKER;
            patterns.push(with(&folders, LOCALE_MARKER));
        }
        // `Locale` takes the `common` of `de.common` for a charset.
        if !stem.contains('.') {
            return patterns;
        }
    }
    for (at, joint) in stem.match_indices(['.', '-', '_']) {
        if is_language(&stem[at + 1..]) {
            patterns.push(with(folders, &format!("{NAMESPACE_MARKER}{joint}{LOCALE_MARKER}")));
            patterns.push(with(folders, &format!("{}{joint}{LOCALE_MARKER}", &stem[..at])));
        }
        if joint == "." && is_language(&stem[..at]) {
            patterns.push(with(folders, &format!("{LOCALE_MARKER}.{NAMESPACE_MARKER}")));
        }
    }
    patterns
}

fn expression_of(text: &str) -> Regex {
    let namespace = match text.ends_with("}/{ns}.json") {
        true => "(?<ns>.+)",
        false => "(?<ns>[^/]+?)",
    };
    // Beside a namespace in one name, the locale has to look like one.
    let locale = match text.rsplit('/').next().is_some_and(|name| name.matches('{').count() > 1) {
        true => "(?<locale>[a-z]{2,3}(?:[-_]?[A-Z][A-Za-z]{1,3}|[-_][a-z]{2}|[-_][0-9]{3})*)",
        false => "(?<locale>[^/.]+)",
    };
    let escaped = regex::escape(text);
    let marked = |marker| regex::escape(marker);
    let escaped = escaped.replacen(&marked(LOCALE_MARKER), locale, 1).replacen(
        &marked(NAMESPACE_MARKER),
        namespace,
        1,
    );
    pattern(&format!("^{escaped}$"))
}
