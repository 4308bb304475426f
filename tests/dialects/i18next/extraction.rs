//! Which entries the code and the source locale's files make.

use potkit_test_support::Sandbox;

use crate::{extract, rows};

fn keys(source: &str, options: &str) -> Vec<String> {
    rows(&extract(source, &format!("[extract.i18next]\n{options}"), &[]).succeeds().stdout)
}

#[test]
fn each_t_has_the_namespace_and_the_prefix_of_its_origin() {
    let source = "
        function A() { const {t} = useTranslation('shop', {keyPrefix: 'cart'}); t('a', 'A'); }
        function B() { const [tr] = useTranslation(['auth', 'x']); tr('b', 'B'); tr('x:c', 'C'); }
        function C() { const {t: say, i18n} = useTranslation('y'); say('d', 'D'); i18n.t('e', 'E'); }
        const fixed = i18next.getFixedT(null, 'mail', 'head'); fixed('f', {defaultValue: 'F'});
        i18next.t('g', 'G', {ns: 'z'});
        class D { render() { return this.props.t('h', 'H'); } }
        withTranslation('props')(D);
        <Translation ns='render'>{(u) => u('i', 'I')}</Translation>;
        i18next.t(($) => $.j['k'], {defaultValue: 'K'});";
    let expected = [
        "shop:cart.a|A",
        "auth:b|B",
        "x:c|C",
        "y:d|D",
        "e|E",
        "mail:head.f|F",
        "z:g|G",
        "props:h|H",
        "render:i|I",
        "j.k|K",
    ];
    assert_eq!(keys(source, ""), expected);
}

#[test]
fn counts_contexts_and_ordinals_make_their_own_entries() {
    let source = "
        t('file', {count, defaultValue_one: 'A file', defaultValue_other: '{{count}} files'});
        t('friend', 'A friend', {context: male ? 'male' : undefined});
        t('place', {count, ordinal: true, defaultValue_ordinal_one: '1st', defaultValue: 'nth'});";
    let ordinal =
        |name, text| format!("place_ordinal_{name}|{text}||The ordinal form `{name}`, for en");
    let mut expected: Vec<String> =
        ["file|A file|{{count}} files", "friend_male|A friend||Context: male", "friend|A friend"]
            .map(Into::into)
            .into();
    expected.extend([
        ordinal("one", "1st"),
        ordinal("two", "nth"),
        ordinal("few", "nth"),
        ordinal("other", "nth"),
    ]);
    assert_eq!(keys(source, ""), expected);
}

#[test]
fn a_sentence_is_its_own_key() {
    let source = "t('Note: it is late.'); t('Name:'); t('shop:Cart'); // t('From a comment')";
    assert_eq!(
        keys(source, ""),
        ["|Note: it is late.", "|Name:", "shop:Cart|Cart", "|From a comment"]
    );
    assert_eq!(keys("t('shop:Cart')", "namespace-separator = ''"), ["|shop:Cart"]);
    assert_eq!(
        keys("t('shop|Your cart')", "namespace-separator = '|'"),
        ["shop:Your cart|Your cart"]
    );
}

#[test]
fn a_key_is_spelled_out_as_far_as_the_file_tells() {
    let source = "const NAMES = {a: 'X', b: 'Y'}; const kind = big ? 'L' : 'S';
        t(`Size${kind}`); t(NAMES[which]); t(['First', 'Second']); t(unknown); t(`state.${state}`);";
    assert_eq!(keys(source, ""), ["|SizeL", "|SizeS", "|X", "|Y", "|First", "|Second"]);
}

#[test]
fn other_libraries_keep_their_t_and_the_dialect_is_off_until_asked_for() {
    let foreign = "import {t} from '@lingui/core/macro'; t('No'); i18next.t('Yes');";
    assert_eq!(keys(foreign, "functions = ['say']"), ["|Yes"]);
    assert_eq!(
        keys("say('Hi'); useT('a').t('B')", "functions = ['say']\nhooks = ['useT']"),
        ["|Hi", "a:B|B"]
    );
    let source = "import {t} from 'i18next'; t('a.b', 'Text');";
    assert_eq!(
        rows(&extract(source, "[extract]\nkeywords = ['t']", &[]).succeeds().stdout),
        ["|a.b"]
    );
}

#[test]
fn the_json_gives_the_texts_and_tells_where_a_passed_t_belongs() {
    let sandbox = Sandbox::with(&[
        ("potkit.toml", "[extract.i18next]\nsource = 'en/{ns}.json'"),
        (
            "en/shop.json",
            r#"{"title": "Shop", "state": {"on": "On"}, "reason_other": "Other", "n_one": "One", "n_other": "Many"}"#,
        ),
        ("a.js", "({t}) => t('title');\nt(`shop:state.${state}`);\nt('typo.key');"),
    ]);
    let run = sandbox.potkit(&["extract", "a.js"]).succeeds().says("key-without-text");
    let expected = [
        "shop:title|Shop",
        "shop:state.on|On",
        "shop:reason_other|Other",
        "shop:n|One|Many",
        "|typo.key",
    ];
    assert_eq!(rows(&run.stdout), expected);
    assert!(run.stdout.contains("#: a.js:2 en/shop.json\n"), "{}", run.stdout);
}

#[test]
fn children_of_trans_become_the_text_that_react_i18next_asks_for() {
    let elements = r#"[
        <Trans>Hello <strong title="x">{{name}}</strong>, you have <Link to="/">{{count}} <i>new</i> mails</Link>.</Trans>,
        <Trans>
          One line
          and another &amp; more{' '}
          <br />
          {/* no child */}
          <Icon /><p><b>deep <br key="k" /></b></p>
        </Trans>,
        <Trans>Costs {{price, format: 'currency'}} <>in a fragment</> <ul i18nIsDynamicList>{[]}</ul></Trans>,
    ]"#;
    let sandbox = Sandbox::with(&[("a.jsx", elements)]);
    let ours = sandbox.potkit(&["extract", "a.jsx", "--dialect", "i18next"]).succeeds();
    let (template, _) = potkit_po_model::Catalog::parse(&ours.stdout);
    let script = "import fs from 'node:fs'; import React from 'react'; import ts from 'typescript';
        import {nodesToString} from 'react-i18next';
        import {getDefaults} from 'react-i18next';
        const [Trans, Link, Icon, name, count, price] = [() => {}, () => {}, () => {}, 'n', 1, 2];
        const code = ts.transpile(fs.readFileSync('a.jsx', 'utf8'), {jsx: 'react', target: 'es2022'});
        console.log(JSON.stringify(eval(code).map((it) => nodesToString(it.props.children, getDefaults()))));";
    let Some(theirs) = sandbox.node(script) else { return };
    let ours: Vec<&str> = template.messages().map(|it| it.id.as_str()).collect();
    assert_eq!(theirs.succeeds().json(), serde_json::json!(ours));
}
