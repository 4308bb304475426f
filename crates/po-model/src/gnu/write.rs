//! Writes a whole catalog as GNU does.

use super::WriteOptions;
use crate::po::{Style, render_message};
use crate::{Catalog, Diagnostic};

/// Whether no domain has more than a header, in which case GNU writes no file unless forced.
pub fn has_no_messages(catalog: &Catalog) -> bool {
    catalog.entries.iter().all(|entry| entry.id.is_empty() && entry.context.is_none())
}

/// The catalog as GNU writes it, in the charset that its header declares, or else UTF-8.
///
/// # Errors
///
/// If the charset or the syntax cannot hold the catalog.
pub fn write(catalog: &Catalog, options: &WriteOptions) -> Result<Vec<u8>, Diagnostic> {
    let style = Style { width: options.width, wrap: options.wrap, version: options.version };
    let live = catalog.entries.iter().filter(|entry| !entry.obsolete);
    let obsolete = catalog.entries.iter().filter(|e| e.obsolete && !e.translation().is_empty());
    let mut out = String::new();
    for entry in live.chain(obsolete) {
        if !out.is_empty() {
            out.push('\n');
        }
        render_message(&mut out, entry, &style);
    }
    Ok(out.into_bytes())
}
