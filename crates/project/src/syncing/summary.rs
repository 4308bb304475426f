//! What a sync does to a project.

use std::path::PathBuf;

use potkit_checker::Progress;

/// What a sync has done, or would do.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct SyncSummary {
    /// The template of each domain.
    pub templates: Vec<TemplateSummary>,
    /// Each catalog that was merged.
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
}

/// The catalog of one locale in one domain.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct LocaleSummary {
    /// The name of the domain.
    pub domain: String,
    /// The name of the locale.
    pub locale: String,
    /// How much of it is translated.
    pub progress: Progress,
}
