//! Format directives, as GNU gettext recognises them for each `-format` flag.
//!
//! ```
//! use potkit_po_model::Message;
//! use potkit_po_model::directive::{Format, Role, check_message};
//! use potkit_po_model::gnu::GnuVersion;
//!
//! let version = GnuVersion::default();
//! let scan = Format::JavaScript.scan("%s has %d", Role::Source, version).unwrap();
//! assert_eq!(scan.directives[..], [0..2, 7..9]);
//!
//! let message = Message { translations: vec!["%s hat".into()], ..Message::new("%s has %d") };
//! let errors = check_message(&message, Format::JavaScript, version, |_| true).unwrap();
//! assert_eq!(errors[0].reason, "a format specification for argument 2 doesn't exist in 'msgstr'");
//! ```

mod argument;
mod check;
mod compare;
mod format;
mod scanner;
mod syntax;

pub use argument::{Argument, ArgumentKey, ArgumentType, Size};
pub use check::{FormatFault, check_message};
pub use format::{Format, FormatFlag, Verdict, formats_of};
pub use scanner::{Invalid, Role, Scan};
