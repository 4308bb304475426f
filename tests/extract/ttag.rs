//! The ttag dialect.

use crate::{extract, extract_file, extract_ttag};

#[test]
fn a_singular_and_a_plural_use_make_one_plural_entry() {
    let (singular, plural) = ("t`Ticket`;", "ngettext(msgid`Ticket`, `Tickets`, n);");
    for source in [[singular, plural], [plural, singular]] {
        extract_ttag(&source.concat(), &[]).is_quiet_with(&["Ticket|Tickets"]);
    }
}

#[test]
fn two_plurals_for_one_text_are_reported() {
    let found = extract_ttag("ngettext(msgid`a`, `as`, n);\n  ngettext(msgid`a`, `aa`, n);", &[]);
    assert_eq!(found.keys(), ["a|as"]);
    assert_eq!(found.codes(), ["3:3 conflicting-plural"]);
    assert!(found.warnings[0].contains("a.tsx:2"));
}

#[test]
fn reported_inputs_give_the_right_entries() {
    for (source, key) in [
        (
            "ngettext(msgid`Ship ${parcel}`, `Ship ${n} parcels`, n)",
            "Ship ${ parcel }|Ship ${ n } parcels",
        ),
        ("ngettext(msgid`boat`, 'boats', n)", "boat|boats"),
        ("t`${city} to ${city}`", "${ city } to ${ city }"),
        ("t`Press \\` to open`", "Press ` to open"),
        ("t`Mind the\n    gap`", "Mind the\ngap"),
        ("const o = { door: c('door').t`Push` };", "door|Push"),
        ("c(`k`).t`a`", "k|a"),
        ("c('').t`constructor`", "constructor"),
        ("class A { #p; m() { t`is ${this.#p}` } }", "is ${ this.#p }"),
        ("t`In C:\\\\new\n  folder`", "In C:\\new\nfolder"),
        ("t<string>`typed`", "typed"),
    ] {
        extract_ttag(source, &[]).is_quiet_with(&[key]);
    }
}

#[test]
fn a_call_that_cannot_be_extracted_is_reported_and_the_run_goes_on() {
    for (source, warning) in [
        ("gettext(row.label);", "2:9 non-literal"),
        ("c(kind).t`a`;", "2:3 non-literal"),
        ("t('a');", "2:1 tag-called"),
        ("t`a\\x04b`;", "2:1 reserved-character"),
        ("t``;", "2:1 empty-message"),
        ("ngettext(msgid`a`, `b`);", "2:1 missing-argument"),
    ] {
        let found = extract_ttag(&format!("{source} t`Total`;"), &[]);
        assert_eq!(found.keys(), ["Total"]);
        assert_eq!(found.codes(), [warning]);
    }
    let found = extract_file("a.js", "import {t} from 'ttag'; t`\\unicode`; t`Total`", &[]);
    assert_eq!(found.keys(), ["Total"]);
    assert_eq!(found.codes(), ["1:27 invalid-escape"]);
}

#[test]
fn an_expression_without_a_name_gets_its_position() {
    let source = "t`By ${unit(x).toLowerCase()}`";
    let found = extract_ttag(source, &[]);
    assert_eq!(found.message("By ${ 0 }").extracted_comments, ["${ 0 } is unit(x).toLowerCase()"]);
    assert_eq!(found.codes(), ["2:8 complex-placeholder"]);
    extract_ttag(source, &["--numbered"]).is_quiet_with(&["By ${ 0 }"]);
}

#[test]
fn bindings_are_followed() {
    for source in [
        "x`a`; import {t as x} from 'ttag';",
        "import * as T from 'ttag'; T.t`a`;",
        "import T from 'npm:ttag@1'; const u = T['t']; u`a`;",
        "import {t} from 'ttag.macro'; const u = t; (u as Tag)`a`;",
        "const {t: x, ...rest} = require('ttag'); x`a`;",
        "require('ttag').t`a`;",
        "var T = _interopRequireWildcard(require('ttag')); (0, T.t)`a`;",
        "import T = require('ttag'); T.t`a`;",
        "async function f() { const {t} = await import('ttag'); t`a`; }",
        "async function f() { const [b, {t}] = await Promise.all([g(), import('ttag')]); t`a`; }",
        "import('ttag').then(({t}) => t`a`);",
        "let t; function load() { ({t} = require('ttag')); } t`a`;",
        "import {TTag} from 'ttag'; const own = new TTag(); own.t`a`;",
        "import {c} from 'ttag'; const k = c(''); k.t`a`;",
        "import {t} from 'c-3po'; { let t; } t`a`;",
    ] {
        assert_eq!(extract(source, &[]).keys(), ["a"], "{source}");
    }
}

#[test]
fn a_local_that_hides_a_function_is_no_message() {
    let source = "function a(t) { t`no` } { t`no`; const t = f; } try {} catch (t) { t`no` }
        function b() { t`no`; { var t; } } for (const t of list) t`no`; (function t() { t`no` });
        (({gettext}) => gettext('no')); (c => c('k').t`no`); other.t`no`; t`yes`;";
    extract_ttag(source, &[]).is_quiet_with(&["yes"]);
}

#[test]
fn wrappers_and_globals_count_when_they_are_named() {
    let source = "import {t as w} from '../lib/i18n.js'; w`wrapped`; t`global`;
        function C() { const {t} = useT(); return t`hook`; } list.map(t => t`no`); _('plain');";
    let unnamed = extract(source, &[]);
    assert_eq!(unnamed.keys(), ["plain"]);
    assert_eq!(unnamed.codes(), ["1:52 unknown-tag"]);
    assert!(unnamed.warnings[0].contains("and 1 more"));
    assert_eq!(extract(source, &["--ttag-module", "lib/i18n"]).keys(), ["wrapped", "plain"]);
    extract(source, &["--discover", "t"]).is_quiet_with(&["wrapped", "global", "hook", "plain"]);
}

#[test]
fn a_comment_disables_its_block() {
    let source = "function f() { t`no`; /* disable ttag */ gettext('no'); } t`yes`;";
    extract_ttag(source, &[]).is_quiet_with(&["yes"]);
    extract_ttag("/* disable c-3po */ t`no`; __('other');", &[]).is_quiet_with(&["other"]);
}

#[test]
fn c_3po_plurals_have_positions() {
    let found = extract("import {nt} from 'c-3po'; nt(n)`${n} file`", &[]);
    found.is_quiet_with(&["${ 0 } file|${ 0 } file"]);
}

#[test]
fn the_source_language_decides_the_number_of_forms() {
    let three = "ngettext(msgid`кіт`, `коти`, `котів`, n)";
    let found = extract_ttag(three, &["--source-locale", "uk"]);
    found.is_quiet_with(&["кіт|коти"]);
    assert_eq!(found.message("кіт").translations.len(), 3);
    assert_eq!(extract_ttag(three, &[]).codes(), ["2:1 plural-form-count"]);
    extract_ttag("ngettext(msgid`猫`, n)", &["--source-locale", "ja"]).is_quiet_with(&["猫|猫"]);
}

#[test]
fn the_named_dialect_needs_no_import() {
    for source in [
        "t`a`",
        "jt`a`",
        "_('a'); _(list); _('no %s', x);",
        "gettext('a')",
        "import {t} from './i18n'; t`a`; t('no');",
        "function C() { const {t} = useT(); return t`a`; }",
        "const C = ({t}) => t`a`; list.map(t => t`no`); { const t = String.raw; t`no` }",
    ] {
        extract(source, &["--dialect", "ttag"]).is_quiet_with(&["a"]);
    }
}

#[test]
fn a_plural_with_the_msgid_tag_needs_no_import() {
    let source = "import {ngettext, msgid} from './i18n'; ngettext(msgid`${n} a`, `${n} b`, n)";
    extract(source, &[]).is_quiet_with(&["${ n } a|${ n } b"]);
}

#[test]
fn a_tag_that_looks_like_a_message_is_reported() {
    for source in ["t`Open`", "_`Open`", "gettext`Open ${a}`"] {
        assert_eq!(extract(&format!("{source}; __('a')"), &[]).codes(), ["1:1 unknown-tag"]);
    }
    let others = "function t() {} t`no`; jt`${a}`; _('a'); { /* disable ttag */ jt`no` }";
    extract(others, &[]).is_quiet_with(&["a"]);
    extract("t`a`; _`b`", &["--tag", "t", "--tag", "_"]).is_quiet_with(&["a", "b"]);
}

#[test]
fn an_import_counts_as_a_method_of_this() {
    let source =
        "export default { methods: { t, hi() { this.t`a`; this.c('k').t`b`; this.t('key') } } }";
    extract_ttag(source, &[]).is_quiet_with(&["a", "k|b"]);
    assert!(extract("const t = String.raw; class A { m() { this.t`a` } }", &[]).keys().is_empty());
}

#[test]
fn a_call_of_t_is_left_to_a_keyword() {
    assert_eq!(extract_ttag("t('Close');", &["--keyword", "t"]).keys(), ["Close"]);
}
