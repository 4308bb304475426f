//! Which i18n library the sources use, and so which dialect they need.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::LazyLock;

use regex::Regex;

use super::evidence::pattern;
use super::packages;
use super::proposal::Proposal;

struct Library {
    /// The packages whose import, or place in `package.json`, gives it away.
    packages: &'static [&'static str],
    dialect: &'static str,
    keywords: &'static [&'static str],
}

const fn library(packages: &'static [&'static str], dialect: &'static str) -> Library {
    Library { packages, dialect, keywords: &[] }
}

const WORDPRESS: &str = packages::WORDPRESS[0];
const TTAG: &str = packages::TTAG[0];

const LIBRARIES: &[Library] = &[
    library(packages::TTAG, "ttag"),
    library(packages::FORMATJS, "formatjs"),
    library(packages::REACT_INTL_UNIVERSAL, "react-intl-universal"),
    library(packages::WORDPRESS, "calls"),
    library(packages::JED, "calls"),
    Library { keywords: &["_p:1c,2"], ..library(packages::GETTEXT_JS, "calls") },
    Library { keywords: &["t"], ..library(packages::I18NEXT, "calls") },
    library(packages::VUE_GETTEXT, "vue-gettext"),
];

static IMPORT: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"(?:from|require\s*\(|import\s*\(?)\s*['"]([^'"\s]+)['"]"#));
static TTAG_RE_EXPORT: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"export\s*(?:\*|\{[^}]*\})\s*from\s*['"]ttag['"]"#));

/// What some sources show of their libraries.
#[derive(Debug, Default)]
pub struct Usage {
    /// For an index into [`LIBRARIES`], the number of files that use it.
    files: BTreeMap<usize, usize>,
    ttag_wrappers: BTreeSet<String>,
}

impl Usage {
    pub fn of_source(name: &str, text: &str) -> Self {
        let imported: BTreeSet<&str> =
            IMPORT.captures_iter(text).map(|found| found.extract::<1>().1[0]).collect();
        let mut usage = Self::of_packages(|package| {
            imported.contains(package) || package == WORDPRESS && text.contains("wp.i18n")
        });
        if imported.contains(TTAG) && TTAG_RE_EXPORT.is_match(text) {
            let path = Path::new(name);
            let named_by =
                if path.file_stem() == Some("index".as_ref()) { path.parent() } else { Some(path) };
            usage.ttag_wrappers.extend(
                named_by.and_then(Path::file_stem).map(|stem| stem.to_string_lossy().into()),
            );
        }
        usage
    }

    fn of_packages(is_used: impl Fn(&str) -> bool) -> Self {
        let used = LIBRARIES
            .iter()
            .enumerate()
            .filter(|(_, library)| library.packages.iter().any(|name| is_used(name)));
        Self { files: used.map(|(index, _)| (index, 1)).collect(), ..Self::default() }
    }

    pub fn add(mut self, other: Self) -> Self {
        other
            .files
            .into_iter()
            .for_each(|(library, count)| *self.files.entry(library).or_default() += count);
        self.ttag_wrappers.extend(other.ttag_wrappers);
        self
    }

    /// The dependencies in `package.json`, if no source imports a library.
    pub fn or_manifest(self, manifest: &str) -> Self {
        if self.files.is_empty() {
            let listed = Self::of_packages(|name| manifest.contains(&format!("\"{name}\":")));
            Self { files: listed.files, ..self }
        } else {
            self
        }
    }

    fn main_library(&self) -> Option<&'static Library> {
        self.files
            .iter()
            .rev()
            .max_by_key(|(_, count)| **count)
            .map(|(&index, _)| &LIBRARIES[index])
    }

    /// Proposes how to extract.
    pub fn propose(&self, proposal: &mut Proposal) {
        let dialects: BTreeSet<&str> =
            self.files.keys().map(|&index| LIBRARIES[index].dialect).collect();
        proposal.set("extract.dialects", Vec::from_iter(dialects));
        proposal.set("extract.ttag-modules", Vec::from_iter(self.ttag_wrappers.clone()));
        let main = self.main_library();
        proposal.set("extract.keywords", main.map(|library| library.keywords));
    }
}
