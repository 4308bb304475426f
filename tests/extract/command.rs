//! The command's configuration, outputs and exit status.

use potkit_test_support::{Sandbox, potkit_path, run};
use serde_json::json;

use crate::{extract, extract_in};

const TEMPLATE: &str = "locales/messages.pot";

#[test]
fn a_project_gets_its_template_and_a_second_run_touches_nothing() {
    let config =
        "[extract]\ninclude = ['src']\nkeywords = ['tr']\nheader = {Project-Id-Version = 'shop'}";
    let sandbox = Sandbox::with(&[("potkit.toml", config), ("src/a.js", "\ntr('a')")]);
    sandbox.potkit(&["-C", "src", "extract"]).succeeds().says("1 message from 1 file");
    let expected = r#"msgid ""
msgstr ""
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Content-Transfer-Encoding: 8bit\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\n"
"Project-Id-Version: shop\n"

#: src/a.js:2
msgid "a"
msgstr ""
"#;
    assert_eq!(sandbox.read(TEMPLATE), expected);
    let modified = || sandbox.path(TEMPLATE).metadata().unwrap().modified().unwrap();
    let first = modified();
    sandbox.potkit(&["extract"]).succeeds().says("unchanged");
    assert_eq!(modified(), first);
    assert_eq!(sandbox.potkit(&["-C", "src", "extract", "a.js"]).succeeds().stdout, expected);
}

#[test]
fn an_incomplete_extraction_drops_no_message() {
    let sandbox = Sandbox::with(&[("potkit.toml", ""), ("a.js", "_('a')"), ("b.js", "_('b')")]);
    sandbox.potkit(&["extract"]).succeeds();
    for (a, b) in [("_('a')", "_('b"), ("", "")] {
        sandbox.write("a.js", a);
        sandbox.write("b.js", b);
        sandbox.potkit(&["extract"]).succeeds().says("messages-kept");
        assert!(sandbox.read(TEMPLATE).contains("msgid \"b\""));
    }
    sandbox.write("a.js", "_('a')");
    sandbox.potkit(&["extract"]).succeeds();
    assert!(!sandbox.read(TEMPLATE).contains("msgid \"b\""));
}

#[test]
fn references_come_in_four_styles() {
    let sandbox = Sandbox::with(&[("a.js", "_('a'); _('a');\n_('a')"), ("lib/a.js", "_('a')")]);
    for (style, expected) in [
        ("full", "a.js:1 a.js:2 lib/a.js:1"),
        ("column", "a.js:1:1 a.js:1:9 a.js:2:1 lib/a.js:1:1"),
        ("file", "a.js lib/a.js"),
        ("never", ""),
    ] {
        let found = extract_in(&sandbox, &[".", "--location", style]);
        let references: Vec<_> =
            found.message("a").references.iter().map(ToString::to_string).collect();
        assert_eq!(references.join(" "), expected);
    }
}

#[test]
fn entries_can_be_sorted() {
    let source = "_('b'); _x('a', 'k'); _('B');";
    extract(source, &[]).is_quiet_with(&["b", "k|a", "B"]);
    extract(source, &["--sort"]).is_quiet_with(&["B", "k|a", "b"]);
    extract(source, &["--sort=context"]).is_quiet_with(&["B", "b", "k|a"]);
}

#[test]
fn a_path_after_sort_is_no_order() {
    let sandbox = Sandbox::with(&[("a.js", "_('b'); _('a');")]);
    let template = sandbox.potkit(&["extract", "--sort", "a.js"]).succeeds().stdout;
    assert!(template.ends_with("msgid \"b\"\nmsgstr \"\"\n"), "{template}");
}

#[test]
fn messages_and_statistics_are_there_for_programs() {
    let sandbox =
        Sandbox::with(&[("a.js", "_nx('a', 'as', n, 'k') // translators: c"), ("b.js", "")]);
    let run = sandbox.potkit(&["extract", ".", "--format", "json", "--statistics"]).succeeds();
    let message = json!({"text": "a", "textPlural": "as", "context": "k", "references": ["a.js:1"], "comments": ["translators: c"], "flags": []});
    assert_eq!(run.json(), json!([message]));
    run.says("2 files").says("1 parsed");
}

#[test]
fn standard_input_is_a_source() {
    let sandbox = Sandbox::with(&[]);
    let output = run(sandbox.command(potkit_path()).args(["extract", "-"]), b"_('a')").succeeds();
    assert!(output.stdout.contains("#: stdin:1\nmsgid \"a\""));
}

#[test]
fn warnings_fail_the_run_only_on_request() {
    let sandbox = Sandbox::with(&[("a.js", "_('a'); _(b)")]);
    let run = sandbox.potkit(&["extract", ".", "-o", "a.pot", "--report", "json"]).succeeds();
    assert!(run.json().to_string().contains("non-literal"));
    sandbox.potkit(&["extract", ".", "--deny-warnings"]).exits(1);
}

#[test]
fn bad_settings_are_refused_where_they_are_written() {
    let sandbox = Sandbox::with(&[("potkit.toml", "[extract]\nkeywords = ['tr:0']")]);
    sandbox.potkit(&["extract"]).exits(2).says("invalid keyword").says("potkit.toml:2:13");
    for flag in ["--comment-regex=(", "--encoding=nope", "--discover=tr", "--source-locale=english"]
    {
        sandbox.potkit(&["extract", "-ktr", flag]).exits(2).says("invalid");
    }
}

#[test]
fn a_dialect_that_is_described_is_on_beside_the_named_ones() {
    let source = "t`a`; tr('b'); __('no'); msg`c`; <Trans>d</Trans>;";
    let flags = ["--dialect", "ttag", "-k", "tr", "--tag", "msg", "--component", "Trans"];
    extract(source, &flags).is_quiet_with(&["a", "b", "c", "d"]);
}

#[test]
fn sources_and_translations_are_not_written_over() {
    let files = [("a.js", "_('a')"), ("de.po", "msgid \"a\"\nmsgstr \"A\"\n")];
    let sandbox = Sandbox::with(&files);
    for (name, text) in files {
        sandbox.potkit(&["extract", "a.js", "-o", name]).exits(2).says("unsafe-output");
        assert_eq!(sandbox.read(name), text);
    }
    sandbox.potkit(&["extract", "a.js", "-o", "messages.po"]).succeeds();
    sandbox.potkit(&["extract", "a.js", "-o", "messages.po"]).succeeds().says("unchanged");
}

#[test]
fn a_template_keeps_its_line_ends() {
    let sandbox = Sandbox::with(&[("potkit.toml", ""), ("a.js", "_('a')")]);
    sandbox.potkit(&["extract"]).succeeds();
    sandbox.write(TEMPLATE, sandbox.read(TEMPLATE).replace('\n', "\r\n").as_str());
    sandbox.potkit(&["extract"]).succeeds().says("unchanged");
}
