//! Picks entries by their state and changes that state, as GNU msgattrib does.
//!
//! ```
//! use potkit_po_model::Catalog;
//! use potkit_po_model::gnu::attributes::{Changes, Condition, filter};
//!
//! let (mut catalog, _) =
//!     Catalog::parse("msgid \"Yes\"\nmsgstr \"\"\n\n#, fuzzy\nmsgid \"No\"\nmsgstr \"Nein\"\n");
//! filter(&mut catalog, &[Condition::Fuzzy]);
//! let mut changes = Changes::default();
//! changes.clear_fuzzy = true;
//! changes.apply(&mut catalog);
//! assert_eq!(catalog.entries.len(), 1);
//! assert!(catalog.entries[0].id == "No" && !catalog.entries[0].is_fuzzy());
//! ```

use rustc_hash::FxHashSet;

use crate::{Catalog, Entry, Key, Message, Previous, Text};

/// A state that an entry must be in to pass [`filter`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// Its first form has text, even if it is fuzzy.
    Translated,
    /// Its first form is empty.
    Untranslated,
    /// It is fuzzy.
    Fuzzy,
    /// It is not fuzzy.
    NotFuzzy,
    /// It is obsolete.
    Obsolete,
    /// It is not obsolete.
    NotObsolete,
}

impl Condition {
    fn holds_for(self, message: &Message) -> bool {
        match self {
            Self::Translated => !message.translation().is_empty(),
            Self::Untranslated => message.translation().is_empty(),
            Self::Fuzzy => message.is_fuzzy(),
            Self::NotFuzzy => !message.is_fuzzy(),
            Self::Obsolete => message.obsolete,
            Self::NotObsolete => !message.obsolete,
        }
    }
}

/// Keeps the headers, and the entries that meet all the `conditions`.
pub fn filter(catalog: &mut Catalog, conditions: &[Condition]) {
    let meets_all = |entry: &Entry| conditions.iter().all(|condition| condition.holds_for(entry));
    catalog.entries.retain(|entry| has_header_key(entry) || meets_all(entry));
}

/// Changes to the state of entries. They apply in the order of these fields.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct Changes<'a> {
    /// Change only the entries that this catalog has.
    pub only: Option<&'a Catalog>,
    /// Change only the entries that this catalog lacks.
    pub except: Option<&'a Catalog>,
    /// Make entries fuzzy.
    pub set_fuzzy: bool,
    /// With `set_fuzzy`, record the source text of a finished translation in `#|` lines.
    pub add_previous: bool,
    /// Make entries not fuzzy.
    pub clear_fuzzy: bool,
    /// With `clear_fuzzy`, remove the translation of a live fuzzy entry.
    pub empty_fuzzy: bool,
    /// Make entries obsolete, except for headers.
    pub set_obsolete: bool,
    /// Make entries not obsolete.
    pub clear_obsolete: bool,
    /// Remove the `#|` lines.
    pub clear_previous: bool,
}

impl Changes<'_> {
    /// Changes the entries of `catalog`.
    pub fn apply(&self, catalog: &mut Catalog) {
        let [only, except] = [self.only, self.except]
            .map(|list| list.map(|list| FxHashSet::from_iter(list.entries.iter().map(identity))));
        for entry in &mut catalog.entries {
            let is_in = |list: &FxHashSet<_>| list.contains(&identity(entry));
            if only.as_ref().is_none_or(is_in) && !except.as_ref().is_some_and(is_in) {
                self.apply_to_entry(entry);
            }
        }
    }

    fn apply_to_entry(&self, entry: &mut Entry) {
        if self.set_fuzzy {
            let is_finished = !entry.is_fuzzy() && !entry.translation().is_empty();
            if self.add_previous && is_finished && !has_header_key(entry) {
                let (context, plural) = (entry.context.clone(), entry.plural.clone());
                let id = Some(entry.id.clone());
                entry.previous = Some(Box::new(Previous { context, id, plural }));
            }
            entry.set_fuzzy(true);
        }
        if self.clear_fuzzy {
            if self.empty_fuzzy && entry.is_fuzzy() && !entry.obsolete {
                entry.translations.fill(Text::new());
            }
            entry.set_fuzzy(false);
        }
        if self.set_obsolete && !has_header_key(entry) {
            entry.obsolete = true;
        }
        if self.clear_obsolete {
            entry.obsolete = false;
        }
        if self.clear_previous {
            entry.previous = None;
        }
    }
}

fn identity(entry: &Entry) -> (&str, Key<'_>) {
    (entry.domain.as_deref().unwrap_or(Catalog::DEFAULT_DOMAIN), entry.key())
}

/// Unlike [`Message::is_header`], true for an obsolete header too.
fn has_header_key(message: &Message) -> bool {
    message.id.is_empty() && message.context.is_none()
}
