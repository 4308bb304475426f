//! Plural forms keep their meaning when they move to a catalog with another rule.

use potkit_merger::{MergeOptions, Target, Versions, merge_three_way};
use potkit_po_model::Catalog;

use crate::{entry, file, merge_with, parse, plural};

const ENGLISH: &str = "nplurals=2; plural=n!=1;";
const FRENCH: &str = "nplurals=2; plural=n>1;";
const FRENCH_WITH_MILLIONS: &str = "nplurals=3; plural=n<2 ? 0 : n%1000000==0 ? 1 : 2;";
const GNU_LATVIAN: &str = "nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : n!=0 ? 1 : 2;";
const CLDR_LATVIAN: &str =
    "nplurals=3; plural=n%10==0 || n%100>=11 && n%100<=19 ? 0 : n%10==1 ? 1 : 2;";
const CZECH: &str = "nplurals=3; plural=n==1 ? 0 : n>=2 && n<=4 ? 1 : 2;";
const CZECH_WITH_FRACTIONS: &str = "nplurals=4; plural=n==1 ? 0 : n>=2 && n<=4 ? 1 : 3;";

fn catalog(rule: &str, entries: &str) -> String {
    file([&entry("", &format!("Plural-Forms: {rule}\\n")), entries])
}

fn cats(forms: &[&str]) -> String {
    plural("cat", "cats", forms)
}

/// The forms of "cat", with `?` after them if it is fuzzy.
fn forms(catalog: &Catalog) -> String {
    let entry = catalog.find(None, "cat").unwrap();
    entry.translations.join("|") + if entry.is_fuzzy() { "?" } else { "" }
}

fn borrowed(from: &str, texts: &[&str], into: &str) -> String {
    let compendium = parse(&catalog(from, &cats(texts)));
    let target = Target { compendia: &[&compendium], ..Target::default() };
    forms(
        &merge_with(&catalog(into, ""), &cats(&["", ""]), MergeOptions::default(), target).catalog,
    )
}

#[test]
fn forms_from_a_compendium_go_where_their_numbers_go() {
    assert_eq!(borrowed(GNU_LATVIAN, &["one", "other", "zero"], CLDR_LATVIAN), "zero|one|other");
    assert_eq!(borrowed(CLDR_LATVIAN, &["zero", "one", "other"], GNU_LATVIAN), "one|other|zero");
    let with_fractions = ["one", "few", "1.5", "other"];
    assert_eq!(borrowed(CZECH_WITH_FRACTIONS, &with_fractions, CZECH), "one|few|other");
    assert_eq!(borrowed(FRENCH, &["one", "other"], FRENCH_WITH_MILLIONS), "one|other|other");
    assert_eq!(borrowed(ENGLISH, &["%d cat", "%d cats"], FRENCH), "%d cat|%d cats");
}

#[test]
fn forms_that_may_not_fit_their_new_numbers_await_review() {
    assert_eq!(borrowed(GNU_LATVIAN, &["%d a", "%d b", "none"], CLDR_LATVIAN), "none|%d a|%d b?");
    assert_eq!(borrowed(ENGLISH, &["a cat", "%d cats"], FRENCH), "a cat|%d cats?");
    assert_eq!(borrowed(ENGLISH, &["one", "other"], CZECH), "one|other|other?");
    assert_eq!(borrowed(CZECH, &["one", "few", "other"], ENGLISH), "one|other?");
    assert_eq!(borrowed(CZECH, &["one", "other"], CZECH), "one|other|?");
}

#[test]
fn an_entry_gets_a_slot_for_each_form_of_a_declared_rule() {
    let merged = |old: &str| {
        forms(
            &merge_with(old, &cats(&["", ""]), MergeOptions::default(), Target::default()).catalog,
        )
    };
    assert_eq!(merged(&catalog(CZECH, &cats(&["a", "b"]))), "a|b|");
    assert_eq!(merged(&catalog(CZECH, &cats(&["", ""]))), "||");
    assert_eq!(merged(&catalog(ENGLISH, &cats(&["a", "b", "c"]))), "a|b|c");
    assert_eq!(merged(&file([&entry("", "Language: cs\\n"), &cats(&["a", "b"])])), "a|b");
}

#[test]
fn forms_from_another_branch_follow_a_change_of_the_rule() {
    let joined = |dogs_after: &[&str]| {
        let version = |rule, dogs: &[&str], cat: &[&str]| {
            parse(&catalog(rule, &file([&plural("dog", "dogs", dogs), &cats(cat)])))
        };
        let base = &version(GNU_LATVIAN, &["1", "2", "0"], &[""; 3]);
        let ours = &version(CLDR_LATVIAN, dogs_after, &[""; 3]);
        let theirs = &version(GNU_LATVIAN, &["1", "2", "0"], &["one", "other", "zero"]);
        forms(&parse(&merge_three_way(Versions { base, ours, theirs }).unwrap().to_bytes(7).text))
    };
    assert_eq!(joined(&["0", "1", "2"]), "zero|one|other");
    // Only the header changed, so it is not known which order the translator followed.
    assert_eq!(joined(&["1", "2", "0"]), "one|other|zero?");
}
