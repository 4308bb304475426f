//! react-intl-universal, from its calls to what its runtime shows.

use potkit_test_support::Sandbox;
use serde_json::json;

use crate::{extract, messages, rows};

#[test]
fn the_runtime_shows_a_translation_for_every_call() {
    let source = "import universal from 'react-intl-universal';
        const intl = universal.default ?? universal;
        export const show = (user) => [
          intl.get('open').d('Open'),
          intl.get('hello', {name: user.first}).defaultMessage(`Hello, ${user.first}!`),
          intl.getHTML('bold').d('<b>Bold</b>').props.dangerouslySetInnerHTML.__html,
          intl.formatMessage({id: 'shut', defaultMessage: 'Shut'}),
        ];";
    let sandbox = Sandbox::with(&[("app.mjs", source)]);
    let texts = sandbox.potkit(&["extract", "app.mjs", "--format", "formatjs-simple"]).succeeds();
    let expected =
        json!({"bold": "<b>Bold</b>", "hello": "Hello, {name}!", "open": "Open", "shut": "Shut"});
    assert_eq!(texts.json(), expected);
    let script = format!(
        "import universal from 'react-intl-universal';
        import {{show}} from './app.mjs';
        const de = Object.fromEntries(Object.entries({}).map(([id, text]) => [id, 'de:' + text]));
        await (universal.default ?? universal).init({{currentLocale: 'de', locales: {{de}}}});
        console.log(JSON.stringify(show({{first: 'Ada'}})));",
        texts.stdout
    );
    let Some(shown) = sandbox.node(&script) else { return };
    let expected = json!(["de:Open", "de:Hello, Ada!", "de:<b>Bold</b>", "de:Shut"]);
    assert_eq!(shown.succeeds().json(), expected);
}

#[test]
fn a_bare_key_counts_only_where_the_library_is_certain() {
    let calls = "intl.get('bare'); intl.get('full').d('Full'); cache.get('k').d('no')";
    assert_eq!(messages(calls, "", &[]), ["full|Full"]);
    let both = ["bare|bare", "full|Full"];
    assert_eq!(messages(calls, "", &["--dialect", "react-intl-universal"]), both);
    assert_eq!(
        messages(&format!("import intl from 'react-intl-universal'; {calls}"), "", &[]),
        both
    );
}

#[test]
fn a_default_that_is_no_literal_leaves_the_key() {
    let source = "intl.get(key).d('A'); intl.getHTML('tip').d(<b>B</b>); intl.get(a ? 'x' : 'y').d(a ? 'X' : 'Y')";
    let run = extract(source, "", &[]).says("the key is not").says("the default message is not");
    assert_eq!(rows(&run.stdout), ["tip|tip", "x|X", "y|Y"]);
}
