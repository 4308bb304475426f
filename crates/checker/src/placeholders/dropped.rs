//! Placeholders that a translation leaves out.

use potkit_po_model::Diagnostic;
use potkit_po_model::directive::{ArgumentKey, Format};
use potkit_po_model::placeholder::{Syntax, is_count_name};

use super::Sources;
use super::reading::{Notation, Reading, Slot};
use crate::Rule;
use crate::plurals::Plurals;
use crate::subject::{Form, MAX_PER_FORM};

pub(super) fn find<'a>(
    form: Form<'_>,
    reading: &Reading<'a>,
    sources: &Sources<'a>,
    plurals: &Plurals,
) -> Option<Diagnostic> {
    let source = sources.plural.as_ref().unwrap_or(&sources.singular);
    let mut dropped: Vec<_> = source.slots.iter().filter(|s| reading.find(s).is_none()).collect();
    dropped.dedup_by_key(|slot| (slot.notation, slot.key));
    let in_python_tuple = dropped.iter().any(|slot| {
        matches!(
            (slot.notation, slot.key),
            (Notation::Declared(Format::Python), ArgumentKey::Number(_))
        )
    });
    let mut help = "put it back, or the user will not see this value".to_owned();
    if sources.plural.is_some() && !in_python_tuple {
        // ttag cannot fill in a value that only the plural has, so dropping one is right.
        dropped.retain(|slot| {
            slot.notation != Notation::Guessed(Syntax::Template)
                || sources.singular.find(slot).is_some()
        });
        if plurals.numbers(form.index) == [0] {
            // The form for zero, such as "Nothing is selected", needs no values.
            return None;
        } else if !plurals.needs_count(form.index) {
            remove_the_count(&mut dropped, source, &sources.singular);
        } else if let [first, second, ..] = plurals.numbers(form.index) {
            help = format!("put it back; this form is shown for n = {first}, {second} and more");
        }
    }
    if dropped.is_empty() {
        return None;
    }
    let names: Vec<_> = dropped.iter().take(MAX_PER_FORM).map(|slot| slot.describe()).collect();
    let description = format!("{form} drops {}", names.join(", "));
    let diagnostic = if in_python_tuple {
        let help = "put it back; Python raises an error for a value that is left over";
        Rule::PlaceholderMismatch.diagnostic(description).with_help(help)
    } else {
        Rule::DroppedPlaceholder.diagnostic(description).with_help(help)
    };
    Some(diagnostic.at(form.whole_span()))
}

/// Removes the count from `dropped`. A catalog does not record which placeholder that is, so it
/// is guessed.
fn remove_the_count<'a>(
    dropped: &mut Vec<&Slot<'a>>,
    plural: &Reading<'a>,
    singular: &Reading<'a>,
) {
    if plural.slots.iter().any(|slot| singular.find(slot).is_none()) {
        dropped.retain(|slot| singular.find(slot).is_some());
    } else if let Some(count) = dropped.iter().position(|slot| looks_like_count(slot)) {
        dropped.remove(count);
    } else if dropped.len() == 1 && !plural.slots.iter().any(looks_like_count) {
        dropped.clear();
    }
}

fn looks_like_count(slot: &Slot<'_>) -> bool {
    let ArgumentKey::Name(name) = slot.key else { return slot.needs_number() };
    slot.needs_number() || is_count_name(name)
}
