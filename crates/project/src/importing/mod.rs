//! Brings translations from other files into the catalogs.

mod by_id;
mod i18next;
mod ids;
mod json;
mod options;
mod target;
mod unextracted;

pub use by_id::{Imported, import};
pub(crate) use json::invalid_json;
pub use options::ImportOptions;
