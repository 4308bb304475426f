//! i18next: its keys, its JSON files, and what its runtime shows.

mod adoption;
mod checking;
mod editing;
mod extraction;
mod runtime;

use potkit_po_model::Catalog;
use potkit_test_support::Sandbox;
use serde_json::Value;

const MANIFEST: (&str, &str) = ("package.json", r#"{"dependencies": {"i18next": "^26.0.0"}}"#);

/// An app with these files, after `potkit init` with these flags.
#[track_caller]
fn adopted(files: &[(&str, &str)], flags: &[&str]) -> Sandbox {
    let sandbox = Sandbox::with(&[&[MANIFEST], files].concat());
    sandbox.potkit(&[&["init"], flags].concat()).succeeds();
    sandbox
}

#[track_caller]
fn json(sandbox: &Sandbox, name: &str) -> Value {
    serde_json::from_str(&sandbox.read(name)).unwrap()
}

fn catalog(sandbox: &Sandbox, locale: &str) -> Catalog {
    Catalog::parse(&sandbox.read(&format!("locales/{locale}.po"))).0
}

/// Translates the entries with these keys, as a translator would.
#[track_caller]
fn translate(sandbox: &Sandbox, locale: &str, translations: &[(&str, &[&str])]) {
    let mut catalog = catalog(sandbox, locale);
    for &(key, forms) in translations {
        let mut entries = catalog.entries.iter_mut();
        let entry = entries.find(|it| it.context.as_deref().unwrap_or(&it.id) == key).expect(key);
        assert_eq!(entry.translations.len(), forms.len(), "the forms of {key}");
        entry.translations = forms.iter().map(|&form| form.into()).collect();
        entry.set_fuzzy(false);
    }
    sandbox.write(&format!("locales/{locale}.po"), catalog.to_text());
}

#[track_caller]
fn replace(sandbox: &Sandbox, name: &str, old: &str, new: &str) {
    let text = sandbox.read(name);
    assert!(text.contains(old), "{name} lacks {old}");
    sandbox.write(name, text.replace(old, new));
}
