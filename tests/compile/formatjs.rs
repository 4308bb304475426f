//! `formatjs` and `formatjs-ast`, against FormatJS's compiler, parser and runtime.

use potkit_test_support::Sandbox;
use serde_json::json;

use crate::{ENGLISH, JAPANESE, POLISH, assert_in_node, catalog, compile};

/// Compiles `messages` to `ast.json`, with their positions as ids, and saves them as `text.json`.
fn compiled_to_ast(messages: &[String]) -> Sandbox {
    let entry = |(id, text)| format!("\nmsgctxt \"{id}\"\nmsgid \"x\"\nmsgstr {}\n", json!(text));
    let entries: String = messages.iter().enumerate().map(entry).collect();
    let by_id: serde_json::Value =
        messages.iter().enumerate().map(|(id, text)| (id.to_string(), json!(text))).collect();
    let sandbox = Sandbox::with(&[
        ("de.po", &catalog("de", ENGLISH, &entries)),
        ("text.json", &by_id.to_string()),
    ]);
    sandbox.potkit(&["compile", "de.po", "--format", "formatjs-ast", "-o", "ast.json"]).succeeds();
    sandbox
}

const MESSAGES: [&str; 5] = [
    "l'eau '{a}' it''s } a < b <br /> { name }",
    "<b>{n, plural, offset:1 =0 {'#'} other {<i>#</i> {g, select, x {#} other {}}}}</b>",
    "{n, selectordinal, one {#st} other {#th}} {n, number} {d, time, short}",
    "{n, number, ::currency/EUR .0#/@@r E+!0 integer-width/*00}",
    "{d, date, ::EEEEdMMMy 'at' hh}",
];

#[test]
fn the_ast_equals_that_of_the_formatjs_compiler() {
    let numbers = "percent %x100 currency/EUR .00 .0# .## .00* .00/w .##/@@s @@@ @@+ @# 000 . K KK \
        scale/0.5 ,_ measure-unit/length-meter unit/meter scientific/+? engineering EE+!00 () ()! \
        ()? +_ sign-auto integer-width/*00 unit-width-narrow unit-width-short unit-width-full-name \
        unit-width-iso-code rounding-mode-up rounding-mode-half-down notation-simple unknown";
    let dates = "yMMMd yyMMdd GGGGyyyyLLLLL EEEE EEEEE hmma HHmmss Kk zzzz z";
    let messages = (numbers.split(' ').map(|stem| format!("{{n, number, ::{stem}}}")))
        .chain(dates.split(' ').map(|pattern| format!("{{d, date, ::{pattern}}}")))
        .chain(MESSAGES[..4].iter().map(|&message| message.to_owned()));
    assert_in_node(
        &compiled_to_ast(&messages.collect::<Vec<_>>()),
        "import {execFileSync} from 'node:child_process';
        const command = ['node_modules/@formatjs/cli/bin/formatjs', 'compile', '--ast', '--format', 'simple', 'text.json'];
        is(load('ast.json'), JSON.parse(execFileSync(process.execPath, command)));",
    );
}

#[test]
fn a_damaged_message_ships_exactly_if_the_runtimes_parser_accepts_it() {
    let damaged = MESSAGES.iter().flat_map(|message| {
        let edits = (0..message.len()).flat_map(|at| ["", "'", "}", "<"].map(|new| (at, new)));
        edits.map(|(at, new)| [&message[..at], new, &message[at + 1..]].concat())
    });
    assert_in_node(
        &compiled_to_ast(&damaged.collect::<Vec<_>>()),
        "import {parse} from '@formatjs/icu-messageformat-parser';
        const accepts = text => { try { return !!parse(text); } catch { return false; } };
        const ast = load('ast.json');
        for (const [id, text] of Object.entries(load('text.json'))) is([text, id in ast], [text, accepts(text)]);",
    );
}

#[test]
fn intl_messageformat_shows_both_formats() {
    let polish = r#"
msgctxt "cats"
msgid "{n, plural, one {# cat} other {# cats}}"
msgstr "{n, plural, one {# kot} few {# koty} other {# kotów}}"

msgid "title"
msgstr "Tytuł"

msgctxt "dogs"
msgid "a dog"
msgid_plural "{n} dogs"
msgstr[0] "pies"
msgstr[1] "{n} psy"
msgstr[2] "{n} psów"

msgctxt "time"
msgid "{d, time, ::jmm}"
msgstr "{d, time, ::jmm}"

#, fuzzy
msgctxt "guess"
msgid "Guess"
msgstr "Zgadnij"

msgctxt "empty"
msgid "Empty"
msgstr ""
"#;
    let japanese = "\nmsgctxt \"cats\"\nmsgid \"x\"\nmsgstr \"{n, plural, other {#匹}}\"\n";
    let sandbox = Sandbox::with(&[
        ("pl.po", &catalog("pl", POLISH, polish)),
        ("ja.po", &catalog("ja", JAPANESE, japanese)),
    ]);
    for format in ["formatjs", "formatjs-ast"] {
        sandbox
            .potkit(&["compile", "pl.po", "ja.po", "--format", format, "--out-dir", format])
            .succeeds();
    }
    assert_in_node(
        &sandbox,
        "import {IntlMessageFormat} from 'intl-messageformat';
        for (const format of ['formatjs', 'formatjs-ast']) {
            const show = (locale, id, values) => new IntlMessageFormat(load(`${format}/${locale}.json`)[id], locale).format(values);
            is(Object.keys(load(format + '/pl.json')), ['cats', 'dogs', 'time', 'title']);
            is([1, 2, 5].map(n => show('pl', 'cats', {n})), ['1 kot', '2 koty', '5 kotów']);
            is([1, 2, 5].map(n => show('pl', 'dogs', {n})), ['pies', '2 psy', '5 psów']);
            is(show('pl', 'time', {d: new Date(2020, 0, 1, 15, 4)}), '15:04');
            is([show('pl', 'title'), show('ja', 'cats', {n: 1})], ['Tytuł', '1匹']);
        }",
    );
}

#[test]
fn html_is_left_out_unless_tags_are_ignored() {
    let entries = "\nmsgid \"link\"\nmsgstr \"Siehe <a href='/'>hier</a>\"\n";
    let run = compile(entries, &["--format", "formatjs"]).succeeds();
    assert_eq!(run.says("de.po:5:15").says("ignore-tags").json(), json!({}));
    let run = compile(entries, &["--format", "formatjs", "--ignore-tags"]).succeeds();
    assert_eq!(run.json(), json!({"link": "Siehe <a href='/'>hier</a>"}));
}

#[test]
fn the_source_locale_gets_the_text_that_its_runtime_lacks() {
    let entries = "\nmsgctxt \"open\"\nmsgid \"Open\"\nmsgstr \"\"\n\nmsgid \"cat\"\nmsgid_plural \"cats\"\nmsgstr[0] \"\"\nmsgstr[1] \"\"\n";
    let shipped = |format, locale| {
        compile(entries, &["--format", format, "--locale", locale]).succeeds().json()
    };
    assert_eq!(shipped("formatjs", "en"), json!({"open": "Open"}));
    assert_eq!(shipped("i18next", "en"), json!({"cat_one": "cat", "cat_other": "cats"}));
    assert_eq!(shipped("flat", "en"), json!({}));
    assert_eq!(shipped("formatjs", "de"), json!({}));
}
