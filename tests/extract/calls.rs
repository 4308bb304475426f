//! The calls dialect.

use crate::{extract, extract_file};

#[test]
fn the_default_keywords_have_their_shapes() {
    let source = "_('a'); dgettext('d', 'b'); ngettext('c', 'cs', n); pgettext('k', 'd');
        npgettext('k', 'e', 'es', n); __('f', 'domain'); _n('g', 'gs', n); _x('h', 'k');
        _nx('i', 'is', n, 'k'); _c('j', 'k'); _nc('l', 'ls', n, 'k');";
    let keys = ["a", "b", "c|cs", "k|d", "k|e|es", "f", "g|gs", "k|h", "k|i|is", "k|j", "k|l|ls"];
    extract(source, &[]).is_quiet_with(&keys);
}

#[test]
fn calls_are_found_where_scanners_miss_them() {
    for (source, keys) in [
        ("const v = <p>{`${n} left`}</p>;\n_(\"Next\");", &["Next"][..]),
        (
            "const u = `${a}/${b}`; const h = `<p>${_(\"In\")}</p>`;\n_(\"After\");",
            &["In", "After"],
        ),
        ("_('Single');\n_(\"Double\");", &["Single", "Double"]),
        ("app.gettext(\"Log out\");", &["Log out"]),
        ("const s = `<li>${gettext('Basket')}</li>`;", &["Basket"]),
        ("const n = cart?.size ?? 0; gettext('Pay');", &["Pay"]),
        ("i18n?.__?.('a'); i18n['__']('b'); (0, i18n.__)('c'); __<T>('d');", &["a", "b", "c", "d"]),
        (
            "import {__ as say} from 'x'; say('a'); const {_n: many} = i18n; many('b', 'bs', 2);",
            &["a", "b|bs"],
        ),
        ("_('a' + (\"b\" + `c`)); _(('d' as string)); _('e' satisfies S);", &["abc", "d", "e"]),
        (
            "_(a ? 'x' : b ? 'y' : 'z'); _n(a ? 'p' : 'q', a ? 'ps' : 'qs', n);",
            &["x", "y", "z", "p|ps", "q|qs"],
        ),
    ] {
        extract(source, &[]).is_quiet_with(keys);
    }
}

#[test]
fn every_extension_is_read() {
    for extension in ["js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts"] {
        let sandbox = potkit_test_support::Sandbox::with(&[(&format!("a.{extension}"), "_('a')")]);
        crate::extract_in(&sandbox, &["."]).is_quiet_with(&["a"]);
    }
    extract_file("a.ts", "_(<string>'cast')", &[]).is_quiet_with(&["cast"]);
}

#[test]
fn lodash_is_no_keyword() {
    extract("import _ from 'lodash'; _('no'); _(list); __('yes');", &[]).is_quiet_with(&["yes"]);
    extract("const _ = require('underscore'); _('no'); __('yes');", &[]).is_quiet_with(&["yes"]);
    extract("_(list).map(f); __('yes');", &[]).is_quiet_with(&["yes"]);
}

#[test]
fn what_cannot_be_extracted_is_located() {
    let found = extract("_(`a${b}`);\n_x('a', k);\n_n('a');\n_(a ? 'arm' : b);", &[]);
    assert_eq!(found.keys(), ["arm"]);
    assert_eq!(
        found.codes(),
        ["1:3 non-literal", "2:9 non-literal", "3:1 missing-argument", "4:15 non-literal"]
    );
}

#[test]
fn keywords_take_xgettext_syntax_and_member_paths() {
    let source =
        "this.$t('a'); this.i18n.t('b'); other.t('no'); tr('c'); tr('k', 'd'); Q_('k|e'); _('f');";
    let keywords = ["-k$t", "-ki18n.t", "-ktr:1,1t", "-ktr:1c,2,2t,\"note\"", "-kQ_:1g"];
    let found = extract(source, &[&keywords[..], &["--no-default-keywords"]].concat());
    found.is_quiet_with(&["a", "b", "c", "k|d", "k|e"]);
    assert_eq!(found.message("d").extracted_comments, ["note"]);
}

#[test]
fn only_real_formats_are_flagged() {
    let source = "_('%1$s of %2$d'); _('{n}% of disk'); _('100%'); _n('one', '%d', n);
        _('%sure'); /* xgettext: no-javascript-format */ _('%sure');";
    let found = extract(source, &[]);
    let flags: Vec<String> =
        found.template.messages().map(|entry| entry.flags.iter().collect()).collect();
    assert_eq!(flags, ["javascript-format", "", "", "javascript-format", "no-javascript-format"]);
}

#[test]
fn white_space_is_tidied_on_request() {
    let flags = ["--trim", "--strip-indentation", "--replace-newlines", " "];
    extract("_(`\n  a\n    b\n`)", &flags).is_quiet_with(&["a b"]);
}

#[test]
fn a_fallback_text_is_extracted_and_the_other_operand_reported() {
    let found = extract("_(label || 'a'); _(label ?? 'b' ?? '');", &[]);
    assert_eq!(found.keys(), ["a", "b"]);
    assert_eq!(found.codes(), ["1:3 non-literal", "1:20 non-literal"]);
}

#[test]
fn the_calls_in_a_webpack_bundle_count() {
    extract("Object(_i18n__WEBPACK_IMPORTED_MODULE_0__['__'])('a')", &[]).is_quiet_with(&["a"]);
}

#[test]
fn a_global_underscore_that_wraps_a_collection_is_not_reported() {
    extract("_([1]).tail(); _({}).defaults(o); _(list).size(); _('a')", &[]).is_quiet_with(&["a"]);
}

#[test]
fn a_private_method_is_a_keyword_like_any_other() {
    let source = "class A { #gettext; #i18n; m() { this.#gettext('a'); this.#i18n.tr('b'); } }";
    extract(source, &["-k", "i18n.tr"]).is_quiet_with(&["a", "b"]);
}
