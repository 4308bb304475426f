//! Finds, for each message of a template, the old entry to take its translation from.

use potkit_po_model::{Entry, Key, Message};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::carry::Carrier;
use crate::compendia::{Compendia, counts_as_translated};
use crate::fuzzy::{Pool, is_candidate};
use crate::header;

/// Fewer searches than this are not worth handing to another thread.
const SEARCHES_PER_TASK: usize = 16;

/// Where a message gets its translation.
#[derive(Clone, Copy, Default)]
pub(crate) struct Match<'a> {
    /// The catalog's entry with the same key, or else the one that is proposed, by its index.
    pub own: Option<usize>,
    /// An entry of a compendium, which goes before `own`.
    pub borrowed: Option<&'a Entry>,
}

/// The entries of one domain of a catalog, and the other places to look.
pub(crate) struct Matcher<'a> {
    old: &'a [&'a Entry],
    by_key: FxHashMap<Key<'a>, usize>,
    compendia: &'a Compendia<'a>,
    as_gnu: bool,
}

impl<'a> Matcher<'a> {
    pub fn new(old: &'a [&'a Entry], compendia: &'a Compendia<'a>, as_gnu: bool) -> Self {
        let by_key = old.iter().enumerate().map(|(index, entry)| (entry.key(), index)).collect();
        Self { old, by_key, compendia, as_gnu }
    }

    pub fn exact(&self, key: Key<'a>) -> Match<'a> {
        let own = self.by_key.get(&key).copied();
        let is_translated = |message: &Message| counts_as_translated(message, self.as_gnu);
        if own.is_some_and(|own| is_translated(self.old[own])) {
            return Match { own, borrowed: None };
        }
        let is_better = |entry: &&Entry| is_translated(entry) || own.is_none() && self.as_gnu;
        let borrowed = self.compendia.exact(key).filter(is_better);
        // GNU forgets an empty entry that a compendium replaces.
        Match { own: own.filter(|_| borrowed.is_none() || !self.as_gnu), borrowed }
    }

    /// Fills in those `matches` of the messages `new` that are empty, where something is similar.
    /// Each message comes with its place in the template.
    pub fn guess(
        &self,
        new: &[(usize, &Entry)],
        matches: &mut [Match<'a>],
        pool: &Pool,
        carrier: &Carrier,
    ) {
        let mut open: Vec<_> = (new.iter().zip(matches))
            .filter(|((_, new), found)| {
                found.own.is_none() && found.borrowed.is_none() && new.key() != header::KEY
            })
            .collect();
        if open.is_empty() {
            return;
        }
        let messages: Vec<&Message> = self.old.iter().map(|&entry| &**entry).collect();
        let offered = |index: usize| {
            let entry = messages[index];
            is_candidate(entry)
                && !carrier.is_filled_in(entry)
                && (self.as_gnu || !entry.is_header())
        };
        let candidates = pool.candidates(&messages, offered, open.len());
        let with_key = |key: Key<'_>| self.by_key.get(&key).copied().filter(|&at| offered(at));
        open.par_iter_mut().with_min_len(SEARCHES_PER_TASK).for_each(|((place, new), found)| {
            let own = candidates.best(*place, new.key(), with_key);
            found.borrowed = self.compendia.similar(new.key(), own);
            found.own = own.filter(|_| found.borrowed.is_none()).map(|own| own.index);
        });
    }
}
