//! Looks at the files of the project. A survey only gathers hints: a file that cannot be read
//! counts as empty here, and is reported by the sync that follows.

use std::path::{Path, PathBuf};

use potkit_po_model::Catalog;
use regex::Regex;

use crate::files::{self, CatalogFile};

/// The folder of the project. Names are relative to it.
#[derive(Debug, Clone, Copy)]
pub struct Root<'a>(pub &'a Path);

impl Root<'_> {
    pub fn path(self, name: impl AsRef<Path>) -> PathBuf {
        self.0.join(name)
    }

    pub fn text(self, name: &str) -> String {
        files::read_text(&self.path(name)).unwrap_or_default()
    }

    pub fn catalog(self, name: &str) -> Catalog {
        CatalogFile::read(&self.path(name)).map(|file| file.catalog).unwrap_or_default()
    }
}

/// One of our own regular expressions.
pub fn pattern(expression: &str) -> Regex {
    Regex::new(expression).expect("the pattern is valid")
}
