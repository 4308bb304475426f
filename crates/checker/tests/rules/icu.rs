//! ICU messages.

use super::*;

const FLAG: &str = "#, icu-format";
const CATS: &str = "{n, plural, one {# cat} other {# cats}}";

#[test]
fn a_syntax_error_is_found_without_a_flag() {
    assert_each(
        "invalid-icu",
        "",
        &[
            (CATS, "{n, plural, one {# Katze} andere {# Katzen}}"),
            (CATS, "{n, plural, eins {# Katze} other {# Katzen}}"),
            (CATS, "{n, Plural, one {# Katze} other {# Katzen}}"),
            ("{n} cats", "{n, plural, one {# Katze} other {# Katzen}"),
            ("{n, plural, one {# cat}}", ""),
        ],
    );
}

#[test]
fn one_branching_message_makes_the_whole_catalog_icu() {
    let quoted = entry("Open {name}", "Ouvrir l'{name}");
    assert_eq!(codes("fr", &quoted), "");
    assert_eq!(codes("fr", &(quoted + &entry(CATS, ""))), "malformed-placeholder");
    assert_eq!(codes("fr", &(entry("${price}", "{price} $") + &entry(CATS, ""))), "");
    let printf = entry("<b>%s</b>", "<b>%s %s</b>");
    assert_eq!(codes("fr", &(printf + &entry(CATS, ""))), "unknown-placeholder");
}

#[test]
fn arguments_and_tags_follow_the_source() {
    assert_each(
        "unknown-placeholder",
        FLAG,
        &[(CATS, "{n, plural, one {# Katze} other {{m} Katzen}}"), ("Go", "<b>Los</b>")],
    );
    assert_each(
        "placeholder-mismatch",
        FLAG,
        &[("<b>Go</b>", "{b}"), ("{n, number}", "{n, date}")],
    );
    assert_each("dropped-placeholder", FLAG, &[("<b>{n}</b>", "{n}"), (CATS, "Katzen")]);
    assert_each("invalid-icu", FLAG, &[("<b>Go</b>", "<b>Los")]);
    assert_each("broken-markup", FLAG, &[("<a href=\"x\">Go</a>", "<a href=\"x\">Los")]);
    assert_each(
        "",
        FLAG,
        &[
            ("{n} cats", CATS),
            (CATS, "Katzen: {n}"),
            ("Hi {name}", "Hallo { name }, '{'ja'}'"),
            ("{g, select, other {Hi}}", "{g, select, female {Sie} other {Er}}"),
        ],
    );
}

#[test]
fn categories_are_those_of_the_language() {
    let found = |language, translation| codes(language, &entry(CATS, translation));
    assert_eq!(found("fr", CATS), "");
    assert_eq!(found("de", "{n, plural, =1 {eine} other {#}}"), "");
    assert_eq!(found("pl", "{n, plural, one {#} few {#} many {#} other {#}}"), "");
    assert_eq!(
        found("ru", "{n, plural, =1 {#} few {#} many {#} other {#}}"),
        "missing-plural-category"
    );
    assert_eq!(found("de", "{n, plural, other {#}}"), "missing-plural-category");
    assert_eq!(found("ja", CATS), "unused-plural-category");
}

#[test]
fn ordinals_have_categories_of_their_own() {
    let place = "{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}";
    assert_eq!(codes("de", &entry(place, "{n, selectordinal, other {#.}}")), "");
    assert_eq!(codes("de", &entry(place, place)), "unused-plural-category");
}

#[test]
fn a_plural_keeps_showing_its_number() {
    let bare = "{n, plural, one {Katze} other {Katzen}}";
    assert_each("dropped-placeholder", "", &[(CATS, bare)]);
    assert_each("", "", &[(CATS, &format!("{{n}} {bare}")), (bare, bare), (bare, CATS)]);
}

#[test]
fn a_guessed_javascript_flag_does_not_hide_icu() {
    let pair = ("{n, number}% done", "{m, number}% davon");
    assert_each("unknown-placeholder", "#, javascript-format", &[pair]);
}
