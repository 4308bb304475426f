//! Any text gets a bounded number of diagnostics, each with a span inside the file.

use potkit_checker::{Level, Rule};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

const PIECES: &[&str] = &[
    "${",
    "{",
    "}",
    "{{",
    "}}",
    "%",
    "%s",
    "%1",
    "$",
    "(",
    ")s",
    "n",
    "0",
    " ",
    "é",
    "％",
    "'",
    "\"",
    "\n",
    "<b>",
    "</b>",
    "<a x=",
    ">",
    "{n, plural, ",
    "{n, select, ",
    "other {",
    "one {",
    "#",
    "://",
    "Ã",
    "¼",
];
const FLAGS: &[&str] =
    &["", "#, icu-format\n", "#, python-format\n", "#, c-format, python-brace-format\n"];

fn text() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(PIECES), 1..10).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() })]

    #[test]
    fn every_diagnostic_has_advice_and_lies_in_the_file(
        flags in prop::sample::select(FLAGS),
        texts in [text(), text(), text(), text()],
    ) {
        let [a, b, c, d] = &texts;
        let file = header("de") + flags + &plural_entry([a, b], &[c, d]) + flags + &entry(&format!("{a}!"), c);
        let mut options = Options::default();
        Rule::ALL.iter().for_each(|&rule| options.levels.set(rule, Level::Error));
        for diagnostic in diagnostics(&file, &options) {
            prop_assert!(diagnostic.help.is_some(), "{diagnostic:?}");
            prop_assert!(file.get(diagnostic.span.unwrap().range()).is_some(), "{diagnostic:?}");
        }
    }

    #[test]
    fn a_copy_of_the_source_text_is_no_error(source in text()) {
        prop_assume!(!source.contains("{n, "));
        prop_assert_eq!(codes("de", &entry(&source, &source)), "");
    }
}

#[test]
fn a_huge_entry_gets_a_handful_of_diagnostics() {
    let many = |pattern: &str| {
        (0..10_000).map(|n| pattern.replace('#', &n.to_string())).collect::<String>()
    };
    let cases = [
        ("", many("{a#}"), many("{b#}"), 10),
        ("", many("${a#}"), many("${"), 1),
        ("", many("%s"), "x".to_owned(), 1),
        ("", "<b>x</b>".to_owned(), many("<b>"), 1),
        ("#, icu-format\n", many("{a#}"), many("{b#}"), 10),
        ("#, icu-format\n", "{n}".to_owned(), many("{n, select, other {"), 1),
    ];
    for (flags, source, translation, expected) in cases {
        let text = header("de") + flags + &entry(&source, &translation);
        let found = diagnostics(&text, &Options::default());
        assert_eq!(found.len(), expected, "{translation:.20}");
        assert!(found.iter().all(|diagnostic| diagnostic.message.len() < 400));
    }
}
