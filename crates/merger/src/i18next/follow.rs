//! Keeps a translation with its key when the source text changes, however much.

use potkit_po_model::i18next::{self, Layout, Name, flags};
use potkit_po_model::{Catalog, Entry, Message, Previous};
use rustc_hash::{FxHashMap, FxHashSet};

/// Gives each entry of `catalog` the text that its key has in `template`, ahead of a merge. A
/// translation becomes fuzzy, unless it had only the key for a source text. None if nothing changes.
pub fn follow_keys(catalog: &Catalog, template: &Catalog) -> Option<Catalog> {
    template.messages().find(|entry| i18next::is_keyed(entry))?;
    // Entries are only compared with each other, so the namespace may stay in the key.
    let layout = &Layout::default();
    let present: FxHashSet<_> = catalog.entries.iter().map(|entry| entry.key()).collect();
    let keyed = || template.messages().filter(|entry| i18next::is_keyed(entry));
    let lacking = keyed().filter(|entry| !present.contains(&entry.key()));
    let mut lacking: FxHashMap<_, &Entry> =
        lacking.map(|entry| (identity(entry, layout), entry)).collect();
    let wanted: FxHashMap<_, _> = keyed().map(|entry| (entry.key(), entry)).collect();
    let mut changed: Option<Catalog> = None;
    for (index, old) in catalog.entries.iter().enumerate() {
        let followed = match wanted.get(&old.key()) {
            _ if old.obsolete || !i18next::is_keyed(old) => None,
            Some(new) => recounted(old, new, catalog),
            None => lacking.remove(&identity(old, layout)).map(|new| reworded(old, new)),
        };
        if let Some(message) = followed {
            changed.get_or_insert_with(|| catalog.clone()).entries[index] = old.updated(message);
        }
    }
    changed
}

/// The key, and whether this is its plural: it may have a singular too.
fn identity<'a>(message: &'a Message, layout: &'a Layout) -> (Name<'a>, bool) {
    (layout.name_of(message), message.plural.is_some())
}

/// `old` as a plural or as a singular, if only the code has begun or ceased to pass `count`.
fn recounted(old: &Message, new: &Message, catalog: &Catalog) -> Option<Message> {
    let has_one_text =
        |message: &Message| message.plural.as_ref().is_none_or(|it| *it == message.id);
    if old.plural == new.plural || !has_one_text(old) || !has_one_text(new) {
        return None;
    }
    let text =
        old.translations.first().filter(|it| old.translations.iter().all(|form| form == *it))?;
    let mut message = Message { plural: new.plural.clone(), ..old.clone() };
    message.flags.remove(flags::BARE);
    let forms =
        if new.plural.is_some() { catalog.declared_plural_rule().ok()??.count() } else { 1 };
    message.translations = vec![text.clone(); forms];
    if new.plural.is_some() && !text.is_empty() {
        message.flags.add(flags::BARE);
    }
    Some(message)
}

fn reworded(old: &Message, new: &Message) -> Message {
    let mut entry = old.clone();
    let source_of = |it: &Message| Previous {
        context: it.context.clone(),
        id: Some(it.id.clone()),
        plural: it.plural.clone(),
    };
    let has_lost_text = old.context.is_some() && new.context.is_none() || has_key_for_text(new);
    let is_reworded =
        !has_key_for_text(old) && !has_lost_text && (old.id != new.id || old.plural != new.plural);
    if entry.is_fuzzy() && entry.previous.as_deref() == Some(&source_of(new)) {
        // The edit that called for a review has been undone.
        entry.previous = None;
        entry.set_fuzzy(false);
    } else if is_reworded && entry.has_translation() && !entry.is_fuzzy() {
        entry.previous = Some(Box::new(source_of(old)));
        entry.set_fuzzy(true);
    }
    entry.context.clone_from(&new.context);
    entry.id.clone_from(&new.id);
    entry.plural.clone_from(&new.plural);
    entry
}

/// Whether the key only stands in for a source text. One that is a word or a sentence is the text.
fn has_key_for_text(entry: &Message) -> bool {
    let context = entry.context.as_deref().unwrap_or(&entry.id);
    let is_id = !entry.id.contains(' ') && entry.id.trim_end_matches('.').contains(['.', '_']);
    entry.context.as_ref() == Some(&entry.id) || is_id && context.ends_with(entry.id.as_str())
}
