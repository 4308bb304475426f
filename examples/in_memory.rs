//! Merges and compiles a catalog without touching a file.
//!
//!     cargo run --example in_memory

use std::error::Error;

use potkit::Catalog;
use potkit::compiler::{Format, LocaleCatalog, Options, Selection};
use potkit::merger::{MergeOptions, Merger, Target};

const TEMPLATE: &str = r#"
msgid "Door"
msgstr ""

msgid "Open the doors"
msgstr ""
"#;

const GERMAN: &str = r#"
msgid "Door"
msgstr "Tür"

msgid "Open the door"
msgstr "Tür öffnen"
"#;

fn main() -> Result<(), Box<dyn Error>> {
    let template = parse(TEMPLATE)?;
    let merger = Merger::new(&template, MergeOptions::default());
    let merged = merger.merge(&parse(GERMAN)?, Target::default());
    let german = merged.map_err(|mut errors| errors.remove(0))?.catalog;
    println!("{}", german.to_text());

    // The reworded message is fuzzy now, so only "Door" ships.
    let options = Options { format: Format::Flat, ..Options::default() };
    let mut warnings = Vec::new();
    let catalog = LocaleCatalog { locale: "de", catalog: &german };
    let json = Selection::new(catalog, &[], &options, &mut warnings)?.write(&mut warnings)?;
    print!("{}", String::from_utf8(json)?);
    warnings.iter().for_each(|warning| eprintln!("{warning}"));
    Ok(())
}

fn parse(text: &str) -> Result<Catalog, potkit::Diagnostic> {
    let (catalog, diagnostics) = Catalog::parse(text);
    diagnostics.into_iter().find(|diagnostic| diagnostic.is_error()).map_or(Ok(catalog), Err)
}
