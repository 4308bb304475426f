//! Files as editors and other systems save them give the same result as the clean ones.

use potkit_test_support::Sandbox;
use serde_json::json;

use crate::{CONFIG, GERMAN, SOURCE, catalog, json, project, synced_project};

type Save = fn(&str) -> Vec<u8>;

const FORMS: [(&str, Save); 5] = [
    ("byte-order mark", |text| format!("\u{FEFF}{text}").into_bytes()),
    ("UTF-16LE", |text| {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
    }),
    ("UTF-16BE", |text| {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect()
    }),
    ("CRLF", |text| text.replace('\n', "\r\n").into_bytes()),
    ("no final newline", |text| text.trim_end().into()),
];

#[test]
fn sources_and_configuration_in_any_form_give_the_same_files() {
    let clean = synced_project();
    for (form, save) in FORMS {
        let project = project();
        project.write("potkit.toml", save(CONFIG));
        project.write("src/a.js", save(SOURCE));
        project.potkit(&["sync", "--deny-warnings"]).succeeds();
        assert_eq!(project.read("locales/de.po"), clean.read("locales/de.po"), "{form}");
    }
}

#[test]
fn a_rewritten_catalog_keeps_its_form() {
    let clean = synced_project().read("locales/de.po");
    for (form, save) in &FORMS[..4] {
        let project = project();
        project.write("locales/de.po", save(GERMAN));
        project.potkit(&["sync", "--deny-warnings"]).succeeds();
        assert_eq!(project.bytes("locales/de.po"), save(&clean), "{form}");
        assert_eq!(json(&project, "out/de.json"), json!({"Door": "Tür"}), "{form}");
    }
}

#[test]
fn init_keeps_the_form_of_the_configuration() {
    for (form, save) in &FORMS[..4] {
        let project = project();
        project.write("potkit.toml", save(CONFIG));
        project.potkit(&["init", "--locale", "fr"]).succeeds();
        assert_eq!(
            project.bytes("potkit.toml"),
            save(&CONFIG.replace("\"de\"", "\"de\", \"fr\"")),
            "{form}"
        );
    }
}

#[test]
fn a_checkout_with_crlf_is_up_to_date() {
    let project = synced_project();
    for name in ["potkit.toml", "src/a.js", "locales/de.po", "locales/messages.pot", "out/de.json"]
    {
        project.write(name, project.read(name).replace('\n', "\r\n"));
    }
    project.potkit(&["sync", "--check"]).succeeds();
}

#[test]
fn a_legacy_charset_stays_until_new_text_does_not_fit() {
    // The last byte of both words is that of a backslash.
    for (charset, word) in [(encoding_rs::SHIFT_JIS, "表"), (encoding_rs::BIG5, "許")] {
        let project = project();
        let text = GERMAN.replace("UTF-8", charset.name()).replace("Tür", word);
        project.write("locales/de.po", charset.encode(&text).0);
        project.write("src/a.js", "_('Door'); _('Window')");
        project.potkit(&["sync", "--deny-warnings"]).succeeds();
        assert_eq!(catalog(&project, "locales/de.po").encoding.charset.name(), charset.name());

        project.write("src/a.js", "_('Door'); _('Window 😀')");
        project.potkit(&["sync"]).succeeds().says("is now UTF-8");
        assert!(project.read("locales/de.po").contains("charset=UTF-8"));
        assert_eq!(json(&project, "out/de.json"), json!({"Door": word}));
    }
}

#[test]
fn undeclared_legacy_bytes_are_named_not_guessed() {
    for name in ["potkit.toml", "locales/de.po"] {
        let project = project();
        let text = format!("{}# Größe\n", project.read(name));
        project.write(name, encoding_rs::WINDOWS_1252.encode(&text).0);
        project.potkit(&["sync"]).exits(2).says("not valid UTF-8").says(&format!("{name}:"));
    }
}

#[test]
fn paths_may_have_spaces_and_accents() {
    let config = "locales = ['de']\nextract.include = ['mein Code']\nmerge.catalog = 'Über setzt/{locale}.po'";
    let project = Sandbox::with(&[("potkit.toml", config), ("mein Code/größe 1.js", SOURCE)]);
    project.potkit(&["sync"]).succeeds();
    let german = catalog(&project, "Über setzt/de.po");
    assert_eq!(
        german.find(None, "Door").unwrap().references[0].to_string(),
        "mein Code/größe 1.js:2"
    );
    project.potkit(&["sync", "--check"]).succeeds();
}
