//! A catalog together with the file that it came from.

use std::path::{Path, PathBuf};

use potkit_po_model::encoding::Charset;
use potkit_po_model::po::Style;
use potkit_po_model::{Catalog, Diagnostic};

use super::{Written, read_bytes, read_if_present, replace};
use crate::diagnostic::{Located, Outcome};

#[derive(Debug)]
pub struct CatalogFile {
    pub path: PathBuf,
    pub catalog: Catalog,
    /// What reading found. A file with errors must not be rewritten or compiled.
    pub diagnostics: Vec<Located>,
    /// The content on disk, unless the file does not exist yet.
    pub bytes: Option<Vec<u8>>,
}

impl CatalogFile {
    pub fn read(path: &Path) -> Outcome<Self> {
        read_bytes(path).map(|bytes| Self::from_bytes(path, bytes))
    }

    pub fn read_if_present(path: &Path) -> Outcome<Option<Self>> {
        Ok(read_if_present(path)?.map(|bytes| Self::from_bytes(path, bytes)))
    }

    pub fn from_bytes(path: &Path, bytes: Vec<u8>) -> Self {
        let (catalog, diagnostics) = Catalog::from_bytes(&bytes);
        let diagnostics = Located::locate(path, catalog.source(), diagnostics);
        Self { path: path.to_owned(), catalog, diagnostics, bytes: Some(bytes) }
    }

    /// A catalog that is yet to be saved at `path`.
    pub fn unsaved(path: &Path, catalog: Catalog) -> Self {
        Self { path: path.to_owned(), catalog, diagnostics: Vec::new(), bytes: None }
    }

    pub fn is_broken(&self) -> bool {
        self.diagnostics.iter().any(Located::is_error)
    }

    /// Places diagnostics about this catalog's entries.
    pub fn locate(&self, diagnostics: impl IntoIterator<Item = Diagnostic>) -> Vec<Located> {
        Located::locate(&self.path, self.catalog.source(), diagnostics)
    }

    /// The bytes for `catalog`, a new version of this file. A change of charset adds a diagnostic.
    pub fn encode(
        &self,
        catalog: &Catalog,
        style: &Style,
        diagnostics: &mut Vec<Located>,
    ) -> Vec<u8> {
        let encoded = catalog.to_bytes_with(style);
        diagnostics.extend(encoded.converted_from.map(|from| converted_to_utf8(&self.path, from)));
        encoded.bytes
    }

    /// Replaces the file with `bytes`, unless somebody has changed it since it was read.
    pub fn save(&self, bytes: &[u8]) -> Outcome<Written> {
        replace(&self.path, self.bytes.as_deref(), bytes)
    }
}

/// The warning that the catalog at `path` is no longer in the charset `from`.
pub fn converted_to_utf8(path: &Path, from: Charset) -> Located {
    let news = format!("new text does not fit {}, so the catalog is now UTF-8", from.name());
    Located::in_file(path, Diagnostic::warning("converted-to-utf8", news))
}
