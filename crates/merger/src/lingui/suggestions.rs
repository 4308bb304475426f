//! Offers translators the translation of a similar message, in a comment that no runtime reads.

use potkit_po_model::lingui::Conventions;
use potkit_po_model::{Catalog, Entry, Key, Message};
use rustc_hash::FxHashMap;

use crate::comments::{self, is_suggestion};
use crate::{MergeOptions, Merger, Target};

/// Adds a suggestion to each of the `new` entries that `catalog` has a similar text for.
pub(super) fn add(new: &mut [&mut Entry], catalog: &Catalog, conventions: Conventions) {
    // That two ids are alike says nothing about their texts.
    let is_text = |entry: &Entry| !conventions.is_explicit(entry) && entry.plural.is_none();
    let texts = catalog.messages().chain(catalog.entries.iter().filter(|entry| entry.obsolete));
    let mut known = FxHashMap::default();
    let pool = texts.filter(|entry| is_text(entry) && entry.has_translation());
    let pool = pool.filter(|&entry| *known.entry(entry.key()).or_insert(entry) == entry);
    let pool = Catalog::from_messages(pool.map(bare));
    let mut new: Vec<_> = new.iter_mut().filter(|entry| is_text(entry)).collect();
    if new.is_empty() || known.is_empty() {
        return;
    }
    let template = Catalog::from_messages(new.iter().map(|entry| bare(entry)));
    let merged = Merger::new(&template, MergeOptions::default()).merge(&pool, Target::default());
    for added in merged.map(|merged| merged.added).unwrap_or_default() {
        let Some((context, id)) = &added.similar else { continue };
        let Some(similar) = pool.find(context.as_deref(), id) else { continue };
        comments::suggest(new[added.index], similar.translation(), id);
    }
}

/// The translations that `catalog` suggests, by the message that each was made for.
pub(super) fn by_source(catalog: &Catalog) -> FxHashMap<Key<'_>, &str> {
    let all = catalog.entries.iter().flat_map(|entry| {
        let parts = entry.translator_comments.iter().filter_map(|it| comments::suggested(it));
        parts.map(|(translation, id)| (Key { context: entry.context.as_deref(), id }, translation))
    });
    all.collect()
}

fn bare(entry: &Entry) -> Message {
    let (context, translations) = (entry.context.clone(), entry.translations.clone());
    Message { context, translations, ..Message::new(entry.id.clone()) }
}

/// Takes the suggestion off an entry that has been translated.
pub(super) fn remove_if_settled(entry: &mut Entry) {
    if entry.has_translation() && entry.translator_comments.iter().any(|it| is_suggestion(it)) {
        entry.translator_comments.retain(|comment| !is_suggestion(comment));
    }
}
