//! The functions that a project marks text with, besides the built-in keywords.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use potkit_extractor::dialects::calls::Keyword;
use regex::RegexSet;

use super::evidence::{Root, pattern};

/// What gives a convention away in a source, and its keywords.
const CONVENTIONS: &[(&str, &str)] = &[
    // GLib, and Django.
    (r#"(?-u:\b)N_\(\s*['"]"#, "N_"),
    (r#"(?-u:\b)C_\(\s*['"]"#, "C_:1c,2"),
    (r#"(?-u:\b)NC_\(\s*['"]"#, "NC_:1c,2"),
    (r#"gettext_noop\(\s*['"]"#, "gettext_noop"),
    // Cockpit's functions take a context before their other arguments.
    (
        r"cockpit\.n?gettext",
        "_:1,1t _:1c,2,2t gettext:1,1t gettext:1c,2,2t ngettext:1,2,3t ngettext:1c,2,3,4t",
    ),
    // Nextcloud's take the name of the app first, except in libraries.
    (r#"['"]@nextcloud/l10n['"]"#, "t:2 n:2,3"),
    (r#"['"]@nextcloud/l10n/(?:dist/)?gettext"#, "t n:1,2"),
];

/// Where a project calls xgettext.
const BUILD_FILES: &[&str] =
    &["Makefile", "Makefile.am", "meson.build", "package.json", "po/Makevars", "po/meson.build"];

static SIGNS: LazyLock<RegexSet> = LazyLock::new(|| {
    RegexSet::new(CONVENTIONS.iter().map(|(sign, _)| sign)).expect("the patterns are valid")
});

/// The conventions that a source follows, by index.
pub fn conventions_in(text: &str) -> BTreeSet<usize> {
    SIGNS.matches(text).into_iter().collect()
}

/// The keywords that the project gives to xgettext, and those of `conventions`. For each function
/// the first to name it decides.
pub fn propose(root: Root<'_>, conventions: &BTreeSet<usize>) -> Vec<String> {
    let build: String = BUILD_FILES.iter().map(|name| root.text(name)).collect();
    let flags = pattern(r#"--keyword=['"]?([\w.]+(?::\d[\dcgt,]*)?)"#);
    let given = flags.captures_iter(&build).map(|found| found.extract::<1>().1[0]).collect();
    let usual = conventions.iter().map(|&index| CONVENTIONS[index].1.split(' ').collect());
    let mut chosen: Vec<(&str, Keyword)> = Vec::new();
    for specs in std::iter::once::<Vec<&str>>(given).chain(usual) {
        let earlier = chosen.len();
        for (spec, keyword) in
            specs.into_iter().filter_map(|s| Some((s, s.parse::<Keyword>().ok()?)))
        {
            let is_decided = chosen[..earlier].iter().any(|(_, other)| other.name == keyword.name);
            if !is_decided && chosen.iter().all(|(_, other)| *other != keyword) {
                chosen.push((spec, keyword));
            }
        }
    }
    // One form of a function replaces its default, so that is needless only if it is alone.
    let defaults = Keyword::defaults();
    let is_needed = |keyword: &Keyword| {
        !defaults.contains(keyword)
            || chosen.iter().filter(|(_, k)| k.name == keyword.name).count() > 1
    };
    chosen
        .iter()
        .filter(|(_, keyword)| is_needed(keyword))
        .map(|(spec, _)| (*spec).to_owned())
        .collect()
}
