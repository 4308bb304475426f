//! Files whose text does not ship: tests, stories, examples and documentation.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use regex::Regex;

use super::corpus::SourceText;
use super::evidence::{Root, pattern};
use super::folders;

/// At the top of a package, these folders are not part of the app.
const AT_THE_TOP: &[&str] = &["cypress", "doc", "docs", "e2e", "example", "examples"];
/// These are not either, and further down not if they hold tests: an app may have a page of tests.
const TESTS: &[&str] = &["spec", "specs", "test", "tests"];
const ANYWHERE: &[&str] = &["__fixtures__", "__mocks__", "__stories__", "__tests__"];
/// As in `App.test.tsx`.
const INFIXES: &[&str] = &["cy", "spec", "stories", "story", "test"];

static TEST_CASE: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"(?m)^\s*(?:describe|it|test|QUnit\.\w+)\(\s*['"`]"#));

/// Says which files are aside, and by which `exclude` pattern.
pub struct Aside<'a> {
    root: Root<'a>,
    /// The folders with a name for tests that hold a test.
    with_tests: BTreeSet<&'a str>,
}

impl<'a> Aside<'a> {
    pub fn new(root: Root<'a>, sources: &'a [SourceText]) -> Self {
        let mut with_tests = BTreeSet::new();
        for source in sources {
            let mut named =
                folders::above(&source.name).filter(|it| TESTS.contains(&last(it))).peekable();
            if named.peek().is_some() && TEST_CASE.is_match(&source.text) {
                with_tests.extend(named);
            }
        }
        Self { root, with_tests }
    }

    pub fn pattern_for(&self, name: &str) -> Option<String> {
        let of_folder = |folder: &str| {
            let (parent, last) = folder.rsplit_once('/').unwrap_or((".", folder));
            let is_at_top =
                || parent == "." || self.root.path(parent).join("package.json").exists();
            let is_aside = (AT_THE_TOP.contains(&last) || TESTS.contains(&last)) && is_at_top()
                || self.with_tests.contains(folder);
            let anywhere = ANYWHERE.contains(&last).then(|| last.to_owned());
            anywhere.or_else(|| is_aside.then(|| folders::anchored(folder)))
        };
        let infix = last(name).rsplitn(3, '.').collect::<Vec<_>>();
        let of_file = || match infix[..] {
            [_, infix, _] if INFIXES.contains(&infix) => Some(format!("*.{infix}.*")),
            _ => None,
        };
        folders::above(name).find_map(of_folder).or_else(of_file)
    }

    /// Splits `sources` into those of the app, and the others by their pattern.
    pub fn split(
        &self,
        sources: &'a [SourceText],
    ) -> (Vec<&'a SourceText>, BTreeMap<String, Vec<&'a SourceText>>) {
        let (mut own, mut aside) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for source in sources {
            match self.pattern_for(&source.name) {
                Some(pattern) => aside.entry(pattern).or_default().push(source),
                None => own.push(source),
            }
        }
        (own, aside)
    }
}

fn last(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}
