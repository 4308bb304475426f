//! `inline` and `scan` leave markup as it is, and say so.

use potkit_test_support::Sandbox;

const FILES: [(&str, &str); 3] = [
    ("src/a.vue", "<template><p>Hello there {{ _('Open') }}</p></template>"),
    ("src/b.svelte", "<p>Hello there {_('Open')}</p>"),
    ("src/c.html", "<p onclick=\"_('Open')\">Hello there</p>"),
];

#[test]
fn inline_copies_markup_and_reports_its_messages() {
    let sandbox = Sandbox::with(&FILES);
    sandbox.write("potkit.toml", "[extract.html]");
    sandbox.write("src/d.js", "$gettext('Open', {a})");
    sandbox.write("de.po", "msgid \"Open\"\nmsgstr \"Offen\"\n");
    let run = sandbox.potkit(&["inline", "src", "--catalog", "de.po", "--out-dir", "out"]);
    run.succeeds().says("are not rewritten").says("a.vue:1:29").says("4 left alone");
    for (name, source) in FILES {
        assert_eq!(sandbox.read(&name.replace("src", "out")), source);
    }
}

#[test]
fn scan_changes_no_markup() {
    let sandbox = Sandbox::with(&FILES);
    sandbox.potkit(&["scan", "src", "--fix"]).says("markup-not-scanned").says("and 1 more");
    for (name, source) in FILES {
        sandbox.potkit(&["scan", name, "--fix"]).says("markup-not-scanned");
        assert_eq!(sandbox.read(name), source);
    }
}
