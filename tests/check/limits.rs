//! The limits in `docs/reference/rules.md`: input at each is read, and input past it is refused at small cost.
#![cfg(unix)]

use potkit_test_support::{potkit_path, run};

use super::*;

const FAR_PAST: usize = 200_000;

/// Runs `command` on `catalog` with little stack, processor time and memory.
fn capped(command: &str, catalog: &str) -> Run {
    let caps = "ulimit -s 2048; ulimit -t 20; ulimit -v 3000000";
    let sandbox = Sandbox::with(&[("de.po", catalog)]);
    let script = format!("{caps}; exec \"$0\" {command} de.po");
    run(sandbox.command("sh").args(["-c", &script]).arg(potkit_path()), b"")
}

fn with_rule(count: usize, formula: &str, forms: usize) -> String {
    let forms: String = (0..forms).map(|form| format!("msgstr[{form}] \"c\"\n")).collect();
    let header = format!("msgstr \"Plural-Forms: nplurals={count}; plural={formula};\\n\"");
    format!("msgid \"\"\n{header}\n\nmsgid \"a\"\nmsgid_plural \"b\"\n{forms}")
}

#[track_caller]
fn assert_rule_is_read(catalog: &str) {
    capped("check", catalog).succeeds();
    capped("compile", catalog).succeeds();
    capped("msgfmt --check-header", catalog).succeeds();
}

#[track_caller]
fn assert_rule_is_refused(catalog: &str, limit: &str) {
    capped("check", catalog).exits(1).says("invalid-plural-rule").says(limit);
    capped("compile", catalog).exits(2).says("invalid-plural-rule").says(limit);
    capped("msgfmt --check-header", catalog).exits(1);
}

#[test]
fn an_icu_message_nests_100_deep() {
    for (open, close) in [("{n, select, other {", "}}"), ("<b>", "</b>")] {
        let nested = |depth| {
            let text = format!("{}x{}", open.repeat(depth), close.repeat(depth));
            let source = format!("{open}x{close}");
            catalog(&format!("#, icu-format\nmsgid \"{source}\"\nmsgstr \"{text}\"\n"))
        };
        let compile = "compile --deny-warnings --format formatjs-ast";
        capped("check", &nested(100)).succeeds();
        capped(compile, &nested(100)).succeeds();
        for catalog in [101, FAR_PAST].map(nested) {
            capped("check", &catalog).exits(1).says("invalid-icu").says("100");
            assert_eq!(capped(compile, &catalog).exits(1).says("invalid-icu").stdout, "{}\n");
        }
    }
}

#[test]
fn a_plural_rule_nests_100_deep() {
    for (before, after) in [("(", ")"), ("!", ""), ("n?1:", ""), ("", "&&n")] {
        let nested =
            |depth| with_rule(2, &format!("{}!n{}", before.repeat(depth), after.repeat(depth)), 2);
        assert_rule_is_read(&nested(98));
        assert_rule_is_refused(&nested(101), "100");
        assert_rule_is_refused(&nested(FAR_PAST), "4096");
    }
}

#[test]
fn a_plural_rule_has_4096_bytes() {
    let of_length = |length: usize| with_rule(2, &format!("n{}!=1", " ".repeat(length - 4)), 2);
    assert_rule_is_read(&of_length(4096));
    assert_rule_is_refused(&of_length(4097), "4096");
    assert_rule_is_refused(&of_length(FAR_PAST), "4096");
}

#[test]
fn a_plural_has_100_forms() {
    assert_rule_is_read(&with_rule(100, "n%100", 100));
    for count in [101, 4_000_000_000, usize::MAX] {
        assert_rule_is_refused(&with_rule(count, "0", 1), "1 to 100");
    }
    capped("check", &with_rule(2, "n!=1", FAR_PAST)).exits(1).says("plural-count");
}
