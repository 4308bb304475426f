//! Locales that borrow translations.

use potkit_test_support::Sandbox;
use serde_json::json;

use crate::{ENGLISH, JAPANESE, UKRAINIAN, assert_in_node, catalog};

const PORTUGUESE: &str = r#"
msgid "Bus"
msgstr "Autocarro"

msgid "Door"
msgstr "Porta"

msgid "Hi ${ a }"
msgstr "Olá ${ a }"

msgid "Key"
msgstr "Chave"
"#;

const BRAZILIAN: &str = r#"
msgid "Bus"
msgstr "Ônibus"

#, fuzzy
msgid "Door"
msgstr "Janela"

msgid "Hi ${ a }"
msgstr "Oi ${ b }"
"#;

fn project(table: &str) -> Sandbox {
    Sandbox::with(&[
        (
            "potkit.toml",
            &format!("locales = ['pt', 'pt_BR']\n[[compile]]\nformat = 'ttag-compact'\n{table}"),
        ),
        ("locales/pt.po", &catalog("pt", ENGLISH, PORTUGUESE)),
        ("locales/pt_BR.po", &catalog("pt_BR", "nplurals=2; plural=n>1", BRAZILIAN)),
    ])
}

fn brazilian(sandbox: &Sandbox) -> serde_json::Value {
    let run = sandbox.potkit(&["compile", "--locale", "pt_BR", "-o", "-"]).succeeds();
    run.json()["contexts"][""].clone()
}

#[test]
fn gaps_are_filled_only_on_request() {
    assert_eq!(brazilian(&project("")), json!({"Bus": ["Ônibus"]}));
    let filled =
        json!({"Bus": ["Ônibus"], "Door": ["Porta"], "Hi ${0}": ["Olá ${0}"], "Key": ["Chave"]});
    assert_eq!(brazilian(&project("parent-fallback = true")), filled);
    assert_eq!(brazilian(&project("fallback = { pt_BR = ['pt'] }")), filled);
}

#[test]
fn a_fallback_that_is_unknown_or_broken_stops_the_output() {
    project("fallback = { pt_BR = ['es'] }").potkit(&["compile"]).exits(2).says("potkit.toml:4:23");
    let sandbox = project("parent-fallback = true");
    sandbox.write("locales/pt.po", "msgid \"a\n");
    sandbox.potkit(&["compile"]).exits(2).says("missing-fallback");
    assert!(!sandbox.path("locales/pt_BR.json").exists());
}

#[test]
fn a_borrowed_plural_keeps_the_rule_that_it_was_written_for() {
    let plural = |id: &str, forms: &[&str]| {
        let forms = forms.iter().enumerate().map(|(at, form)| format!("msgstr[{at}] \"{form}\"\n"));
        format!("\nmsgid \"{id}\"\nmsgid_plural \"{id}s\"\n{}", forms.collect::<String>())
    };
    let sandbox = Sandbox::with(&[
        ("ja.po", &catalog("ja", JAPANESE, &(plural("egg", &["卵"]) + &plural("hen", &[""])))),
        ("uk.po", &catalog("uk", UKRAINIAN, &plural("cat", &["кіт", "коти", "котів"]))),
    ]);
    for format in ["ttag", "jed", "wordpress", "gettext-js"] {
        let output = format!("{format}.json");
        let flags =
            ["--fallback", "uk.po", "--untranslated", "source", "--format", format, "-o", &output];
        sandbox.potkit(&[&["--deny-warnings", "compile", "ja.po"], &flags[..]].concat()).succeeds();
    }
    assert_in_node(
        &sandbox,
        "import * as ttag from 'ttag'; import Jed from 'jed'; import create from 'gettext.js';
        import {createI18n} from '@wordpress/i18n';
        ttag.addLocale('ja', load('ttag.json'));
        ttag.useLocale('ja');
        for (const show of [
            (id, n) => ttag.ngettext(ttag.msgid([id]), '', n),
            (id, n) => new Jed(load('jed.json')).ngettext(id, '-', n),
            (id, n) => createI18n(load('wordpress.json').locale_data.messages)._n(id, '-', n),
            (id, n) => create().loadJSON(load('gettext-js.json')).setLocale('ja').ngettext(id, '-', n),
        ]) {
            const shown = id => [1, 2, 5, 21].map(n => show(id, n)).join(' ');
            is(['egg', 'cat', 'hen'].map(shown), ['卵 卵 卵 卵', 'кіт коти котів кіт', 'hen hens hens hens']);
        }",
    );
}
