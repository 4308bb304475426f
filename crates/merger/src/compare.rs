//! Compares two versions of a catalog by entry. Order, wrapping, comments and references are no change.

use potkit_po_model::{Catalog, Entry, Key, Message, Status, i18next, icu, ttag};
use rustc_hash::FxHashMap;

use crate::merge::Merger;
use crate::options::{MergeOptions, Target};

/// Past this many pairs of new and retired messages, similar ones are not searched for.
const MAX_PAIRS: usize = 25_000_000;

/// Each message of two versions of a template or catalog, with the entry that it was before.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Comparison<'a> {
    /// The messages that both have, old and new.
    pub same: Vec<(&'a Entry, &'a Entry)>,
    /// Those whose text or plural has changed, old and new.
    pub reworded: Vec<(&'a Entry, &'a Entry)>,
    /// Those that only the new one has.
    pub added: Vec<&'a Entry>,
    /// Those that only the old one has live.
    pub retired: Vec<&'a Entry>,
}

impl<'a> Comparison<'a> {
    /// A new message rewords one that has left if it has its id, if its `#|` lines name that, if the two are one
    /// message to ttag, or if a merge would take the one's translation for the other.
    pub fn between(old: &'a Catalog, new: &'a Catalog) -> Self {
        let mut gone: FxHashMap<Key<'a>, &Entry> =
            old.messages().map(|entry| (entry.key(), entry)).collect();
        let mut comparison = Self::default();
        for entry in new.messages() {
            match gone.remove(&entry.key()) {
                Some(before) if before.plural == entry.plural => {
                    comparison.same.push((before, entry))
                }
                Some(before) => comparison.reworded.push((before, entry)),
                None => comparison.added.push(entry),
            }
        }
        comparison.retired =
            old.messages().filter(|entry| gone.contains_key(&entry.key())).collect();
        comparison.pair(Self::predecessors_by_id);
        comparison.pair(Self::named_predecessors);
        comparison.pair(Self::similar_predecessors);
        comparison
    }

    /// Moves each added message for which `find` gives the index of a retired one to `reworded`.
    fn pair(&mut self, find: fn(&Self) -> Vec<Option<usize>>) {
        if self.added.is_empty() || self.retired.is_empty() {
            return;
        }
        let predecessors = find(self);
        let mut retired: Vec<_> = self.retired.drain(..).map(Some).collect();
        for (entry, predecessor) in std::mem::take(&mut self.added).into_iter().zip(predecessors) {
            match predecessor.and_then(|at| retired[at].take()) {
                Some(before) => self.reworded.push((before, entry)),
                None => self.added.push(entry),
            }
        }
        self.retired = retired.into_iter().flatten().collect();
    }

    /// With i18next and FormatJS, the context is the id of a message.
    fn predecessors_by_id(&self) -> Vec<Option<usize>> {
        let id = |entry: &'a Entry| {
            let has_id = i18next::is_keyed(entry) || entry.flags.contains(icu::FLAG);
            entry.context.as_deref().filter(|_| has_id)
        };
        let retired = self.retired.iter().zip(0..).filter_map(|(&it, at)| Some((id(it)?, at)));
        let retired: FxHashMap<_, _> = retired.collect();
        self.added.iter().map(|&entry| retired.get(id(entry)?).copied()).collect()
    }

    fn named_predecessors(&self) -> Vec<Option<usize>> {
        let key = |context: Option<&'a str>, id: &'a str| (context, ttag::runtime_key(id));
        let retired: FxHashMap<_, _> =
            self.retired.iter().map(|it| key(it.context.as_deref(), &it.id)).zip(0..).collect();
        let find = |entry: &&'a Entry| {
            let previous = entry
                .previous
                .as_deref()
                .and_then(|it| Some(key(it.context.as_deref(), it.id.as_deref()?)));
            [Some(key(entry.context.as_deref(), &entry.id)), previous]
                .iter()
                .flatten()
                .find_map(|it| retired.get(it).copied())
        };
        self.added.iter().map(find).collect()
    }

    fn similar_predecessors(&self) -> Vec<Option<usize>> {
        let mut found = vec![None; self.added.len()];
        if self.added.len().saturating_mul(self.retired.len()) > MAX_PAIRS {
            return found;
        }
        let bare = |entry: &Entry| Message {
            context: entry.context.clone(),
            ..Message::new(entry.id.clone())
        };
        let numbered = |(entry, at): (&&Entry, usize)| Message {
            translations: vec![at.to_string().into()],
            ..bare(entry)
        };
        let template = Catalog::from_messages(self.added.iter().map(|entry| bare(entry)));
        let catalog = Catalog::from_messages(self.retired.iter().zip(0..).map(numbered));
        let merged =
            Merger::new(&template, MergeOptions::default()).merge(&catalog, Target::default());
        let proposals = merged.into_iter().flat_map(|merged| merged.catalog.entries);
        found
            .iter_mut()
            .zip(proposals)
            .for_each(|(slot, entry)| *slot = entry.translation().parse().ok());
        found
    }

    /// What has become of the translations. `shipped` says whether that of an old entry shipped,
    /// and `ships` the same for a new one.
    pub fn translations(
        &self,
        shipped: &dyn Fn(&Entry) -> bool,
        ships: &dyn Fn(&Entry) -> bool,
    ) -> Vec<TranslationChange<'a>> {
        let pairs =
            self.same.iter().chain(&self.reworded).map(|&(old, new)| (Some(old), Some(new)));
        let pairs = pairs.chain(self.added.iter().map(|&new| (None, Some(new))));
        let pairs = pairs.chain(self.retired.iter().map(|&old| (Some(old), None)));
        let change = |(old, new): (Option<&'a Entry>, Option<&'a Entry>)| {
            let kind = match (old.filter(|it| shipped(it)), new.filter(|it| ships(it))) {
                (None, None) => return None,
                (None, Some(_)) => Kind::Added,
                (Some(old), Some(new)) if old.translations == new.translations => return None,
                (Some(_), Some(_)) => Kind::Changed,
                (Some(old), None) => Kind::Stopped(Cause::of(old, new)),
            };
            Some(TranslationChange { kind, old, new })
        };
        pairs.filter_map(change).collect()
    }
}

/// A translation that users see differently.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct TranslationChange<'a> {
    /// In what way.
    pub kind: Kind,
    /// The entry before, if there was one.
    pub old: Option<&'a Entry>,
    /// The entry now, if there is one.
    pub new: Option<&'a Entry>,
}

/// How a translation has changed for users.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// It shipped, and no longer does.
    Stopped(Cause),
    /// Another text ships.
    Changed,
    /// It ships, and did not.
    Added,
}

/// Why a translation stops shipping, the least expected first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Cause {
    /// The runtime cannot show it.
    Broken,
    /// It, or one of its forms, is empty.
    Emptied,
    /// It awaits review.
    Fuzzy,
    /// Its source text has changed.
    Reworded,
    /// Its message is gone.
    Retired,
}

impl Cause {
    fn of(old: &Entry, new: Option<&Entry>) -> Self {
        match new.map(|new| (new.status(), (new.key(), &new.plural) == (old.key(), &old.plural))) {
            None => Self::Retired,
            Some((Status::Translated, _)) => Self::Broken,
            Some((_, false)) => Self::Reworded,
            Some((Status::Fuzzy, _)) => Self::Fuzzy,
            Some((Status::Missing, _)) => Self::Emptied,
        }
    }

    /// One word for reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Broken => "broken",
            Self::Emptied => "emptied",
            Self::Fuzzy => "fuzzy",
            Self::Reworded => "reworded",
            Self::Retired => "retired",
        }
    }
}
