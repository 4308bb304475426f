//! Hands the messages of a catalog to a translator or a machine, and takes their work back.
//!
//! ```
//! use potkit_merger::ImportOptions;
//! use potkit_merger::exchange::{Format, Handout, Returned, take_back};
//! use potkit_po_model::Catalog;
//!
//! let (catalog, _) = Catalog::parse("msgid \"Door\"\nmsgstr \"\"\n");
//! let handout = Handout::new(&catalog, "de", "en", catalog.messages().collect()).unwrap();
//! let json = String::from_utf8(handout.write(Format::Json)).unwrap();
//!
//! let answer = json.replace("\"translation\": \"\"", "\"translation\": \"Tür\"");
//! let returned = Returned::from_json(&answer).unwrap().unwrap();
//! let taken = take_back(&catalog, "de", &returned, ImportOptions::default()).unwrap();
//! assert_eq!(taken.catalog.entries[0].translation(), "Tür");
//! ```

mod csv_read;
mod csv_write;
mod handout;
mod inline_codes;
mod json;
mod matching;
mod po;
mod proposal;
mod row;
mod spreadsheet;
mod take_back;
mod write;
mod xliff_read;
mod xliff_write;
mod xml;

pub use handout::Handout;
pub use row::{Origin, Returned};
pub use spreadsheet::usual_charset;
pub use take_back::{Change, TakenBack, take_back};
pub use write::Format;
pub use xml::{MAX_XML_BYTES, MAX_XML_DEPTH, declared_charset};
