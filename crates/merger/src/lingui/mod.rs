//! Merges as `lingui extract` does, so that the two can take turns on one catalog.
//!
//! Lingui ships fuzzy translations, so a guess becomes a comment and never a translation.
//!
//! ```
//! use potkit_merger::lingui::{Merger, Options};
//! use potkit_merger::{MergeOptions, Target};
//! use potkit_po_model::Catalog;
//!
//! let (template, _) = Catalog::parse("msgid \"Delete all\"\nmsgstr \"\"\n");
//! let (german, _) = Catalog::parse("msgid \"Select all\"\nmsgstr \"Alle wählen\"\n");
//! let merger = Merger::new(&template, MergeOptions::default(), Options::default());
//! let merged = merger.merge(&german, Target::default()).catalog;
//! let entry = merged.find(None, "Delete all").unwrap();
//! assert_eq!(entry.translation(), "");
//! assert_eq!(entry.translator_comments, ["Suggestion: \"Alle wählen\" (for \"Select all\")"]);
//! ```

mod merge;
mod options;
mod order;
mod suggestions;
mod template;

pub use merge::{Merged, Merger};
pub use options::{Options, OrderBy};
