//! Inlined code shows what ttag's runtime shows with the output of `compile`, in random projects
//! with fallbacks, a pseudo-locale and incomplete catalogs.
//!
//! The catalogs stay clear of the differences that docs/guides/inline.md lists: messages that are one key
//! to the runtime have one translation, and a catalog without fallbacks names every context.

use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Catalog, Message, ttag};
use potkit_test_support::Sandbox;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// Twins with and without a context, and messages that differ only in a placeholder's name.
const MESSAGES: [&str; 14] = [
    "t`Book`",
    "c('verb').t`Book`",
    "c('other').t`Door`",
    "gettext('Key')",
    "t`First\n    second`",
    "t`${a} of ${b}`",
    "t`${b} of ${a}`",
    "c('verb').t`${a} of ${b}`",
    "jt`Hello ${a}`",
    "ngettext(msgid`${n} cat`, `${n} cats`, n)",
    "c('verb').ngettext(msgid`${n} cat`, `${n} cats`, n)",
    "ngettext(msgid`${n} in ${a}`, `${n} are in ${a}`, n)",
    "ngettext(msgid`dog`, `dogs`, n)",
    "t`dog`",
];

/// Each locale with its rule. One has a form for fractions, and one starts with zero.
const LOCALES: [(&str, &str); 5] = [
    ("pt", "nplurals=2; plural=n!=1;"),
    ("pt_BR", "nplurals=2; plural=n>1;"),
    ("pl", "nplurals=4; plural=n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2;"),
    ("lv", "nplurals=3; plural=n%10==0 || n%100>=11 && n%100<=19 ? 0 : n%10==1 ? 1 : 2;"),
    ("ja", "nplurals=1; plural=0;"),
];
const PSEUDO_LOCALE: &str = "en_XA";

#[derive(Debug, Clone, Copy, PartialEq)]
enum State {
    Translated,
    Fuzzy,
    Empty,
    Absent,
    Misspelt,
    LastFormEmpty,
    LastFormAbsent,
}

fn states() -> impl Strategy<Value = Vec<Vec<State>>> {
    use State::*;
    let any = select(vec![Fuzzy, Empty, Absent, Misspelt, LastFormEmpty, LastFormAbsent]);
    vec(vec(prop_oneof![2 => Just(Translated), 3 => any], MESSAGES.len()), LOCALES.len())
}

fn compile_table() -> impl Strategy<Value = String> {
    let format = select(vec!["ttag", "ttag-compact"]);
    let untranslated = select(vec!["auto", "source", "empty"]);
    let fallback = select(vec!["", "ja = ['pl', 'lv']", "pl = ['ja'], lv = ['pt_BR', 'pl']"]);
    (format, untranslated, fallback, any::<bool>()).prop_map(|(format, untranslated, fallback, fuzzy)| {
        format!(
            "format = '{format}'\nuntranslated = '{untranslated}'\nfallback = {{ {fallback} }}\n\
             include-fuzzy = {fuzzy}\nparent-fallback = true\noutput = 'json/{{locale}}.json'\n"
        )
    })
}

fn translated(message: &Message, locale: &str, forms: usize, state: State) -> Option<Message> {
    if state == State::Absent && (message.context.is_none() || locale == "pt_BR") {
        return None;
    }
    let names: Vec<_> = ttag::placeholders(&message.id).map(|found| found.name).collect();
    let typo = if state == State::Misspelt { "x" } else { "" };
    let values: String = names.iter().rev().map(|name| format!(" ${{ {name}{typo} }}")).collect();
    let key = (&message.context, message.id.len());
    let count = if message.plural.is_some() { forms } else { 1 };
    let mut texts: Vec<_> =
        (0..count).map(|form| format!("{locale} {key:?} {form}{values}")).collect();
    match state {
        State::Empty | State::Absent => texts.fill(String::new()),
        State::LastFormEmpty => texts[count - 1].clear(),
        State::LastFormAbsent => texts.truncate((count - 1).max(1)),
        _ => {}
    }
    let mut message =
        Message { translations: texts.into_iter().map(Into::into).collect(), ..message.clone() };
    message.set_fuzzy(state == State::Fuzzy);
    Some(message)
}

const COMPARE: &str = r#"
import assert from 'node:assert/strict';
import fs from 'node:fs';
import {addLocale, useLocale} from 'ttag';
import originals from './src/app.mjs';

let translated = 0;
for (const locale of fs.readdirSync('out')) {
  addLocale(locale, JSON.parse(fs.readFileSync(`json/${locale}.json`)));
  useLocale(locale);
  const {default: inlined} = await import(`./out/${locale}/src/app.mjs`);
  for (const [index, original] of originals.entries()) {
    for (const n of [0, 1, 2, 5, 11, 21, 22]) {
      const [actual, expected] = [inlined[index], original].map((it) => [it(n, 'A', 'B')].flat().join(''));
      assert.equal(actual, expected, `${locale}, n = ${n}, ${original}: ${actual} | ${expected}`);
      translated += expected.startsWith(locale);
    }
  }
}
assert.ok(translated > 0);
"#;

proptest! {
    // Each case starts eight programs, so there are fewer than `PROPTEST_CASES` asks for.
    #![proptest_config(ProptestConfig {
        cases: ProptestConfig::default().cases.div_ceil(32),
        max_shrink_iters: 0,
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn inlined_code_shows_what_the_runtime_shows_with_the_compiled_catalog(
        table in compile_table(),
        states in states(),
    ) {
        let locales = LOCALES.map(|(locale, _)| locale);
        let config = format!(
            "locales = {locales:?}\n[extract]\ninclude = ['src']\ntemplate = 'app.pot'\n\
             [pseudo]\nlocales = {{ {PSEUDO_LOCALE} = 'accented' }}\n[[compile]]\n{table}"
        );
        let functions = MESSAGES.map(|call| format!("(n, a, b) => {call},\n")).concat();
        let source = format!(
            "import {{t, jt, c, gettext, ngettext, msgid}} from 'ttag';\nexport default [\n{functions}];"
        );
        let sandbox = Sandbox::with(&[("potkit.toml", &config), ("src/app.mjs", &source)]);
        sandbox.potkit(&["extract"]).succeeds();
        let (template, _) = Catalog::parse(&sandbox.read("app.pot"));
        for ((locale, rule), states) in LOCALES.into_iter().zip(&states) {
            let forms = PluralRule::parse(rule).unwrap().count();
            let messages = template.messages().zip(states);
            let mut catalog = Catalog::from_messages(
                messages.filter_map(|(message, &state)| translated(message, locale, forms, state)),
            );
            catalog.set_header_field("Plural-Forms", rule);
            sandbox.write(&format!("locales/{locale}.po"), catalog.to_text());
        }

        sandbox.potkit(&["compile"]).succeeds();
        for locale in locales.into_iter().chain([PSEUDO_LOCALE]) {
            let folder = format!("out/{locale}");
            sandbox.potkit(&["inline", "--locale", locale, "--out-dir", &folder]).succeeds();
        }
        sandbox.node(COMPARE).map(|comparison| comparison.succeeds());
    }
}
