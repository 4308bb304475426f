//! What holds for any input. `PROPTEST_CASES` makes a run as long as one likes.

use potkit_po_model::placeholder;
use potkit_po_model::plural::{Locale, PluralRule};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

const OPERATORS: &[&str] = &["||", "&&", "==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%"];

fn formula() -> impl Strategy<Value = String> {
    let leaves = select(&["n", "n", "0", "1", "2", "10", "18446744073709551615"][..]);
    leaves.prop_map(String::from).prop_recursive(6, 40, 3, |inner| {
        prop_oneof![
            (inner.clone(), select(OPERATORS), inner.clone())
                .prop_map(|(a, o, b)| format!("{a}{o}{b}")),
            [inner.clone(), inner.clone(), inner.clone()]
                .prop_map(|[a, b, c]| format!("{a}?{b}:{c}")),
            inner.clone().prop_map(|a| format!("({a})")),
            inner.prop_map(|a| format!("!{a}")),
        ]
    })
}

fn soup(pieces: &'static [&'static str]) -> impl Strategy<Value = String> {
    prop::collection::vec(select(pieces), 0..24).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() })]

    #[test]
    fn a_printed_rule_reads_back_the_same(formula in formula()) {
        let rule = PluralRule::new(3, &formula).unwrap();
        prop_assert_eq!(PluralRule::parse_strict(&rule.to_string()), Ok(rule));
    }

    #[test]
    fn a_damaged_rule_is_refused_or_usable(
        formula in formula(),
        damage in soup(&["n", "(", ")", "?", ":", "=", "!", "&", ";", "é", "İ", "9", " ", "plural="]),
        place in any::<prop::sample::Index>(),
    ) {
        let mut value = format!("nplurals=3; plural={formula};");
        value.insert_str(place.index(value.len()), &damage);
        if let Ok(rule) = PluralRule::parse(&value) {
            prop_assert!((0..30).all(|n| rule.form(n) < rule.count()));
            prop_assert!(!rule.to_javascript().contains(';'));
            prop_assert_eq!(PluralRule::parse(&rule.to_string()), Ok(rule));
        }
    }

    #[test]
    fn a_locale_keeps_its_language_as_a_tag(
        name in soup(&["de", "Latn", "BR", "419", "_", "-", "@", ".", "é", "latin"]),
    ) {
        if let Some(locale) = Locale::parse(&name) {
            let again = Locale::parse(&locale.to_bcp47()).unwrap();
            prop_assert_eq!(again.language(), locale.language());
        }
    }

    #[test]
    fn scanners_return_ordered_slices(
        text in soup(&["$", "%", "{", "}", "(", ")", "<", ">", "/", "'", "\"", "=", "s", "1", ".", "é", " "]),
    ) {
        let placeholders = placeholder::scan(&text).map(|found| (found.range(), found.text));
        let tags = placeholder::tags(&text).map(|tag| (tag.range(), tag.text));
        for found in [placeholders.collect::<Vec<_>>(), tags.collect()] {
            prop_assert!(found.iter().all(|(range, written)| &text[range.clone()] == *written));
            prop_assert!(found.windows(2).all(|pair| pair[0].0.end <= pair[1].0.start));
        }
    }
}
