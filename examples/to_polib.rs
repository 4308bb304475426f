//! Reads a catalog in any encoding, and hands it to code that works with the `polib` crate.
//!
//!     cargo run --example to_polib --features polib -- examples/bookshop/locales/uk.po

use std::error::Error;

use potkit::Catalog;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a .po file")?;
    let (catalog, diagnostics) = Catalog::from_bytes(&std::fs::read(path)?);
    if let Some(error) = diagnostics.into_iter().find(|diagnostic| diagnostic.is_error()) {
        return Err(error.into());
    }
    let converted = polib::catalog::Catalog::try_from(&catalog)?;
    let translated = converted.messages().filter(|message| message.is_translated()).count();
    println!("{}: {translated} of {} translated", converted.metadata.language, converted.count());
    Ok(())
}
