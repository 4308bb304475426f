//! Merges gettext templates into translated catalogs, for potkit.
//!
//! A [`Merger`] matches entries as GNU msgmerge does, but keeps the layout of what did not change
//! and drops nothing that a translator wrote.
//!
//! ```
//! use potkit_merger::{MergeOptions, Merger, Target};
//! use potkit_po_model::Catalog;
//!
//! let (template, _) = Catalog::parse("msgid \"Delete all\"\nmsgstr \"\"\n");
//! let (german, _) = Catalog::parse("msgid \"Select all\"\nmsgstr \"Alle wählen\"\n");
//!
//! let merger = Merger::new(&template, MergeOptions::default());
//! let merged = merger.merge(&german, Target::default()).unwrap();
//! assert_eq!(
//!     merged.catalog.to_text(),
//!     "#, fuzzy\n#| msgid \"Select all\"\nmsgid \"Delete all\"\nmsgstr \"Alle wählen\"\n\n\
//!      #~ msgid \"Select all\"\n#~ msgstr \"Alle wählen\"\n"
//! );
//! ```

mod alignment;
mod annotations;
mod carry;
mod changes;
mod collation;
mod comments;
pub mod compare;
mod compendia;
mod concat;
mod domain;
mod draft;
mod duplicates;
pub mod exchange;
mod flags;
mod fuzzy;
pub mod gnu;
mod habits;
mod header;
mod history;
pub mod i18next;
mod import;
pub mod lingui;
mod matching;
mod merge;
mod new_catalog;
mod options;
mod order;
mod plural_change;
mod plurals;
mod rekey;
mod retention;
mod three_way;
mod twins;

pub use alignment::Alignment;
pub use changes::TemplateChanges;
pub use concat::{ConcatOptions, ConcatSource, concat};
pub use draft::Draft;
pub use fuzzy::MAX_FUZZY_BYTES;
pub use history::{Evidence, FileRole, History, Leftovers};
pub use import::{
    ImportOptions, Imported, Overwrite, Translation, add_unextracted, import, runtime_id,
};
pub use merge::{ChangeMerger, Merger};
pub use new_catalog::new_catalog;
pub use options::{Added, MergeOptions, Merged, Target, Unused};
pub use plurals::FormMover;
pub use rekey::{Rekeyed, rekey_by_id};
pub use retention::{MessageTest, Retention};
pub use three_way::{Marked, ThreeWay, Versions, merge_three_way};
