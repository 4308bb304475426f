//! Gettext catalogs for potkit: PO and MO files, plural rules and placeholder grammars.
//!
//! A [`Catalog`] keeps what it was given. Writing it back changes no byte, and after an edit only
//! the edited parts of an entry are laid out again.
//!
//! ```
//! use potkit_po_model::Catalog;
//!
//! let (mut catalog, errors) = Catalog::parse("#.  a verb\nmsgid \"Op\" \"en\"\nmsgstr \"\"\n");
//! assert!(errors.is_empty());
//! catalog.entries[0].translations[0] = "Öffnen".into();
//! assert_eq!(catalog.to_text(), "#.  a verb\nmsgid \"Op\" \"en\"\nmsgstr \"Öffnen\"\n");
//! ```

mod byte_set;
mod catalog;
mod diagnostic;
mod entry;
mod header;
mod line_index;
mod message;
#[cfg(feature = "polib")]
mod polib_interop;

pub mod codes;
pub mod directive;
pub mod encoding;
pub mod gnu;
pub mod i18next;
pub mod icu;
pub mod lingui;
pub mod mo;
pub mod placeholder;
pub mod plural;
pub mod po;
pub mod ttag;
pub mod wrap;

pub use byte_set::ByteSet;
pub use catalog::Catalog;
pub use diagnostic::{Diagnostic, Severity, Span};
pub use entry::{Entry, Part};
pub use header::Header;
pub use line_index::{LineIndex, Position};
pub use message::{Flags, Key, Message, Previous, Reference, Status};

/// A string that is cheap to clone. Text read from a file shares that file's buffer.
pub type Text = arcstr::Substr;
