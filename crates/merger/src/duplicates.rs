//! Folds an obsolete entry into another entry with the same key.

use std::borrow::Cow;

use potkit_po_model::{Catalog, Diagnostic, Entry, Part};

use crate::comments;

/// The entries of `catalog` with each key once, and a warning for each entry that was folded.
///
/// # Errors
///
/// For two live entries with one key: only a person can tell which is right.
pub(crate) fn without_duplicates<'a>(
    catalog: &'a Catalog,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Cow<'a, [Entry]>, Vec<Diagnostic>> {
    let pairs = catalog.duplicates();
    if pairs.is_empty() {
        return Ok(Cow::Borrowed(&catalog.entries));
    }
    let mut entries: Vec<_> = catalog.entries.iter().cloned().map(Some).collect();
    // For the first entry with each key, where the entry that stays is.
    let mut survivors: Vec<_> = (0..entries.len()).collect();
    let mut errors = Vec::new();
    for (first, repeat) in pairs {
        let (kept, folded) = match (survivors[first], repeat) {
            (earlier, later) if catalog.entries[later].obsolete => (earlier, later),
            (earlier, later) if catalog.entries[earlier].obsolete => (later, earlier),
            pair => {
                errors.push(catalog.describe_duplicate(pair));
                continue;
            }
        };
        survivors[first] = kept;
        if let (Some(folded), Some(kept)) = (entries[folded].take(), &mut entries[kept]) {
            warnings.push(fold(kept, &folded));
        }
    }
    if errors.is_empty() { Ok(entries.into_iter().flatten().collect()) } else { Err(errors) }
}

fn fold(kept: &mut Entry, obsolete: &Entry) -> Diagnostic {
    comments::keep_comments(kept, obsolete);
    let outcome = if !kept.has_translation() && obsolete.has_translation() {
        revive(kept, obsolete);
        "the translation of the obsolete copy is used"
    } else {
        "the obsolete copy is removed; what only it held is kept as a comment"
    };
    comments::keep_translation(kept, obsolete);
    Diagnostic::warning("obsolete-duplicate", format!("{} also has an obsolete copy", kept.key()))
        .at(obsolete.span_of(Part::Id))
        .with_related(kept.span_of(Part::Id), "the entry that stays")
        .with_help(outcome)
}

/// The merge that follows fits the forms to the template, and asks for a review if they differ.
fn revive(kept: &mut Entry, obsolete: &Entry) {
    kept.plural.clone_from(&obsolete.plural);
    kept.translations.clone_from(&obsolete.translations);
    kept.previous.clone_from(&obsolete.previous);
    kept.set_fuzzy(obsolete.is_fuzzy());
}
