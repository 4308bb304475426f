//! What a caller can choose about a sync.

use crate::progress::OnProgress;

/// What a sync does, beyond what `potkit.toml` says.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct SyncOptions {
    /// Whether to stop after the merge.
    pub skip_compile: bool,
    /// Whether obsolete entries are deleted, and with them their translations.
    pub purge_obsolete: bool,
    /// The domains to work on; if there are none, all.
    pub domains: Vec<String>,
    /// Whether watching looks for changes at intervals, for file systems that report none.
    pub poll: bool,
    /// Is told of each source and catalog that is done.
    pub progress: OnProgress,
}
