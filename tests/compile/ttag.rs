//! What the ttag runtime shows.

use potkit_test_support::Sandbox;
use serde_json::json;

use crate::{ENGLISH, JAPANESE, UKRAINIAN, assert_in_node, catalog, compile};

/// Runs `checks` for both shapes, with the catalog loaded. Gives what the compiler said.
#[track_caller]
fn shows(catalog: &str, checks: &str) -> String {
    let sandbox = Sandbox::with(&[("x.po", catalog)]);
    sandbox.potkit(&["compile", "x.po", "--format", "ttag-compact", "-o", "b.json"]).succeeds();
    let run = sandbox.potkit(&["-q", "compile", "x.po", "-o", "a.json"]).succeeds();
    let script = format!(
        "import * as ttag from 'ttag';
        for (const file of ['a.json', 'b.json']) {{
            const {{t, jt, c, gettext, ngettext, addLocale, useLocale}} = new ttag.TTag();
            const {{msgid}} = ttag;
            const cats = (...counts) => counts.map(n => ngettext(msgid`${{n}} cat`, `${{n}} cats`, n));
            addLocale('x', load(file));
            useLocale('x');
            {checks}
        }}"
    );
    assert_in_node(&sandbox, &script);
    run.stderr
}

fn cats(forms: &[&str]) -> String {
    let forms =
        forms.iter().enumerate().map(|(at, form)| format!("msgstr[{at}] \"${{ n }} {form}\"\n"));
    format!(
        "\nmsgid \"${{ n }} cat\"\nmsgid_plural \"${{ n }} cats\"\n{}",
        forms.collect::<String>()
    )
}

#[test]
fn placeholders_contexts_and_jt() {
    let entries = r#"
msgid "${ a } gave ${ b.c }"
msgstr "${b.c} von ${  a }"

msgid "${ city } to ${ city }"
msgstr "${ city } nach ${ city }"

msgid "${ $a }, ${ ü }, ${ a['k'] }, ${ 's' }"
msgstr "${ 's' } ${ a['k'] } ${ ü } ${ $a }"

msgid "Page ${ 1 } of ${ 0 }"
msgstr "${ 0 }: Seite ${ 1 }"

msgid "Open"
msgstr "Offen"

msgctxt "verb"
msgid "Open"
msgstr "Öffnen"

msgctxt "shop"
msgid "Open"
msgstr ""

#, fuzzy, javascript-format
msgid "Bye ${ who }"
msgstr "Hallo ${ who }"

msgid "Mind the\ngap"
msgstr "Vorsicht"

msgid "in\nC:\\new"
msgstr "Ordner"

msgid "C:\\now"
msgstr "Jetzt"

#~ msgid "Old"
#~ msgstr "Alt"
"#;
    let checks = r"
        is(t`${'A'} gave ${'B'}`, 'B von A');
        is(jt`${1} gave ${[2]}`, ['', [2], ' von ', 1, '']);
        is(t`${'Ulm'} to ${'Ulm'}`, 'Ulm nach Ulm');
        is(t`${1}, ${2}, ${3}, ${4}`, '4 3 2 1');
        is(t`Page ${2} of ${9}`, '9: Seite 2');
        is([t`Open`, c('verb').t`Open`, c('shop').t`Open`], ['Offen', 'Öffnen', 'Open']);
        is([t`Bye ${'Ann'}`, t`Old`], ['Bye Ann', 'Old']);
        is(t`Mind the
            gap`, 'Vorsicht');
        is([t`in\n  C:\\new`, gettext('in\nC:\\new')], ['Ordner', 'Ordner']);
        is([t`C:\\now`, t`\n  C:\\now\n`], ['Jetzt', 'Jetzt']);";
    assert_eq!(shows(&catalog("de", ENGLISH, entries), checks), "");
}

#[test]
fn ukrainian_japanese_and_arabic_plurals() {
    shows(
        &catalog("uk", UKRAINIAN, &cats(&["кіт", "коти", "котів"])),
        "is(cats(1, 2, 5, 11, 21), ['1 кіт', '2 коти', '5 котів', '11 котів', '21 кіт'])",
    );
    shows(&catalog("ja", JAPANESE, &cats(&["匹"])), "is(cats(1, 2), ['1 匹', '2 匹'])");
    let arabic = "nplurals=6; plural=n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5;";
    shows(
        &catalog("ar", arabic, &cats(&["صفر", "قطة", "قطتان", "قطط", "قطةً", "قط"])),
        "is(cats(0, 1, 2, 3, 11, 100), ['0 صفر', '1 قطة', '2 قطتان', '3 قطط', '11 قطةً', '100 قط'])",
    );
}

#[test]
fn the_rule_of_the_catalog_picks_the_form_however_it_is_written() {
    let forms = cats(&["a", "b"]);
    shows(&catalog("pt_BR", "nplurals=2;plural=n>1", &forms), "is(cats(0, 2), ['0 a', '2 b'])");
    shows(
        &catalog("sr@latin", "nplurals=2; plural=n/10==1; process.exit(1)", &forms),
        "is(cats(9, 15), ['9 a', '15 b'])",
    );
}

#[test]
fn names_of_object_members_are_text() {
    let names = ["__proto__", "constructor", "hasOwnProperty", "toString"];
    let entries = names.map(|name| format!("\nmsgid \"{name}\"\nmsgstr \"[{name}]\"\n")).concat()
        + "\nmsgctxt \"__proto__\"\nmsgid \"a\"\nmsgstr \"A\"\n";
    let checks = format!(
        "for (const name of {names:?}) is(gettext(name), `[${{name}}]`); is(c('__proto__').t`a`, 'A')"
    );
    shows(&catalog("de", ENGLISH, &entries), &checks);
}

#[test]
fn entries_that_share_a_key_load_and_are_named_if_they_differ() {
    let entries = r#"
msgid "${ post.count } replies"
msgstr "${ post.count } Antworten"

msgid "${ n } replies"
msgstr "${ n } Antworten"

msgid "${ count } replies"
msgstr "${ count } Kommentare"

msgid "${ all } cat"
msgstr "${ all } Katze"

msgid "${ n } cat"
msgid_plural "${ n } cats"
msgstr[0] ""
msgstr[1] ""
"#;
    let checks = "is(t`${3} replies`, '3 Antworten'); is(cats(2), ['2 Katze'])";
    let said = shows(&catalog("de", ENGLISH, entries), checks);
    assert_eq!(said.matches("key-collision").count(), 1, "{said}");
    assert!(said.contains(r#""${ post.count } replies" and "${ count } replies""#), "{said}");
}

#[test]
fn a_translation_that_would_show_undefined_is_left_out() {
    let entries = r#"
msgid "Bye ${ who }"
msgstr "Ciao ${ woh }"

msgid "Ship ${ parcel }"
msgid_plural "Ship ${ n } parcels"
msgstr[0] "${ parcel } senden"
msgstr[1] "${ n } Pakete senden"

msgid "Hi ${ who }"
msgstr "${ who }, ${ who } `${ run() }`"
"#;
    let checks = "is(t`Bye ${'Ann'}`, 'Bye Ann');
        is(ngettext(msgid`Ship ${'it'}`, `Ship ${3} parcels`, 3), 'Ship 3 parcels');
        is(jt`Hi ${1}`, ['', 1, ', ', 1, ' `${ run() }`'])";
    let said = shows(&catalog("de", ENGLISH, entries), checks);
    for part in ["x.po:5:14", "has no `${ woh }`", "cannot fill `${ n }`", "repeated-placeholder"] {
        assert!(said.contains(part), "{part} is not in {said}");
    }
}

#[test]
fn what_no_file_can_make_ttag_find_is_reported() {
    let entries = "\nmsgid \"a ${}\"\nmsgstr \"b\"\n\nmsgctxt \"hasOwnProperty\"\nmsgid \"a\"\nmsgstr \"b\"\n";
    let said = shows(&catalog("de", ENGLISH, entries), "is(t`a`, 'a')");
    assert_eq!(said.matches("unreachable-message").count(), 2, "{said}");
}

#[test]
fn the_compact_shape_has_only_texts() {
    let run = compile(&cats(&["Katze", "Katzen"]), &["--format", "ttag-compact"]).succeeds();
    assert_eq!(run.json()["contexts"], json!({"": {"${0} cat": ["${0} Katze", "${0} Katzen"]}}));
    assert_eq!(run.json()["headers"], json!({"plural-forms": ENGLISH}));
}

#[test]
fn the_rule_that_ttag_has_for_each_language_is_known() {
    let sandbox = Sandbox::with(&[]);
    let script = "import {addLocale, useLocale, ngettext, msgid} from 'ttag';
        import languages from 'plural-forms';
        const forms = {msgid: 'a', msgstr: [...'012345']};
        const picks = languages.getAvailLangs().map(language => {
            const headers = {language, 'plural-forms': 'nplurals=1; plural=0;'};
            addLocale(language, {headers, translations: {'': {a: forms}}});
            useLocale(language);
            return [language, Array.from({length: 130}, (_, n) => ngettext(msgid`a`, `as`, n)).join('')];
        });
        console.log(JSON.stringify(Object.fromEntries(picks)));";
    let Some(run) = sandbox.node(script) else { return };
    let picks = run.succeeds().json();
    assert!(picks.as_object().unwrap().len() > 100);
    for (language, picks) in picks.as_object().unwrap() {
        let rule = potkit_compiler::Format::Ttag.rival_rule(language).expect(language);
        let ours: String = (0..130).map(|n| rule.form(n).to_string()).collect();
        assert_eq!(picks, &ours, "{language}");
    }
}
