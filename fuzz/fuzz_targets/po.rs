//! Any bytes read without a panic; a sound catalog writes back the same, and survives an edit.

#![no_main]

use potkit_po_model::{Catalog, Diagnostic, Header};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut catalog, errors) = Catalog::from_bytes(bytes);
    for span in errors.iter().filter_map(|error| error.span) {
        assert!(catalog.source().get(span.range()).is_some(), "{errors:?}");
    }
    if errors.iter().any(Diagnostic::is_error) {
        return;
    }
    assert_eq!(catalog.to_bytes().bytes, bytes);

    let _ = catalog.declared_plural_rule();
    let header = catalog.header().with("Language", "de");
    assert_eq!(Header(&header).language(), Some("de"), "{header:?}");

    for entry in catalog.entries.iter_mut().filter(|entry| !entry.id.is_empty()) {
        entry.obsolete ^= true;
        entry.translations[0] = "new\n\"text\"".into();
        entry.extracted_comments.push("note".into());
    }
    let encoded = catalog.to_bytes();
    if encoded.converted_from.is_some() {
        catalog.set_header(catalog.header().with_charset("UTF-8"));
    }
    let (reread, errors) = Catalog::from_bytes(&encoded.bytes);
    assert!(!errors.iter().any(Diagnostic::is_error), "{errors:?}");
    assert_eq!(reread.entries, catalog.entries);
});
