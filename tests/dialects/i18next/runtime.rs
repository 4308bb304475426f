//! From the code, through a translator's catalog, to what the real i18next shows.

use potkit_test_support::Sandbox;
use serde_json::{Value, json};

use super::{adopted, catalog, translate};

const APP: &str = "export const show = (t, Trans, React) => ({
    files: [0, 1, 2, 5, 11, 22, 100].map((count) =>
        t('files', {count, defaultValue: 'A file', defaultValue_other: '{{count}} files'})),
    friends: [t('shop:friend', 'A friend'), t('shop:friend', 'A girlfriend', {context: 'female'})],
    missing: t('cart.empty', 'Empty'),
    tags: <Trans t={t} i18nKey='terms'>Read <a href='/'>the <b>terms</b></a></Trans>,
});";

/// What the app shows in `locale`, with the i18next in `package`.
fn shown(sandbox: &Sandbox, package: &str, options: &str, locale: &str) -> Option<Value> {
    let script = format!(
        "import fs from 'node:fs'; import React from 'react'; import ts from 'typescript';
        import {{renderToStaticMarkup}} from 'react-dom/server';
        import {{Trans, initReactI18next}} from 'react-i18next'; import i18next from '{package}';
        fs.writeFileSync('app.mjs', ts.transpile(fs.readFileSync('src/app.jsx', 'utf8'), {{jsx: 'react', target: 'es2022'}}));
        const {{show}} = await import('./app.mjs');
        const read = (lng, ns) => JSON.parse(fs.readFileSync(`src/locales/${{lng}}/${{ns}}.json`));
        const load = (lng) => ({{translation: read(lng, 'translation'), shop: read(lng, 'shop')}});
        const resources = {{en: load('en'), '{locale}': load('{locale}')}};
        const t = await i18next.use(initReactI18next).init({{lng: '{locale}', fallbackLng: 'en', resources, {options}}});
        const shown = show(t, Trans, React);
        console.log(JSON.stringify({{...shown, tags: renderToStaticMarkup(shown.tags)}}));"
    );
    Some(sandbox.node(&script)?.succeeds().json())
}

fn assert_shows_polish_and_arabic(package: &str, options: &str) {
    let setup = format!("import i18next from 'i18next'; i18next.init({{{options}}});");
    let sandbox = adopted(
        &[("src/app.jsx", APP), ("src/i18n.js", &setup)],
        &["--locale", "pl", "--locale", "ar"],
    );
    translate(
        &sandbox,
        "pl",
        &[
            ("files", &["Plik", "{{count}} pliki", "{{count}} plików"]),
            ("shop:friend", &["Przyjaciel"]),
            ("shop:friend_female", &["Przyjaciółka"]),
            ("terms", &["<1><1>Regulamin</1> ten</1> czytaj"]),
        ],
    );
    translate(&sandbox, "ar", &[("files", &["صفر", "واحد", "اثنان", "قليل", "كثير", "غيره"])]);
    sandbox.potkit(&["sync"]).succeeds();
    let Some(polish) = shown(&sandbox, package, options, "pl") else { return };
    let expected = json!({
        "files": ["0 plików", "Plik", "2 pliki", "5 plików", "11 plików", "22 pliki", "100 plików"],
        "friends": ["Przyjaciel", "Przyjaciółka"],
        "missing": "Empty",
        "tags": "<a href=\"/\"><b>Regulamin</b> ten</a> czytaj",
    });
    assert_eq!(polish, expected);
    let expected = json!({
        "files": ["صفر", "واحد", "اثنان", "قليل", "كثير", "كثير", "غيره"],
        "friends": ["A friend", "A girlfriend"],
        "missing": "Empty",
        "tags": "Read <a href=\"/\">the <b>terms</b></a>",
    });
    assert_eq!(shown(&sandbox, package, options, "ar"), Some(expected));
}

#[test]
fn json_v4_shows_the_right_texts() {
    assert_shows_polish_and_arabic("i18next", "");
}

#[test]
fn json_v3_shows_the_right_texts() {
    assert_shows_polish_and_arabic("i18next-21", "compatibilityJSON: 'v3'");
}

#[test]
fn json_v3_numbers_the_forms_of_every_language_as_i18next_does() {
    use potkit_po_model::i18next::{Version, suffixes};
    use potkit_po_model::plural::Locale;

    let script = "import i18next from 'i18next-21';
        await i18next.init({compatibilityJSON: 'v3'});
        const resolver = i18next.services.pluralResolver;
        const suffixes = (code) => Array.from({length: 130}, (_, n) => resolver.getSuffix(code, n).slice(1));
        console.log(JSON.stringify(Object.keys(resolver.rules).map((code) => [code, suffixes(code)])));";
    let Some(run) = Sandbox::with(&[]).node(script) else { return };
    let theirs: Vec<(String, Vec<String>)> = serde_json::from_value(run.succeeds().json()).unwrap();
    assert!(theirs.len() > 100);
    let differs = |(code, theirs): &&(String, Vec<String>)| {
        let locale = Locale::parse(code);
        let rule = Version::V3.full_rule(locale.as_ref());
        let ours = suffixes(locale.as_ref(), &rule, Version::V3);
        theirs.iter().zip(0..).any(|(suffix, n)| ours[rule.form(n)].name != *suffix)
    };
    assert_eq!(theirs.iter().filter(differs).map(|(code, _)| code).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn an_array_that_is_partly_translated_stays_whole() {
    let english = r#"{"steps": [{"text": "One", "seconds": 5}, {"text": "Two"}]}"#;
    let sandbox = adopted(
        &[("src/a.js", "t('steps', {returnObjects: true})"), ("lang/en.json", english)],
        &["--locale", "de"],
    );
    assert!(catalog(&sandbox, "de").find(Some("steps"), "steps").is_none());
    translate(&sandbox, "de", &[("steps.1.text", &["Zwei"])]);
    sandbox.potkit(&["sync"]).succeeds();
    assert_eq!(
        super::json(&sandbox, "lang/de.json"),
        json!({"steps": [{"text": "One", "seconds": 5}, {"text": "Zwei"}]})
    );
}
