//! React renders the same before and after `scan --fix`, and after inlining the result.

use std::fs;

use potkit_test_support::{Sandbox, repository};

const PAGE: &str = r#"
import {Fragment} from 'react'
const Icon = () => <svg />
const Link = ({children}) => <a href="/">{children}</a>

export function Shop({customer}) {
  const [none, no, list, $sum] = [null, false, ['a', 'b'], 1.5]
  let step = 0
  const next = () => ++step
  const rows = ['x', 'y'].map(t => <li key={t} title={`Row ${t.toUpperCase()}`}>Item {t}</li>)
  const intro = <p>
    Read   the <Link>terms of <b>sale</b></Link>,
    {' '}then&nbsp;pay &lt;{$sum.toFixed(2)}&gt; &copy; &#65; &nope;

    <em>today</em>.<br/>Thanks {customer}!
  </p>
  return <main aria-label='Tom &amp; "Jerry"'>
    {intro}
    <ul>{rows}</ul>
    <p>Nothing: {none}{no}{undefined}, all: {list}; `tick` \n ${'{'} $</p>
    <p><Icon /> Save <Icon /></p>
    <p>Step {step}, then {next()}, then {step} and {next()}</p>
    {none && <p>Never {none.name()}</p>}
    <p>{list.length > 1 ? 'Many things' : `One ${list[0]}`} {1 + 2 + ' штуки ' + 1 + 2}</p>
    <p>Before {/* a comment */} after <Fragment>inside</Fragment> <>short</></p>
    <input type="submit" value="Send it" />
    <select><option>Pay {customer}</option></select>
  </main>
}
"#;

const CONDITIONS: &str = r#"<p>Remove {list.length} {list.length > 1 ? 'items' : 'item'}</p>
    <p>{no ? 'Close' : 'Open'} the drawer{!no && ' now'}</p>
    {list.map(item => <p key={item}>Buy <b>{item}</b> for {none ? none.price() : 'nothing'}</p>)}"#;

const RENDER: &str = r#"
import fs from 'node:fs';
import {createElement} from 'react';
import {renderToStaticMarkup} from 'react-dom/server';
import ts from 'typescript';

const compilerOptions = {jsx: ts.JsxEmit.ReactJSX, module: ts.ModuleKind.ESNext, target: 'ESNext'};
const pages = {};
for (const folder of ['before', 'fixed', 'inlined']) {
  const source = fs.readFileSync(`${folder}/Shop.tsx`, 'utf8');
  const {outputText} = ts.transpileModule(source, {compilerOptions, fileName: 'Shop.tsx'});
  fs.writeFileSync(`${folder}.mjs`, outputText);
  const {Shop} = await import(`./${folder}.mjs`);
  pages[folder] = renderToStaticMarkup(createElement(Shop, {customer: 'Ada'}));
}
console.log(JSON.stringify(pages));
"#;

/// Compares `unmarked`, once it is fixed, with `before`. Gives the folder.
fn check(rules: &str, before: &str, unmarked: &str, shown: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("before/Shop.tsx", before), ("fixed/Shop.tsx", unmarked)]);
    sandbox.write("potkit.toml", format!("[scan]\nrules = '{rules}'"));
    sandbox.potkit(&["scan", "fixed", "--deny-warnings"]).exits(1);
    sandbox.potkit(&["scan", "fixed", "--fix"]).succeeds();
    sandbox.potkit(&["scan", "fixed", "--deny-warnings"]).succeeds();
    sandbox.potkit(&["extract", "fixed", "--deny-warnings"]).succeeds();
    sandbox.potkit(&["inline", "fixed", "--catalog", "default", "--out-dir", "inlined"]).succeeds();
    if let Some(run) = sandbox.node(RENDER) {
        let run = run.succeeds();
        assert_eq!(run.stderr, "", "React has warnings");
        let pages = run.json();
        assert!(pages["before"].as_str().unwrap().contains(shown), "{pages}");
        assert_eq!(pages["fixed"], pages["before"]);
        assert_eq!(pages["inlined"], pages["before"]);
    }
    sandbox
}

#[test]
fn awkward_jsx_renders_the_same() {
    check("basic", PAGE, PAGE, "Step 0, then 1, then 1 and 2");
    // The full rules leave a sentence whose values change each other.
    let page =
        PAGE.replace("<p>Step {step}, then {next()}, then {step} and {next()}</p>", CONDITIONS);
    check("full", &page, &page, "Remove 2 items");
}

#[test]
fn the_example_without_its_marks_gets_them_back() {
    let example = fs::read_to_string(repository().join("examples/bookshop/src/Shop.tsx")).unwrap();
    let mut unmarked = example.replace("${", "{").replace("c(\"button\").", "");
    for tag in ["{t`", "{jt`"] {
        while let Some((before, rest)) = unmarked.split_once(tag) {
            unmarked = format!("{before}{}", rest.replacen("`}", "", 1));
        }
    }
    let plural =
        "{ngettext(msgid`{books} book in your basket`, `{books} books in your basket`, books)}";
    let unmarked = unmarked
        .replace(plural, "{books} {books === 1 ? 'book' : 'books'} in your basket")
        .replace("import { c, jt, msgid, ngettext, t } from \"ttag\";", "");
    assert!(!unmarked.contains("ngettext"));
    assert!(unmarked.contains("<h1>Corner Bookshop</h1>"));
    let sandbox = check("full", &example, &unmarked, "Welcome back, Ada!");

    let ids = |folder| {
        let messages = sandbox.potkit(&["extract", folder, "--format", "json"]).succeeds().json();
        let ids = messages
            .as_array()
            .unwrap()
            .iter()
            .map(|message| message["text"].as_str().unwrap().to_owned());
        ids.collect::<Vec<_>>()
    };
    assert_eq!(ids("fixed"), ids("before"));
}
