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
