//! What a sync does to a project.

use std::path::PathBuf;

use potkit_checker::Progress;

use super::account::MessageChanges;

/// What a sync has done, or would do.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct SyncSummary {
    /// The template of each domain.
    pub templates: Vec<TemplateSummary>,
    /// Each catalog that was looked at.
    pub locales: Vec<LocaleSummary>,
    /// The files whose content changes.
    pub changed: Vec<PathBuf>,
}

/// The template of one domain.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct TemplateSummary {
    /// Where it is.
    pub path: PathBuf,
    /// How many messages it has.
    pub messages: usize,
    /// How many sources were read for it.
    pub files: usize,
    /// Whether the extraction saw everything. If not, messages may be missing.
    pub is_complete: bool,
    /// How it differs from the template that was there.
    pub changes: MessageChanges,
}

/// The catalog of one locale in one domain.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct LocaleSummary {
    /// The name of the domain.
    pub domain: String,
    /// The name of the locale.
    pub locale: String,
    /// Where it is.
    pub path: PathBuf,
    /// How much of it is translated.
    pub progress: Progress,
    /// Whether the catalog could be merged. If not, the counts are 0.
    pub state: CatalogState,
    /// How many translations start shipping.
    pub started: usize,
    /// How many stop, those of retired messages included.
    pub stopped: usize,
    /// How many entries stay live although the template lacks them.
    pub kept: usize,
}

/// What became of a catalog.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CatalogState {
    /// It follows the template.
    #[default]
    Merged,
    /// It did not exist, or was blank.
    Created,
    /// It could not be read, merged or saved, and is left as it is.
    Failed,
}
