//! Joins two versions of one entry.

use potkit_po_model::gnu::FormUsage;
use potkit_po_model::{Entry, Header, Message};

use super::translation::BaseTexts;
use super::{Versions, changed_side, header, lists};
use crate::carry::EntryMerger;
use crate::flags;
use crate::options::MergeOptions;

pub(super) struct Joined {
    pub entry: Entry,
    /// The same entry with their translation, if that conflicts with ours.
    pub conflicting: Option<Entry>,
}

pub(super) struct Joiner<'a> {
    base_texts: BaseTexts<'a>,
    usage: FormUsage,
}

impl<'a> Joiner<'a> {
    pub fn new(base: &'a [Entry], usage: FormUsage) -> Self {
        Self { base_texts: BaseTexts::new(base), usage }
    }

    /// What becomes of an entry; nothing if it is deleted.
    pub fn join(
        &self,
        Versions { base, ours, theirs }: Versions<Option<&Entry>>,
    ) -> Option<Joined> {
        let entry = match (base, ours, theirs) {
            (_, Some(ours), Some(theirs)) if ours == theirs || base == Some(theirs) => ours.clone(),
            (_, Some(ours), Some(theirs)) if base == Some(ours) => theirs.clone(),
            (_, Some(ours), Some(theirs)) => return Some(self.join_changes(base, ours, theirs)),
            (None, ours, theirs) => ours.or(theirs)?.clone(),
            (Some(base), ours, theirs) => kept_after_deletion(base, ours.or(theirs)?)?,
        };
        Some(Joined { entry, conflicting: None })
    }

    fn join_changes(&self, base: Option<&Entry>, ours: &Entry, theirs: &Entry) -> Joined {
        let common = without_translation(base, ours, theirs);
        if common.is_header() {
            let base = base.map_or("", |base| base.translation());
            let texts = Versions { base, ours: ours.translation(), theirs: theirs.translation() };
            let (text, conflicting) = header::join(texts.map(Header));
            let with_text = |text: String| {
                ours.updated(Message { translations: vec![text.into()], ..common.clone() })
            };
            return Joined { entry: with_text(text), conflicting: conflicting.map(with_text) };
        }
        let forms = ours.translations.len().max(theirs.translations.len());
        let with = |side| with_translation(&common, side, forms, &self.usage);
        match self.base_texts.winner(base, ours, theirs) {
            Some(winner) => Joined { entry: with(winner), conflicting: None },
            None => Joined { entry: with(ours), conflicting: Some(with(theirs)) },
        }
    }
}

/// Whether `side` revived the message, or has more references to it than `base`.
fn has_new_use(base: &Message, side: &Message) -> bool {
    !side.obsolete && (base.obsolete || side.references.len() > base.references.len())
}

/// What is left of an entry that the other side deleted.
fn kept_after_deletion(base: &Entry, side: &Entry) -> Option<Entry> {
    let is_approved = base.is_fuzzy() && !side.is_fuzzy();
    let has_new_text = side.has_translation()
        && (side.translations != base.translations || is_approved)
        || !side.translator_comments.is_empty()
            && side.translator_comments != base.translator_comments;
    if has_new_use(base, side) || has_new_text && side.is_header() {
        return Some(side.clone());
    }
    has_new_text.then(|| entry_merger(1).retired(side)).flatten()
}

/// The joined entry, except for its translation and `#|` lines.
fn without_translation(base: Option<&Entry>, ours: &Message, theirs: &Message) -> Message {
    let (base, nothing) = (base.map(|base| &**base), &Message::default());
    let sides = Versions { base: base.unwrap_or(nothing), ours, theirs };
    let obsolete = match base {
        Some(base) if !has_new_use(base, ours) && !has_new_use(base, theirs) => {
            ours.obsolete || theirs.obsolete
        }
        _ => ours.obsolete && theirs.obsolete,
    };
    let mut joined = Message {
        plural: changed_side(base.map(|base| &base.plural), &ours.plural, &theirs.plural).clone(),
        translator_comments: lists::join(sides.map(|side| &side.translator_comments[..])),
        extracted_comments: lists::join(sides.map(|side| &side.extracted_comments[..])),
        references: lists::join_references(sides.map(|side| &side.references[..])),
        obsolete,
        ..ours.clone()
    };
    joined.flags.0 = lists::join(sides.map(|side| &side.flags.0[..]));
    if ours.obsolete != theirs.obsolete {
        // An obsolete entry has lost its references and extracted comments, so they are not merged.
        let deciding = if ours.obsolete == obsolete { ours } else { theirs };
        joined.extracted_comments.clone_from(&deciding.extracted_comments);
        joined.references.clone_from(&deciding.references);
    }
    joined
}

/// `common` with the translation of `side`, fitted to its plural if the other side changed that.
fn with_translation(common: &Message, side: &Entry, forms: usize, usage: &FormUsage) -> Entry {
    let mut translated = side.clone();
    translated.translator_comments.clone_from(&common.translator_comments);
    translated.flags.clone_from(&common.flags);
    translated.set_fuzzy(side.is_fuzzy());
    let mut joined = entry_merger(forms).carry_over(&translated, common);
    if joined.has_translation()
        && flags::require_review(&side.flags, &joined, usage, Default::default())
    {
        joined.set_fuzzy(true);
    }
    side.updated(joined.into_message())
}

pub(super) fn entry_merger(forms: usize) -> EntryMerger<'static> {
    EntryMerger {
        options: MergeOptions::default(),
        forms,
        adds_forms: false,
        usage: FormUsage::default(),
        fill_from_source: false,
        retention: Default::default(),
        habits: None,
    }
}
