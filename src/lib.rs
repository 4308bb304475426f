//! A gettext toolchain for JavaScript and TypeScript: everything that the `potkit` command does.
//!
//! [`Project`] works on a folder with a `potkit.toml`:
//!
//! ```no_run
//! use potkit::{Project, SyncOptions};
//!
//! let report = Project::open("shop")?.sync(&SyncOptions::default())?;
//! for diagnostic in report.diagnostics.iter() {
//!     eprintln!("{diagnostic}");
//! }
//! # Ok::<(), potkit::Error>(())
//! ```
//!
//! The other modules work on text and catalogs in memory:
//!
//! ```
//! use potkit::extractor::{Extractor, Options};
//!
//! let found = Extractor::new(Options::default()).extract("app.js", "alert(_('Door'));");
//! assert_eq!(found.occurrences[0].id, "Door");
//! ```
//!
//! The feature `polib` converts a [`Catalog`] to and from that of the `polib` crate.

pub use potkit_checker as checker;
pub use potkit_compiler as compiler;
pub use potkit_extractor as extractor;
pub use potkit_merger as merger;
pub use potkit_po_model as po;
pub use potkit_po_model::{Catalog, Diagnostic};
pub use potkit_project as project;
pub use potkit_project::{Error, Project, Report, SyncOptions};
pub use potkit_rewriter as rewriter;
