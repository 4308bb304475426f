//! What a bundler gets for one file.

use std::path::PathBuf;

/// The code for one file, and what it was made from.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Module {
    /// None if the file stays as it is, or after an error.
    pub code: Option<Vec<u8>>,
    /// The source map for `code`.
    pub map: Option<String>,
    /// The catalog that the code was made from, as an absolute path.
    pub catalog: Option<PathBuf>,
    /// The files that the result depends on, as absolute paths.
    pub inputs: Vec<PathBuf>,
    /// The folders in which a new file can change the result, as absolute paths.
    pub folders: Vec<PathBuf>,
    /// Changes whenever one of `inputs` does.
    pub revision: Option<String>,
}
