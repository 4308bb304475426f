//! `init` takes in every value of an app's JSON files, and the catalogs alone give them back.

use potkit_test_support::Sandbox;

use super::{MANIFEST, adopted, catalog, json};

/// Asserts that no byte of `files` changes, and that the catalogs can make `outputs` anew.
#[track_caller]
fn assert_round_trip(files: &[(&str, &str)], outputs: &[&str]) -> Sandbox {
    let sandbox = adopted(files, &[]);
    sandbox.potkit(&["sync", "--check"]).succeeds();
    for (name, text) in files {
        assert_eq!(sandbox.read(name), *text, "{name}");
    }
    let before: Vec<_> = outputs.iter().map(|name| json(&sandbox, name)).collect();
    outputs.iter().for_each(|name| std::fs::remove_file(sandbox.path(name)).unwrap());
    sandbox.potkit(&["sync"]).succeeds();
    assert_eq!(outputs.iter().map(|name| json(&sandbox, name)).collect::<Vec<_>>(), before);
    sandbox
}

#[test]
fn every_kind_of_value_comes_back() {
    let english = r#"{
  "title": "Shop", "flat.key": "Flat", "friend": "A friend", "friend_male": "A boyfriend",
  "steps": [{"text": "First", "seconds": 5}, {"text": "Second", "seconds": 9}],
  "file_zero": "No files", "file_one": "A file", "file_other": "{{count}} files",
  "item": "{{count}} items", "day_one": "A day", "day_other": "{{count}} days",
  "place_ordinal_one": "{{count}}st", "place_ordinal_other": "{{count}}th",
  "menu": {"open": "Open", "shut": "Shut"}
}"#;
    let polish = "{\r\n\t\"title\": \"Sklep \\u0142\\u0000\",\r\n\t\"steps\": [{\"text\": \"Raz\", \"seconds\": 6}],\r\n\
        \t\"file_zero\": \"Brak\", \"file_one\": \"Plik\", \"file_few\": \"Pliki\", \"file_many\": \"Plików\", \"file_other\": \"Pliku\",\r\n\
        \t\"item_one\": \"Rzecz\", \"item_other\": \"Rzeczy\", \"day\": \"Dni\", \"place_ordinal_other\": \"{{count}}.\",\r\n\
        \t\"menu\": \"Stare\", \"menu.open\": \"Otwórz\", \"only\": {\"here\": [\"a\", true, null], \"none\": {}}\r\n}";
    let french = r#"{"flat": {"key": "Plat"}, "friend_male": "", "title": null, "file_one": "Un", "file_other": "Des",
        "day": "Jour", "day_other": "Jours", "item_one": "", "item_many": "", "item_other": ""}"#;
    let japanese = r#"{"file_one": "一", "file_other": "多", "a.b": "1", "a": {"b": "2"}}"#;
    let outputs = [
        "public/pl/translation.json",
        "public/fr/translation.json",
        "public/ja/translation.json",
        "public/pl/admin/users.json",
    ];
    let sandbox = assert_round_trip(
        &[
            (
                "src/app.js",
                "t('title'); t('item', {count}); t(`menu.${name}`); t('admin/users:name');",
            ),
            ("public/en/translation.json", english),
            ("public/en/admin/users.json", r#"{"name": "Name"}"#),
            (outputs[0], polish),
            (outputs[1], french),
            (outputs[2], japanese),
            (outputs[3], r#"{"name": "Imię", "a:b": "c"}"#),
        ],
        &outputs,
    );
    let polish = catalog(&sandbox, "pl");
    assert_eq!(
        polish.find(Some("file"), "A file").unwrap().translations,
        ["Plik", "Pliki", "Plików", "Pliku"]
    );
    assert_eq!(
        catalog(&sandbox, "fr").find(Some("day"), "A day").unwrap().translations,
        ["Jour", "Jours"]
    );
}

#[test]
fn json_v3_comes_back_beside_a_source_file_without_a_locale() {
    let sandbox = assert_round_trip(
        &[
            (
                "src/i18n.js",
                "import i18next from 'i18next'; i18next.init({compatibilityJSON: 'v3', defaultNS: 'main'}); t('cat', {count});",
            ),
            ("lang/main.json", r#"{"cat": "A cat", "cat_plural": "{{count}} cats"}"#),
            ("lang/main-de.json", r#"{"cat": "Katze", "cat_plural": "Katzen"}"#),
            (
                "lang/main-sl.json",
                r#"{"cat_0": "mačk", "cat_1": "mačka", "cat_2": "mački", "cat_3": "mačke"}"#,
            ),
            ("lang/places.json", r#"{"at": "Austria"}"#),
            ("lang/places-de.json", r#"{"at": "Österreich"}"#),
            ("lang/main-ru.json", r#"{"cat": "кот", "cat_plural": "коты"}"#),
        ],
        &["lang/main-de.json", "lang/main-sl.json", "lang/main-ru.json", "lang/places-de.json"],
    );
    assert_eq!(catalog(&sandbox, "de").messages().count(), 2);
    assert_eq!(
        catalog(&sandbox, "de").find(Some("cat"), "A cat").unwrap().translations,
        ["Katze", "Katzen"]
    );
}

#[test]
fn sentences_for_keys_need_no_source_file() {
    let sandbox = assert_round_trip(
        &[
            (
                "src/i18n.js",
                "i18n.init({keySeparator: false, nsSeparator: false}); t('Wait. Now: go'); t('Good day');",
            ),
            ("src/lang/de.json", r#"{"Wait. Now: go": "Los", "Good day": "Guten Tag"}"#),
        ],
        &["src/lang/de.json"],
    );
    assert_eq!(catalog(&sandbox, "de").find(None, "Wait. Now: go").unwrap().translation(), "Los");
    assert!(!sandbox.path("src/lang/en.json").exists());
}

#[test]
fn one_file_may_hold_all_namespaces() {
    let sandbox = assert_round_trip(
        &[
            ("src/app.js", "useTranslation('shop').t('title'); t('ok');"),
            ("src/en.json", r#"{"shop": {"title": "Shop"}, "translation": {"ok": "OK"}}"#),
            ("src/de.json", r#"{"shop": {"title": "Laden"}}"#),
        ],
        &["src/de.json"],
    );
    assert_eq!(
        crate::rows(&sandbox.read("locales/messages.pot")),
        ["shop.title|Shop", "translation.ok|OK"]
    );
}

#[test]
fn a_locale_gets_no_file_for_a_namespace_that_it_has_not_begun() {
    let text = r#"{"a": "A"}"#;
    let files = [
        ("src/app.js", "t('a')"),
        ("i18n/en/one.json", text),
        ("i18n/en/two.json", text),
        ("i18n/de/one.json", text),
    ];
    let sandbox = adopted(&files, &["--locale", "fr"]);
    assert!(!sandbox.path("i18n/de/two.json").exists());
    assert_eq!(sandbox.read("i18n/fr/two.json"), "{}\n");
}

#[test]
fn a_broken_file_stops_init_before_anything_is_written() {
    let files = [
        ("src/app.js", "t('a')"),
        ("lang/en.json", r#"{"a": "A"}"#),
        ("lang/de.json", "{\n\"a\": \"B\",}"),
        MANIFEST,
    ];
    let sandbox = Sandbox::with(&files);
    sandbox.potkit(&["init"]).says("invalid-json").says("de.json:2");
    assert!(!sandbox.path("potkit.toml").exists());
}
