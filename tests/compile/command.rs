//! Flags, configuration, paths and exit codes.

use potkit_test_support::{Sandbox, potkit_path, run};
use serde_json::json;

use crate::{ENGLISH, POLISH, catalog, compile};

const DOOR: &str = "\nmsgid \"Door\"\nmsgstr \"Tür\"\n";

fn project(tables: &str) -> Sandbox {
    Sandbox::with(&[
        ("potkit.toml", &format!("locales = ['de', 'fr']\n{tables}")),
        ("locales/de.po", &catalog("de", ENGLISH, DOOR)),
        ("locales/fr.po", &catalog("fr", ENGLISH, "")),
    ])
}

#[test]
fn every_table_is_written_once() {
    let sandbox = project("[[compile]]\noutput = 'src/{locale}.js'\n[[compile]]\nformat = 'mo'");
    sandbox.potkit(&["-C", "locales", "compile"]).succeeds().says("6 files, 6 changed");
    assert!(sandbox.read("src/de.js").starts_with("export default {"));
    assert!(sandbox.path("src/fr.d.ts").exists() && sandbox.path("locales/de.mo").exists());
    sandbox.potkit(&["compile"]).succeeds().says("6 files, 0 changed");
    sandbox.potkit(&["compile", "--format", "mo", "--locale", "de"]).succeeds().says("1 file,");
    sandbox.potkit(&["compile", "--locale", "xx"]).exits(2).says("not a locale");
}

#[test]
fn flags_override_keys() {
    let sandbox = project("[[compile]]\noutput = 'src/{locale}.json'");
    sandbox.potkit(&["compile", "--format", "flat", "--pretty"]).succeeds();
    assert_eq!(sandbox.read("src/de.json"), "{\n  \"Door\": \"Tür\"\n}\n");
    sandbox.potkit(&["compile", "--format", "flat", "--module", "--out-dir", "out"]).succeeds();
    assert_eq!(sandbox.read("out/fr.js"), "export default {};\n");
}

#[test]
fn outputs_that_would_replace_each_other_or_a_catalog_are_refused() {
    let twice =
        "[[compile]]\noutput = 'a/{locale}.json'\n[[compile]]\noutput = './a/{locale}.json'";
    for tables in
        [twice, "[[compile]]\noutput = 'a/all.json'", "[[compile]]\noutput = 'locales/{locale}.po'"]
    {
        let sandbox = project(tables);
        sandbox.potkit(&["compile"]).exits(2).says("output-collision");
        assert!(!sandbox.path("a").exists() && sandbox.read("locales/de.po").contains("msgid"));
    }
    compile(DOOR, &["-o", "de.po"]).exits(2).says("would replace de.po");
}

#[test]
fn a_table_that_makes_no_sense_is_located() {
    for (keys, description) in [
        ("output = '{lang}.json'", "`{lang}` means nothing"),
        ("output = '{locale}.js'\nformat = 'mo'", "cannot be an ES module"),
        ("output = '{locale}.json'\nmodule = true", "would not fit the name"),
        ("output = '{locale}.json'\nparts.a = ['src']", "has no `{part}`"),
        ("parts.a = ['src/[']", "unclosed character class"),
        ("format = 'tag'", "did you mean `ttag`"),
    ] {
        project(&format!("[[compile]]\n{keys}"))
            .potkit(&["compile"])
            .exits(2)
            .says(description)
            .says("potkit.toml:3:");
    }
}

#[test]
fn catalogs_with_one_name_are_told_apart_by_locale() {
    let sandbox = Sandbox::with(&[("de/app.po", DOOR), ("fr/LC_MESSAGES/app.po", DOOR)]);
    let catalogs = ["compile", "de/app.po", "fr/LC_MESSAGES/app.po"];
    sandbox.potkit(&catalogs).exits(2).says("--out-dir");
    sandbox.potkit(&[&catalogs[..], &["--out-dir", "out"]].concat()).succeeds();
    assert!(sandbox.path("out/de.json").exists() && sandbox.path("out/fr.json").exists());
}

#[test]
fn a_header_cannot_steer_the_output() {
    let sandbox = Sandbox::with(&[("app.po", &catalog("../x", ENGLISH, DOOR))]);
    sandbox.potkit(&["compile", "app.po", "-o", "out/{locale}.json"]).exits(2).says("unsafe-name");
    assert!(!sandbox.path("x.json").exists());
}

#[test]
fn standard_input_in_another_charset_becomes_utf8() {
    let latin1 = b"msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=ISO-8859-1\\n\"\n\nmsgid \"Door\"\nmsgstr \"T\xfcr\\n\"\n";
    let sandbox = Sandbox::with(&[]);
    let compiled = |format| {
        run(sandbox.command(potkit_path()).args(["compile", "-", "--format", format]), latin1)
            .succeeds()
    };
    assert_eq!(compiled("flat").json(), json!({"Door": "Tür\n"}));
    assert!(["Tür", "charset=UTF-8"].iter().all(|text| compiled("mo").stdout.contains(text)));
}

#[test]
fn fuzzy_and_untranslated_entries_ship_when_asked_for() {
    let entries = "\n#, fuzzy\nmsgid \"a\"\nmsgstr \"A\"\n\nmsgid \"b\"\nmsgid_plural \"bs\"\nmsgstr[0] \"\"\nmsgstr[1] \"\"\n";
    let shipped = |flag| compile(entries, &["--format", "flat", flag]).succeeds().json();
    assert_eq!(shipped("--untranslated=omit"), json!({}));
    assert_eq!(shipped("--include-fuzzy"), json!({"a": "A"}));
    assert_eq!(shipped("--untranslated=source"), json!({"a": "a", "b": ["b", "bs"]}));
    assert_eq!(shipped("--untranslated=empty"), json!({"a": "", "b": ["", ""]}));
}

#[test]
fn a_broken_catalog_is_not_compiled_but_the_others_are() {
    let sandbox = project("");
    sandbox.write("locales/fr.po", "msgid \"a\"\nmsgstr \"b\"\nmsgstr \"c\"\n");
    sandbox.potkit(&["compile"]).exits(2).says("fr.po:3:");
    assert!(sandbox.path("locales/de.json").exists() && !sandbox.path("locales/fr.json").exists());
}

#[test]
fn plural_forms_must_cover_the_rule() {
    let two_forms = "\nmsgid \"a\"\nmsgid_plural \"b\"\nmsgstr[0] \"A\"\nmsgstr[1] \"B\"\n";
    let compiled = |rule, entries| {
        Sandbox::with(&[("x.po", &catalog("pl", rule, entries))])
            .potkit(&["compile", "x.po", "--format", "flat"])
    };
    assert_eq!(compiled(POLISH, two_forms).succeeds().says("plural-count").json(), json!({}));
    assert_eq!(
        compiled("nplurals=3; plural=n!=1", two_forms).succeeds().json(),
        json!({"a": ["A", "B", "B"]})
    );
    let run = compiled("nplurals=1; plural=0", two_forms).succeeds().says("never picks the last");
    assert_eq!(run.json(), json!({"a": ["A"]}));
    compiled("nplurals=2; plural=alert(1)", two_forms).exits(2).says("invalid-plural-rule");
    let run = compiled("nplurals=2; plural=alert(1)", DOOR).succeeds().says("invalid-plural-rule");
    assert_eq!(run.json(), json!({"Door": "Tür"}));
}

#[test]
fn the_name_of_an_output_fits_its_content() {
    let sandbox = Sandbox::with(&[("de.po", &catalog("de", ENGLISH, DOOR))]);
    sandbox.potkit(&["compile", "de.po", "-o", "de.mo"]).succeeds();
    assert_eq!(sandbox.bytes("de.mo"), compile(DOOR, &["--format", "mo"]).stdout_bytes);
    compile(DOOR, &["--format", "jed", "-o", "de.mo"]).exits(2).says("would not fit the name");
    compile(DOOR, &["-o", "out/"]).exits(2).says("out/ is a folder");
}

#[test]
fn a_folder_stands_for_its_catalogs() {
    let sandbox = project("");
    sandbox.write("locales/messages.pot", DOOR);
    let run = sandbox.potkit(&["compile", "locales", "--format", "flat", "--out-dir", "out"]);
    run.succeeds().says("2 files");
    assert_eq!(sandbox.read("out/de.json"), "{\"Door\":\"Tür\"}\n");
}

#[test]
fn an_unknown_language_is_reported_where_it_matters() {
    let plural = "msgid \"a\"\nmsgid_plural \"b\"\nmsgstr[0] \"A\"\nmsgstr[1] \"B\"\n";
    let with_rule = catalog("", ENGLISH, plural);
    for (text, format, warns) in [
        (DOOR, "vue-gettext", true),
        (DOOR, "i18next", false),
        (&with_rule, "i18next", true),
        (&with_rule, "ttag", false),
        (plural, "ttag", true),
    ] {
        let sandbox = Sandbox::with(&[("messages.po", text)]);
        let arguments = ["compile", "messages.po", "--format", format];
        let said = sandbox.potkit(&arguments).succeeds().stderr;
        assert_eq!(said.contains("unknown-locale"), warns, "{format}: {text}");
        assert_eq!(sandbox.potkit(&[&arguments[..], &["--locale=de"]].concat()).stderr, "");
    }
}

#[test]
fn a_repeated_entry_ships_its_first_translation() {
    let run = compile(&format!("{DOOR}{}", DOOR.replace("Tür", "Tor")), &["--format", "flat"]);
    assert_eq!(run.succeeds().says("duplicate-entry").json(), json!({"Door": "Tür"}));
}

#[test]
fn a_project_without_locales_says_so() {
    Sandbox::with(&[("potkit.toml", "")]).potkit(&["compile"]).succeeds().says("no locales");
}
