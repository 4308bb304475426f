//! Components that take a message, against babel-plugin-extract-text.

use potkit_test_support::Sandbox;

use crate::{extract, messages, rows};

#[track_caller]
fn compare(source: &str, plugin_options: &str, config: &str, count: usize) {
    let sandbox = Sandbox::with(&[("a.jsx", source)]);
    let script = format!(
        "import babel from '@babel/core';
        const plugins = [['extract-text', {{outputFile: 'peer.po', {plugin_options}}}]];
        babel.transformFileSync('a.jsx', {{plugins, parserOpts: {{plugins: ['jsx']}}}});"
    );
    let Some(peer) = sandbox.node(&script) else { return };
    peer.succeeds();
    let mut theirs = rows(&sandbox.read("peer.po"));
    let mut ours = messages(source, config, &["--dialect", "components"]);
    theirs.sort();
    ours.sort();
    assert_eq!((ours.len(), ours), (count, theirs));
}

#[test]
fn the_default_names_give_the_plugins_messages() {
    let source = r#"
        <LocalizedString id="A cat" idPlural="{n} cats" comment="a pet" count={n} />;
        <LocalizedString id="Tom &amp; Jerry" context="title" />;
        <LocalizedString i18n={_nc('Dog', 'Dogs', n, 'pet')} />;
        _('Fl' + 'ag'); _c('Flag', 'thing'); _('Boat'); _n('Boat', 'Boats', n);"#;
    compare(source, "", "", 6);
}

#[test]
fn configured_names_give_the_plugins_messages() {
    let source =
        r#"<Message one="Egg" many="Eggs" in="food" note="raw" />; <Message t={_('Ham')} />"#;
    let options = "component: {name: 'Message', singular: 'one', plural: 'many', context: 'in',
        comment: 'note', shortform: 't'}";
    let config = "[[extract.components]]
        name = 'Message'
        text = 'one'
        plural = 'many'
        context = 'in'
        comment = 'note'
        short-form = 't'";
    compare(source, options, config, 2);
}

#[test]
fn the_short_form_needs_no_flag_and_takes_the_comment() {
    let source = "<LocalizedString i18n={_c('Flag', 'thing')} comment='cloth' />";
    assert_eq!(messages(source, "", &[]), ["thing|Flag||cloth"]);
}

#[test]
fn children_are_the_text_that_react_passes_on() {
    let source = "import {Trans as T} from './i18n';
        <T context='menu'>
            Tom &amp;
            Jerry,{' '}{user.name} {/* note */}and {count + 1}&nbsp;
        </T>";
    let expected = "menu|Tom & Jerry, {name} and {1}\u{a0}";
    assert_eq!(messages(source, "", &["--component", "Trans"]), [expected]);
    let config = "[[extract.components]]\nname = 'I18n.Text'\nplaceholder = '%1'";
    assert_eq!(
        messages("<I18n.Text>{a} of {b}</I18n.Text>; <Text>no</Text>", config, &[]),
        ["|%1 of %2"]
    );
}

#[test]
fn what_cannot_be_read_is_reported() {
    let source =
        "[<T id={x} />, <T>{x}</T>, <T>a <b>b</b></T>, <T />, <T {...props} />, <T id='Kept' />]";
    let run = extract(source, "", &["--component", "T"]).says("takes its text as `id`");
    assert_eq!(run.stderr.matches("[non-literal]").count(), 3);
    assert_eq!(rows(&run.stdout), ["|Kept"]);
}
