//! What becomes of each kind of entry.

use potkit_merger::{MergeOptions, Merger, Target, Unused};

use crate::{entry, file, merge, merge_with, obsolete, parse, plural};

fn with_unused(unused: Unused, old: &str, template: &str) -> String {
    let options = MergeOptions { unused, ..MergeOptions::default() };
    merge_with(old, template, options, Target::default()).catalog.to_text()
}

#[test]
fn only_the_parts_that_changed_are_laid_out_again() {
    let old = "#note\n#: a.js:1\n#, mine,c-format\nmsgid \"Op\" \"en\"\nmsgstr \"\"\n  \"Auf\"\n";
    let template = "#: a.js:2\n#, c-format\nmsgid \"Open\"\nmsgstr \"\"\n";
    assert_eq!(merge(old, template), old.replace("a.js:1", "a.js:2"));
}

#[test]
fn the_template_decides_its_own_flags_and_the_translator_keeps_theirs() {
    let old = format!("#, c-format, no-wrap, no-sh-format, max-length:5, ok\n{}", entry("a", "b"));
    let template = format!("#, fuzzy, sh-format, max-length:9\n{}", entry("a", ""));
    let expected = format!("#, sh-format, max-length:9, no-wrap, ok\n{}", entry("a", "b"));
    assert_eq!(merge(&old, &template), expected);
}

#[test]
fn a_new_format_flag_asks_for_review_only_if_the_translation_fails_it() {
    let guessed = format!("#, javascript-format\n{}", entry("%s left", ""));
    assert!(!merge(&entry("%s left", "noch"), &guessed).contains("fuzzy"));
    let template = guessed.replace("javascript", "c");
    assert!(!merge(&entry("%s left", "noch %s"), &template).contains("fuzzy"));
    assert!(merge(&entry("%s left", "noch"), &template).contains("fuzzy"));
    assert!(!merge(&entry("%s left", ""), &template).contains("fuzzy"));
}

#[test]
fn only_a_form_for_few_numbers_may_lack_the_count_of_a_new_format() {
    let template = format!("#, c-format\n{}", plural("egg", "%d eggs", &["", ""]));
    assert!(!merge(&plural("egg", "%d eggs", &["Ei", "%d Eier"]), &template).contains("fuzzy"));
    assert!(merge(&plural("egg", "%d eggs", &["%d Ei", "Eier"]), &template).contains("fuzzy"));
}

#[test]
fn an_unused_entry_becomes_obsolete_and_comes_back() {
    let old =
        file([&format!("# mine\n#. hint\n#: a.js:1\n{}", entry("Gone", "Fort")), &entry("x", "")]);
    let retired = merge(&old, &entry("new", ""));
    let expected = format!("# mine\n{}", obsolete(&entry("Gone", "Fort")));
    assert_eq!(retired, file([&entry("new", ""), &expected]));
    assert_eq!(merge(&retired, &entry("Gone", "")), format!("# mine\n{}", entry("Gone", "Fort")));
}

#[test]
fn an_unused_entry_is_kept_for_a_comment_or_a_later_form() {
    let (noted, half) = (entry("a", ""), plural("b", "bs", &["", "viele"]));
    let merged = merge(&file([&format!("# ask Kim\n{noted}"), &half]), &entry("new", ""));
    let noted = format!("# ask Kim\n{}", obsolete(&noted));
    assert_eq!(merged, file([&entry("new", ""), &noted, &obsolete(&half)]));
}

#[test]
fn a_plural_that_became_a_singular_keeps_its_other_forms_as_comments() {
    let old = plural("egg", "eggs", &["jajko", "jaj\\nka", "jajko"]);
    let comments =
        "# Former msgstr[1]: jaj\\nka\n#, fuzzy\n#| msgid \"egg\"\n#| msgid_plural \"eggs\"\n";
    assert_eq!(merge(&old, &entry("egg", "")), comments.to_owned() + &entry("egg", "jajko"));
}

#[test]
fn plurals_get_as_many_forms_as_the_language_has() {
    let template = file([&plural("egg", "eggs", &["", ""]), &plural("x", "xs", &["", ""])]);
    for header in ["Plural-Forms: nplurals=3; plural=n%3;", "Language: pl"] {
        let merged = parse(&merge(&file([&entry("", header), &entry("egg", "jajko")]), &template));
        assert_eq!(merged.entries[1].translations, ["jajko"; 3]);
        assert!(merged.entries[1].is_fuzzy());
        assert_eq!(merged.entries[2].translations, [""; 3]);
    }
}

#[test]
fn text_in_a_template_is_no_translation() {
    assert_eq!(merge("", &format!("#, fuzzy\n{}", entry("Hi", "Hi"))), entry("Hi", ""));
}

#[test]
fn an_obsolete_duplicate_is_folded_into_the_live_entry() {
    let copy = obsolete(&entry("Save", "Sichern"));
    for (live, expected) in [
        ("", entry("Save", "Sichern")),
        ("Sichern", entry("Save", "Sichern")),
        ("Speichern", format!("# Former msgstr: Sichern\n{}", entry("Save", "Speichern"))),
    ] {
        let live = entry("Save", live);
        for old in [file([&live, &copy]), file([&copy, &live])] {
            let merged =
                merge_with(&old, &entry("Save", ""), MergeOptions::default(), Target::default());
            assert_eq!(merged.catalog.to_text(), expected);
            assert_eq!(merged.warnings[0].code, "obsolete-duplicate");
        }
    }
}

#[test]
fn two_live_copies_are_an_error() {
    let old = parse(&file([&obsolete(&entry("a", "0")), &entry("a", "1"), &entry("a", "2")]));
    let template = parse(&entry("a", ""));
    let errors = Merger::new(&template, MergeOptions::default()).merge(&old, Target::default());
    assert_eq!(errors.unwrap_err()[0].code, "duplicate-entry");
}

#[test]
fn purging_deletes_what_the_template_lacks() {
    let old = file([&entry("a", "1"), &entry("b", "2"), &obsolete(&entry("c", "3"))]);
    assert_eq!(with_unused(Unused::Purge, &old, &entry("a", "")), entry("a", "1"));
}

#[test]
fn an_empty_template_obsoletes_and_purges_nothing() {
    let old = file([&entry("", "Language: de\\n"), &entry("a", "1"), &obsolete(&entry("c", "3"))]);
    for unused in [Unused::Obsolete, Unused::Purge] {
        assert_eq!(with_unused(unused, &old, &entry("", "Language: \\n")), old);
    }
}

#[test]
fn a_partial_template_leaves_entries_and_plurals_in_place() {
    let eggs = plural("egg", "eggs", &["Ei", "Eier"]);
    let old =
        file([&entry("", "Language: de\\n"), &entry("Select all", "Alle"), &eggs, &entry("z", "")]);
    let template = file([&entry("egg", ""), &entry("Delete all", "")]);
    let guess = format!("#, fuzzy\n#| msgid \"Select all\"\n{}", entry("Delete all", "Alle"));
    assert_eq!(with_unused(Unused::Keep, &old, &template), file([&old, &guess]));
}

#[test]
fn a_template_without_domains_applies_to_the_catalogs_domain() {
    let old = format!("domain \"shop\"\n\n{}", entry("a", "1"));
    let template = file([&entry("a", ""), &entry("b", "")]);
    assert_eq!(merge(&old, &template), file([&old, &entry("b", "")]));
}

#[test]
fn the_source_locale_follows_the_source_text_but_keeps_edits() {
    let target = Target { fill_from_source: true, ..Target::default() };
    let merge = |old: &str, template: &str| {
        merge_with(old, template, MergeOptions::default(), target).catalog.to_text()
    };
    let old =
        file([&entry("Select all", "Select all"), &entry("Colr", "Colour"), &entry("egg", "egg")]);
    let template =
        file([&entry("Delete all", ""), &entry("Colr", ""), &plural("egg", "eggs", &["", ""])]);
    let eggs = plural("egg", "eggs", &["egg", "eggs"]);
    let expected = file([&entry("Delete all", "Delete all"), &entry("Colr", "Colour"), &eggs]);
    assert_eq!(merge(&old, &template), expected);
    // A third form is nowhere in the template.
    let ukrainian = parse(&merge(&entry("", "Language: uk\\n"), &template));
    assert_eq!(ukrainian.find(None, "egg").unwrap().translations, [""; 3]);
}

#[test]
fn a_compendium_fills_empty_entries_and_keeps_their_comments() {
    let compendium =
        parse(&file([&entry("a", "from"), &entry("b", "from"), &entry("Select all", "Alle")]));
    let target = Target { compendia: &[&compendium], ..Target::default() };
    let old = file([&format!("# mine\n#, ok\n{}", entry("a", "")), &entry("b", "own")]);
    let template = file([&entry("a", ""), &entry("b", ""), &entry("Delete all", "")]);
    let guess = format!("#, fuzzy\n#| msgid \"Select all\"\n{}", entry("Delete all", "Alle"));
    assert_eq!(
        merge_with(&old, &template, MergeOptions::default(), target).catalog.to_text(),
        file([&old.replace("\"\"", "\"from\""), &guess])
    );
}

#[test]
fn a_plural_from_a_compendium_with_other_forms_needs_a_review() {
    let compendium = parse(&file([&plural("a", "as", &["1"]), &plural("b", "bs", &["1", "n"])]));
    let target = Target { compendia: &[&compendium], ..Target::default() };
    let template = file([&plural("a", "as", &["", ""]), &plural("b", "bs", &["", ""])]);
    let doubted = format!("#, fuzzy\n{}", plural("a", "as", &["1", ""]));
    assert_eq!(
        merge_with("", &template, MergeOptions::default(), target).catalog.to_text(),
        file([&doubted, &plural("b", "bs", &["1", "n"])])
    );
}
