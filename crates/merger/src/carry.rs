//! Makes one entry of the merged catalog from a message of the template and an old entry.

use potkit_po_model::gnu::FormUsage;
use potkit_po_model::{Entry, Flags, Message, Previous, Status, Text};

use crate::habits::Habits;
use crate::import::KEEP_FLAG;
use crate::options::{MergeOptions, Unused};
use crate::plural_change::{self, PluralChange};
use crate::retention::Retention;
use crate::{annotations, comments, flags};

/// Merges single entries, under the settings of one domain of one catalog.
pub(crate) struct EntryMerger<'a> {
    pub options: MergeOptions,
    /// How many forms a plural entry has in the catalog's language.
    pub forms: usize,
    /// Whether an entry with fewer gets empty ones. That takes a declared rule, not a guessed one.
    pub adds_forms: bool,
    /// Which numbers each form stands for.
    pub usage: FormUsage,
    pub fill_from_source: bool,
    pub retention: Retention<'a>,
    /// Present if the catalog keeps its habits.
    pub habits: Option<Habits>,
}

impl EntryMerger<'_> {
    pub fn is_gnu(&self) -> bool {
        self.options.gnu.is_some()
    }

    /// Whether the translation is only a copy of the source text, and not a translator's work.
    pub fn is_filled_in(&self, message: &Message) -> bool {
        self.fill_from_source
            && !message.is_fuzzy()
            && self.source_text(message).is_some_and(|source| source == message.translations)
    }

    /// The source text as a translation. `None` for three forms or more, since a message has two.
    fn source_text(&self, message: &Message) -> Option<Vec<Text>> {
        match (&message.plural, self.forms) {
            (None, _) | (_, 1) => Some(vec![message.id.clone()]),
            (Some(plural), 2) => Some(vec![message.id.clone(), plural.clone()]),
            _ => None,
        }
    }

    /// The entry for a message that nothing matches.
    pub fn fresh(&self, new: &Message) -> Entry {
        let mut message = Message { obsolete: false, ..new.clone() };
        if !self.is_gnu() {
            message.flags = flags::of_template(&new.flags);
        }
        if !self.is_gnu() || !new.has_translation() {
            message.translations = self.blank(new);
        }
        self.habits.inspect(|habits| habits.follow(None, &mut message));
        self.finish(message.into())
    }

    fn blank(&self, new: &Message) -> Vec<Text> {
        let source = self.fill_from_source.then(|| self.source_text(new)).flatten();
        let forms = if new.plural.is_some() { self.forms } else { 1 };
        source.unwrap_or_else(|| vec![Text::new(); forms])
    }

    /// Whether `old` is `new` with a translation, so that there is nothing to carry over.
    pub fn is_plain_match(&self, old: &Message, new: &Message) -> bool {
        self.is_complete(old) && mirrors(old, new)
    }

    /// Whether the translation of `old` needs nothing, if its message stays the same.
    pub fn is_complete(&self, old: &Message) -> bool {
        !self.fill_from_source && (old.plural.is_none() || old.translations.len() >= self.forms)
    }

    /// The entry for `new` with the translation of `old`, which is a fuzzy match if their keys differ.
    pub fn carry_over(&self, old: &Entry, new: &Message) -> Entry {
        if self.is_plain_match(old, new) {
            return old.clone();
        }
        let is_fuzzy_match = old.key() != new.key();
        let is_own = !is_fuzzy_match && !self.is_gnu();
        if is_own && let Some(restored) = plural_change::undone(old, new, self.forms) {
            return self.carry_over(&old.updated(restored), new);
        }
        let is_filled_in = self.is_filled_in(old);
        let change = match is_own && !is_filled_in {
            true => PluralChange::of(old, new, &self.retention),
            false => PluralChange::Review,
        };
        // With an incomplete template, the plural call may be in a file that could not be read.
        let keeps_plural = self.options.unused == Unused::Keep && !is_fuzzy_match && !old.obsolete;
        let plural = match change {
            PluralChange::Refuse => old.plural.as_ref(),
            _ => new.plural.as_ref().or(old.plural.as_ref().filter(|_| keeps_plural)),
        };
        let mut message = Message {
            context: new.context.clone(),
            id: new.id.clone(),
            plural: plural.cloned(),
            translations: old.translations.clone(),
            translator_comments: old.translator_comments.clone(),
            extracted_comments: new.extracted_comments.clone(),
            references: new.references.clone(),
            flags: flags::of_template(&new.flags),
            previous: None,
            obsolete: new.obsolete,
            domain: old.domain.clone(),
        };
        if !self.is_gnu() {
            self.annotate(old, &mut message);
            message.flags.remove(KEEP_FLAG);
            message.flags.remove(Flags::ALSO_PLURAL);
            if plural.is_none() && new.plural.is_some() {
                message.flags.add(Flags::ALSO_PLURAL);
            }
        }
        if !is_filled_in {
            self.fit_forms(old, &mut message);
        }
        if is_filled_in || self.fill_from_source && !message.has_translation() {
            message.translations = self.blank(&message);
        } else if old.is_fuzzy()
            || change == PluralChange::Review && self.needs_review(old, &message)
        {
            message.set_fuzzy(true);
            // An undo could not tell the forms that were empty from those that were like the first.
            let can_be_undone = !is_own || old.status() != Status::Missing;
            message.previous =
                (self.options.previous && can_be_undone).then(|| previous_of(old)).flatten();
        }
        if flags::are_same(&old.flags, &message.flags) && !self.is_gnu() {
            message.flags.clone_from(&old.flags);
        }
        // The entry that a fuzzy match came from stays in the file, and its layout with it.
        self.finish(if is_fuzzy_match && !self.is_gnu() {
            message.into()
        } else {
            old.updated(message)
        })
    }

    /// Joins the annotations of `old` with the template's, which `message` has.
    fn annotate(&self, old: &Message, message: &mut Message) {
        let same = (old.key() == message.key() && !old.obsolete).then_some(old);
        self.habits.inspect(|habits| habits.follow(same, message));
        match (self.retention.history, same) {
            (Some(history), Some(old)) => annotations::keep_foreign(history, old, message),
            _ => message.flags = flags::combine(&old.flags, &message.flags),
        }
    }

    fn fit_forms(&self, old: &Message, message: &mut Message) {
        match (&old.plural, &message.plural) {
            (None, Some(_)) => {
                let singular = old.translations.first().cloned().unwrap_or_default();
                message.translations = vec![singular; self.forms];
            }
            (Some(_), None) => {
                message.translations.truncate(1);
                if !self.is_gnu() {
                    comments::keep_translation(message, old);
                }
            }
            (Some(_), Some(_)) if self.adds_forms && message.translations.len() < self.forms => {
                message.translations.resize(self.forms, Text::new());
            }
            _ => {}
        }
    }

    fn needs_review(&self, old: &Message, merged: &Message) -> bool {
        (self.is_gnu() || merged.has_translation())
            && (old.key() != merged.key()
                || old.plural != merged.plural
                || self.retention.history.is_none()
                    && flags::require_review(&old.flags, merged, &self.usage, self.options.gnu))
    }

    /// The entry for an old one that the template lacks, unless nothing in it is worth keeping.
    pub fn retired(&self, old: &Entry) -> Option<Entry> {
        let holds_work = || {
            old.has_translation() && !self.is_filled_in(old) || !old.translator_comments.is_empty()
        };
        match self.options.unused {
            Unused::Purge => None,
            Unused::Keep => Some(old.clone()),
            Unused::Obsolete if old.obsolete && !self.is_gnu() => Some(old.clone()),
            Unused::Obsolete if !self.is_gnu() && !holds_work() => None,
            Unused::Obsolete => {
                let mut entry = old.clone();
                entry.obsolete = true;
                entry.extracted_comments.clear();
                entry.references.clear();
                Some(entry)
            }
        }
    }

    /// `#|` lines only make sense beside a translation that awaits review.
    fn finish(&self, mut entry: Entry) -> Entry {
        let has_text =
            if self.is_gnu() { !entry.translation().is_empty() } else { entry.has_translation() };
        if entry.previous.is_some() && !(entry.is_fuzzy() && has_text) {
            entry.previous = None;
        }
        entry
    }
}

/// Whether `old` says about its message just what `new` does, and has no flag that needs a look.
pub(crate) fn mirrors(old: &Message, new: &Message) -> bool {
    (old.key(), &old.plural, old.obsolete) == (new.key(), &new.plural, new.obsolete)
        && old.references == new.references
        && old.extracted_comments == new.extracted_comments
        && old.flags == new.flags
        && old.flags.iter().all(|flag| flag == flags::GUESSED)
        && old.previous.is_none()
}

/// The source text that the translation of `old` was made for.
fn previous_of(old: &Message) -> Option<Box<Previous>> {
    if old.is_fuzzy() {
        return old.previous.clone();
    }
    let (context, plural) = (old.context.clone(), old.plural.clone());
    Some(Box::new(Previous { context, id: Some(old.id.clone()), plural }))
}
