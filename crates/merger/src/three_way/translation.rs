//! Decides whose translation of an entry stands.

use potkit_po_model::{Entry, Message};
use rustc_hash::FxHashSet;

use super::changed_side;

/// Every form of every translation in the base.
pub(super) struct BaseTexts<'a>(FxHashSet<&'a str>);

impl<'a> BaseTexts<'a> {
    pub fn new(base: &'a [Entry]) -> Self {
        Self(base.iter().flat_map(|entry| &entry.translations).map(|form| &**form).collect())
    }

    /// The side whose translation stands, unless the two conflict.
    pub fn winner<'e>(
        &self,
        base: Option<&Entry>,
        ours: &'e Entry,
        theirs: &'e Entry,
    ) -> Option<&'e Entry> {
        let side = |is_ours| Some(if is_ours { ours } else { theirs });
        match (self.is_edit(base, ours), self.is_edit(base, theirs)) {
            (true, false) => Some(ours),
            (false, true) => Some(theirs),
            (false, false) if ours.has_translation() != theirs.has_translation() => {
                side(ours.has_translation())
            }
            (false, false) => side(
                changed_side(base.map(|base| state(base)), state(ours), state(theirs))
                    == state(ours),
            ),
            (true, true) => match (includes(ours, theirs), includes(theirs, ours)) {
                (true, true) => side(!ours.is_fuzzy() || theirs.is_fuzzy()),
                (false, false) => None,
                (ours_has_more, _) => side(ours_has_more),
            },
        }
    }

    /// Whether a person wrote, approved or deleted the translation. The rest is what merging with
    /// a template does: proposing old text as fuzzy, and adding or removing plural forms.
    fn is_edit(&self, base: Option<&Entry>, side: &Message) -> bool {
        let Some(base) = base.filter(|base| base.has_translation()) else {
            let is_old = |form: &str| form.is_empty() || self.0.contains(form);
            let is_fuzzy_match =
                side.is_fuzzy() && side.translations.iter().all(|form| is_old(form));
            return side.has_translation() && !is_fuzzy_match;
        };
        let is_refitted = base.plural.is_some() != side.plural.is_some()
            && side.is_fuzzy()
            && side.translations.iter().all(|form| form == base.translation());
        base.is_fuzzy() && !side.is_fuzzy()
            || side.translations != base.translations && !is_refitted
    }
}

fn state(message: &Message) -> impl PartialEq {
    (&message.translations, message.is_fuzzy(), &message.previous)
}

/// Whether every form that `part` fills in has the same text in `whole`.
fn includes(whole: &Message, part: &Message) -> bool {
    let mut forms = part.translations.iter().enumerate();
    forms.all(|(form, text)| text.is_empty() || whole.translations.get(form) == Some(text))
}
