//! Brings translations from other files into the catalogs.

mod by_id;
mod ids;
mod json;
mod options;
mod target;
mod unextracted;

pub use by_id::{Imported, import};
pub use options::ImportOptions;
