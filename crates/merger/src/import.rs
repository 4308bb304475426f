//! Brings translations that are keyed by id into a catalog.

use std::cell::LazyCell;

use potkit_po_model::{Catalog, Entry, Message, Text};
use rustc_hash::FxHashMap;

/// The flag of an entry that is in use although extraction does not find it. A merge keeps it live.
pub const KEEP_FLAG: &str = "potkit-keep";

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
    /// None that a person wrote: only empty entries, fuzzy matches and copies of the source text.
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
    let uses = LazyCell::new(|| uses_of_translations(catalog));
    // Without `#|` lines, a fuzzy match shows in having the text of another entry.
    let is_guess = |entry: &Entry| {
        entry.is_fuzzy() && (entry.previous.is_some() || uses.get(entry.translation()) > Some(&1))
    };
    for translation in translations.iter().filter(|translation| !translation.text.is_empty()) {
        let Some(indices) = by_id.get(&translation.id) else {
            result.unknown.push(translation.id.clone());
            continue;
        };
        for &index in indices {
            let entry = &catalog.entries[index];
            let is_stand_in = is_guess(entry) || is_untouched_copy(entry);
            result.put(index, translation, is_stand_in, options);
        }
    }
    result
}

/// How many entries have each translation.
fn uses_of_translations(catalog: &Catalog) -> FxHashMap<&str, usize> {
    let mut uses = FxHashMap::default();
    catalog.entries.iter().for_each(|entry| *uses.entry(entry.translation()).or_default() += 1);
    uses
}

fn is_untouched_copy(entry: &Entry) -> bool {
    entry.translation() == entry.id.as_str() && entry.translator_comments.is_empty()
}

impl Imported {
    /// `is_stand_in` is whether the entry's text only stands in for a translation.
    fn put(&mut self, index: usize, new: &Translation, is_stand_in: bool, options: ImportOptions) {
        let entry = &mut self.catalog.entries[index];
        if options.skip_identical && new.text == entry.id {
            return;
        }
        let fuzzy = new.fuzzy || options.fuzzy;
        let is_free = is_stand_in || !entry.has_translation();
        let may_replace = match options.overwrite {
            Overwrite::Nothing => is_free,
            Overwrite::Fuzzy => is_free || entry.is_fuzzy(),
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

/// Adds `messages`, which extraction does not find, after the live entries and with [`KEEP_FLAG`].
/// One whose key an obsolete entry has takes that entry's place and comments.
pub fn add_unextracted(catalog: &mut Catalog, messages: impl IntoIterator<Item = Message>) {
    let end = catalog.entries.iter().rposition(|entry| !entry.obsolete).map_or(0, |last| last + 1);
    let mut obsolete = catalog.entries.split_off(end);
    for mut message in messages {
        message.flags.add(KEEP_FLAG);
        let earlier = [&mut obsolete, &mut catalog.entries].into_iter().find_map(|entries| {
            let at = entries.iter().position(|it| it.obsolete && it.key() == message.key())?;
            Some(entries.remove(at).into_message())
        });
        message
            .translator_comments
            .extend(earlier.into_iter().flat_map(|it| it.translator_comments));
        catalog.entries.push(message.into());
    }
    catalog.entries.append(&mut obsolete);
}
