//! Inlined code gives what ttag's runtime gives, and evaluates the same things in the same order.
//!
//! The messages stay clear of the runtime's own errors: no value holds a `$`, `t` repeats no
//! placeholder, and no plural form has a value that the first one lacks.

use potkit_po_model::{Catalog, Message, ttag};
use potkit_test_support::Sandbox;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

const MESSAGES: usize = 400;

const PIECES: &[&str] = &[
    "a",
    " ",
    "Ї",
    "😀",
    "`",
    "\\",
    "\"",
    "'",
    "$",
    "{",
    "%s",
    "\n",
    "\n    ",
    "\t",
    "</script>",
    "<!--",
    "\u{2028}",
    "\u{a0}",
];

/// Each of these but the last three logs that it is evaluated.
const VALUES: &[&str] = &[
    "seen.a",
    "seen.b",
    "note('f')",
    "await note('g')",
    "yield note('h')",
    "note(1), note(2)",
    "t`inner ${seen.c}`",
    "n",
    "_0",
    "7",
];

const RULES: &[&str] = &[
    "nplurals=1; plural=0;",
    "nplurals=2; plural=(n > 1);",
    "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);",
    "nplurals=6; plural=(n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5);",
];

#[derive(Debug)]
struct Case {
    function: &'static str,
    context: bool,
    /// Each value, and the text after it.
    values: Vec<(&'static str, String)>,
    count: &'static str,
    state: &'static str,
    /// For each form: which placeholders it has, and the text after each.
    forms: Vec<Vec<(usize, String)>>,
}

fn cases() -> Vec<Case> {
    let text = || vec(select(PIECES), 0..4).prop_map(|pieces| pieces.concat());
    let case = (
        select(&["t", "t", "jt", "gettext", "ngettext", "ngettext"][..]),
        any::<bool>(),
        vec((select(VALUES), text()), 0..4),
        select(&["n", "note(n)", "1", "22"][..]),
        select(&["translated", "translated", "translated", "empty", "fuzzy"][..]),
        vec(vec((0..4_usize, text()), 0..5), 6),
    );
    let case = case.prop_map(|(function, context, values, count, state, forms)| Case {
        function,
        context,
        values,
        count,
        state,
        forms,
    });
    vec(case, MESSAGES).new_tree(&mut TestRunner::deterministic()).unwrap().current()
}

impl Case {
    fn source(&self, number: usize) -> String {
        let escape =
            |text: &str| text.replace('\\', "\\\\").replace('`', "\\`").replace('$', "\\$");
        let template = |start: &str, has_values: bool| {
            let values = self.values.iter().map(|(value, text)| match has_values {
                true => format!("${{{value}}}{}", escape(text)),
                // The runtime does not dedent the key of `gettext`.
                false => escape(&text.replace('\n', "")),
            });
            format!("`{start}{number}.{}`", values.collect::<String>())
        };
        let call = match self.function {
            "gettext" => format!("gettext({})", template("m", false)),
            "ngettext" => {
                format!(
                    "ngettext(msgid{}, {}, {})",
                    template("m", true),
                    template("p", true),
                    self.count
                )
            }
            tag => format!("{tag}{}", template("m", true)),
        };
        format!("{}{call}", if self.context { "c('k')." } else { "" })
    }

    fn translate(&self, entry: &mut Message, forms: usize) {
        let names: Vec<_> = ttag::placeholders(&entry.id).map(|found| found.name).collect();
        let form = |index: usize| {
            let mut unused: Vec<_> = names.iter().map(Some).collect();
            let pieces = self.forms[index].iter().map(|(position, text)| {
                let name = match self.function {
                    "jt" => names.get(*position),
                    _ => unused.get_mut(*position).and_then(Option::take),
                };
                format!("{}{text}", name.map_or(String::new(), |name| format!("${{ {name} }}")))
            });
            format!("form {index}:{}", pieces.collect::<String>())
        };
        let count = if entry.plural.is_some() { forms } else { 1 };
        let texts =
            (0..count).map(|at| if self.state == "empty" { String::new() } else { form(at) });
        entry.translations = texts.map(Into::into).collect();
        entry.flags = Default::default();
        entry.set_fuzzy(self.state == "fuzzy");
    }
}

fn module(cases: &[Case]) -> String {
    let functions = cases.iter().enumerate().map(|(number, case)| {
        format!("async function* (n, note, seen, _0) {{ return {} }},\n", case.source(number))
    });
    let functions: String = functions.collect();
    format!(
        "import {{t, jt, c, gettext, ngettext, msgid}} from 'ttag'\nexport default [\n{functions}]"
    )
}

const COMPARE: &str = r#"
import assert from 'node:assert/strict';
import fs from 'node:fs';
import {po} from 'gettext-parser';
import {addLocale, useLocale} from 'ttag';
import originals from './src/cases.mjs';

async function run(message, n) {
  const log = [];
  const note = (value) => (log.push(value), value);
  const running = message(n, note, new Proxy({}, {get: (_, key) => note(key)}), 'zero');
  let step = await running.next();
  while (!step.done) step = await running.next(`after ${step.value}`);
  return {text: [step.value].flat().join(''), isArray: Array.isArray(step.value), log};
}

let compared = 0, translated = 0;
for (const locale of fs.readdirSync('out')) {
  if (locale !== 'default') addLocale(locale, po.parse(fs.readFileSync(`${locale}.po`)));
  useLocale(locale);
  const {default: inlined} = await import(`./out/${locale}/cases.mjs`);
  for (const [index, original] of originals.entries()) {
    for (const n of [0, 1, 2, 5, 11, 21, 103]) {
      const [actual, expected] = [await run(inlined[index], n), await run(original, n)];
      assert.deepEqual([actual, `${original}`, locale, n], [expected, `${original}`, locale, n]);
      compared += 1;
      translated += expected.text.startsWith('form');
    }
  }
}
console.log(JSON.stringify({compared, translated}));
"#;

#[test]
fn inlined_code_gives_what_the_runtime_gives() {
    let cases = cases();
    let sandbox = Sandbox::with(&[("src/cases.mjs", &module(&cases))]);
    let (template, _) = Catalog::parse(&sandbox.potkit(&["extract", "src"]).succeeds().stdout);
    let inline = |catalog: &str, name: &str| {
        let folder = format!("out/{name}");
        sandbox.potkit(&["inline", "src", "--catalog", catalog, "--out-dir", &folder]).succeeds();
        assert!(!sandbox.read(&format!("{folder}/cases.mjs")).contains("ttag"));
    };
    inline("default", "default");
    for (index, rule) in RULES.iter().enumerate() {
        let mut catalog = template.clone();
        catalog
            .set_header(format!("Content-Type: text/plain; charset=utf-8\nPlural-Forms: {rule}\n"));
        let forms = catalog.plural_rule(None).unwrap().count();
        for entry in &mut catalog.entries {
            let number = entry.id.strip_prefix('m').and_then(|id| id.split('.').next());
            if let Some(number) = number.map(|number| number.parse::<usize>().unwrap()) {
                cases[number].translate(entry, forms);
            }
        }
        sandbox.write(&format!("{index}.po"), catalog.to_text());
        inline(&format!("{index}.po"), &index.to_string());
    }
    let Some(run) = sandbox.node(COMPARE) else { return };
    let counts = run.succeeds().json();
    assert_eq!(counts["compared"], MESSAGES * 7 * (RULES.len() + 1));
    assert!(counts["translated"].as_u64().unwrap() > 5000, "{counts}");
}
