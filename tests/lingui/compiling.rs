//! The files that `lingui compile` writes.

use potkit_po_model::{Catalog, Message};
use serde_json::Value;

use crate::app::{App, IMPORTS, VERSIONS};
use crate::generator::Generator;

const SOURCE: &str = "
t`Äpfel`; t`Fuzzy`; t`Lent`; t`Gone`; t`Own wording`; t({id: 'id', message: 'Text of {name}'}); t({id: 'bare'});
t({message: 'Open', context: 'verb'}); <Trans>See <a>{name}</a> <Plural value={n} _0='none' other='# cats'/></Trans>;
";

#[test]
fn ids_fallbacks_and_pseudo_locales_are_those_of_lingui() {
    for (version, namespace, extension) in
        [(5, "cjs", ".js"), (6, "ts", ".ts"), (6, "json", ".json")]
    {
        let settings = format!(
            "locales: ['en', 'es', 'es-MX', 'gl', 'pseudo'], pseudoLocale: 'pseudo',
             fallbackLocales: {{gl: ['es-MX']}}, compileNamespace: '{namespace}'"
        );
        let Some(app) = App::new(version, &settings) else { return };
        app.files.write("src/a.jsx", [IMPORTS, SOURCE].concat());
        app.potkit("init");
        app.translate("es", "Lent", "Prestado\u{a0}\u{202f}!");
        app.translate("es", "Gone", "Ido");
        app.translate("es-MX", "Fuzzy", "Dudoso");
        app.replace("locales/es-MX.po", "msgid \"Fuzzy\"", "#, fuzzy\nmsgid \"Fuzzy\"");
        app.replace("locales/en.po", "msgstr \"Own wording\"", "msgstr \"Reworded\"");
        app.replace("src/a.jsx", "t`Gone`;", "");
        app.potkit("sync");
        app.keeps(extension, || app.lingui("compile"));
    }
}

#[test]
fn generated_texts_are_accepted_and_compiled_as_by_lingui() {
    const SCRIPT: &str = "
        const require_ = require('module').createRequire(require('fs').realpathSync('node_modules/@lingui/cli') + '/');
        const {compileMessageOrThrow} = require_('@lingui/message-utils/compileMessage');
        const compile = (text) => { try { return compileMessageOrThrow(text) } catch { return null } };
        console.log(JSON.stringify(require('./texts.json').map(compile)));";
    let mut generator = Generator::new();
    let texts: Vec<_> = (0..3000).map(|_| generator.make("text")).collect();
    let catalog = Catalog::from_messages(texts.iter().enumerate().map(|(index, text)| Message {
        translations: vec![text.as_str().into()],
        extracted_comments: vec!["js-lingui-explicit-id".into()],
        ..Message::new(index.to_string())
    }));
    for version in VERSIONS {
        let Some(app) = App::new(version, "") else { return };
        app.files.write("de.po", catalog.to_text());
        app.files.write("texts.json", Value::from(texts.clone()).to_string());
        let flags = ["compile", "de.po", "--format=lingui", "--untranslated=omit", "-o", "-"];
        let (ours, theirs) = (app.files.potkit(&flags).json(), app.node(&["-e", SCRIPT]).json());
        for (index, text) in texts.iter().enumerate() {
            assert_eq!(ours["messages"][index.to_string()], theirs[index], "{text}");
        }
        assert!((1000..2900).contains(&ours["messages"].as_object().unwrap().len()));
    }
}
