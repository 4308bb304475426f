//! The functions that a project marks text with, besides the built-in keywords.

use std::sync::LazyLock;

use potkit_extractor::CommentFilter;
use potkit_extractor::dialects::calls::Keyword;
use rayon::prelude::*;
use regex::RegexSet;

use super::corpus::SourceText;
use super::inventory::Inventory;
use super::phrases::some_of;
use super::proposal::Proposal;
use super::xgettext;
use crate::wording::counted;

const NEXTCLOUD_APP: &str = "t:2 n:2,3 $t:2 $n:2,3";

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
    (r#"['"]@nextcloud/l10n/(?:dist/)?gettext"#, "t n:1,2"),
    (r#"['"]@nextcloud/l10n['"]"#, NEXTCLOUD_APP),
];

static SIGNS: LazyLock<RegexSet> = LazyLock::new(|| {
    RegexSet::new(CONVENTIONS.iter().map(|(sign, _)| sign)).expect("the patterns are valid")
});

/// Adds what the build gives to xgettext, and the keywords of the conventions that `sources`
/// follow. For each function the first to name it decides.
pub fn propose(inventory: &Inventory<'_>, sources: &[&SourceText], proposal: &mut Proposal) {
    let mut decided = Vec::new();
    for (name, options) in xgettext::find(inventory) {
        let evidence = format!("{name} gives it to xgettext");
        add(options.keywords.iter().map(String::as_str), &evidence, &mut decided, proposal);
        if let Some(tag) = options.comments {
            add_comment_tag(&tag, &evidence, proposal);
        }
    }
    let signs: Vec<_> = sources.par_iter().map(|source| SIGNS.matches(&source.text)).collect();
    for (index, (_, specs)) in CONVENTIONS.iter().enumerate() {
        let files = signs.iter().filter(|found| found.matched(index)).count();
        if files > 0 {
            let evidence = format!("a convention, seen in {}", counted(files, "file"));
            add(specs.split(' '), &evidence, &mut decided, proposal);
        }
    }
    if inventory.root.path("appinfo/info.xml").is_file() {
        let evidence = "appinfo/info.xml makes this a Nextcloud app";
        add(NEXTCLOUD_APP.split(' '), evidence, &mut decided, proposal);
    }
}

/// Adds those of `specs` whose function is not `decided` yet.
fn add<'s>(
    specs: impl Iterator<Item = &'s str>,
    evidence: &str,
    decided: &mut Vec<String>,
    proposal: &mut Proposal,
) {
    let mut chosen: Vec<(&str, Keyword)> = Vec::new();
    for (spec, keyword) in specs.filter_map(|it| Some((it, it.parse::<Keyword>().ok()?))) {
        // Vue's `$t` is `t` under another name.
        let is_decided =
            |name: &String| *name == keyword.name || *name == keyword.name.trim_start_matches('$');
        if !decided.iter().any(is_decided) && chosen.iter().all(|(_, other)| *other != keyword) {
            chosen.push((spec, keyword));
        }
    }
    decided.extend(chosen.iter().map(|(_, keyword)| keyword.name.clone()));
    // One form of a function replaces its default, so that is needless only if it is alone.
    let defaults = Keyword::defaults();
    let is_needed = |keyword: &Keyword| {
        !defaults.contains(keyword)
            || chosen.iter().filter(|(_, it)| it.name == keyword.name).count() > 1
    };
    let specs: Vec<&str> =
        chosen.iter().filter(|(_, it)| is_needed(it)).map(|(spec, _)| *spec).collect();
    if !specs.is_empty() {
        proposal.explain("Keywords", some_of(&specs), evidence);
        specs.into_iter().for_each(|spec| proposal.push("extract.keywords", spec));
    }
}

fn add_comment_tag(tag: &str, evidence: &str, proposal: &mut Proposal) {
    let is_default = tag.eq_ignore_ascii_case(CommentFilter::DEFAULT_TAG) || tag == "TRANSLATORS";
    if is_default || proposal.get("extract.comments").is_some() {
        return;
    }
    match tag {
        "" => proposal.set("extract.comments", true),
        tag => proposal.set("extract.comments", tag),
    }
    proposal.explain("Comments", if tag.is_empty() { "all" } else { tag }, evidence);
}
