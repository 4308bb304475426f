//! Catalogs whose entries i18next looks up by key.

mod follow;
mod import;
mod plural;

pub use follow::follow_keys;
pub use import::{Imported, import, new_catalog};
