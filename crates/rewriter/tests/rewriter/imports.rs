//! What becomes of the import.

use potkit_rewriter::{InlineOptions, Inliner};

use crate::codes;

#[track_caller]
fn check(path: &str, source: &str, expected: &str, warnings: &[&str]) {
    let inlined = Inliner::new(None, InlineOptions::default()).unwrap().inline(path, source);
    assert_eq!((inlined.code(), &codes(&inlined)[..]), (expected, warnings));
}

#[test]
fn only_the_names_that_nothing_needs_go() {
    let source = "import {c, gettext, t} from 'ttag'; f(t`a`, gettext(b))";
    check("a.js", source, "import {gettext} from 'ttag'; f(\"a\", gettext(b))", &["not-inlined"]);
    let source = "import T, {t, jt} from 'ttag'; f(t, T.jt`a`)";
    check("a.js", source, "import { t } from 'ttag'; f(t, [\"a\"])", &["runtime-needed"]);
    let source = "import {t, LocaleData} from 'ttag'; let a: LocaleData = t`a`";
    check("a.ts", source, "import {LocaleData} from 'ttag'; let a: LocaleData = \"a\"", &[]);
    let source = "import {t} from 'ttag'; f(t => t`a`, t`b`)";
    check("a.js", source, " f(t => t`a`, \"b\")", &[]);
}

#[test]
fn a_disabled_block_keeps_its_import() {
    let source = "import {t} from 'ttag'; { /* disable ttag */ t`a` }";
    check("a.js", source, source, &["not-inlined"]);
}

#[test]
fn a_require_goes_without_its_neighbours() {
    check("a.js", "const {t} = require('ttag'), keep = t`a`;", "const keep = \"a\";", &[]);
    check("a.js", "a\nvar T = require('ttag');\n(T.t`a`)", "a\n;\n(\"a\")", &[]);
    let source = "const {t, ...rest} = require('ttag'); f(rest)";
    check("a.js", source, source, &[]);
}

#[test]
fn another_module_is_still_loaded() {
    check("a.js", "import {__} from './i18n'; f(__('a'))", "import './i18n'; f(\"a\")", &[]);
    check("a.ts", "import i = require('i'); f(i._('a'))", "import i = require('i'); f(\"a\")", &[]);
}

#[test]
fn setting_up_a_locale_does_nothing_unless_the_runtime_is_needed() {
    let source = "import {t, useLocale as use} from 'ttag'; use(t`a`)";
    check("a.js", source, "function use() {} use(\"a\")", &[]);
    check("a.ts", source, "function use(..._: unknown[]) {} use(\"a\")", &[]);
    let options = InlineOptions { keep_runtime: true, ..Default::default() };
    let kept = Inliner::new(None, options).unwrap().inline("a.js", source);
    assert_eq!(kept.code(), "import {useLocale as use} from 'ttag'; use(\"a\")");
    let source = "import {_, useLocale} from 'ttag'; useLocale(_(a))";
    check("a.js", source, source, &["not-inlined"]);
}
