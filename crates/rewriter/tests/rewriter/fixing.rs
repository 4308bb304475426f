//! The code that the full rules write, and what they leave.

use potkit_rewriter::{Rules, ScanOptions, Scanner};

const IMPORT: &str = "import {t, jt, msgid, ngettext} from 'ttag';\n";

fn scanner() -> Scanner {
    Scanner::new(ScanOptions::default()).with_rules(Rules::Full)
}

fn in_function(body: &str) -> String {
    format!("function f(a, n) {{\n  {body}\n}}")
}

#[track_caller]
fn check_file(source: &str, expected: &str) {
    let (source, expected) = (format!("{IMPORT}{source}"), format!("{IMPORT}{expected}"));
    assert_eq!(scanner().wrap("a.tsx", &source).code(), expected);
    assert_eq!(scanner().scan("a.tsx", &expected), []);
}

#[track_caller]
fn check(body: &str, expected: &str) {
    check_file(&in_function(body), &in_function(expected));
}

#[track_caller]
fn check_left(source: &str, help: &str) {
    let wrapped = scanner().wrap("a.tsx", source);
    assert_eq!(wrapped.code(), source);
    let says = |it: &potkit_po_model::Diagnostic| it.help.as_ref().unwrap().contains(help);
    assert!(wrapped.diagnostics.iter().any(says), "{:?}", wrapped.diagnostics);
}

#[test]
fn a_condition_on_a_count_becomes_a_plural() {
    check(
        "return <p>Remove {n} {n > 1 ? 'items' : 'item'}</p>",
        "return <p>{ngettext(msgid`Remove ${n} item`, `Remove ${n} items`, n)}</p>",
    );
    check(
        "toast(`${n} file${n === 1 ? '' : 's'} sent`)",
        "toast(ngettext(msgid`${n} file sent`, `${n} files sent`, n))",
    );
}

#[test]
fn any_other_condition_becomes_whole_sentences() {
    check(
        "return <p>{a ? 'Close' : 'Open'} drawer</p>",
        "return <p>{a ? t`Close drawer` : t`Open drawer`}</p>",
    );
    check(
        "return <p>{n === 1 ? 'First' : 'Next'} step</p>",
        "return <p>{n === 1 ? t`First step` : t`Next step`}</p>",
    );
    check("return <p>Name{a && ' (new)'}</p>", "return <p>{a ? t`Name (new)` : t`Name`}</p>");
}

#[test]
fn what_cannot_be_a_whole_sentence_is_left() {
    let left = |body, help| check_left(&in_function(body), help);
    left("return <p>Drop {a}{n > 1 ? 's' : ''}</p>", "put together at run time");
    left("const verb = a ? 'Close' : 'Open'; return <p>{verb} drawer</p>", "put together");
    left("toast(`Drop ${a}${n > 1 ? 's' : ''} now.`)", "put together at run time");
    left("return <p>Drop the item{a}</p>", "put together at run time");
    left("return <p>Drop {pluralize('item', n)}</p>", "needs a plural");
    left("let message = 'Saved'; message += ' and sent.'", "joined with other text");
    left("let noun = 'item'; if (n) noun = 'items'; toast(`Drop the ${noun}.`)", "put together");
    left("return <p><span>Saved </span><b>{a}</b></p>", "joined with other text");
    left("return <p><A /><B>{a ? ' asked ' : ' paid '}</B><A /></p>", "joined with other text");
}

#[test]
fn a_logo_after_a_preposition_is_part_of_the_sentence() {
    check(
        "return <p>Built by <Logo /></p>",
        "const logo = <Logo key=\"logo\" />;\n  return <p>{jt`Built by ${logo}`}</p>",
    );
}

#[test]
fn what_code_depends_on_is_left() {
    let left = |body, help| check_left(&in_function(body), help);
    left("g({title: 'Home'}); if (a.title === 'Home') g()", "depends on this spelling");
    left("type Tab = 'Home' | 'Help'; g({label: 'Home'})", "depends on this spelling");
    left("return <option>Red</option>", "give the option a `value`");
    left("return <p id={a.pop()}>Last {a[0]}</p>", "in variables first");
}

#[test]
fn text_at_the_top_of_a_module_is_deferred_or_left() {
    check_file(
        "const a = [{ title: 'Home' }];",
        "const a = [{ get title() { return t`Home`; } }];",
    );
    check_left("const a = z.string().min(1, 'Too short');", "before a locale is loaded");
    check_left("export const a = [{title: 'Home'}] as const;", "before a locale is loaded");
    check_left("const a = {title: 'Home'}; a.title = b;", "before a locale is loaded");
}

#[test]
fn placeholders_are_named_after_what_they_show() {
    check(
        "return <p>Read the <a>terms</a> and <b>{a.user.name}</b>.</p>;",
        "const termsLink = <a key=\"termsLink\">{t`terms`}</a>;\n  \
         const userName = <b key=\"userName\">{a.user.name}</b>;\n  \
         return <p>{jt`Read the ${termsLink} and ${userName}.`}</p>;",
    );
}

#[test]
fn a_moved_value_keeps_its_condition_and_gets_its_indentation() {
    check(
        "return a && <p>Pay {format(a.price)}</p>;",
        "const price = a && format(a.price);\n  return a && <p>{jt`Pay ${price}`}</p>;",
    );
    check_file(
        "const A = () => (\n  <p>\n    Go <a>\n      home\n    </a> now\n  </p>\n);",
        "const A = () => {\n  const homeLink = (\n    <a key=\"homeLink\">\n      {t`home`}\n    </a>\n  );\n  \
         return (\n    <p>\n      {jt`Go ${homeLink} now`}\n    </p>\n  );\n};",
    );
}

#[test]
fn a_finished_sentence_ends_the_message() {
    check(
        "return <p>Done.<br/>Lost? <a>Ask</a></p>",
        "return <p>{t`Done.`}<br/>{t`Lost?`} <a>{t`Ask`}</a></p>",
    );
}
