//! What the work on each domain and catalog of one sync shares.

use super::memory::Memory;
use super::options::SyncOptions;
use crate::files::Writers;
use crate::project::Project;

pub(super) struct Context<'a> {
    pub project: &'a Project,
    pub options: &'a SyncOptions,
    pub memory: &'a Memory,
    pub writers: Writers,
    /// Whether diagnostics are to point into the files as they will be.
    pub will_write: bool,
}
