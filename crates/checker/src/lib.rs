//! Finds what would break at run time in gettext catalogs.
//!
//! Errors are what breaks. Warnings are what is probably a slip. Style is left to translators.
//!
//! ```
//! use potkit_checker::{Options, check};
//! use potkit_po_model::Catalog;
//!
//! let text = r#"
//! msgid ""
//! msgstr "Language: it\n"
//!
//! msgid "Bye ${ who }"
//! msgstr "Ciao ${ woh }"
//! "#;
//! let (catalog, read_diagnostics) = Catalog::parse(text);
//! let found = check(&catalog, read_diagnostics, &Options::default());
//! assert_eq!(found[0].code, "unknown-placeholder");
//! assert_eq!(&text[found[0].span.unwrap().range()], "${ woh }");
//! ```

mod coverage;
mod fix;
mod forms;
mod gnu;
mod header;
mod i18next;
mod icu;
mod keys;
mod markup;
pub mod msgfmt;
mod options;
mod placeholders;
mod plurals;
mod progress;
mod rule;
mod run;
mod same_code;
mod silence;
mod subject;
mod text;
mod ttag_runtime;

pub use fix::{Fixed, fix};
pub use options::{Level, Levels, Options, Role, Thresholds};
pub use progress::{Progress, Statistics, ToDo};
pub use rule::Rule;
pub use run::{check, check_shipped};
