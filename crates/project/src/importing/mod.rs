//! Brings translations from other files into the catalogs.

mod by_id;
mod by_message;
mod choose;
mod i18next;
mod ids;
mod json;
mod options;
mod returned_file;
mod summary;
mod target;
mod unextracted;

pub use choose::import;
pub(crate) use json::invalid_json;
pub use options::ImportOptions;
pub(crate) use returned_file::{CharsetHints, ReturnedFile};
pub use summary::Imported;
