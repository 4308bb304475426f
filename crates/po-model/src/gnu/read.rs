//! Reads a catalog, and finds the faults that GNU finds.

use super::ReadOptions;
use crate::{Catalog, Diagnostic, Part, po};

/// Reads a file's bytes as GNU does. With an error among the diagnostics, GNU would stop.
pub fn read(bytes: &[u8], options: ReadOptions) -> (Catalog, Vec<Diagnostic>) {
    let (catalog, mut diagnostics) =
        Catalog::from_bytes_with(bytes, po::ReadOptions { gnu: Some(options.version) });
    if !options.allow_duplicates {
        diagnostics.extend(catalog.duplicates().into_iter().map(|pair| duplicate(&catalog, pair)));
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    }
    (catalog, diagnostics)
}

/// In GNU's words, which people search for.
fn duplicate(catalog: &Catalog, (first, repeat): (usize, usize)) -> Diagnostic {
    let (first, repeat) = (&catalog.entries[first], &catalog.entries[repeat]);
    let note = if first.obsolete == repeat.obsolete { "" } else { " (one copy is obsolete)" };
    Diagnostic::error("duplicate-entry", format!("duplicate message definition{note}..."))
        .at(repeat.span_of(Part::Id))
        .with_related(
            first.span_of(Part::Translation(0)),
            "...this is the location of the first definition",
        )
}
