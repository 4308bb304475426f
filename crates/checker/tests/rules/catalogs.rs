//! Rules about several entries, and what is checked at all.

use potkit_checker::{Level, Role, Rule};
use potkit_po_model::Severity;

use super::*;

const BAD: [(&str, &str); 1] = [("Bye ${ who }", "Ciao ${ woh }")];

#[test]
fn fuzzy_entries_are_checked_only_if_they_ship() {
    let text = header("de") + "#, fuzzy, javascript-format\n" + &entry(BAD[0].0, BAD[0].1);
    let mut options = Options::default();
    assert_eq!(codes_with(&text, &options), "");
    options.include_fuzzy = true;
    assert_eq!(codes_with(&text, &options), "unknown-placeholder");
}

#[test]
fn a_comment_or_flag_silences_the_rules_that_it_names() {
    let silencers = [
        "# potkit-ignore",
        "# potkit-ignore: edge-whitespace, unknown-placeholder (the wrapper adds it)",
        "#. translators: potkit-ignore: unknown-placeholder",
        "#, ignore-unknown-placeholder",
    ];
    silencers.iter().for_each(|silencer| assert_each("", silencer, &BAD));
    assert_each("unknown-placeholder", "# potkit-ignore: unknown", &BAD);
    assert_each("unknown-placeholder", "#, ignore-edge-whitespace", &BAD);
}

#[test]
fn the_header_entry_silences_rules_about_the_whole_catalog() {
    let text = header("de");
    let mut options = Options::default();
    options.locale = Some("fr");
    assert_eq!(codes_with(&text, &options), "language-mismatch");
    assert_eq!(codes_with(&format!("# potkit-ignore: language-mismatch\n{text}"), &options), "");
}

#[test]
fn a_level_raises_lowers_or_drops_a_diagnostic() {
    let text = header("de") + &entry("a", "b ") + &entry(BAD[0].0, BAD[0].1) + &entry("c %s", "d");
    let mut options = Options::default();
    options.levels.set(Rule::EdgeWhitespace, Level::Error);
    options.levels.set(Rule::UnknownPlaceholder, Level::Warning);
    options.levels.set(Rule::DroppedPlaceholder, Level::Off);
    let severities: Vec<_> = diagnostics(&text, &options).iter().map(|f| f.severity).collect();
    assert_eq!(severities, [Severity::Error, Severity::Warning]);
}

#[test]
fn an_obsolete_copy_breaks_nothing() {
    let (live, obsolete) = (entry("a", "b"), "#~ msgid \"a\"\n#~ msgstr \"c\"\n\n");
    assert_eq!(codes("de", &format!("{live}{obsolete}")), "gnu-incompatible");
    assert_eq!(codes("de", &format!("{obsolete}{live}{live}")), "gnu-incompatible duplicate-entry");
}

#[test]
fn entries_with_one_runtime_key_may_agree() {
    let first = entry("${ a } of ${ b }", "${ b }: ${ a }");
    assert_eq!(codes("de", &(first.clone() + &entry("${ x } of ${ y }", "${y}: ${x}"))), "");
    assert_eq!(codes("de", &(first.clone() + &entry("${ x } of ${ y }", ""))), "");
    assert_eq!(codes("de", &(first + &entry("${ x } of ${ y }", "${x}: ${y}"))), "key-collision");
}

#[test]
fn a_conflict_inside_a_translation_counts_even_if_it_is_fuzzy() {
    let versions = "#-#-#-#-#  a.po  #-#-#-#-#\nJa\n#-#-#-#-#  b.po  #-#-#-#-#\nJo";
    assert_each("conflict-marker", "#, fuzzy", &[("Yes", versions)]);
}

#[test]
fn messages_that_the_catalog_lacks_count_as_missing() {
    let template = Catalog::parse(&(entry("a", "") + &entry("b", ""))).0;
    let text = header("de") + &entry("a", "A");
    let mut options = Options::default();
    options.template = Some(&template);
    options.thresholds.min_translated = Some(50.0);
    assert_eq!(codes_with(&text, &options), "stale-catalog");
    options.thresholds.min_translated = Some(50.1);
    assert_eq!(codes_with(&text, &options), "stale-catalog too-few-translated");
}

#[test]
fn the_role_decides_which_side_is_checked() {
    let text = header("de") + &entry("{n, plural, one {a}}", "") + &entry(BAD[0].0, BAD[0].1);
    let found = |role| {
        let mut options = Options::default();
        options.role = role;
        codes_with(&text, &options)
    };
    assert_eq!(found(Role::Catalog), "invalid-icu unknown-placeholder");
    assert_eq!(found(Role::Translations), "unknown-placeholder");
    assert_eq!(found(Role::Template), "invalid-icu");
}
