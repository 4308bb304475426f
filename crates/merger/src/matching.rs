//! Finds, for each message of a template, the old entry to take its translation from.

use std::ops::RangeInclusive;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use potkit_po_model::{Entry, Key, Message, Previous};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::alignment::Alignment;
use crate::carry::EntryMerger;
use crate::compendia::{Compendia, counts_as_translated};
use crate::fuzzy::{MAX_FUZZY_BYTES, Pool, Request, is_candidate};
use crate::{comments, header};

/// How many searches go through the candidates together, on one thread.
const SEARCHES_PER_TASK: RangeInclusive<usize> = 16..=256;
const TASKS_PER_THREAD: usize = 16;

/// This many searches through all entries take less time than indexing them.
const FEW_SEARCHES: usize = 8;

/// Where a message gets its translation.
#[derive(Clone, Copy, Default)]
pub(crate) struct Match<'a> {
    /// The index of the catalog's entry with the same key, or else of the fuzzy match.
    pub own: Option<usize>,
    /// An entry of a compendium, which takes precedence over `own`.
    pub from_compendium: Option<&'a Entry>,
}

/// The entries of one domain of a catalog, and the other places to look.
pub(crate) struct Matcher<'a> {
    old: &'a [&'a Entry],
    /// Not needed as long as the catalog has nearly all of the template's messages, in its order.
    by_key: OnceLock<FxHashMap<Key<'a>, usize>>,
    searches: AtomicUsize,
    compendia: &'a Compendia<'a>,
    as_gnu: bool,
}

impl<'a> Matcher<'a> {
    pub fn new(old: &'a [&'a Entry], compendia: &'a Compendia<'a>, as_gnu: bool) -> Self {
        Self { old, by_key: OnceLock::new(), searches: AtomicUsize::new(0), compendia, as_gnu }
    }

    fn index_of(&self, key: Key<'_>) -> Option<usize> {
        if self.by_key.get().is_none()
            && self.searches.fetch_add(1, Ordering::Relaxed) < FEW_SEARCHES
        {
            return self.old.iter().position(|old| old.id == key.id && old.key() == key);
        }
        let index = || self.old.iter().map(|entry| entry.key()).zip(0..).collect();
        let by_key: &FxHashMap<Key<'_>, usize> = self.by_key.get_or_init(index);
        by_key.get(&key).copied()
    }

    /// Whether `guess` is a fuzzy match that nobody has worked on, and so says nothing that the entry
    /// it was taken from does not.
    pub fn is_untouched_guess(&self, guess: &Message) -> bool {
        let holds_all_of_it = |source: &&Entry| {
            !source.is_fuzzy()
                && guess.translations.iter().all(|form| source.translations.contains(form))
                && (guess.translator_comments.iter()).all(|line| {
                    source.translator_comments.contains(line)
                        || comments::is_former_translation(line)
                })
        };
        guess.is_fuzzy()
            && match guess.previous.as_deref() {
                Some(Previous { context, id: Some(id), .. }) => {
                    let source = self.index_of(Key { context: context.as_deref(), id });
                    source.is_some_and(|at| holds_all_of_it(&self.old[at]))
                }
                _ => false,
            }
    }

    /// For each message of `new`, the entries that have its key.
    pub fn exact_matches(
        &self,
        new: &[(usize, &'a Entry)],
        alignment: Option<&Alignment>,
    ) -> Vec<Match<'a>> {
        let mut next = 0;
        let matches = new.iter().map(|&(index, new)| {
            let is_next =
                |&next: &usize| self.old.get(next).is_some_and(|old| old.key() == new.key());
            let own = (alignment.and_then(|alignment| alignment.entry_for(index)))
                .or_else(|| Some(next).filter(is_next))
                .or_else(|| self.index_of(new.key()));
            next = own.map_or(next, |own| own + 1);
            match self.compendia.is_empty() {
                true => Match { own, from_compendium: None },
                false => self.with_compendia(new.key(), own),
            }
        });
        matches.collect()
    }

    fn with_compendia(&self, key: Key<'a>, own: Option<usize>) -> Match<'a> {
        let is_translated = |message: &Message| counts_as_translated(message, self.as_gnu);
        if own.is_some_and(|own| is_translated(self.old[own])) {
            return Match { own, from_compendium: None };
        }
        let is_better = |entry: &&Entry| is_translated(entry) || own.is_none() && self.as_gnu;
        let from_compendium = self.compendia.exact(key).filter(is_better);
        // GNU forgets an empty entry that a compendium replaces.
        Match { own: own.filter(|_| from_compendium.is_none() || !self.as_gnu), from_compendium }
    }

    /// Looks for a fuzzy match for each message of `new` whose slot in `matches` is empty.
    /// Each message comes with its index in the template.
    pub fn add_fuzzy_matches(
        &self,
        new: &[(usize, &Entry)],
        matches: &mut [Match<'a>],
        pool: &Pool,
        entry_merger: &EntryMerger<'_>,
    ) {
        let offered = |index: usize| {
            self.old.get(index).is_some_and(|entry| {
                is_candidate(entry)
                    && !entry_merger.is_filled_in(entry)
                    && (self.as_gnu || !entry.is_header())
            })
        };
        let (mut open, mut next) = (Vec::new(), 0);
        for (&(place, new), found) in new.iter().zip(matches) {
            // A message that was reworded usually stands where it did before.
            let own = found.own.unwrap_or(next);
            next = own + 1;
            let is_open = found.own.is_none() && found.from_compendium.is_none();
            if is_open && new.key() != header::KEY && new.id.len() <= MAX_FUZZY_BYTES {
                let hint = offered(own).then(|| &*self.old[own].id);
                open.push((Request { place, key: new.key(), hint }, found));
            }
        }
        if open.is_empty() {
            return;
        }
        let messages: Vec<&Message> = self.old.iter().map(|&entry| &**entry).collect();
        let candidates = pool.candidates(&messages, offered);
        let with_key = |key: Key<'_>| self.index_of(key).filter(|&at| offered(at));
        open.sort_by_key(|(wanted, _)| wanted.key.id.len());
        let share = open.len() / (TASKS_PER_THREAD * rayon::current_num_threads());
        let size = share.clamp(*SEARCHES_PER_TASK.start(), *SEARCHES_PER_TASK.end());
        open.par_chunks_mut(size).for_each(|task| {
            let wanted: Vec<_> = task.iter().map(|&(wanted, _)| wanted).collect();
            for ((wanted, found), own) in task.iter_mut().zip(candidates.best(&wanted, with_key)) {
                found.from_compendium = self.compendia.similar(wanted.key, own);
                found.own = own.filter(|_| found.from_compendium.is_none()).map(|own| own.index);
            }
        });
    }
}
