//! Any text parses or is refused; a rule that parses can be printed, and then means the same.

#![no_main]

use potkit_po_model::plural::PluralRule;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = PluralRule::parse_strict(text);
    let Ok(rule) = PluralRule::parse(text) else { return };
    let printed = PluralRule::parse(&rule.to_string()).expect("a printed rule parses");
    for n in [0, 1, 2, 5, 11, 21, 102, 1_000_000, u64::MAX] {
        assert!(rule.form(n) < rule.count());
        assert_eq!(printed.try_form(n).ok(), rule.try_form(n).ok());
    }
    assert!(!rule.to_javascript().contains([';', '"', '\'', '`']));
});
