//! Updates an entry of one side for what the other side changed elsewhere: the plural rule, or the
//! translation that a fuzzy match was taken from.

use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Catalog, Entry, Key, Message, Text};
use rustc_hash::FxHashMap;

use super::entry::entry_merger;
use super::header::are_equivalent;
use super::{Index, Versions};
use crate::domain::domain_of;
use crate::plurals::FormMover;

/// The plural rule after the merge, and the side whose forms were written for the former rule.
pub(super) struct Rule {
    pub joined: PluralRule,
    outdated: Option<Side>,
    mover: FormMover,
    /// Whether the side with the new rule left its own forms where they were. It may have corrected
    /// the rule to fit them, so the other side's forms may be in the new order already.
    is_only_header: bool,
}

#[derive(Clone, Copy)]
enum Side {
    Ours,
    Theirs,
}

impl Rule {
    pub fn of(catalogs: Versions<&Catalog>) -> Self {
        let Versions { base, ours, theirs } = catalogs.map(|it| it.plural_rule(None).ok());
        let is_as_before = |rule| base.as_ref().is_some_and(|base| are_equivalent(base, rule));
        let (joined, outdated) = match (&ours, &theirs) {
            (Some(a), Some(b)) if a != b && is_as_before(a) != is_as_before(b) => {
                if is_as_before(a) {
                    (theirs, Some(Side::Ours))
                } else {
                    (ours, Some(Side::Theirs))
                }
            }
            _ => (ours.or(theirs), None),
        };
        let joined = joined.unwrap_or_default();
        let mover = FormMover::new(base.as_ref().unwrap_or(&joined), &joined);
        let is_only_header = outdated.is_some_and(|side| {
            let current = if matches!(side, Side::Ours) { catalogs.theirs } else { catalogs.ours };
            has_unmoved_forms(catalogs.base, current, &mover)
        });
        Self { joined, outdated, mover, is_only_header }
    }

    /// Moves plural forms that were written for the former rule to their places in the new one.
    /// Where that is in doubt or would drop a text, they stay as they are and await review.
    pub fn apply(&self, joined: &mut Entry, versions: Versions<Option<&Entry>>) {
        let (outdated, current) = match self.outdated {
            Some(Side::Ours) => (versions.ours, versions.theirs),
            Some(Side::Theirs) => (versions.theirs, versions.ours),
            None => return,
        };
        let holds_it =
            |side: Option<&Entry>| side.is_some_and(|it| it.translations == joined.translations);
        if joined.plural.is_none() || !holds_it(outdated) || holds_it(current) {
            return;
        }
        let mut moved = Message::clone(joined);
        self.mover.apply(&mut moved);
        let is_kept = |text: &Text| text.is_empty() || moved.translations.contains(text);
        // If the rule gained a form, an empty slot shows the translator what there is to do.
        let needs_new_text = moved.is_fuzzy() && joined.translations.len() < self.joined.count();
        if !self.is_only_header && !needs_new_text && joined.translations.iter().all(is_kept) {
            *joined = joined.updated(moved);
            return;
        }
        if joined.has_translation() {
            joined.set_fuzzy(true);
        }
        if joined.translations.len() < self.joined.count() || !joined.has_translation() {
            joined.translations.resize(self.joined.count(), Text::new());
        }
    }
}

/// Whether `current` has a plural of `base` unchanged, although `mover` would rearrange it.
fn has_unmoved_forms(base: &Catalog, current: &Catalog, mover: &FormMover) -> bool {
    let plurals = current.messages().filter(|entry| entry.plural.is_some());
    let current: FxHashMap<_, _> =
        plurals.map(|entry| (entry.key(), &entry.translations)).collect();
    let unchanged = base.messages().filter(|it| current.get(&it.key()) == Some(&&it.translations));
    unchanged.filter(|entry| entry.has_translation()).any(|entry| {
        let mut moved = Message::clone(entry);
        mover.apply(&mut moved);
        moved.translations != entry.translations
    })
}

/// If one side reworded a message while the other corrected its translation, the fuzzy match for
/// the new wording gets the correction, as if the correction had come first.
pub(super) fn update_fuzzy_match(
    joined: &mut Entry,
    versions: Versions<Option<&Entry>>,
    catalogs: Versions<&Index<'_>>,
) {
    let other = match versions {
        Versions { base: None, ours: Some(_), theirs: None } => catalogs.theirs,
        Versions { base: None, ours: None, theirs: Some(_) } => catalogs.ours,
        _ => return,
    };
    let correction = || {
        let previous = joined.previous.as_ref().filter(|_| joined.is_fuzzy())?;
        let key = Key { context: previous.context.as_deref(), id: previous.id.as_deref()? };
        let source = (domain_of(joined), key);
        let (old, new) = (catalogs.base.get(&source)?, other.get(&source)?);
        let entry_merger = entry_merger(joined.translations.len());
        let proposed_by =
            |source| entry_merger.carry_over(source, joined).into_message().translations;
        let is_corrected =
            new.translations != old.translations && new.has_translation() && !new.is_fuzzy();
        (is_corrected && proposed_by(old) == joined.translations).then(|| proposed_by(new))
    };
    if let Some(translations) = correction() {
        joined.translations = translations;
    }
}
