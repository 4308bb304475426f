//! What the format `lingui` needs beyond a [`Selection`](crate::Selection): Lingui's ids, its
//! fallbacks, its pseudo-locales and its kinds of script.
//!
//! ```
//! use potkit_compiler::lingui::Resolver;
//! use potkit_compiler::{Format, LocaleCatalog, Options, Selection};
//! use potkit_po_model::Catalog;
//!
//! let (catalog, _) = Catalog::parse("msgid \"Hi {name}\"\nmsgstr \"\"\n");
//! let options = Options { format: Format::Lingui, ..Options::default() };
//! let (own, mut warnings) = (LocaleCatalog { locale: "de", catalog: &catalog }, Vec::new());
//! let catalog = &Resolver::default().resolve(own, &[], &options, &mut warnings);
//! let selection = Selection::new(LocaleCatalog { catalog, ..own }, &[], &options, &mut warnings);
//! let json = selection.unwrap().write(&mut warnings).unwrap();
//! assert_eq!(json, b"{\"messages\":{\"Kxwgoy\":[\"Hi \",[\"name\"]]}}\n");
//! ```

mod namespace;
mod pseudo;
mod resolver;

pub use namespace::Namespace;
pub use resolver::Resolver;
