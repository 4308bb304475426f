//! One Polish and one Japanese catalog in each of the other runtimes.

use potkit_test_support::{Sandbox, program, run};
use serde_json::json;

use crate::{JAPANESE, POLISH, assert_in_node, catalog};

const ENTRIES: &str = r#"
msgid "Open"
msgstr "Otwarte"

msgctxt "verb"
msgid "Open"
msgstr "Otwórz"

msgid "cat"
msgid_plural "cats"
msgstr[0] "kot"
msgstr[1] "koty"
msgstr[2] "kotów"

msgctxt "pet"
msgid "dog"
msgid_plural "dogs"
msgstr[0] "pies"
msgstr[1] "psy"
msgstr[2] "psów"

#, fuzzy
msgid "Guess"
msgstr "Zgadnij"

msgid "Empty"
msgstr ""

msgid "half"
msgid_plural "halves"
msgstr[0] "połowa"
msgstr[1] ""
msgstr[2] ""

msgid "__proto__"
msgstr "prototyp"
"#;

const EGGS: &str = r#"
msgid "egg"
msgid_plural "eggs"
msgstr[0] "tamago"

msgid "hen"
msgid_plural "hens"
msgstr[0] ""
"#;

fn compiled(format: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[
        ("pl.po", &catalog("pl", POLISH, ENTRIES)),
        ("ja.po", &catalog("ja", JAPANESE, EGGS)),
    ]);
    let output = if format == "mo" { "{locale}.mo" } else { "{locale}.json" };
    let run =
        sandbox.potkit(&["-q", "compile", "pl.po", "ja.po", "--format", format, "-o", output]);
    match format {
        "angular-gettext" => _ = run.succeeds().says("\"__proto__\" is left out"),
        _ => assert_eq!(run.succeeds().stderr, ""),
    }
    sandbox
}

/// `open(locale)` gives a function of the context, the msgid, the plural and the count.
#[track_caller]
fn shows_both_catalogs(format: &str, open: &str) {
    let checks = "
        const pl = await open('pl');
        is([pl('', 'Open'), pl('verb', 'Open')], ['Otwarte', 'Otwórz']);
        is([0, 1, 2, 5, 12, 22].map(n => pl('', 'cat', 'cats', n)), ['kotów', 'kot', 'koty', 'kotów', 'kotów', 'koty']);
        is(pl('pet', 'dog', 'dogs', 3), 'psy');
        is([pl('', 'Guess'), pl('', 'Empty'), pl('', 'half', 'halves', 1)], ['Guess', 'Empty', 'half']);
        const ja = await open('ja');
        is([1, 3].map(n => ja('', 'egg', 'eggs', n)), ['tamago', 'tamago']);
        is(ja('', 'hen', 'hens', 1), 'hen');";
    assert_in_node(&compiled(format), &format!("{open}\n{checks}"));
}

#[test]
fn jed() {
    shows_both_catalogs(
        "jed",
        "import Jed from 'jed';
        const open = locale => (...call) => new Jed(load(locale + '.json')).dcnpgettext(undefined, ...call);
        is(load('ja.json').locale_data.messages.egg, ['tamago']);
        is(open('pl')('', '__proto__'), 'prototyp');",
    );
}

#[test]
fn wordpress() {
    shows_both_catalogs(
        "wordpress",
        "import {createI18n} from '@wordpress/i18n';
        const open = locale => {
            const i18n = createI18n(load(locale + '.json').locale_data.messages, 'shop');
            return (context, id, plural, n) => i18n._nx(id, plural, n, context, 'shop');
        };
        is(open('pl')('', '__proto__'), 'prototyp');",
    );
}

#[test]
fn gettext_js() {
    shows_both_catalogs(
        "gettext-js",
        "import create from 'gettext.js';
        const open = locale => {
            const i18n = create().loadJSON(load(locale + '.json')).setLocale(locale);
            return (...call) => i18n.dcnpgettext(undefined, ...call);
        };
        is(open('ja')('', 'hen', 'hens', 3), 'hens');
        is(open('pl')('', '__proto__'), 'prototyp');",
    );
}

#[test]
fn angular_gettext() {
    shows_both_catalogs(
        "angular-gettext",
        "import {JSDOM} from 'jsdom';
        const {window} = new JSDOM('', {runScripts: 'outside-only'});
        for (const script of ['angular/angular.js', 'angular-gettext/dist/angular-gettext.js']) {
            window.eval(readFileSync('node_modules/' + script, 'utf8'));
        }
        const open = locale => {
            const root = $provide => { $provide.value('$rootElement', window.angular.element('<p>')); };
            const catalog = window.angular.injector(['ng', ['$provide', root], 'gettext']).get('gettextCatalog');
            catalog.setStrings(locale, load(locale + '.json')[locale]);
            catalog.setCurrentLanguage(locale);
            return (context, id, plural, n) =>
                plural ? catalog.getPlural(n, id, plural, null, context) : catalog.getString(id, null, context);
        };",
    );
}

#[test]
fn po2json_is_what_the_package_of_that_name_writes() {
    let checks = "import po2json from 'po2json';
        const [ours, theirs] = [load('pl.json'), po2json.parse(readFileSync('pl.po'))];
        for (const key of ['Open', 'verb\\u0004Open', 'cat', 'pet\\u0004dog']) is(ours[key], theirs[key]);
        is(ours.cat, ['cats', 'kot', 'koty', 'kotów']);";
    assert_in_node(&compiled("po2json"), checks);
}

const OPEN_I18NEXT: &str = "import i18next from 'i18next';
    const open = async lng => {
        const t = await i18next.createInstance().init({lng, resources: {[lng]: {translation: load(lng + '.json')}}});
        return (context, id, plural, count) => t(id, {context, count});
    };";

#[test]
fn i18next() {
    let checks = "is((await open('pl'))('', 'cat', '', 1.5), 'kotów'); is(load('ja.json'), {egg_other: 'tamago'});";
    shows_both_catalogs("i18next", &format!("{OPEN_I18NEXT}\n{checks}"));
}

#[test]
fn i18next_gets_every_category_and_the_catalogs_form_for_zero() {
    let forms = "\nmsgid \"cat\"\nmsgid_plural \"cats\"\nmsgstr[0] \"gato\"\nmsgstr[1] \"gatos\"\n";
    let sandbox = Sandbox::with(&[("pt.po", &catalog("pt", crate::ENGLISH, forms))]);
    sandbox.potkit(&["compile", "pt.po", "--format", "i18next", "--out-dir", "."]).succeeds();
    let checks = "const pt = await open('pt');
        is([0, 1, 2, 1e6].map(n => pt('', 'cat', '', n)), ['gatos', 'gato', 'gatos', 'gatos'])";
    assert_in_node(&sandbox, &format!("{OPEN_I18NEXT}\n{checks}"));
}

const OPEN_VUE: &str = "import {createGettext} from 'vue3-gettext';
    const open = locale => {
        const vue = createGettext({translations: load(locale + '.json'), defaultLanguage: locale, silent: true});
        return (context, id, plural, n) => vue.$npgettext(context, id, plural, n ?? 1);
    };";

#[test]
fn vue_gettext() {
    let checks = "is(open('pl')('', '__proto__'), 'prototyp');";
    shows_both_catalogs("vue-gettext", &format!("{OPEN_VUE}\n{checks}"));
}

#[test]
fn vue_gettext_gets_the_forms_in_the_order_of_its_own_rules() {
    // Each language's usual rule, but for Slovenian one that starts with `other`.
    let languages = ["ar", "cs", "fr", "ga", "is", "lt", "pl", "pt_BR", "ro", "ru", "sl"];
    let slovenian = "nplurals=4; plural=n%100==1 ? 1 : n%100==2 ? 2 : n%100==3 || n%100==4 ? 3 : 0";
    let forms: String = (0..6).map(|form| format!("msgstr[{form}] \"{form}\"\n")).collect();
    let sandbox = Sandbox::with(&[("potkit.toml", &format!("locales = {languages:?}"))]);
    for language in languages {
        let rule = if language == "sl" { slovenian } else { "" };
        let entry = format!("\nmsgid \"a\"\nmsgid_plural \"b\"\n{forms}");
        sandbox.write(&format!("locales/{language}.po"), catalog(language, rule, &entry));
    }
    sandbox.potkit(&["compile", "--format", "vue-gettext", "--out-dir", "."]).succeeds();
    sandbox.potkit(&["compile", "--format", "jed", "--out-dir", "jed"]).succeeds();
    let checks = format!(
        "import Jed from 'jed';
        for (const locale of {languages:?}) {{
            const [vue, jed] = [open(locale), new Jed(load(`jed/${{locale}}.json`))];
            for (let n = 0; n < 100; n++) is([locale, n, vue('', 'a', 'b', n)], [locale, n, jed.ngettext('a', 'b', n)]);
        }}"
    );
    assert_in_node(&sandbox, &format!("{OPEN_VUE}\n{checks}"));
}

#[test]
fn a_built_in_rule_that_joins_two_forms_is_reported() {
    let sandbox = Sandbox::with(&[("pl-PL.po", &catalog("pl", POLISH, ENTRIES))]);
    let run = sandbox.potkit(&["compile", "pl-PL.po", "--format", "vue-gettext"]).succeeds();
    assert_eq!(run.says("plural-rule-mismatch").json()["pl-PL"]["cat"], json!(["kot", "kotów"]));
}

#[test]
fn a_nested_rule_is_flattened_for_wordpress_and_arithmetic_is_reported() {
    let sandbox = Sandbox::with(&[
        ("a.po", &catalog("pl", "nplurals=3; plural=n > 1 ? (n < 5 ? 1 : 2) : !n", ENTRIES)),
        ("b.po", &catalog("pl", "nplurals=3; plural=n / 10 % 3", ENTRIES)),
    ]);
    sandbox.potkit(&["compile", "a.po", "--format", "wordpress", "-o", "a.json"]).succeeds();
    sandbox
        .potkit(&["compile", "b.po", "--format", "jed"])
        .succeeds()
        .says("unportable-plural-rule");
    assert_in_node(
        &sandbox,
        "import {createI18n} from '@wordpress/i18n';
        const i18n = createI18n(load('a.json').locale_data.messages);
        is([0, 1, 2, 5].map(n => i18n._n('cat', 'cats', n)), ['koty', 'kot', 'koty', 'kotów']);",
    );
}

#[test]
fn mo_in_python() {
    let Some(python) = program("python3") else { return };
    let script = "import gettext
pl, ja = (gettext.GNUTranslations(open(name + '.mo', 'rb')) for name in ('pl', 'ja'))
print(pl.gettext('Open'), pl.pgettext('verb', 'Open'), pl.gettext('Guess'), pl.gettext('Empty'))
print(*(pl.ngettext('cat', 'cats', n) for n in (1, 2, 5)), pl.npgettext('pet', 'dog', 'dogs', 3))
print(pl.ngettext('half', 'halves', 2), ja.ngettext('egg', 'eggs', 3), ja.ngettext('hen', 'hens', 3))";
    let shown = run(compiled("mo").command(python).args(["-c", script]), b"").succeeds().stdout;
    assert_eq!(shown, "Otwarte Otwórz Guess Empty\nkot koty kotów psy\nhalves tamago hens\n");
}

#[test]
fn flat() {
    let flat: serde_json::Value = serde_json::from_str(&compiled("flat").read("pl.json")).unwrap();
    let expected = json!({
        "Open": "Otwarte",
        "verb\u{4}Open": "Otwórz",
        "cat": ["kot", "koty", "kotów"],
        "pet\u{4}dog": ["pies", "psy", "psów"],
        "__proto__": "prototyp",
    });
    assert_eq!(flat, expected);
}

#[test]
fn a_module_holds_the_same_data_as_json_and_fits_its_runtimes_types() {
    let code = "\nmsgid \"code\"\nmsgstr \"`${process.exit(1)}` */ \\\"; </script>\u{2028}\"\n";
    let sandbox = Sandbox::with(&[("pl.po", &catalog("pl", POLISH, &[ENTRIES, code].concat()))]);
    let formats = [
        "ttag",
        "ttag-compact",
        "jed",
        "wordpress",
        "gettext-js",
        "i18next",
        "vue-gettext",
        "formatjs",
        "formatjs-ast",
        "flat",
    ];
    let mut imports = String::new();
    for format in formats {
        for extension in ["json", "mjs"] {
            let output = format!("{format}.{extension}");
            sandbox.potkit(&["compile", "pl.po", "--format", format, "-o", &output]).succeeds();
        }
        imports += &format!("import {} from './{format}.mjs';\n", format.replace('-', "_"));
    }
    sandbox.write(
        "use.mts",
        imports
            + "import {addLocale} from 'ttag';
            import {IntlMessageFormat} from 'intl-messageformat';
            addLocale('pl', ttag);
            addLocale('pl', ttag_compact);
            new IntlMessageFormat(formatjs_ast.verb);
            const text: string = i18next.Open;",
    );
    let script = format!(
        "import ts from 'typescript';
        for (const format of {formats:?}) is((await import(`./${{format}}.mjs`)).default, load(format + '.json'));
        const options = {{strict: true, module: ts.ModuleKind.NodeNext, types: [], lib: ['lib.es5.d.ts']}};
        const program = ts.createProgram(['use.mts'], options);
        const ours = program.getSourceFiles().filter(file => !file.fileName.includes('node_modules'));
        const errors = ours.flatMap(file => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);
        is([ours.length, errors.map(error => error.messageText)], [11, []]);"
    );
    assert_in_node(&sandbox, &script);
}
