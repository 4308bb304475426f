//! What a caller can choose about an import.

use std::path::PathBuf;

use potkit_merger::Overwrite;
use potkit_po_model::encoding::Charset;

/// Where translations go, and what they may replace.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// The locale of the files, if their paths do not tell.
    pub locale: Option<String>,
    /// The catalog to fill, instead of the project's for each file's locale.
    pub into: Option<PathBuf>,
    /// The template for a catalog that is new or is converted, instead of the project's.
    pub template: Option<PathBuf>,
    /// The domain whose catalogs to fill.
    pub domain: Option<String>,
    /// Which translations of the catalog are replaced.
    pub overwrite: Overwrite,
    /// Whether what is imported is marked fuzzy.
    pub fuzzy: bool,
    /// Whether a copy of the source text is left out.
    pub skip_identical: bool,
    /// The charset of a file that is not Unicode and does not name its own.
    pub charset: Option<Charset>,
}

impl ImportOptions {
    pub(super) fn for_merger(&self) -> potkit_merger::ImportOptions {
        let &Self { overwrite, fuzzy, skip_identical, .. } = self;
        potkit_merger::ImportOptions { overwrite, fuzzy, skip_identical }
    }
}
