//! Merges one domain of a catalog: which entries there are, and in what order.

use std::borrow::Cow;

use potkit_po_model::{Catalog, Entry, Flags, Header, Message, Text};

use crate::alignment::Alignment;
use crate::carry::EntryMerger;
use crate::compendia::Compendia;
use crate::draft::Outcome;
use crate::fuzzy::Pool;
use crate::habits::Habits;
use crate::history::History;
use crate::import::KEEP_FLAG;
use crate::matching::{Match, Matcher};
use crate::options::{Added, Merged, Unused};
use crate::order::{self, Placed};
use crate::plurals::FormMover;
use crate::twins::{Twin, Twins};
use crate::{annotations, comments, header, plural_change};

pub(crate) fn domain_of(message: &Message) -> &str {
    message.domain.as_deref().unwrap_or(Catalog::DEFAULT_DOMAIN)
}

pub(crate) struct DomainMerge<'a> {
    pub name: &'a str,
    /// The catalog's entries.
    pub old: &'a [&'a Entry],
    /// The template's entries, each with its index there.
    pub new: &'a [(usize, &'a Entry)],
    /// In an incremental merge, which of `old` the caller keeps as they are. They are left out of
    /// the result, but still serve as fuzzy matches.
    pub unchanged: &'a [bool],
    pub alignment: Option<&'a Alignment>,
    pub entry_merger: EntryMerger<'a>,
    /// One for each compendium; none in GNU mode, which copies plural forms by index.
    pub form_movers: Vec<FormMover>,
    pub locale: Option<&'a str>,
}

/// What becomes of an entry of the old catalog.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    /// It becomes the entry of a message of the template.
    Used,
    /// The template lacks it, but it stays live.
    Stays,
    /// It becomes or stays obsolete, if it is worth that.
    Retires,
}

/// The translation of a twin, under the key of a message of the template.
struct Respelled {
    /// The position of the message in [`DomainMerge::new`].
    position: usize,
    entry: Entry,
    /// Whether it is new in the catalog, and takes the place of no old entry.
    is_copy: bool,
}

impl<'a> DomainMerge<'a> {
    /// The entries of the domain. Its counts and warnings are added to `merged`.
    pub fn run(
        mut self,
        compendia: &'a Compendia<'a>,
        pool: &Pool,
        merged: &mut Merged,
    ) -> Vec<Outcome<'a>> {
        let Self { old, new, .. } = self;
        let is_gnu = self.entry_merger.is_gnu();
        let matcher = Matcher::new(old, compendia, is_gnu);
        let mut matches = matcher.exact_matches(new, self.alignment);
        self.entry_merger.habits =
            self.entry_merger.retention.habits.then(|| self.habits(&matches));
        let mut fates = self.fates(&matches);
        let twins = if is_gnu { Vec::new() } else { self.twins(&mut matches, &mut fates) };
        let mut twins = twins.into_iter().peekable();
        if self.entry_merger.options.fuzzy_matching {
            matcher.add_fuzzy_matches(new, &mut matches, pool, &self.entry_merger);
        }
        // An entry that stays live although the template lacks it keeps its place after its neighbour.
        let staying_from = |start: usize| {
            let run = (start..old.len()).take_while(|&index| fates[index] != Fate::Used);
            run.filter(|&index| fates[index] == Fate::Stays).map(|index| self.staying(index))
        };

        let mut placed = Vec::with_capacity(old.len() - self.unchanged.len() + new.len());
        let mut is_consumed = vec![false; old.len()];
        for (position, (&(index, new), found)) in new.iter().zip(matches).enumerate() {
            let twin = twins.next_if(|twin| twin.position == position);
            let aligned = self.alignment.and_then(|alignment| alignment.entry_for(index));
            let is_settled = |&own: &usize| {
                twin.is_none()
                    && found.from_compendium.is_none()
                    && self.entry_merger.is_complete(old[own])
            };
            if let Some(own) = aligned.filter(is_settled) {
                merged.found += 1;
                is_consumed[own] |= is_gnu;
                placed.push(Placed {
                    entry: Outcome::Kept(old[own]),
                    origin: Some(own),
                    is_extracted: true,
                });
                placed.extend(staying_from(own + 1));
                continue;
            }
            let is_copy = twin.as_ref().is_some_and(|twin| twin.is_copy);
            let source =
                twin.map(|twin| Cow::Owned(twin.entry)).or_else(|| self.source(found, compendia));
            let own = found.own.map(|own| old[own]);
            let is_exact = source.as_ref().is_some_and(|source| source.key() == new.key());
            if is_exact {
                merged.found += 1;
            } else if new.key() == header::KEY {
                continue;
            } else {
                let similar = source.as_ref().map(|old| (old.context.clone(), old.id.clone()));
                merged.added.push(Added { index, similar });
            }
            let entry = match source {
                None => self.entry_merger.fresh(new).into(),
                Some(Cow::Borrowed(old)) if self.is_plain_match(old, new) => Outcome::Kept(old),
                Some(source) => match own.filter(|_| is_exact && !is_copy) {
                    Some(own) => Outcome::replacing(own, self.carry_over(&source, new)),
                    None => self.carry_over(&source, new).into(),
                },
            };
            if entry.plural.is_none() && new.plural.is_some() {
                merged.warnings.push(plural_change::clash(&entry));
            }
            // Only GNU drops the entry that a fuzzy match came from.
            found.own.inspect(|&own| is_consumed[own] |= is_gnu);
            let origin = found.own.filter(|_| is_exact && !is_copy);
            placed.push(Placed { entry, origin, is_extracted: true });
            placed.extend(origin.into_iter().flat_map(|own| staying_from(own + 1)));
        }
        let after_header = usize::from(placed.first().is_some_and(|first| first.entry.is_header()));
        placed.splice(after_header..after_header, staying_from(0));
        merged.kept += placed.iter().filter(|it| !it.is_extracted && !it.entry.is_header()).count();
        for index in (0..old.len()).filter(|&at| fates[at] == Fate::Retires && !is_consumed[at]) {
            merged.unused += 1;
            let is_litter =
                !is_gnu && !old[index].obsolete && matcher.is_untouched_guess(old[index]);
            let retired = self.entry_merger.retired(old[index]).filter(|_| !is_litter);
            placed.extend(retired.map(|entry| Placed {
                entry: Outcome::replacing(old[index], entry),
                origin: Some(index),
                is_extracted: false,
            }));
        }
        let mut entries = match self.entry_merger.habits {
            Some(_) => order::keep(old, placed),
            None => placed.into_iter().map(|placed| placed.entry).collect(),
        };
        let domain = (self.name != Catalog::DEFAULT_DOMAIN).then(|| Text::from(self.name));
        let is_astray = |entry: &Entry| entry.domain != domain && domain_of(entry) != self.name;
        for outcome in entries.iter_mut().filter(|entry| is_astray(entry)) {
            let mut entry = Entry::clone(outcome);
            entry.domain.clone_from(&domain);
            *outcome = entry.into();
        }
        entries
    }

    fn habits(&self, matches: &[Match<'_>]) -> Habits {
        let pairs = matches
            .iter()
            .zip(self.new)
            .filter_map(|(found, &(_, new))| Some((&**self.old[found.own?], &**new)));
        Habits::of(
            self.old,
            &pairs.filter(|(old, _)| !old.obsolete && !old.is_header()).collect::<Vec<_>>(),
        )
    }

    fn fates(&self, exact: &[Match<'_>]) -> Vec<Fate> {
        let mut used = self.unchanged.to_vec();
        used.resize(self.old.len(), false);
        exact.iter().filter_map(|found| found.own).for_each(|own| used[own] = true);
        let fate = |(used, entry): (bool, &&Entry)| match used {
            true => Fate::Used,
            false if self.stays_live(entry) => Fate::Stays,
            false => Fate::Retires,
        };
        used.into_iter().zip(self.old).map(fate).collect()
    }

    fn stays_live(&self, entry: &Message) -> bool {
        let EntryMerger { options, retention, .. } = &self.entry_merger;
        entry.is_header() && !self.entry_merger.is_gnu()
            || !entry.obsolete
                && (options.unused == Unused::Keep
                    || retention
                        .history
                        .map_or(entry.flags.contains(KEEP_FLAG), |history| history.keeps(entry))
                    || retention.is_in_doubt(entry))
    }

    fn staying(&self, index: usize) -> Placed<'a> {
        let (old, retention) = (self.old[index], &self.entry_merger.retention);
        let has_left = |history: &&History<'_>| {
            !old.is_header() && history.earlier(old.key()).is_some() && !retention.is_in_doubt(old)
        };
        let entry = match retention.history.filter(has_left) {
            Some(history) => old.updated(annotations::without_own(history, old)).into(),
            None => Outcome::Kept(old),
        };
        Placed { entry, origin: Some(index), is_extracted: false }
    }

    /// Matches the messages that have a translation only under another spelling.
    fn twins(&self, matches: &mut [Match<'_>], fates: &mut [Fate]) -> Vec<Respelled> {
        let retention = &self.entry_merger.retention;
        let twins = Twins::new(self.old, retention.history);
        let mut entries = Vec::new();
        let is_any_leaving =
            (fates.iter().zip(self.old)).any(|(&fate, old)| fate != Fate::Used && !old.obsolete);
        for (position, (&(_, new), found)) in self.new.iter().zip(matches).enumerate() {
            let own = found.own.map(|own| self.old[own]);
            let is_served = |own: &Entry| !is_any_leaving || own.has_translation();
            if own.is_some_and(is_served) || found.from_compendium.is_some() || new.id.is_empty() {
                continue;
            }
            let Some(Twin { origin, mut message, is_same_key }) = twins.find(new) else { continue };
            let twin = self.old[origin];
            // A translator may have emptied an entry on purpose. Only a twin that leaves overrules that.
            let is_replaced = is_same_key
                && fates[origin] != Fate::Used
                && !retention.is_in_doubt(twin)
                && !retention.history.is_some_and(|history| history.serves_other_code(twin));
            if own.is_some() && (!is_replaced || twin.obsolete) {
                continue;
            }
            own.inspect(|own| comments::keep_comments(&mut message, own));
            let takes_its_place = is_replaced && own.is_none();
            if takes_its_place {
                fates[origin] = Fate::Used;
            } else {
                (message.references, message.extracted_comments) = Default::default();
            }
            found.own = found.own.or(Some(origin));
            let layout = own.or(takes_its_place.then_some(twin));
            let entry = match layout {
                Some(old) => old.updated(message),
                None => message.into(),
            };
            entries.push(Respelled { position, entry, is_copy: layout.is_none() });
        }
        entries
    }

    /// The entry to take the translation from.
    fn source(&self, found: Match<'a>, compendia: &Compendia<'_>) -> Option<Cow<'a, Entry>> {
        let own = found.own.map(|own| self.old[own]);
        let Some(entry) = found.from_compendium else { return own.map(Cow::Borrowed) };
        // Only the message is copied from a compendium, without that file's layout.
        let mut from_compendium = Message::clone(entry);
        if let Some(mover) = compendia.position_of(entry).and_then(|at| self.form_movers.get(at)) {
            mover.apply(&mut from_compendium);
        }
        let Some(own) = own.filter(|_| !self.entry_merger.is_gnu()) else {
            return Some(Cow::Owned(from_compendium.into()));
        };
        comments::keep_comments(&mut from_compendium, own);
        for flag in own.flags.0.iter().filter(|flag| *flag != Flags::FUZZY) {
            from_compendium.flags.add(flag.clone());
        }
        Some(Cow::Owned(own.updated(from_compendium)))
    }

    fn is_plain_match(&self, old: &Entry, new: &Message) -> bool {
        new.key() != header::KEY && self.entry_merger.is_plain_match(old, new)
    }

    fn carry_over(&self, old: &Entry, new: &Message) -> Entry {
        if new.key() != header::KEY {
            return self.entry_merger.carry_over(old, new);
        }
        if !self.entry_merger.is_gnu() {
            return header::with_bug_address(old, Header(new.translation()));
        }
        let mut entry = self.entry_merger.carry_over(old, new);
        entry.translations = vec![header::rebuilt_as_gnu(old, new, self.locale).into()];
        entry
    }
}
