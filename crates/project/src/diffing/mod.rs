//! What has changed in catalogs, for translators and for users.

mod changes;
mod revision;

pub use changes::{CatalogChanges, Changes, MessageChange, TranslationChange, between_files};
pub use potkit_merger::compare::{Cause, Kind};
pub use revision::{install, since_revision};
