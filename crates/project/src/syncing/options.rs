//! What a caller can choose about a sync.

use potkit_merger::Leftovers;

use crate::progress::OnProgress;

/// What a sync does, beyond what `potkit.toml` says.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct SyncOptions {
    /// Whether to stop after the merge.
    pub skip_compile: bool,
    /// Whether obsolete entries are deleted, and with them their translations.
    pub purge_obsolete: bool,
    /// What becomes of the entries that potkit never extracted, under `retire = "own"`.
    pub leftovers: Leftovers,
    /// Whether a locale without a catalog is known to be new. If not, its catalog may have been lost.
    pub expect_new_catalogs: bool,
    /// The domains to work on; if there are none, all.
    pub domains: Vec<String>,
    /// Whether watching looks for changes at intervals, for file systems that report none.
    pub poll: bool,
    /// Is told of each source and catalog that is done.
    pub progress: OnProgress,
}
