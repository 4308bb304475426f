//! `potkit stats`.

use serde_json::json;

use super::documented::{PAGE, block};
use super::*;

/// `uk` has no catalog yet, and `de` lacks one message of the template.
fn two_locales() -> Sandbox {
    let sources = ["Save", "Hi <b>${ name }</b>, welcome", "Delete all", "Sign in again"];
    let template = sources.map(|source| format!("msgid \"{source}\"\nmsgstr \"\"\n\n"));
    let translated = template.each_ref().map(|entry| entry.replace("\"\"", "\"x\""));
    let german = catalog(&format!(
        "{}{}#, c-format, fuzzy\n{}#~ msgid \"Old\"\n#~ msgstr \"x\"\n",
        translated[0], translated[1], translated[2]
    ));
    Sandbox::with(&[
        ("potkit.toml", "locales = [\"de\", \"uk\"]"),
        ("locales/messages.pot", &template.concat()),
        ("locales/de.po", &german),
    ])
}

#[test]
fn the_table_is_the_one_in_the_docs() {
    let table = two_locales().potkit(&["stats"]).succeeds().stdout;
    let documented = block(PAGE.split_once("## Progress").unwrap().1, "console");
    assert_eq!(Some(format!("$ potkit stats\n{table}").as_str()), documented);
}

#[test]
fn json_has_entries_and_words() {
    let report = two_locales().potkit(&["stats", "--report=json"]).succeeds().json();
    let german = json!({
        "locale": "de",
        "domain": "messages",
        "file": "locales/de.po",
        "entries": { "total": 4, "translated": 2, "fuzzy": 1, "missing": 1, "percent": 50.0 },
        "words": { "total": 8, "translated": 3, "fuzzy": 2, "missing": 3, "percent": 37.5 },
    });
    assert_eq!(report["catalogs"][0], german);
    assert_eq!(report["total"]["entries"]["missing"], 5);
}

#[test]
fn a_locale_name_stays_text_in_markdown() {
    let sandbox = Sandbox::with(&[("x.po", &(HEADER.replace(": de", ": <b>|*") + MISSPELT))]);
    assert_eq!(
        sandbox.potkit(&["stats", "x.po", "--report=markdown"]).succeeds().stdout,
        "| Locale    | Progress             | Done | Translated | Fuzzy | Missing | Words to do |\n\
         | --------- | -------------------- | ---: | ---------: | ----: | ------: | ----------: |\n\
         | \\<b\\>\\|\\* | ████████████████████ | 100% |          1 |     0 |       0 |           0 |\n"
    );
}

#[test]
fn rows_are_named_by_locale_where_that_tells_them_apart() {
    let sandbox =
        Sandbox::with(&[("pl/LC_MESSAGES/a.po", MISSPELT), ("de.po", HEADER), ("b.po", HEADER)]);
    let names = |paths: &[&str]| {
        let table = sandbox.potkit(&[&["stats"], paths].concat()).succeeds().stdout;
        table.lines().map(|line| line.split(' ').next().unwrap()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(names(&["pl", "de.po"]), "Locale pl de Total");
    assert_eq!(names(&["de.po", "b.po"]), "File de.po b.po Total");
}

#[test]
fn a_broken_catalog_gets_no_figures() {
    let sandbox = Sandbox::with(&[("de.po", HEADER), ("fr.po", "msgid \"a\n")]);
    let run = sandbox.potkit(&["stats", ".", "--report=json"]).exits(2).says("error[po-syntax]");
    assert_eq!(run.json()["catalogs"].as_array().unwrap().len(), 1);
}

#[test]
fn a_locale_with_neither_catalog_nor_template_is_not_done() {
    let sandbox =
        Sandbox::with(&[("potkit.toml", "locales = ['de', 'uk']"), ("locales/de.po", HEADER)]);
    let run = sandbox.potkit(&["stats", "--report=json"]).exits(2).says("locales/uk.po");
    assert_eq!(run.json()["catalogs"].as_array().unwrap().len(), 1);
}
