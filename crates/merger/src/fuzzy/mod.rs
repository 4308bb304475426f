//! Picks the old translation to propose for a new message: the one that GNU msgmerge picks.
//!
//! How alike two msgids are does not depend on the language, so the msgids of all catalogs go
//! into one [`Pool`], and a search made for one catalog serves the others.

mod batch;
mod compendium;
mod lanes;
mod lcs;
mod pool;
mod query;
mod ranking;
mod search;
mod sieve;

use std::cmp::Ordering;

use potkit_po_model::{Key, Message};

pub(crate) use compendium::CompendiumIndex;
pub(crate) use pool::Pool;

/// Longer msgids are only matched exactly: comparing two takes time in the square of their length.
pub const MAX_FUZZY_BYTES: usize = 32 << 10;

/// What a match must score more than.
const THRESHOLD: f64 = 0.6;
/// Added for a candidate with no context or the same context, to break a tie.
const CONTEXT_BONUS: f64 = 0.000_01;

/// The lowest similarity that may yet beat `score`.
fn rivals_of(score: f64) -> f64 {
    score - 2.0 * CONTEXT_BONUS
}

/// Whether `message` has a translation to propose.
pub(crate) fn is_candidate(message: &Message) -> bool {
    !message.translation().is_empty() && message.id.len() <= MAX_FUZZY_BYTES
}

/// A message that needs a match.
#[derive(Clone, Copy)]
pub(crate) struct Wanted<'a> {
    /// Its place in the template.
    pub place: usize,
    pub key: Key<'a>,
    /// The msgid of a candidate that may well be the match. It only speeds the search up.
    pub hint: Option<&'a str>,
}

/// The best candidate so far.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Choice {
    /// The candidate's place in its list.
    pub index: usize,
    pub score: f64,
    rank: usize,
}

impl Choice {
    fn new(index: usize, similarity: f64, context_fits: bool, rank: usize) -> Self {
        Self { index, score: similarity + if context_fits { CONTEXT_BONUS } else { 0.0 }, rank }
    }

    /// Takes the place of `best` if it is good enough and better.
    fn challenge(self, best: &mut Option<Self>) {
        let beats = |best: Self| match self.score.total_cmp(&best.score) {
            Ordering::Equal => (self.rank, self.index) < (best.rank, best.index),
            order => order.is_gt(),
        };
        if self.score > THRESHOLD && best.is_none_or(beats) {
            *best = Some(self);
        }
    }

    /// Whether any candidate with this similarity and rank is worse.
    fn is_ahead_of(self, similarity: f64, rank: usize) -> bool {
        let at_most = similarity + CONTEXT_BONUS;
        self.score > at_most || self.score == at_most && self.rank < rank
    }

    /// The lowest similarity that may yet beat `best`.
    fn floor(best: Option<Self>) -> f64 {
        rivals_of(best.map_or(THRESHOLD, |best| best.score))
    }
}
