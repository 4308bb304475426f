//! What potkit makes of FormatJS's descriptors.

use potkit_test_support::Sandbox;
use serde_json::json;

use crate::{extract, messages, rows};

#[test]
fn the_id_is_the_context_and_the_description_a_comment() {
    let source = "intl.formatMessage({id: 'door', defaultMessage: 'Open', description: 'a verb'})";
    let entry = "#. a verb\n#: a.jsx:1\n#, icu-format\nmsgctxt \"door\"\nmsgid \"Open\"\n";
    let template = extract(source, "", &[]).succeeds().stdout;
    assert!(template.contains(entry), "{template}");
}

#[test]
fn aliases_conditionals_and_constants_are_followed() {
    let source = "
        import {FormattedMessage as T, defineMessages as define} from 'react-intl';
        import * as Intl from 'react-intl';
        const scope = 'app.home', shared = {id: 'shared', defaultMessage: 'Shared'};
        define({title: {id: `${scope}.title`, defaultMessage: 'Title'}});
        function A({intl: {formatMessage: f}}) { f({id: 'f', defaultMessage: 'F'}); f(shared); f(shared) }
        const {formatMessage: g} = useIntl();
        g(open ? {id: 'close', defaultMessage: 'Close'} : {id: 'open', defaultMessage: 'Open'});
        [<T id='t' defaultMessage='T' />, <Intl.FormattedMessage id='i' defaultMessage='I' />];";
    let expected =
        ["shared|Shared", "app.home.title|Title", "f|F", "close|Close", "open|Open", "t|T", "i|I"];
    assert_eq!(messages(source, "", &[]), expected);
}

#[test]
fn namesakes_and_references_are_left_alone() {
    let source = "
        chat.formatMessage({id: 'x', body}); formatMessage(messages.a); $t('key'); formatMessage();
        <FormattedMessage {...messages.a} />; gettext('Only');
        const _ = intl.formatMessage; _(messages.a);";
    assert_eq!(messages(source, "", &[]), ["|Only"]);
}

#[test]
fn a_use_without_text_joins_the_entry_of_its_id() {
    let sandbox = Sandbox::with(&[
        ("a.jsx", "<FormattedMessage id='door' />; <FormattedMessage id='bare' />"),
        ("b.js", "defineMessage({id: 'door', defaultMessage: 'Open'})"),
        ("c.js", "intl.formatMessage({id: 'door'})"),
    ]);
    let template = sandbox.potkit(&["extract", ".", "--deny-warnings"]).succeeds().stdout;
    assert_eq!(rows(&template), ["door|Open", "bare|bare"]);
    assert!(template.contains("#: a.jsx:1 b.js:1 c.js:1\n"), "{template}");
    let run = sandbox.potkit(&["extract", ".", "--format", "formatjs"]).says("text-erased");
    assert_eq!(run.json(), json!({"bare": {}, "door": {}}));
}

#[test]
fn one_id_with_two_texts_is_reported_once_and_both_are_kept() {
    let source =
        ["Open", "Shut", "Shut"].map(|text| format!("$t({{id: 'a', defaultMessage: '{text}'}})"));
    let run = extract(&source.join("\n"), "", &[]).succeeds();
    let run = run.says("the id \"a\" has the text \"Shut\" here, but \"Open\" at a.jsx:1");
    assert_eq!(run.stderr.matches("conflicting-id").count(), 1);
    assert_eq!(rows(&run.stdout), ["a|Open", "a|Shut"]);
}

#[test]
fn what_cannot_be_read_is_reported_and_the_rest_is_kept() {
    let source = "let changing = 'x'; const a = b + b, b = a + a;
        $t({id: changing, defaultMessage: 'A'}); $t({defaultMessage: a}); $t({id: row.id});
        defineMessages({plain: 'Text'}); $t({id: 'kept', defaultMessage: 'Kept', description: d});";
    let run = extract(source, "", &[]).succeeds().says("not-a-descriptor");
    assert_eq!(run.stderr.matches("[non-literal]").count(), 4, "{}", run.stderr);
    assert_eq!(rows(&run.stdout), ["kept|Kept"]);
}

#[test]
fn a_decorator_after_export_default_is_read() {
    let source = "export default @track class Shop { m = defineMessage({id:'shop', defaultMessage:'Shop'}) }";
    assert_eq!(messages(source, "", &[]), ["shop|Shop"]);
}

#[test]
fn unicode_spaces_and_an_empty_description_do_not_change_the_id() {
    for fields in
        [r"defaultMessage: 'Open\u2003door'", "defaultMessage: 'Open door', description: ''"]
    {
        assert_eq!(
            messages(&format!("defineMessage({{{fields}}})"), "", &[]),
            ["n4uXlx|Open door"]
        );
    }
}

#[test]
fn the_table_holds_the_options() {
    let config = "[extract.formatjs]
        id-pattern = '[name].[contenthash:5]'
        functions = ['tr']
        components = ['Msg']
        preserve-whitespace = true";
    let source = "tr({defaultMessage: 'Open door'}); <Msg id='m' defaultMessage=' a  b' />";
    assert_eq!(messages(source, config, &[]), ["a.b77f3|Open door", "m| a  b"]);
}

#[test]
fn a_bad_id_pattern_is_refused() {
    for pattern in ["plain", "[crc:contenthash:4]", "[hash:base32:4]", "[hash:0]", "[hash"] {
        extract("", "", &["--id-pattern", pattern]).exits(2).says("an id pattern looks like");
    }
    extract("", "[extract.formatjs]\nid-pattern = '[nam]'", &[]).exits(2).says("potkit.toml:2");
}

#[test]
fn a_message_that_cannot_be_flattened_stays_as_it_is() {
    let many = "{n, select, a {x} other {y}}".repeat(40);
    for text in ["a <b>{n, select, other {x}}</b>", "a {", &many] {
        let source = format!("$t({{id: 'a', defaultMessage: '{text}'}})");
        let run = extract(&source, "", &["--flatten"]).succeeds().says("cannot-flatten");
        assert_eq!(rows(&run.stdout), [format!("a|{text}")]);
    }
}

#[test]
fn in_the_json_the_deeper_file_wins() {
    let use_of = |text| format!("$t({{id: 'a', defaultMessage: '{text}'}})");
    let sandbox = Sandbox::with(&[("a/deep.js", &use_of("Deep")), ("z.js", &use_of("Top"))]);
    let run = sandbox.potkit(&["extract", ".", "--format", "formatjs-simple"]);
    assert_eq!(run.says("conflicting-id").json(), json!({"a": "Deep"}));
}

#[test]
fn the_json_says_what_it_leaves_out() {
    let source = "gettext('Other'); $t({id: 'a', defaultMessage: 'A'})";
    let run = extract(source, "", &["--format", "formatjs-simple"]).says("leaves out 1 message");
    assert_eq!(run.json(), json!({"a": "A"}));
}

#[test]
fn descriptors_are_found_in_spreads_fallbacks_and_groups() {
    let source = "const a = {id: 'a', defaultMessage: 'A'}; <FormattedMessage {...a} />;
        intl.formatMessage(given ?? {id: 'b', defaultMessage: 'B'});
        defineMessages(Object.freeze({group: {c: {id: 'c', defaultMessage: 'C'}}}));";
    assert_eq!(messages(source, "", &[]), ["a|A", "b|B", "c|C"]);
}
