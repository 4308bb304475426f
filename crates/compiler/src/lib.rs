//! Compiles gettext catalogs into what JavaScript runtimes load.
//!
//! A [`Selection`] holds the translations that ship for one locale. It can be
//! [split](Selection::split) into parts, and is [written](Selection::write) in one [`Format`].
//! [`Shipping`] tells whether an entry ships without compiling anything, and a [`Lookup`] finds
//! the same texts for inlining.
//!
//! ```
//! use potkit_compiler::{Format, LocaleCatalog, Options, Selection};
//! use potkit_po_model::Catalog;
//!
//! let (catalog, _) = Catalog::parse("msgid \"Door\"\nmsgstr \"Tür\"\n\nmsgid \"Key\"\nmsgstr \"\"\n");
//! let options = Options { format: Format::Flat, ..Options::default() };
//! let german = LocaleCatalog { locale: "de", catalog: &catalog };
//! let mut warnings = Vec::new();
//! let selection = Selection::new(german, &[], &options, &mut warnings).unwrap();
//! assert_eq!(selection.write(&mut warnings).unwrap(), "{\"Door\":\"Tür\"}\n".as_bytes());
//! ```

mod filler;
mod formats;
mod i18next;
mod json;
mod lookup;
mod options;
mod plurals;
mod pseudo;
mod rule;
mod selection;
mod shipping;
mod table;

pub mod lingui;

pub use formats::{
    Format, MessageSyntax, ScriptFiles, wordpress_hash, wordpress_locale, wordpress_script,
};
pub use i18next::i18next_document;
pub use lookup::{Gap, Lookup, Shipped};
pub use options::{Options, Untranslated};
pub use pseudo::{PseudoOptions, PseudoStyle, is_pseudo_text, pseudo_catalog, pseudo_text};
pub use selection::Selection;
pub use shipping::{LocaleCatalog, Shipping, Withheld};
