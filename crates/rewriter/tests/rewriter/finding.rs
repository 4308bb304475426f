//! What a scan takes for text.

use potkit_rewriter::{ScanOptions, Scanner};

#[track_caller]
fn check(source: &str, expected: &[&str]) {
    let found = Scanner::new(ScanOptions::default()).scan("a.tsx", source);
    let texts: Vec<_> = found.iter().map(|found| &source[found.span.unwrap().range()]).collect();
    assert_eq!(texts, expected, "{found:?}");
}

#[test]
fn jsx_text_and_the_attributes_that_people_read() {
    check("<p title='Help' id='main'>\n  Hi\n</p>", &["'Help'", "Hi"]);
    check("<input type='submit' value='Send'/>; <input value='on'/>", &["'Send'"]);
    check("<p>{a === 'big' ? 'Yes' : b || `No ${c}`}</p>", &["'Yes'", "`No ${c}`"]);
    check("<p><Icon/> Save {'it'}</p>", &["Save {'it'}"]);
    check("<div>One<hr/>Two {a && <i/>}</div>", &["One", "Two"]);
    check("<p><b>Mind</b> the gap</p>", &["<b>Mind</b> the gap", "Mind"]);
}

#[test]
fn what_nobody_reads_is_left_out() {
    check("<p title='close-icon'>{n}px &nbsp;&times; | a@b.org {f('key')}</p>", &[]);
    check("<><code>npm test</code><i className='material-icons'>home</i></>", &[]);
    check("<p translate='no'>Brand <b>name</b></p>; <style>{'a { top: 0 }'}</style>", &[]);
    check("const plain = 'English text'", &[]);
}

#[test]
fn the_pattern_finds_strings_anywhere() {
    check("f('Да', `Нет ${a}`, b + ' шт' + c)", &["'Да'", "`Нет ${a}`", "b + ' шт' + c"]);
    check("x = {'ключ': 'Да'}; <A text='Нет' className='имя'/>", &["'Да'", "'Нет'"]);
    check("a.replace('да', 'нет')", &["'нет'"]);
    for technical in [
        "import a from './да'; require('да'); export * from 'да'",
        "a === 'да'; b['да']; 'да' in c; d.includes('да'); ['да'].includes(e)",
        "switch (a) { case 'да': }; type T = 'да'; enum E { A = 'да' }; x = 'да' as const",
        "console.log('да' + f('да')); this.logger.warn('да'); throw new Error('да')",
        "x = css`да`; y = {ru: 'Русский'}",
    ] {
        check(technical, &[]);
    }
}

#[test]
fn marked_text_is_left_out() {
    let ttag =
        "import {c, ngettext, msgid} from 'ttag'; c('да').t`да`; ngettext(msgid`да`, `да`, n);";
    check(&format!("{ttag} __('да'); $t({{defaultMessage: 'да', description: 'да'}})"), &[]);
}

#[test]
fn comments_silence_it() {
    check("// potkit-ignore\nf(<p>One</p>);\nf(<p>Two</p>);", &["Two"]);
    check("f('раз'); // potkit-ignore: a name\nf('два');", &["'два'"]);
    check("<p /* potkit-ignore */ title='One' alt='Two'>{/* potkit-ignore */}Six</p>", &["'Two'"]);
    check("f(<p>One</p>); /* potkit-ignore-file */", &[]);
    check("function f() { /* disable ttag */ return <p>One</p> }", &[]);
}
