//! Puts translations into JavaScript source and wraps unmarked text, for potkit.
//!
//! An [`Inliner`] replaces messages with their translations, and a [`Scanner`] finds and wraps
//! text that nobody marked. Both edit spans, leave every other byte as it was, and touch no file.
//!
//! ```
//! use potkit_po_model::Catalog;
//! use potkit_rewriter::{InlineOptions, Inliner, ScanOptions, Scanner};
//!
//! let (catalog, _) = Catalog::parse("msgid \"Open\"\nmsgstr \"Öffnen\"\n");
//! let inliner = Inliner::new(Some(&catalog), InlineOptions::default()).unwrap();
//! let inlined = inliner.inline("a.js", "import {t} from 'ttag';\nalert(t`Open`);");
//! assert_eq!(inlined.code(), "\nalert(\"Öffnen\");");
//!
//! let scanner = Scanner::new(ScanOptions::default());
//! let both = inliner.wrap_and_inline(&scanner, "a.jsx", "export default () => <b>Open</b>;");
//! assert!(both.code().ends_with("<b>{\"Öffnen\"}</b>;"));
//! assert!(both.source_map("a.jsx").contains("\"sources\":[\"a.jsx\"]"));
//! ```

mod edits;
mod inline;
mod literal;
mod origins;
mod placement;
mod rewritten;
mod scan;
mod source_map;

pub use inline::{InlineOptions, Inliner, Policy};
pub use rewritten::{Counts, Rewritten};
pub use scan::{Rules, ScanOptions, ScanReport, ScanSurvey, Scanner};
