//! Extract, merge and compile in one go: first a [`SyncPlan`], then its writes.

mod account;
mod catalogs;
mod context;
mod domain;
mod memory;
mod options;
mod plan;
mod reading;
mod staleness;
mod summary;
mod syncer;
mod watch;

pub use account::MessageChanges;
pub use options::SyncOptions;
pub use plan::SyncPlan;
pub use potkit_merger::Leftovers;
pub use summary::{CatalogState, LocaleSummary, SyncSummary, TemplateSummary};
pub use syncer::Syncer;
pub use watch::WatchEvent;
