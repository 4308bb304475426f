//! `[filename]` in the output path.

use potkit_test_support::Sandbox;

use crate::rows;

#[test]
fn each_source_with_messages_gets_a_template() {
    let sandbox = Sandbox::with(&[
        ("src/a/index.js", "_('A'); _('Both')"),
        ("src/b/index.js", "_('Both')"),
        ("src/none.js", "run()"),
    ]);
    let extract = || sandbox.potkit(&["extract", "src", "-o", "po/[filename].pot"]).succeeds();
    extract();
    assert_eq!(rows(&sandbox.read("po/src/a/index.js.pot")), ["|A", "|Both"]);
    assert_eq!(rows(&sandbox.read("po/src/b/index.js.pot")), ["|Both"]);
    assert!(!sandbox.path("po/src/none.js.pot").exists());
    extract().says("(unchanged)");

    sandbox.write("src/a/index.js", "_('A'); ) _(");
    sandbox.write("src/b/index.js", "run()");
    extract();
    assert_eq!(rows(&sandbox.read("po/src/a/index.js.pot")), ["|A", "|Both"]);
    assert_eq!(rows(&sandbox.read("po/src/b/index.js.pot")), [""; 0]);
}

#[test]
fn a_template_stays_in_its_folder_and_replaces_no_source() {
    let sandbox = Sandbox::with(&[("a.js", "_('A')"), ("inner/keep", "")]);
    sandbox.potkit(&["-C", "inner", "extract", "../a.js", "-o", "po/[filename].pot"]).succeeds();
    assert_eq!(rows(&sandbox.read("inner/po/__/a.js.pot")), ["|A"]);
    sandbox.potkit(&["extract", "a.js", "-o", "[filename]"]).exits(2).says("would replace");
    assert_eq!(sandbox.read("a.js"), "_('A')");
}
