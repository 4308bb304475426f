//! Which strings the full rules take for text.

use potkit_rewriter::{Rules, ScanOptions, Scanner};

#[track_caller]
fn check(body: &str, expected: &[&str]) {
    let source = format!("function f() {{ {body} }}");
    let found = Scanner::new(ScanOptions::default()).with_rules(Rules::Full).scan("a.tsx", &source);
    let texts = found.iter().map(|found| source[found.span.unwrap().range()].trim_matches('\''));
    assert_eq!(texts.collect::<Vec<_>>(), expected, "{found:?}");
}

#[test]
fn props_keys_toasts_and_validation_messages_are_text() {
    check("g({title: 'Your orders', id: 'Orders'})", &["Your orders"]);
    check("<Dialog confirmText='Empty cart' variant='Primary' size='sm'/>", &["Empty cart"]);
    check(
        "toast('Cart emptied.'); toast.promise(p, {loading: 'Wait'})",
        &["Cart emptied.", "Wait"],
    );
    check("z.string().min(1, 'Required'); errors.email = 'Too short'", &["Required", "Too short"]);
    check("g({email: () => 'Must be an address'})", &["Must be an address"]);
    check("setMessage(a ? 'Saved' : 'Failed')", &["Saved", "Failed"]);
}

#[test]
fn a_string_is_followed_through_variables_and_functions() {
    check("const a = b ? 'On' : 'Off'; return <p>{a}</p>", &["On", "Off"]);
    check("const a = {x: 'Open'}; return <p title={a[b]}/>", &["Open"]);
    check("function a() { return 'Paid' } return <p>{a()}</p>", &["Paid"]);
    check("const a = 'Paid'; g(a)", &[]);
}

#[test]
fn what_programs_read_is_left_out() {
    check("<p className='flex hidden' id='Main Menu' data-test='Save button'/>", &[]);
    check("<Image placeholder='blur' icon='Home' style={{content: 'Open quote'}}/>", &[]);
    check("fetch('/api/users', {method: 'POST', headers: {Authorization: `Bearer ${a}`}})", &[]);
    check("console.warn('Not found.'); analytics.track('Signed up now.'); throw Error('No.')", &[]);
    check("format(a, 'MMM d, yyyy'); A.displayName = 'Card'; if (e.key === 'Enter') g()", &[]);
    check("g({name: 'Ada Lovelace', email: 'a@b.org'}); i18n.t('Sign in now.')", &[]);
}

#[test]
fn a_message_that_runs_at_load_is_reported() {
    let scanner = Scanner::new(ScanOptions::default()).with_rules(Rules::Full);
    let count = |code: &str| {
        let found = scanner.scan("a.js", &format!("import {{t, useLocale}} from 'ttag';\n{code}"));
        found.iter().filter(|found| found.code == "translated-at-load").count()
    };
    assert_eq!(count("export const TITLE = t`Plum`"), 1);
    assert_eq!(count("const a = b.map(() => t`Plum`); class A { static a = t`Pear` }"), 2);
    assert_eq!(count("const a = () => t`Plum`, b = {get a() { return t`Pear` }}"), 0);
    assert_eq!(count("useLocale('de'); const a = t`Plum`"), 0);
    assert_eq!(count("const a = t`Plum` // potkit-ignore"), 0);
}
