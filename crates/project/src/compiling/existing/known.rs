//! What catalogs know about the messages of a compiled file.

use potkit_compiler::{LocaleCatalog, MessageSyntax, Options, Selection, Untranslated};
use potkit_po_model::i18next::Layout;
use potkit_po_model::{Catalog, Entry, Message};
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;

use super::rows::{Name, Row, name, rows_of};

/// The names that `message` can have in a file: gettext's key, and for ICU its id alone.
pub fn names_of(message: &Message, syntax: MessageSyntax) -> impl Iterator<Item = Name> {
    let context = message.context.as_deref().unwrap_or_default();
    let is_id = syntax == MessageSyntax::Icu && !context.is_empty();
    [name(context, &message.id)].into_iter().chain(is_id.then(|| name("", context)))
}

/// What a catalog compiles to, if that is JSON.
pub fn compiled(own: LocaleCatalog<'_>, options: &Options) -> Option<Value> {
    let selection = Selection::new(own, &[], options, &mut Vec::new()).ok()?;
    serde_json::from_slice(&selection.write(&mut Vec::new()).ok()?).ok()
}

/// The file of each namespace, and the one file that has them all.
fn compiled_by_namespace(
    own: LocaleCatalog<'_>,
    options: &Options,
    layout: &Layout,
) -> Option<Vec<Value>> {
    let whole =
        Selection::new(own, &[], options, &mut Vec::new()).ok()?.with_i18next_layout(Some(layout));
    let parts = whole.split_by_namespace(layout).into_values().chain([whole]);
    parts.map(|part| serde_json::from_slice(&part.write(&mut Vec::new()).ok()?).ok()).collect()
}

/// The entries of some catalogs, fuzzy and obsolete ones too, by their names in a file.
#[derive(Default)]
pub struct Known {
    translated: FxHashSet<Name>,
    /// Those without a translation, with their source texts.
    blank: FxHashMap<Name, Vec<String>>,
}

impl Known {
    /// Adds the entries under the names that most formats give them.
    pub fn add(&mut self, catalog: &Catalog, syntax: MessageSyntax) {
        for entry in catalog.entries.iter().filter(|entry| !entry.is_header()) {
            for name in names_of(entry, syntax) {
                if entry.has_translation() {
                    self.translated.insert(name);
                } else {
                    let texts = [&entry.id].into_iter().chain(&entry.plural);
                    self.blank.entry(name).or_default().extend(texts.map(ToString::to_string));
                }
            }
        }
    }

    /// Adds them under the names that this very format gives them, which takes compiling them.
    pub fn add_compiled(
        &mut self,
        own: LocaleCatalog<'_>,
        options: &Options,
        i18next: Option<&Layout>,
    ) {
        let revive = |entry: &Entry| Message { obsolete: false, ..Message::clone(entry) };
        let catalog = Catalog::from_messages(own.catalog.entries.iter().map(revive));
        let rows = |untranslated| {
            let options =
                Options { include_fuzzy: true, module: false, untranslated, ..options.clone() };
            let own = LocaleCatalog { catalog: &catalog, ..own };
            let files = match i18next {
                Some(layout) => compiled_by_namespace(own, &options, layout)?,
                None => vec![compiled(own, &options)?],
            };
            Some(Vec::from_iter(
                files.iter().flat_map(|it| rows_of(it, own.locale, options.format)),
            ))
        };
        self.translated.extend(rows(Untranslated::Omit).iter().flatten().map(Row::name));
        for row in rows(Untranslated::Source).into_iter().flatten() {
            self.blank.entry(row.name()).or_default().extend(row.forms);
        }
    }

    /// Whether a catalog has a translation of the message, or `row` only repeats its source text.
    pub fn accounts_for(&self, row: &Row) -> bool {
        let name = row.name();
        let has_texts = |texts: &Vec<String>| row.forms.iter().all(|form| texts.contains(form));
        self.translated.contains(&name) || self.blank.get(&name).is_some_and(has_texts)
    }

    pub fn has_translation_of(&self, row: &Row) -> bool {
        self.translated.contains(&row.name())
    }

    /// Whether a catalog has the message, translated or not.
    pub fn has(&self, row: &Row) -> bool {
        let name = row.name();
        self.translated.contains(&name) || self.blank.contains_key(&name)
    }
}
