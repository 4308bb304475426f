//! The expressions that messages become.

use potkit_po_model::plural::PluralRule;
use potkit_rewriter::{InlineOptions, Inliner, Policy};

use crate::{IMPORT, codes, inliner};

const CATALOG: &str = r#"
msgid "Open"
msgstr "Відкрити"

msgctxt "door"
msgid "Open"
msgstr "Відчинити"

msgid "${ a } of ${ b }"
msgstr "${b}: ${ a }"

msgid "strict"
msgstr "use strict"

msgid "Bye ${ who }"
msgstr "`${who}` C:\\temp ${evil()} </script>"

#, fuzzy, javascript-format
msgid "Guess"
msgstr "Здогад"

msgid "Ship ${ parcel }"
msgid_plural "Ship ${ n } parcels"
msgstr[0] "${ parcel }"
msgstr[1] "${ n } few"
msgstr[2] "many"

msgid "boat"
msgid_plural "boats"
msgstr[0] "човен"
msgstr[1] "човни"
"#;

#[track_caller]
fn check(source: &str, expected: &str) {
    let source = format!("{IMPORT}x = {source}");
    let inlined = inliner(CATALOG, InlineOptions::default()).inline("a.jsx", &source);
    assert_eq!(inlined.code(), format!("x = {expected}"));
}

#[test]
fn every_form_becomes_its_text() {
    check("t`Open` + gettext('Open')", r#""Відкрити" + "Відкрити""#);
    check("c('door').t`Open`", r#""Відчинити""#);
    check("c('other').t`Open`", r#""Open""#);
    check("jt`${a} of ${b}`", r#"[b, ": ", a]"#);
    check("gettext(a ? 'Open' : 'Shut')", r#"(a ? "Відкрити" : "Shut")"#);
    check("<a title={t`Open`}/>", r#"<a title={"Відкрити"}/>"#);
    check("nt(n)`${n} file`", "`${n} file`");
    check("t`a\\n  b`", r#""a\n  b""#);
}

#[test]
fn values_are_evaluated_once_and_in_source_order() {
    check("t`${x} of ${y}`", "`${y}: ${x}`");
    check("t`${f()} of ${await g()}`", "((_0, _1) => `${_1}: ${_0}`)(f(), await g())");
    check("t`${_1.a} of ${b, d}`", "((_0, _1) => `${_1}: ${_0}`)(_1.a, (b, d))");
    check("t`${t`Open`} of ${b}`", r#"((_0, _1) => `${_1}: ${_0}`)("Відкрити", b)"#);
    check("gettext('Open', f())", r#"((_0) => "Відкрити")(f())"#);
}

#[test]
fn a_translation_is_always_text() {
    check("t`Bye ${who}`", r"`\`${who}\` C:\\temp \${evil()} \x3C/script>`");
    let source = format!("{IMPORT}t`Bye ${{who}}`");
    assert_eq!(
        codes(&inliner(CATALOG, InlineOptions::default()).inline("a.js", &source)),
        ["unknown-placeholder"]
    );
}

#[test]
fn a_literal_count_chooses_its_form_and_a_plural_may_have_its_own_values() {
    check("ngettext(msgid`Ship ${parcel}`, `Ship ${n} parcels`, 3)", "`${n} few`");
    check("ngettext(msgid`Ship ${parcel}`, `Ship ${n} parcels`, 11)", r#""many""#);
}

#[test]
fn an_untranslated_plural_follows_the_source_language() {
    check(
        "ngettext(msgid`boat`, 'boats', n)",
        r#"((n) => ["boat", "boats"][(n != 1 ? 1 : 0)])(n)"#,
    );
    let source_rule = PluralRule::new(2, "n > 1").unwrap();
    let french = Inliner::new(None, InlineOptions { source_rule, ..Default::default() }).unwrap();
    assert_eq!(french.inline("a.js", "x = _n('bateau', 'bateaux', 0)").code(), r#"x = "bateau""#);
}

#[test]
fn the_code_around_a_message_parses_as_before() {
    let inliner = inliner(CATALOG, InlineOptions::default());
    let check = |source: &str, expected: &str| {
        assert_eq!(inliner.inline("a.js", &format!("{IMPORT}{source}")).code(), expected);
    };
    check("t`strict`", r#";("use strict")"#);
    check("f\njt`Open`.join()", "f\n;[\"Відкрити\"].join()");
    check("if (a) t`${a} of ${b}`.trim(); else f", "if (a) `${b}: ${a}`.trim(); else f");
    check(
        "x = new t`${a.a} of ${b}`.constructor(1)",
        "x = new (((_0, _1) => `${_1}: ${_0}`)(a.a, b)).constructor(1)",
    );
}

#[test]
fn the_policy_decides_what_is_said_about_missing_translations() {
    let source = format!("{IMPORT}f(t`Guess`, t`New`, ngettext(msgid`boat`, `boats`, 1))");
    let inline = |missing, include_fuzzy| {
        inliner(CATALOG, InlineOptions { missing, include_fuzzy, ..Default::default() })
            .inline("a.js", &source)
    };
    assert_eq!(inline(Policy::Skip, false).diagnostics, []);
    assert_eq!(inline(Policy::Skip, false).code(), r#"f("Guess", "New", "boat")"#);
    assert_eq!(inline(Policy::Skip, true).code(), r#"f("Здогад", "New", "boat")"#);
    assert_eq!(codes(&inline(Policy::Warn, false)), ["fuzzy", "untranslated", "untranslated"]);
    assert!(inline(Policy::Warn, false).diagnostics.iter().all(|found| !found.is_error()));
    assert!(inline(Policy::Fail, false).diagnostics.iter().all(|found| found.is_error()));
}

#[test]
fn keyword_calls_are_inlined_unless_they_may_do_more() {
    let inliner = inliner(CATALOG, InlineOptions::default());
    let source = "f(i18n._('Open'), __('%s', 'shop'), pgettext('door', a ? 'Open' : 'Shut'))";
    assert_eq!(
        inliner.inline("a.js", source).code(),
        r#"f("Відкрити", "%s", (a ? "Відчинити" : "Shut"))"#
    );
    for source in ["_('Hi %s', name)", "load().gettext('Open')", "gettext(label)", "_n('a', 'b')"] {
        let inlined = inliner.inline("a.js", source);
        assert_eq!((inlined.code(), codes(&inlined)), (source, vec!["not-inlined"]));
    }
}

#[test]
fn deep_nesting_and_many_messages_are_no_obstacle() {
    let inliner = Inliner::new(None, InlineOptions::default()).unwrap();
    let nested = format!("{IMPORT}x = {}1{}", "t`a${".repeat(200), "}`".repeat(200));
    assert_eq!(inliner.inline("a.js", &nested).counts.untranslated, 200);
    let chain = format!("{IMPORT}x = {}1", "t`a${b}` + ".repeat(5000));
    assert_eq!(
        inliner.inline("a.js", &chain).code(),
        format!("x = {}1", "`a${b}` + ".repeat(5000))
    );
}

#[test]
fn what_may_not_be_a_plain_lookup_is_left_and_reported() {
    let inliner = inliner(CATALOG, InlineOptions::default());
    for source in ["_('door', 'Open')", "_('Open $0', name)", "t`Open`", "_(label || 'Open')"] {
        assert_eq!(codes(&inliner.inline("a.js", source)), ["not-inlined"], "{source}");
    }
}
