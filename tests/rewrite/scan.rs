//! The files that `potkit scan` reads and writes.

use potkit_test_support::Sandbox;

use crate::GERMAN;

const PAGE: &str = "export default () => <p data-tip=\"Help\">\r\n  Open\r\n</p>;\r\n";

#[test]
fn findings_are_warnings_and_tests_are_skipped_unless_named() {
    let sandbox = Sandbox::with(&[
        ("src/a.jsx", PAGE),
        ("src/a.test.jsx", PAGE),
        ("src/__mocks__/b.js", PAGE),
    ]);
    let run = sandbox.potkit(&["scan", "src", "--report", "short"]).succeeds();
    assert_eq!(
        run.stdout,
        "src/a.jsx:2:3: warning[unmarked-text]: the text \"Open\" is not marked for translation\n"
    );
    sandbox.potkit(&["scan", "src/a.test.jsx", "--deny-warnings"]).exits(1);
    sandbox.potkit(&["scan", "src", "--attribute", "data-tip"]).says("2 unmarked texts");
    sandbox.potkit(&["scan", "src", "--pattern", "("]).exits(2).says("invalid regular expression");
    sandbox.potkit(&["scan", "src", "--module", "./i18n"]).exits(2).says("ttag-modules");
    sandbox.potkit(&["scan", "nowhere"]).exits(2);
    assert_eq!(sandbox.read("src/a.jsx"), PAGE);
}

#[test]
fn fixing_keeps_the_form_of_the_file_and_is_done_once() {
    let config = "[extract]\nttag-modules = ['@/i18n']\n[scan]\nmodule = '@/i18n'";
    let sandbox = Sandbox::with(&[("potkit.toml", config), ("a.jsx", &format!("\u{feff}{PAGE}"))]);
    let fixed =
        format!("\u{feff}import {{ t }} from \"@/i18n\";\r\n{}", PAGE.replace("Open", "{t`Open`}"));
    sandbox.potkit(&["scan", "--fix"]).succeeds().says("wrapped 1 text");
    assert_eq!(sandbox.read("a.jsx"), fixed);
    sandbox.potkit(&["scan", "--fix"]).succeeds().says("wrapped 0 texts");
    assert_eq!(sandbox.read("a.jsx"), fixed);
}

#[test]
fn a_project_without_marks_is_extracted_and_inlined() {
    let config = "locales = ['de']\n[extract]\ninclude = ['src']\n[scan]\nwrap = true";
    let sandbox =
        Sandbox::with(&[("potkit.toml", config), ("src/a.jsx", PAGE), ("locales/de.po", GERMAN)]);
    assert!(sandbox.potkit(&["extract", "src"]).stdout.contains("#: src/a.jsx:2\nmsgid \"Open\""));
    sandbox.potkit(&["sync"]).succeeds();
    sandbox.potkit(&["inline", "--locale", "de", "--out-dir", "out"]).succeeds();
    assert!(sandbox.read("out/src/a.jsx").contains("{\"Öffnen →\"}"));
    assert_eq!(sandbox.read("src/a.jsx"), PAGE);
}

#[test]
fn wrapping_at_build_time_keeps_its_msgids_until_other_rules_are_asked_for() {
    let page = "export default n => <A hint='Take care'>See <a>terms</a> {n ? 'now' : 'later'}</A>";
    let ids = |config: &str| {
        let sandbox = Sandbox::with(&[("potkit.toml", config), ("src/a.jsx", page)]);
        let messages = sandbox.potkit(&["extract", "src", "--format", "json"]).succeeds().json();
        let messages = messages.as_array().unwrap().iter();
        let mut ids: Vec<_> = messages.map(|it| it["text"].as_str().unwrap().to_owned()).collect();
        ids.sort();
        ids
    };
    assert_eq!(ids("[scan]\nwrap = true"), ["See ${ link } ${ value }", "later", "now", "terms"]);
    assert_eq!(
        ids("[scan]\nwrap = true\nrules = 'full'"),
        ["See ${ termsLink } later", "See ${ termsLink } now", "Take care", "terms"]
    );
}

#[test]
fn ttag_is_brought_into_a_project_of_another_library_only_on_request() {
    let manifest = r#"{"dependencies": {"react-i18next": "15"}}"#;
    let sandbox = Sandbox::with(&[("package.json", manifest), ("src/a.jsx", PAGE)]);
    sandbox.potkit(&["scan", "src", "--fix"]).exits(2).says("translates with react-i18next");
    assert_eq!(sandbox.read("src/a.jsx"), PAGE);
    sandbox.potkit(&["scan", "src", "--fix", "--module", "ttag"]).succeeds().says("wrapped 1 text");
}

#[test]
fn a_string_that_another_file_compares_with_is_not_wrapped() {
    let tabs = "export const tabs = () => [{title: 'Orders'}, {title: 'Help'}, {plan: 'Gold'}]";
    let sandbox = Sandbox::with(&[("src/a.js", tabs), ("src/b.js", "f(tab.title === 'Orders')")]);
    let run = sandbox.potkit(&["scan", "src", "--fix"]).succeeds();
    run.says("1 unmarked text left").says("1 string of unknown use");
    assert!(sandbox.read("src/a.js").contains("{title: 'Orders'}, {title: t`Help`}"));
    sandbox.potkit(&["scan", "src", "--doubtful"]).succeeds().says("2 unmarked texts");
}
