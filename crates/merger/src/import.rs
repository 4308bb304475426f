//! Brings translations that are keyed by id into a catalog.

use potkit_po_model::{Catalog, Entry, Message, Text};
use rustc_hash::FxHashMap;

/// A translation from outside the catalog.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Translation {
    /// The [`runtime_id`] of its message.
    pub id: Text,
    /// The translated text.
    pub text: Text,
    /// Whether it awaits review.
    pub fuzzy: bool,
    /// What translators have noted about it.
    pub comments: Vec<Text>,
}

/// Which translations of the catalog an import may replace.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Overwrite {
    /// None: only empty entries are filled.
    #[default]
    Nothing,
    /// Those that are fuzzy.
    Fuzzy,
    /// All.
    All,
}

/// How translations are imported.
#[derive(Debug, Clone, Copy, Default)]
pub struct ImportOptions {
    /// Which translations may be replaced.
    pub overwrite: Overwrite,
    /// Whether all that is imported awaits review.
    pub fuzzy: bool,
    /// Whether a translation that equals the source text is left out.
    pub skip_identical: bool,
}

/// The result of [`import`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Imported {
    /// The catalog with the translations.
    pub catalog: Catalog,
    /// How many entries got a translation.
    pub filled: usize,
    /// How many had the same one already.
    pub unchanged: usize,
    /// The ids of those that keep another.
    pub kept: Vec<Text>,
    /// The ids for which there is no singular entry.
    pub unknown: Vec<Text>,
}

/// The id by which FormatJS looks a message up: its context, or else its msgid.
pub fn runtime_id(message: &Message) -> &Text {
    message.context.as_ref().filter(|context| !context.is_empty()).unwrap_or(&message.id)
}

/// Puts `translations` into the entries with their ids. Empty ones are passed over, and no entry is
/// added or removed.
pub fn import(catalog: &Catalog, translations: &[Translation], options: ImportOptions) -> Imported {
    let mut by_id = FxHashMap::<&Text, Vec<usize>>::default();
    for (index, entry) in catalog.entries.iter().enumerate() {
        if !entry.obsolete && !entry.is_header() && entry.plural.is_none() {
            by_id.entry(runtime_id(entry)).or_default().push(index);
        }
    }
    let (kept, unknown) = (Vec::new(), Vec::new());
    let mut result = Imported { catalog: catalog.clone(), filled: 0, unchanged: 0, kept, unknown };
    for translation in translations.iter().filter(|translation| !translation.text.is_empty()) {
        match by_id.get(&translation.id) {
            Some(indices) => indices.iter().for_each(|&at| result.put(at, translation, options)),
            None => result.unknown.push(translation.id.clone()),
        }
    }
    result
}

impl Imported {
    fn put(&mut self, index: usize, new: &Translation, options: ImportOptions) {
        let entry = &mut self.catalog.entries[index];
        if options.skip_identical && new.text == entry.id {
            return;
        }
        let fuzzy = new.fuzzy || options.fuzzy;
        let may_replace = match options.overwrite {
            Overwrite::Nothing => !entry.has_translation(),
            Overwrite::Fuzzy => !entry.has_translation() || entry.is_fuzzy(),
            Overwrite::All => true,
        };
        let confirms = may_replace && entry.is_fuzzy() && !fuzzy;
        if entry.translation() == new.text.as_str() && !confirms {
            self.unchanged += 1;
        } else if may_replace {
            fill(entry, new, fuzzy);
            self.filled += 1;
        } else {
            self.kept.push(new.id.clone());
        }
    }
}

fn fill(entry: &mut Entry, new: &Translation, fuzzy: bool) {
    entry.translations = vec![new.text.clone()];
    entry.set_fuzzy(fuzzy);
    entry.previous = None;
    if !entry.translator_comments.ends_with(&new.comments) {
        entry.translator_comments.extend_from_slice(&new.comments);
    }
}
