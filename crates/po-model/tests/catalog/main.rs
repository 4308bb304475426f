//! Reading, editing and writing catalogs through the public API.

mod editing;
mod encodings;
mod errors;
mod properties;
mod reading;

use potkit_po_model::Catalog;

/// Reads a sound catalog, and checks that it writes back unchanged.
#[track_caller]
fn read(text: &str) -> Catalog {
    let (catalog, errors) = Catalog::parse(text);
    assert_eq!(errors, []);
    assert_eq!(catalog.to_bytes().bytes, text.as_bytes());
    catalog
}
mod mo;
