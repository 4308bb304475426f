//! Keeps a translation with its key when the source text changes, however much.

use potkit_po_model::i18next::{self, Layout, Name};
use potkit_po_model::{Catalog, Entry, Message, Previous};
use rustc_hash::{FxHashMap, FxHashSet};

/// Gives each entry of `catalog` the text that its key has in `template`, ahead of a merge. A
/// translation becomes fuzzy, unless it had only the key for a source text. None if nothing changes.
pub fn follow_keys(catalog: &Catalog, template: &Catalog) -> Option<Catalog> {
    template.messages().find(|entry| i18next::is_keyed(entry))?;
    // Entries are only compared with each other, so the namespace may stay in the key.
    let layout = &Layout::default();
    let present: FxHashSet<_> = catalog.entries.iter().map(|entry| entry.key()).collect();
    let lacking =
        template.messages().filter(|it| i18next::is_keyed(it) && !present.contains(&it.key()));
    let mut lacking: FxHashMap<_, &Entry> =
        lacking.map(|entry| (identity(entry, layout), entry)).collect();
    if lacking.is_empty() {
        return None;
    }
    let wanted: FxHashSet<_> = template.messages().map(|entry| entry.key()).collect();
    let mut changed: Option<Catalog> = None;
    for (index, old) in catalog.entries.iter().enumerate() {
        let is_left_over = !old.obsolete && i18next::is_keyed(old) && !wanted.contains(&old.key());
        if let Some(new) = is_left_over.then(|| lacking.remove(&identity(old, layout))).flatten() {
            let entry = &mut changed.get_or_insert_with(|| catalog.clone()).entries[index];
            reword(entry, new);
        }
    }
    changed
}

/// The key, and whether this is its plural: it may have a singular too.
fn identity<'a>(message: &'a Message, layout: &'a Layout) -> (Name<'a>, bool) {
    (layout.name_of(message), message.plural.is_some())
}

fn reword(entry: &mut Message, new: &Message) {
    let source_of = |it: &Message| Previous {
        context: it.context.clone(),
        id: Some(it.id.clone()),
        plural: it.plural.clone(),
    };
    let is_reworded =
        !has_key_for_text(entry) && (entry.id != new.id || entry.plural != new.plural);
    if entry.is_fuzzy() && entry.previous.as_deref() == Some(&source_of(new)) {
        // The edit that called for a review has been undone.
        entry.previous = None;
        entry.set_fuzzy(false);
    } else if is_reworded && entry.has_translation() && !entry.is_fuzzy() {
        entry.previous = Some(Box::new(source_of(entry)));
        entry.set_fuzzy(true);
    }
    entry.context.clone_from(&new.context);
    entry.id.clone_from(&new.id);
    entry.plural.clone_from(&new.plural);
}

/// Whether the key only stands in for a source text. One that is a word or a sentence is the text.
fn has_key_for_text(entry: &Message) -> bool {
    let context = entry.context.as_deref().unwrap_or(&entry.id);
    let is_id = !entry.id.contains(' ') && entry.id.trim_end_matches('.').contains(['.', '_']);
    entry.context.as_ref() == Some(&entry.id) || is_id && context.ends_with(entry.id.as_str())
}
