//! What becomes of a translation when its message gains, loses or changes its plural.

use potkit_po_model::{Diagnostic, Entry, Flags, Message, Part, Status, Text};

use crate::comments;
use crate::retention::Retention;

/// What to do with a translated entry whose plural differs from the template's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PluralChange {
    /// The entry takes the template's plural, and is fuzzy.
    Review,
    /// It takes the template's plural, and stays live: runtimes look up the msgid alone.
    Accept,
    /// It stays the singular or the plural that it is, since something still shows it.
    Refuse,
}

impl PluralChange {
    /// `old` and `new` have the same key.
    pub fn of(old: &Message, new: &Message, retention: &Retention<'_>) -> Self {
        if old.plural == new.plural || old.obsolete || old.is_fuzzy() || !old.has_translation() {
            return Self::Review;
        }
        let is_not_ours = retention.history.is_some_and(|history| {
            let was_extracted =
                history.earlier(old.key()).is_some_and(|it| it.plural == old.plural);
            !was_extracted || history.serves_other_code(old)
        });
        match (&old.plural, &new.plural) {
            (Some(_), Some(_)) if is_not_ours => Self::Accept,
            (Some(_), None) if is_not_ours || retention.is_in_doubt(old) => Self::Refuse,
            (None, _) if is_not_ours || new.flags.contains(Flags::ALSO_SINGULAR) => Self::Refuse,
            (None, _) if old.flags.contains(Flags::ALSO_PLURAL) && retention.is_in_doubt(old) => {
                Self::Refuse
            }
            _ => Self::Review,
        }
    }
}

/// The warning for an entry that stays a singular although the sources use it with a count.
pub(crate) fn clash(entry: &Entry) -> Diagnostic {
    let description = format!(
        "{} is translated as a singular, which it stays, but the sources use it with a count too",
        entry.key()
    );
    let help = "give one of the uses a context; or mark the entry fuzzy, and it becomes a plural";
    Diagnostic::warning("plural-clash", description).at(entry.span_of(Part::Id)).with_help(help)
}

/// If the merge made `old` fuzzy for a change of its plural, and `new` undoes that: the entry as
/// it was.
pub(crate) fn undone(old: &Message, new: &Message, forms: usize) -> Option<Message> {
    let previous =
        old.previous.as_deref().filter(|_| old.is_fuzzy() && old.plural != new.plural)?;
    if (&previous.context, previous.id.as_ref(), &previous.plural)
        != (&new.context, Some(&new.id), &new.plural)
    {
        return None;
    }
    let mut restored = Message { plural: new.plural.clone(), previous: None, ..old.clone() };
    restored.set_fuzzy(false);
    let first = Text::from(old.translation());
    match (&old.plural, &new.plural) {
        // Forms that differ are a translator's unfinished work.
        (Some(_), None) if old.translations.iter().any(|form| *form != first) => return None,
        (Some(_), None) => restored.translations.truncate(1),
        (None, _) => {
            restored.translations = vec![first; forms];
            comments::restore_translation(&mut restored);
        }
        (Some(_), Some(_)) => {}
    }
    (restored.status() == Status::Translated).then_some(restored)
}
