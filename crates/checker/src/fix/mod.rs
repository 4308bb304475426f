//! Mends the errors of a catalog that have only one meaning. No translation is ever guessed.

mod duplicates;
mod header;
mod lines;
mod spacing;

use potkit_po_model::{Catalog, Diagnostic};

use crate::options::{Options, Role};

/// A catalog after [`fix`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Fixed {
    /// The new content of the file, in its own encoding.
    pub bytes: Vec<u8>,
    /// What was done, a sentence each.
    pub notes: Vec<String>,
}

/// The catalog in `bytes`, mended. None if there is nothing that can be mended.
pub fn fix(bytes: &[u8], options: &Options<'_>) -> Option<Fixed> {
    let (read, _) = Catalog::from_bytes(bytes);
    // Bytes that did not decode would be lost.
    read.encoding.encode(read.source().to_owned()).filter(|again| again == bytes)?;
    let mut notes = Vec::new();
    let text = lines::without_reference_conflicts(read.source(), &mut notes);
    let mut bytes = read.encoding.encode(lines::without_invisible(&text, &mut notes))?;

    let (mut catalog, read_diagnostics) = Catalog::from_bytes(&bytes);
    if !read_diagnostics.iter().any(Diagnostic::is_error) {
        let before = notes.len();
        duplicates::fold(&mut catalog, &mut notes);
        if options.role != Role::Template {
            header::fill_in(&mut catalog, options.locale, &mut notes);
            spacing::mend(&mut catalog, options, &mut notes);
        }
        if notes.len() > before {
            bytes = catalog.to_bytes().bytes;
        }
    }
    (!notes.is_empty()).then_some(Fixed { bytes, notes })
}
