//! Picks the old translation to propose for a new message: the one that GNU msgmerge picks.
//!
//! The similarity of two msgids is `2 * LCS / (sum of their lengths)`, where LCS is the length of
//! their longest common subsequence, in bytes. A match scores over 0.6 and shares a 4-gram (four
//! characters in a row) with the query. Ties go to the same context, then to more shared 4-grams.
//!
//! The search in a catalog is exact, and gets its speed from these:
//!
//! - **Bit-parallel LCS** ([`lcs`]) compares two texts 64 bytes at a time.
//! - **Bit-sliced, banded LCS** ([`bit_sliced`]) compares a query with 256 texts at once, in SIMD.
//! - **Branch and bound** ([`search`]) skips a block of msgids when an upper bound from lengths,
//!   byte histograms or the block's envelope is below the best score so far. Like iterative
//!   deepening, it looks for near-identical texts first and lowers the cutoff in rounds.
//! - **Memoisation** ([`pool`], [`ranking`]): similarity does not depend on the language, so the
//!   result of a search in one catalog is reused for the others.
//!
//! A compendium is searched approximately, through an **inverted index of 4-grams** ([`compendium`]).

mod batch;
mod bit_sliced;
mod compendium;
mod lanes;
mod lcs;
mod pool;
mod query;
mod ranking;
mod search;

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

/// The lowest similarity that could still beat `score`, with the context bonus.
fn cutoff_to_beat(score: f64) -> f64 {
    score - 2.0 * CONTEXT_BONUS
}

/// Whether `message` has a translation to propose.
pub(crate) fn is_candidate(message: &Message) -> bool {
    !message.translation().is_empty() && message.id.len() <= MAX_FUZZY_BYTES
}

/// A message that needs a match.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    /// Its index in the template.
    pub place: usize,
    pub key: Key<'a>,
    /// The msgid of a candidate that may well be the match. It only speeds the search up.
    pub hint: Option<&'a str>,
}

/// The best candidate so far.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Scored {
    /// The candidate's place in its list.
    pub index: usize,
    pub score: f64,
    rank: usize,
}

impl Scored {
    fn new(index: usize, similarity: f64, context_fits: bool, rank: usize) -> Self {
        Self { index, score: similarity + if context_fits { CONTEXT_BONUS } else { 0.0 }, rank }
    }

    /// Replaces `best` if this is over the threshold and better.
    fn update_best(self, best: &mut Option<Self>) {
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

    /// The lowest similarity that could still beat `best`.
    fn cutoff(best: Option<Self>) -> f64 {
        cutoff_to_beat(best.map_or(THRESHOLD, |best| best.score))
    }
}
