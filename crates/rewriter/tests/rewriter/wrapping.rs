//! The code that wrapping writes.

use potkit_rewriter::{InlineOptions, Policy, ScanOptions, Scanner};

use crate::{codes, inliner};

#[track_caller]
fn check(source: &str, expected: &str) {
    let scanner = Scanner::new(ScanOptions::default());
    assert_eq!(scanner.wrap("a.jsx", source).code(), expected);
    assert_eq!(scanner.scan("a.jsx", expected), []);
}

#[track_caller]
fn check_body(source: &str, expected: &str) {
    let file = |body| format!("import {{t, jt, c}} from 'ttag';\nfunction f(a) {{\n  {body}\n}}");
    check(&file(source), &file(expected));
}

#[test]
fn white_space_and_entities_keep_their_meaning() {
    check_body(
        "return <p>\n One\n two&nbsp;&amp; `$`\n</p>",
        "return <p>\n {t`One two\\u00A0& \\`$\\``}\n</p>",
    );
    check_body("return <p><i/> Hi {a.b}{' '}\n</p>", "return <p><i/> {jt`Hi ${a.b}`}{' '}\n</p>");
    check_body("return <p title='C:\\new &lt;\n  one'/>", "return <p title={t`C:\\\\new < one`}/>");
}

#[test]
fn values_get_names_that_ttag_accepts() {
    check_body(
        "return <p>See <a href={a}>the <b>terms</b></a>.</p>;",
        "const bold = <b key=\"bold\">{t`terms`}</b>;\n  \
         const link = <a key=\"link\" href={a}>{jt`the ${bold}`}</a>;\n  \
         return <p>{jt`See ${link}.`}</p>;",
    );
    check_body(
        "return a && <p>Pay {format(a.price)}</p>",
        "return a && <p>{((price) => jt`Pay ${price}`)(format(a.price))}</p>",
    );
    check_body("g(1 + a + ' шт')", "g(((value) => t`${value} шт`)(1 + a))");
    check_body(
        "g(<p>From <span>{a.start}</span></p>)",
        "g(<p>{((start) => jt`From ${start}`)(<span key=\"start\">{a.start}</span>)}</p>)",
    );
    check_body("return'Да'", "return t`Да`");
}

#[test]
fn comments_in_a_concatenation_are_kept() {
    check_body("g('Да ' + // why\n  a)", "g(t`Да ${a}` /* why */)");
}

#[test]
fn a_value_is_not_moved_past_an_effect() {
    check_body(
        "return <p id={a.pop()}>Last {a[0]}</p>",
        "return <p id={a.pop()}>{((value) => jt`Last ${value}`)(a[0])}</p>",
    );
}

#[test]
fn a_comment_gives_a_context() {
    check_body(
        "// potkit-context: door\n  return <p>Open</p>",
        "// potkit-context: door\n  return <p>{c('door').t`Open`}</p>",
    );
}

#[test]
fn the_import_goes_where_the_file_allows_it() {
    let (body, wrapped) = ("f(() => <p>Hi</p>);", "f(() => <p>{t`Hi`}</p>);");
    let head =
        |before: &str, after: &str| check(&format!("{before}{body}"), &format!("{after}{wrapped}"));
    head("#!/bin/node\n", "#!/bin/node\nimport { t } from \"ttag\";\n");
    head("'use client';\r\n", "'use client';\r\nimport { t } from \"ttag\";\r\n");
    head("// @flow\n/** F. */\n", "// @flow\nimport { t } from \"ttag\";\n/** F. */\n");
    head("import a from 'a' // b\n", "import a from 'a' // b\nimport { t } from 'ttag'\n");
    head("import {c} from 'ttag';", "import {c, t} from 'ttag';");
    head("require('a');\n", "const { t } = require('ttag');\nrequire('a');\n");
}

#[test]
fn a_taken_name_is_not_used() {
    check("f(t => <p>Hi</p>);", "import { t as t2 } from \"ttag\";\nf(t => <p>{t2`Hi`}</p>);");
    check(
        "f(t => t, () => <p>Hi</p>);",
        "import { t } from \"ttag\";\nf(t => t, () => <p>{t`Hi`}</p>);",
    );
    check(
        "f(() => <p>Hi</p>, t);",
        "import { t as t2 } from \"ttag\";\nf(() => <p>{t2`Hi`}</p>, t);",
    );
    check(
        "import {t} from 'ttag'; f(t => <p>Hi</p>);",
        "import {t, t as t2} from 'ttag'; f(t => <p>{t2`Hi`}</p>);",
    );
}

#[test]
fn text_at_the_top_level_is_wrapped_with_a_warning() {
    let wrapped = Scanner::new(ScanOptions::default()).wrap("a.js", "x = ['Да', () => 'Нет']");
    assert_eq!((wrapped.counts.wrapped, codes(&wrapped)), (2, vec!["translated-at-load"]));
}

#[test]
fn a_broken_file_is_not_changed() {
    let wrapped = Scanner::new(ScanOptions::default()).wrap("a.jsx", "f(<p>Hi</p>);\nif (");
    assert!(!wrapped.is_changed() && codes(&wrapped).contains(&"syntax-error"));
}

#[test]
fn both_steps_report_places_in_the_source() {
    let source = "f(() => <p>One <b>two</b></p>);\nf(() => <p>Six</p>);";
    let scanner = Scanner::new(ScanOptions::default());
    let found = scanner.extract("a.jsx", source).occurrences;
    let found: Vec<_> = found.iter().map(|found| (&*found.id, found.position.line)).collect();
    assert_eq!(found, [("One ${ bold }", 1), ("two", 1), ("Six", 2)]);

    let catalog = "msgid \"One ${ bold }\"\nmsgstr \"${bold}!\"\n\nmsgid \"two\"\nmsgstr \"два\"\n";
    let inliner = inliner(catalog, InlineOptions { missing: Policy::Warn, ..Default::default() });
    let inlined = inliner.wrap_and_inline(&scanner, "a.jsx", source);
    assert!(inlined.code().contains(r#"((bold) => [bold, "!"])(<b key="bold">{"два"}</b>)"#));
    assert_eq!(codes(&inlined), ["untranslated"]);
    assert_eq!(inlined.diagnostics[0].span.unwrap().start as usize, source.find("Six").unwrap());
}
