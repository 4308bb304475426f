//! `inline` leaves HTML as it is and `scan` all markup, and they say so.

use potkit_test_support::Sandbox;

const FILES: [(&str, &str); 3] = [
    ("src/a.vue", "<template><p>Hello there {{ _('Open') }}</p></template>"),
    ("src/b.svelte", "<p>Hello there {_('Open')}</p>"),
    ("src/c.html", "<p onclick=\"_('Open')\">Hello there</p>"),
];

#[test]
fn inline_rewrites_components_and_reports_the_messages_of_html() {
    let sandbox = Sandbox::with(&FILES);
    sandbox.write("potkit.toml", "[extract.html]");
    sandbox.write("src/d.js", "$gettext('Open', {a})");
    sandbox.write("de.po", "msgid \"Open\"\nmsgstr \"Offen\"\n");
    let run = sandbox.potkit(&["inline", "src", "--catalog", "de.po", "--out-dir", "out"]);
    run.succeeds().says("HTML is not rewritten").says("c.html:1:13").says("2 left alone");
    for (name, source) in FILES {
        let text = if name.ends_with(".html") { "_('Open')" } else { "\"Offen\"" };
        assert_eq!(sandbox.read(&name.replace("src", "out")), source.replace("_('Open')", text));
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
