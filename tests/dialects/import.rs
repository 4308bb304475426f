//! `potkit import`.

use potkit_po_model::Catalog;
use potkit_test_support::Sandbox;
use serde_json::json;

const CATALOG: &str = "locales/pt_BR.po";

fn project() -> Sandbox {
    let source = "defineMessages({a: {id: 'door.open', defaultMessage: 'Open'},
        b: {id: 'door.message', defaultMessage: 'Knock'}})";
    let sandbox = Sandbox::with(&[("a.js", source), ("potkit.toml", "locales = ['pt_BR']")]);
    sandbox.potkit(&["extract"]).succeeds();
    sandbox
}

/// The translations of the live entries, with `?` before those that are fuzzy.
fn translations(sandbox: &Sandbox) -> Vec<String> {
    let (catalog, _) = Catalog::parse(&sandbox.read(CATALOG));
    let mark = |fuzzy| if fuzzy { "?" } else { "" };
    catalog.messages().map(|it| format!("{}{}", mark(it.is_fuzzy()), it.translation())).collect()
}

#[test]
fn every_shape_of_json_comes_back_out_of_compile() {
    let in_key = |key: &str| json!({"door.open": {key: "Abrir"}, "door.message": {key: "Bater"}});
    let flat = json!({"door.open": "Abrir", "door.message": "Bater"});
    let mut smartling = in_key("message");
    smartling["smartling"] = json!({"translate_paths": []});
    let nested = json!({"door": {"open": "Abrir", "message": "Bater"}});
    let list = json!([
        {"id": "door.open", "defaultMessage": "Open", "message": "Abrir"},
        {"id": "door.message", "defaultMessage": "Bater"},
    ]);
    let formatters = ["defaultMessage", "string", "translation"].map(in_key);
    for shape in [&flat, &smartling, &nested, &list].into_iter().chain(&formatters) {
        let sandbox = project();
        sandbox.write("lang/app.pt-BR.json", shape.to_string());
        let run = sandbox.potkit(&["import", "lang/app.pt-BR.json", "--deny-warnings"]);
        run.succeeds().says("2 imported");
        let compiled = sandbox.potkit(&["compile", CATALOG, "--format", "formatjs", "-o", "-"]);
        assert_eq!(compiled.succeeds().json(), flat, "{shape}");
    }
}

#[test]
fn translators_work_is_replaced_only_when_asked() {
    let sandbox = project();
    let import = |texts: serde_json::Value, flags: &[&str]| {
        sandbox.write("new.json", texts.to_string());
        sandbox.potkit(&[&["import", "new.json", "--locale", "pt-BR"], flags].concat()).succeeds()
    };
    import(json!({"door.open": "Abrir", "door.message": "Knock"}), &["--skip-identical"]);
    import(json!({"door.open": "", "door.message": "Bater"}), &["--fuzzy"]);
    let before = sandbox.read(CATALOG);
    let others = json!({"door.open": "A", "door.message": "B", "gone": "C", "n": 1});
    let run =
        import(others.clone(), &[]).says("translation-kept").says("no entry for 1 id: \"gone\"");
    run.says("no text is given for 1 id: \"n\"");
    assert_eq!(sandbox.read(CATALOG), before);
    assert_eq!(translations(&sandbox), ["Abrir", "?Bater"]);
    import(others.clone(), &["--overwrite=fuzzy"]);
    assert_eq!(translations(&sandbox), ["Abrir", "B"]);
    import(others, &["--overwrite"]).says("1 imported from new.json, 1 there already");
    assert_eq!(translations(&sandbox), ["A", "B"]);
}

const KEYED_BY_ID: &str = "# um verbo\nmsgid \"door.open\"\nmsgstr \"Abrir\"\n\n\
    #, fuzzy\nmsgid \"door.message\"\nmsgstr \"Bater\"\n\nmsgid \"gone\"\nmsgstr \"Foi\"\n";

#[test]
fn a_po_file_keyed_by_id_brings_its_comments_and_doubts() {
    let sandbox = project();
    sandbox.write("old/pt_BR/LC_MESSAGES/app.po", KEYED_BY_ID);
    sandbox.potkit(&["import", "old/pt_BR/LC_MESSAGES/app.po"]).succeeds().says("unknown-id");
    assert_eq!(translations(&sandbox), ["Abrir", "?Bater"]);
    assert!(sandbox.read(CATALOG).contains("# um verbo\n"));
}

#[test]
fn a_catalog_keyed_by_id_is_converted_in_place_and_survives_a_merge() {
    let sandbox = project();
    sandbox.write(CATALOG, KEYED_BY_ID);
    sandbox.potkit(&["import", CATALOG]).succeeds().says("2 messages converted");
    sandbox.potkit(&["import", CATALOG]).succeeds().says("0 messages converted");
    sandbox.potkit(&["merge"]).succeeds();
    assert_eq!(translations(&sandbox), ["Abrir", "?Bater"]);
    let text = sandbox.read(CATALOG);
    assert!(text.contains("# um verbo\n") && text.contains("#~ msgstr \"Foi\""), "{text}");
}

#[test]
fn paths_take_the_place_of_a_project() {
    let sandbox = Sandbox::with(&[
        ("app.pot", "msgctxt \"a\"\nmsgid \"Open\"\nmsgstr \"\"\n"),
        ("x.json", "{\"a\": \"Abrir\"}"),
    ]);
    sandbox.potkit(&["import", "x.json"]).exits(2).says("--into");
    let flags = ["--into", CATALOG, "--template", "app.pot", "--locale", "pt_BR"];
    sandbox.potkit(&[&["import", "x.json"], &flags[..]].concat()).succeeds();
    assert_eq!(translations(&sandbox), ["Abrir"]);
    sandbox.potkit(&["import", "x.json", "--into", "gl.po", "--template", "app.pot"]).succeeds();
    assert!(sandbox.read("gl.po").contains("Language: gl"));
}

#[test]
fn a_file_that_cannot_be_used_changes_nothing_and_stops_no_other() {
    let sandbox = project();
    sandbox.write("bad/pt_BR.json", "{\n  \"door.open\": \"Abrir\",\n}");
    sandbox.write("fr.json", "{}");
    sandbox.write("en.json", "{}");
    let run = sandbox.potkit(&["import", "bad/pt_BR.json", "fr.json", "en.json"]).exits(2);
    run.says("bad/pt_BR.json:3:1").says("unknown-locale").says("the source locale");
    assert!(!sandbox.path(CATALOG).exists());

    let broken = "msgctxt \"door.open\"\nmsgid \"Open\nmsgstr \"\"\n";
    sandbox.write(CATALOG, broken);
    sandbox.write("pt_BR.json", "{\"door.open\": \"Abrir\"}");
    sandbox.potkit(&["import", "pt_BR.json"]).exits(2);
    assert_eq!(sandbox.read(CATALOG), broken);
}
