//! What an import did.

use std::path::{Path, PathBuf};

use potkit_po_model::Diagnostic;

use crate::error::Error;

/// What became of one file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Imported {
    /// Its translations went into a catalog.
    Into {
        /// The catalog.
        catalog: PathBuf,
        /// How many translations were taken.
        filled: usize,
        /// How many of those await review for a reason that the file or the catalog gave.
        fuzzy: usize,
        /// How many were not made live, since they or their rows have errors.
        refused: usize,
        /// How many came back without a translation.
        empty: usize,
        /// How many the catalog had already.
        unchanged: usize,
        /// How many gave way to another translation in the catalog.
        kept: usize,
        /// How many have an id that the catalog lacks.
        unknown: usize,
    },
    /// It is the catalog itself, and this many of its msgids were ids.
    Converted(usize),
    /// It was left out, since the project has no catalog for the source locale.
    SourceLocale,
}

pub(super) fn nothing_imported(path: &Path) -> Error {
    let error = Diagnostic::error(
        "nothing-imported",
        "none of the messages of this file is in the catalog",
    );
    Error::in_file(
        path,
        error.with_help(
            "check the file and its locale; if the sources have them, run `potkit sync` first",
        ),
    )
}
