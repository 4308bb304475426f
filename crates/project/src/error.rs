//! Why an operation could not be done.

use std::path::Path;
use std::{fmt, io};

use potkit_po_model::Diagnostic;

use crate::diagnostic::Located;
use crate::files::paths;

/// The result of an operation that may not be possible at all.
pub type Result<T = (), E = Error> = std::result::Result<T, E>;

/// The diagnostics of an operation that could not be done.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error(pub Vec<Located>);

impl Error {
    /// The options do not make sense together.
    pub fn usage(message: impl Into<String>) -> Self {
        Diagnostic::error("usage", message).into()
    }

    /// The system refused to `verb` (read, write) the file.
    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        let message = format!("cannot {verb} {}: {error}", paths::display(path));
        Self::in_file(path, Diagnostic::error("io", message))
    }

    /// An error about the whole file at `path`.
    pub fn in_file(path: &Path, error: Diagnostic) -> Self {
        Located::in_file(path, error).into()
    }

    /// An error whose span points into `text`, the content of `path`.
    pub fn at(path: &Path, text: &str, error: Diagnostic) -> Self {
        Self(Located::locate(path, text, [error]))
    }

    /// The first diagnostic that is an error.
    pub fn cause(&self) -> Option<&Located> {
        self.0.iter().find(|diagnostic| diagnostic.is_error())
    }
}

impl From<Located> for Error {
    fn from(error: Located) -> Self {
        Self(vec![error])
    }
}

impl From<Diagnostic> for Error {
    fn from(error: Diagnostic) -> Self {
        Located::from(error).into()
    }
}

impl IntoIterator for Error {
    type Item = Located;
    type IntoIter = std::vec::IntoIter<Located>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(Located::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for Error {}
