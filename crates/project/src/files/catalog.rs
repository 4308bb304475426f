//! A catalog together with the file that it came from.

use std::path::{Path, PathBuf};

use potkit_po_model::encoding::Charset;
use potkit_po_model::po::Layout;
use potkit_po_model::{Catalog, Diagnostic};

use super::guard::Write;
use super::read::{read_bytes, read_if_present};
use crate::diagnostic::Located;
use crate::error::{Error, Result};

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
    pub fn read(path: &Path) -> Result<Self> {
        read_bytes(path).map(|bytes| Self::from_bytes(path, bytes))
    }

    /// Reads a file that must have no errors. Warnings about it are left in its `diagnostics`.
    pub fn read_sound(path: &Path) -> Result<Self> {
        let file = Self::read(path)?;
        if file.is_broken() { Err(Error(file.diagnostics)) } else { Ok(file) }
    }

    pub fn read_if_present(path: &Path) -> Result<Option<Self>> {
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
        layout: &Layout,
        diagnostics: &mut Vec<Located>,
    ) -> Vec<u8> {
        let encoded = catalog.to_bytes_in(layout);
        diagnostics.extend(encoded.converted_from.map(|from| converted_to_utf8(&self.path, from)));
        encoded.bytes
    }

    /// The write that replaces this file with `catalog`, unless somebody changes it meanwhile.
    pub fn edit(
        &self,
        catalog: &Catalog,
        layout: &Layout,
        diagnostics: &mut Vec<Located>,
    ) -> Write {
        Write::edit(&self.path, self.bytes.clone(), self.encode(catalog, layout, diagnostics))
    }

    /// Like [`edit`](Self::edit), for encoded `bytes`. It takes those that were read along.
    pub fn take_edit(&mut self, bytes: Vec<u8>) -> Write {
        Write::edit(&self.path, self.bytes.take(), bytes)
    }
}

/// The warning that the catalog at `path` is no longer in the charset `from`.
pub fn converted_to_utf8(path: &Path, from: Charset) -> Located {
    let news = format!("new text does not fit {}, so the catalog is now UTF-8", from.name());
    Located::in_file(path, Diagnostic::warning("converted-to-utf8", news))
}
