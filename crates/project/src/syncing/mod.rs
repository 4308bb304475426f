//! Extract, merge and compile in one go: first a [`SyncPlan`], then its writes.

mod catalogs;
mod domain;
mod memory;
mod options;
mod plan;
mod staleness;
mod summary;
mod syncer;
mod watch;

pub use options::SyncOptions;
pub use plan::SyncPlan;
pub use summary::{LocaleSummary, SyncSummary, TemplateSummary};
pub use syncer::Syncer;
pub use watch::WatchEvent;
