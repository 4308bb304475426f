//! Any text parses or gets a located error; a message that parses can be printed and read again.

#![no_main]

use potkit_po_model::icu;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match icu::parse(text) {
        Err(error) => assert!(text.get(error.span.range()).is_some(), "{error:?}"),
        Ok(nodes) => {
            let printed = icu::print(&nodes);
            let reread =
                icu::parse(&printed).unwrap_or_else(|error| panic!("{printed}: {error:?}"));
            assert_eq!(icu::print(&reread), printed);
        }
    }
});
