//! Reading, evaluating and printing rules.

use potkit_po_model::Catalog;
use potkit_po_model::plural::{MAX_FORMULA_BYTES, PluralRule, PluralRuleError};

fn catalog(header: &str) -> Catalog {
    Catalog::parse(&format!("msgid \"\"\nmsgstr \"{header}\"\n")).0
}

#[test]
fn real_spellings_are_one_rule() {
    let spellings = [
        "nplurals=2; plural=(n != 1);",
        "nplurals=2;plural=n!=1",
        "nplurals = 2; plural = (n != 1);",
        " NPlurals=2, Plural=((n)!=1);;",
        "plural=n !== 1; nplurals=2",
        "nplurals=2; plural=(n != 1)\\n",
    ];
    for spelling in spellings {
        assert_eq!(PluralRule::parse(spelling), Ok(PluralRule::default()), "{spelling}");
    }
    assert_eq!(PluralRule::parse_strict(spellings[2]), Err(PluralRuleError::MissingCount));
}

#[test]
fn a_rule_prints_in_the_usual_spelling() {
    let spellings = [
        "nplurals=1; plural=0;",
        "nplurals=2; plural=(n > 1);",
        "nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);",
    ];
    for spelling in spellings {
        assert_eq!(PluralRule::parse(&spelling.replace(' ', "")).unwrap().to_string(), spelling);
    }
}

#[test]
fn arithmetic_is_that_of_c() {
    let value = |formula, n| PluralRule::new(100, formula).unwrap().try_form(n);
    assert_eq!(value("n / 2", 7), Ok(3));
    assert_eq!(value("1 + 2 * 3 - 4 - 1", 0), Ok(2));
    assert_eq!(value("n && 7", 5), Ok(1));
    assert_eq!(value("!n == 1", 0), Ok(1));
    assert_eq!(value("(n - 1) % 10", 0), Ok(5));
    assert_eq!(value("n && 6 / n", 0), Ok(0));
}

#[test]
fn a_formula_that_fails_gives_the_first_form_and_is_invalid() {
    let divides = PluralRule::new(2, "1 % (n - 3)").unwrap();
    assert_eq!(divides.validate(), Err(PluralRuleError::DivisionByZero { n: 3 }));
    let overshoots = PluralRule::new(2, "n").unwrap();
    assert_eq!(overshoots.validate(), Err(PluralRuleError::OutOfRange { n: 2, form: 2, count: 2 }));
    assert_eq!((divides.form(3), overshoots.form(2)), (0, 0));
}

#[test]
fn code_is_no_formula() {
    for formula in ["alert(1)", "n, n", "n = 1", "n ? 1", "(n", "n)", "", "-1", "n & 1", "1e3", "ñ"]
    {
        let error = PluralRule::new(2, formula).unwrap_err();
        assert!(matches!(error, PluralRuleError::Syntax { .. }), "{formula}: {error}");
    }
}

#[test]
fn limits_are_refused_before_the_stack_is_at_risk() {
    for link in ["(", "!", "n?0:", "n?", "n+", "n||"] {
        let formula = link.repeat((MAX_FORMULA_BYTES - 1) / link.len()) + "n";
        assert_eq!(PluralRule::new(2, &formula), Err(PluralRuleError::TooDeep), "{link}");
    }
    assert_eq!(PluralRule::new(2, &"(".repeat(1 << 20)), Err(PluralRuleError::TooLong));
    for count in ["0", "101", "99999999999999999999999", "two"] {
        let value = format!("nplurals={count}; plural=0;");
        assert_eq!(PluralRule::parse(&value), Err(PluralRuleError::InvalidCount));
    }
}

#[test]
fn a_catalog_without_a_rule_gets_that_of_its_language() {
    let count = |header, fallback| catalog(header).plural_rule(fallback).unwrap().count();
    assert_eq!(count("Language: ar\\nPlural-Forms: nplurals=1; plural=0;\\n", None), 1);
    assert_eq!(count("Language: ar\\n", Some("uk")), 6);
    assert_eq!(count("Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\\n", Some("uk")), 3);
    assert_eq!(count("Plural-Forms: \\n", None), 2);
}

#[test]
fn an_invalid_rule_is_an_error_at_its_field() {
    let catalog = catalog("Language: de\\nplural-forms: nplurals=2; plural=n;\\n");
    let error = catalog.plural_rule(None).unwrap_err();
    assert_eq!(error.code, "invalid-plural-rule");
    assert_eq!(&catalog.source()[error.span.unwrap().range()], "plural-forms");
}

#[test]
fn a_rule_near_the_depth_limit_is_refused_or_can_be_read_again() {
    let rules =
        (90..110).map(|depth| PluralRule::new(2, &format!("1 ? 0 : {}n", "!".repeat(depth))));
    let accepted: Vec<_> = rules.flatten().collect();
    assert!((1..20).contains(&accepted.len()));
    for rule in accepted {
        assert_eq!(PluralRule::parse(&rule.to_string()), Ok(rule));
    }
}
