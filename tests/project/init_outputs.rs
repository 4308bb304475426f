//! Which output `potkit init` finds for a project that has catalogs.

use potkit_test_support::{Sandbox, program};

const GERMAN: &str = r#"msgid ""
msgstr "Language: de_DE\nPlural-Forms: nplurals=2; plural=(n != 1);\n"

msgid "Door"
msgstr "Tür"

msgid "Key"
msgstr "Schlüssel"

#, fuzzy
msgid "Bell"
msgstr "Glocke"
"#;

const CALLS: &str = "_('Door');\n_('Key');\n_('Bell');\n";
const TTAG: &str = "import {t} from 'ttag';\nt`Door`;\nt`Key`;\nt`Bell`;\n";

/// Runs `init` beside the German catalog, and checks the report's words and the tables' keys.
#[track_caller]
fn init(files: &[(&str, &str)], evidence: &str, keys: &[&str]) -> Sandbox {
    let sandbox = Sandbox::with(&[files, &[("po/de_DE.po", GERMAN)]].concat());
    sandbox.potkit(&["init"]).succeeds().says(evidence);
    let config = sandbox.read("potkit.toml");
    assert_eq!(
        config.contains("[[compile]]"),
        keys.iter().any(|key| key.starts_with("format")),
        "{config}"
    );
    keys.iter().for_each(|key| assert!(config.contains(key), "no `{key}` in\n{config}"));
    sandbox.potkit(&["sync", "--check"]).succeeds();
    sandbox
}

#[test]
fn a_file_that_the_catalog_reproduces_is_the_output_and_is_not_touched() {
    let parsed = r#"{"charset": "utf-8", "headers": {"language": "de", "plural-forms": "nplurals=2; plural=(n != 1);"},
        "translations": {"": {"Key": {"msgid": "Key", "comments": {}, "msgstr": ["Schlüssel"]}, "Door": {"msgid": "Door", "msgstr": ["Tür"]}}}}"#;
    let header = r#""": {"language": "de_DE", "plural-forms": "nplurals=2; plural=(n != 1);"}"#;
    let listed = format!(r#"{{{header}, "Door": [null, "Tür"], "Key": [null, "Schl\u00fcssel"]}}"#);
    let texts = r#"{"Door": "Tür", "Key": "Schlüssel"}"#;
    for (name, content, keys) in [
        (
            "public/de_DE.po.json",
            parsed,
            ["format = \"ttag\"", "output = \"public/{locale}.po.json\""],
        ),
        ("lang/de-DE.json", &listed, ["format = \"po2json\"", "lang/{bcp47}.json"]),
        ("lang/de/app.json", texts, ["format = \"flat\"", "de_DE = \"de\""]),
        (
            "lang/de_DE.js",
            &format!("all.de_DE = {texts};"),
            ["format = \"flat\"", "all.{locale} = {json};"],
        ),
        (
            "translations.json",
            &format!("{{\"de_DE\": {texts}, \"en\": {{}}}}"),
            ["format", "all-locales = true"],
        ),
    ] {
        let sandbox = init(&[("src/a.js", CALLS), (name, content)], "translations of", &keys);
        assert_eq!(sandbox.read(name), content);
    }
}

#[test]
fn files_in_a_shape_of_the_projects_own_are_left_to_it() {
    let own = ("lang/de_DE.json", r#"{"Door": ["Tür"], "Key": ["Schlüssel"]}"#);
    init(&[("src/a.js", CALLS), own], "in a shape of its own", &[]);
}

#[test]
fn the_path_of_a_file_that_is_not_committed_comes_from_the_code_that_loads_it() {
    for (loader, output) in [
        (
            "addLocale('de', require('./locale/de_DE/texts.po.json'));",
            "src/locale/{locale}/texts.po.json",
        ),
        ("addLocale(lang, await import(`../i18n/${lang}.json`));", "\"i18n/{locale}.json"),
        ("fetch('/lang/' + lang + '.json');", "public/lang/{locale}.json"),
    ] {
        let files = [("src/a.js", TTAG), ("src/load.js", loader), ("public/index.html", "")];
        init(&files, "src/load.js names that path", &["format = \"ttag\"", output]);
    }
}

#[test]
fn an_app_that_reads_its_catalogs_gets_no_output() {
    let loader = ("src/load.js", "import german from '../po/de_DE.po';");
    init(&[("src/a.js", TTAG), loader], "loads the catalogs itself", &[]);
}

#[test]
fn gjs_gets_mo_files() {
    let source = format!("import St from 'gi://St';\n{CALLS}");
    let files = [("extension.js", &*source), ("metadata.json", r#"{"gettext-domain": "doors"}"#)];
    let sandbox = init(&files, "GJS", &["format = \"mo\""]);
    assert!(sandbox.path("locale/de_DE/LC_MESSAGES/doors.mo").is_file());
}

#[test]
fn one_file_with_another_library_does_not_decide_the_format() {
    let intl = "import {FormattedMessage} from 'react-intl';\n<FormattedMessage id=\"a\" defaultMessage=\"A\" />;";
    let files = [("src/a.js", CALLS), ("src/b.jsx", intl)];
    init(&files, "nothing shows what the app loads", &[]);
    let jed = ("src/setup.js", "import Jed from 'jed';");
    init(&[files[0], files[1], jed], "src/setup.js uses jed", &["format = \"jed\""]);
}

#[test]
fn no_guess_is_made_where_fuzzy_entries_reach_users() {
    let build = "import {po} from 'gettext-parser';\nship(po.parse(read('de_DE.po')));";
    let files = [("src/a.js", CALLS), ("build/translations.mjs", build)];
    init(&files, "build/translations.mjs ships fuzzy entries", &["fuzzy-matching = false"]);

    let shipped = ("lang/de_DE.json", r#"{"Door": "Tür", "Key": "Schlüssel", "Bell": "Glocke"}"#);
    let keys = ["format", "fuzzy-matching = false", "include-fuzzy = true"];
    let sandbox = init(&[files[0], shipped], "lang/de_DE.json ships fuzzy entries", &keys);
    assert_eq!(sandbox.read(shipped.0), shipped.1);
}

#[test]
fn texts_that_would_pass_for_icu_do_not_make_the_format_icu() {
    let words: Vec<_> = (0..10).map(|number| format!("word {number}")).collect();
    let each = |line: fn(&String) -> String| words.iter().map(line).collect::<String>();
    let plural =
        "msgid \"cat\"\nmsgid_plural \"cats\"\nmsgstr[0] \"Katze\"\nmsgstr[1] \"Katzen\"\n";
    let entries = each(|word| format!("\nmsgid \"{word}\"\nmsgstr \"Das {word}\"\n"));
    let members = each(|word| format!("\"{word}\": \"Das {word}\", "));
    let sandbox = Sandbox::with(&[
        ("src/a.js", &*(each(|word| format!("_('{word}');\n")) + "ngettext('cat', 'cats', n);")),
        ("po/de_DE.po", &*format!("{GERMAN}{entries}\n{plural}")),
        ("lang/de_DE.json", &*format!("{{{members}\"cat\": \"Katze\"}}")),
        ("lib/de_DE.json", r#"{"Door": ["Tür"], "Key": ["Schlüssel"]}"#),
    ]);
    let run = sandbox.potkit(&["init"]);
    run.succeeds().says("lang/{locale}.json (flat)").says("builds lib/{locale}.json itself");
}

#[test]
fn empty_members_stay_though_most_locales_have_none() {
    let mut files = vec![("src/a.js".to_owned(), "_('Door');\n_('Key');\n".to_owned())];
    for (locale, key) in [("de", "K"), ("es", "K"), ("fr", "K"), ("it", "K"), ("nl", "")] {
        let catalog = format!("msgid \"Door\"\nmsgstr \"D\"\n\nmsgid \"Key\"\nmsgstr \"{key}\"\n");
        files.push((format!("po/{locale}.po"), catalog));
        files.push((format!("lang/{locale}.json"), format!(r#"{{"Door": "D", "Key": "{key}"}}"#)));
    }
    let files: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
    let sandbox = Sandbox::with(&files);
    sandbox.potkit(&["init"]).succeeds();
    assert_eq!(sandbox.read("lang/nl.json"), r#"{"Door": "D", "Key": ""}"#);
}

#[test]
fn what_only_msgfmt_ships_or_only_the_mo_file_has_stays_there() {
    let Some(msgfmt) = program("msgfmt") else { return };
    let plural = "\nmsgid \"Roof\"\nmsgid_plural \"Roofs\"\nmsgstr[0] \"Dach\"\nmsgstr[1] \"\"\n";
    let catalog =
        GERMAN.replace("de_DE\\n", "de_DE\\nContent-Type: text/plain; charset=UTF-8\\n") + plural;
    let calls = format!("{CALLS}ngettext('Roof', 'Roofs', n);");
    let sandbox = Sandbox::with(&[("po/de_DE.po", catalog.as_str()), ("src/a.js", &calls)]);
    let compiled = sandbox.command(msgfmt).args(["-o", "po/de_DE.mo", "po/de_DE.po"]).status();
    assert!(compiled.unwrap().success());
    let binary = || std::fs::read(sandbox.path("po/de_DE.mo")).unwrap();
    let before = binary();
    sandbox.potkit(&["init"]).succeeds();
    assert_eq!(binary(), before);

    sandbox.write("po/de_DE.po", catalog.replace("Tür", "Pforte").replace("Key", "Keys"));
    sandbox.write("src/a.js", calls.replace("Key", "Keys"));
    sandbox.potkit(&["sync"]).succeeds();
    let after = String::from_utf8_lossy(&binary()).into_owned();
    assert!(["Pforte", "Dach", "Key\0"].iter().all(|it| after.contains(it)), "{after}");
}

#[test]
fn texts_that_the_catalog_overrules_are_counted() {
    let compiled = r#"{"Door": "Tür", "Key": "Taste", "Bell": "Glocke"}"#;
    let files = [("src/a.js", CALLS), ("lang/de_DE.json", compiled)];
    init(&files, "word 1 text otherwise", &["format = \"flat\""]);
}

#[test]
fn files_that_nothing_loads_give_way_to_the_projects_own_build() {
    let own = r#"{"meta": 1, "texts": [["Door", "Tür"], ["Key", "Schlüssel"]], "Door": ["Tür", 1], "Key": ["Schlüssel", 2]}"#;
    let unused = r#"{"Door": "Tür", "Key": "Schlüssel"}"#;
    let files = [
        ("src/a.js", CALLS),
        ("src/load.js", "import(`../lang/${locale}.json`)"),
        ("lang/de_DE.json", own),
        ("old/de_DE.json", unused),
    ];
    init(&files, "in a shape of its own", &[]);
}
