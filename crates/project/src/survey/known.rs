//! The messages that a project's catalogs have: what an extraction has to reproduce.

use std::borrow::Cow;
use std::path::Path;

use potkit_extractor::Occurrence;
use potkit_po_model::{Catalog, Entry, Key, icu};
use rustc_hash::FxHashMap;

use crate::mentions::Texts;

/// Each message of a set of catalogs and their template, once.
#[derive(Debug, Default)]
pub struct Known {
    pub entries: Vec<Entry>,
    positions: FxHashMap<String, usize>,
}

impl Known {
    /// The first catalog to have a message gives its references and comments.
    pub fn of<'c>(catalogs: impl IntoIterator<Item = &'c Catalog>) -> Self {
        let mut known = Self::default();
        for entry in catalogs.into_iter().flat_map(Catalog::messages) {
            if known.position(entry.key()).is_none() {
                known.positions.insert(joined(entry.key()).into_owned(), known.entries.len());
                known.entries.push(entry.clone());
            }
        }
        known
    }

    pub fn position(&self, key: Key<'_>) -> Option<usize> {
        self.positions.get(&*joined(key)).copied()
    }

    /// The entry for a message in a source.
    pub fn find(&self, occurrence: &Occurrence) -> Option<usize> {
        let key = Key { context: occurrence.context.as_deref(), id: &occurrence.id };
        self.position(key).or_else(|| self.by_id(key).filter(|_| occurrence.descriptor.is_some()))
    }

    /// Whether there is an entry for a message of a template.
    pub fn has(&self, message: &Entry) -> bool {
        self.position(message.key()).is_some()
            || message.flags.contains(icu::FLAG) && self.by_id(message.key()).is_some()
    }

    /// Some tools have a message's id as msgid, where potkit has it as the context.
    fn by_id(&self, key: Key<'_>) -> Option<usize> {
        self.position(Key { context: None, id: key.context? })
    }

    pub fn ids(&self) -> Vec<&str> {
        self.entries.iter().map(|entry| entry.id.as_str()).collect()
    }

    /// The msgids, to look for in files. A text's index is that of its entry.
    pub fn texts(&self) -> Texts {
        Texts::new(self.ids())
    }
}

fn joined(Key { context, id }: Key<'_>) -> Cow<'_, str> {
    context.map_or(id.into(), |context| format!("{context}\u{4}{id}").into())
}

/// Whether `entry` has references, and all are to files such as `.py` or `.php`.
pub fn is_from_other_code(entry: &Entry, is_source: &dyn Fn(&str) -> bool) -> bool {
    let is_other = |file: &str| Path::new(file).extension().is_some() && !is_source(file);
    !entry.references.is_empty() && entry.references.iter().all(|it| is_other(&it.file))
}

/// Whether `entry` refers to a file of this name, in whatever folder.
pub fn refers_to(entry: &Entry, name: &str) -> bool {
    let file = Path::new(name).file_name();
    entry.references.iter().any(|it| Path::new(it.file.as_str()).file_name() == file)
}

/// Some tools copy the source text into a template, which is no translation.
pub fn is_translated(entry: &Entry) -> bool {
    let is_copy = |form| form == &entry.id || entry.plural.as_ref() == Some(form);
    entry.translations.iter().any(|form| !form.is_empty() && !is_copy(form))
}
