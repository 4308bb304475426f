//! Plural entries and plural rules.

use super::*;

const FILES: [&str; 2] = ["${ n } file in ${ dir }", "${ n } files in ${ dir }"];

#[test]
fn every_form_is_checked() {
    let forms = ["${ n } ${ dir }", "${ n } ${ dir }", "${ m } ${ dir }"];
    assert_eq!(codes("uk", &plural_entry(FILES, &forms)), "unknown-placeholder");
}

#[test]
fn only_a_form_for_few_numbers_may_drop_the_count() {
    let (spelt, counted) = ("eine in ${ dir }", "${ n } in ${ dir }");
    let found = |language, forms: &[&str]| codes(language, &plural_entry(FILES, forms));
    assert_eq!(found("de", &[spelt, counted]), "");
    assert_eq!(found("fr", &[spelt, counted]), "");
    assert_eq!(found("ar", &["keine", spelt, spelt, counted, counted, counted]), "");
    assert_eq!(found("de", &[counted, spelt]), "dropped-placeholder");
    assert_eq!(found("ru", &[spelt, counted, counted]), "dropped-placeholder");
    assert_eq!(found("ja", &[spelt]), "dropped-placeholder");
}

#[test]
fn nothing_but_the_count_may_be_dropped() {
    assert_eq!(
        codes("de", &plural_entry(FILES, &["${ n }", "${ n } ${ dir }"])),
        "dropped-placeholder"
    );
    // The `%s` that is left would show the count.
    let printf = plural_entry(["%d file in %s", "%d files in %s"], &["eine in %s", "%d in %s"]);
    assert_eq!(codes("de", &printf), "dropped-placeholder");
}

#[test]
fn any_form_may_use_what_only_the_plural_has() {
    let entry = plural_entry(["One file", "%d files"], &["%d файл", "%d файли", "%d файлів"]);
    assert_eq!(codes("uk", &entry), "");
}

#[test]
fn ttag_cannot_fill_what_only_the_plural_has() {
    let sources = ["Ship ${ parcel }", "Ship ${ n } parcels"];
    let found = |plural| codes("de", &plural_entry(sources, &["${ parcel } senden", plural]));
    assert_eq!(found("${ n } Pakete senden"), "unfillable-placeholder");
    assert_eq!(found("Pakete senden"), "");
}

#[test]
fn untranslated_plurals_need_no_rule_and_no_count() {
    let empty = plural_entry(["a", "b"], &["", ""]);
    assert_eq!(codes("uk", &empty), "");
    assert_eq!(codes_with(&(entry("", "Language: uk\n") + &empty), &Options::default()), "");
}

#[test]
fn a_rule_fits_if_it_makes_the_distinctions_of_the_language() {
    let found = |language: &str, count: usize, formula: &str| {
        let fields =
            format!("Language: {language}\nPlural-Forms: nplurals={count}; plural={formula};\n");
        let text = entry("", &fields) + &plural_entry(["a", "b"], &vec!["c"; count]);
        codes_with(&text, &Options::default())
    };
    assert_eq!(found("fr", 3, "n<=1 ? 0 : n%1000000==0 ? 1 : 2"), "");
    assert_eq!(found("de", 3, "n==0 ? 2 : n==1"), "");
    assert_eq!(found("tr", 1, "0"), "");
    assert_eq!(found("xx", 1, "0"), "");
    assert_eq!(found("fr", 2, "n != 1"), "unusual-plural-rule");
    assert_eq!(found("de", 1, "0"), "unusual-plural-rule");
    assert_eq!(found("de", 2, "n !== 1"), "gnu-incompatible");
    assert_eq!(found("de", 2, "1 / n"), "invalid-plural-rule");
}

#[test]
fn the_rule_of_a_template_has_to_be_filled_in() {
    let header = entry("", "Language: de\nPlural-Forms: nplurals=INTEGER; plural=EXPRESSION;\n");
    let found =
        diagnostics(&(header + &plural_entry(["a", "b"], &["c", "d"])), &Options::default());
    assert_eq!(found[0].message, "\"a\" has plural forms, but Plural-Forms is not filled in");
    assert_eq!(found[0].help.as_deref(), Some("make it `nplurals=2; plural=(n != 1);`"));
}
