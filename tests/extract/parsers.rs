//! The two parsers, and the code that only one of them reads.

use crate::{TTAG, extract_file};

#[test]
fn code_that_the_grammars_misparse_gives_no_warning() {
    let source = r#"const a = f<typeof import("x")>();
export type * from "x";
const p = <p>Tom & Jerry {t`one`}</p>;
const l = <a href="/a?b=1&c=2" title={t`two`}>a</a>;
const S = styled.div<{a: 1}>`x`;
export {b} from "./y.json" with {type: "json"};
export default @track class Shop { m = t`three` }"#;
    extract_file("a.tsx", &format!("{TTAG}{source}"), &[]).is_quiet_with(&["one", "two", "three"]);
}

#[test]
fn flow_gives_no_warning() {
    for flow in [
        "import type {A} from './a'; type P = {a: ?string};",
        "type P = {on: Field => void, child?: Node | (any => Element<*>)};",
        "class A { m(q) { this.q = (q: Query); return (Object.values(q): Row[]); } }",
        "function f(size?: number = 1) {}",
        "type Exact = {| a: number |};",
        "type Map = {on: (number, number[]) => void};",
    ] {
        let source =
            format!("/* @flow */ {TTAG}t`before`;\n{flow}\nconst v = <p>{{t`after`}}</p>;");
        let found = extract_file("a.js", &source, &[]);
        assert_eq!(
            (found.keys().join(" "), found.warnings),
            ("before after".to_owned(), vec![]),
            "{flow}"
        );
    }
    extract_file("a.js", "const a: ?string = _('no pragma');", &[]).is_quiet_with(&["no pragma"]);
}

#[test]
fn a_half_typed_file_keeps_its_messages_and_is_reported() {
    let source = format!("{TTAG}t`before`;\nconst x = ;\nt`after`;\n");
    for name in ["a.js", "a.ts"] {
        let found = extract_file(name, &source, &[]);
        assert_eq!(found.keys(), ["before", "after"]);
        assert_eq!(found.codes(), ["3:11 syntax-error"]);
    }
    let strict = extract_file("a.js", &source, &["--parser", "oxc"]);
    assert_eq!(strict.codes(), ["3:11 syntax-error"]);
    assert!(strict.keys().is_empty());
}

#[test]
fn a_file_that_is_cut_anywhere_is_read_or_reported() {
    let source =
        format!("{TTAG}function f(a) {{ return <p b={{t`é ${{a}}`}}>{{_('x') /* c */}}</p>; }}");
    let cuts: Vec<_> = source
        .char_indices()
        .map(|(at, _)| at)
        .filter(|&at| at > TTAG.len() + "function f(a) ".len())
        .collect();
    let sandbox = potkit_test_support::Sandbox::with(&[]);
    cuts.iter().for_each(|&at| sandbox.write(&format!("{at}.jsx"), &source[..at]));
    let found = crate::extract_in(&sandbox, &["."]);
    assert_eq!(
        found.codes().iter().filter(|code| code.ends_with("syntax-error")).count(),
        cuts.len()
    );
    assert_eq!(found.keys(), ["é ${ a }", "x"]);
}

#[test]
fn a_file_without_a_keyword_is_not_parsed() {
    let sandbox =
        potkit_test_support::Sandbox::with(&[("a.js", "_('a')"), ("b.js", "snake_case (((")]);
    crate::extract_in(&sandbox, &["."]).is_quiet_with(&["a"]);
}

#[test]
fn what_babel_accepts_gives_no_warning() {
    for code in [
        "export a from './a';\nexport é, {c} from './b'; export d, * as e from './d';",
        "export default from './a';",
        "export default fromJS((_('before'), (a: Row)));",
        "export default, {a} from './a';",
        "const p = <p onClick={::this.go}>Settings > Users }</p>; list::map(f); f(list::map(f));",
        "const v = a |> f, w = a ?? throw new Error();",
        "export a from './a'; type P = {on: Field => void};",
    ] {
        let found = extract_file("a.js", &format!("_('before');\n{code}\n_('after');"), &[]);
        assert_eq!(
            (found.keys().join(" "), found.warnings),
            ("before after".into(), vec![]),
            "{code}"
        );
    }
    extract_file("a.js", "<LocalizedString>a > b</LocalizedString>", &[]).is_quiet_with(&["a > b"]);
}

#[test]
fn lines_without_semicolons_do_not_nest() {
    for (open, line, close) in [
        ("", "export type A = () => void\n", ""),
        ("", "export type A = B<C>\n", ""),
        ("", "!function () {}()\n", ""),
        ("interface A {", "'key': string\n", "}"),
        ("class A {", "@Input() a: string\n", "}"),
    ] {
        let source = format!("{open}{}{close}\n;_('a')", line.repeat(2500));
        extract_file("a.ts", &source, &[]).is_quiet_with(&["a"]);
    }
}

#[test]
fn a_syntax_error_that_may_hide_a_message_keeps_it_in_the_template() {
    for (name, broken) in [
        ("a.js", "/* note\n_('Delete user');"),
        ("a.ts", "/* note\n_('Delete user');"),
        ("a.ts", "const b = `note\n_('Delete user');"),
        ("a.tsx", "const b = 'note; _(\"Delete user\");\n"),
        ("a.tsx", "const b = /note; _('Delete user');\n"),
        ("a.jsx", "const b = <p>\n_('Delete user');"),
    ] {
        let sandbox = potkit_test_support::Sandbox::with(&[(name, "_('Delete user');")]);
        sandbox.potkit(&["extract", name, "-o", "a.pot"]).succeeds();
        sandbox.write(name, format!("_('Add user');\n{broken}"));
        sandbox.potkit(&["extract", name, "-o", "a.pot"]).succeeds().says("syntax-error");
        assert!(sandbox.read("a.pot").contains("Delete user"), "{name}: {broken}");
    }
}
