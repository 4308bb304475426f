//! The result of a search, kept so that other catalogs can reuse it.

use super::cutoff_to_beat;
use super::lanes::Lanes;

/// The most hits that a ranking keeps only for the sake of other catalogs.
const MAX_HITS_FOR_OTHERS: usize = 256;

/// Msgids of one block that resemble the query equally.
pub(super) struct Hit {
    /// The number of the msgid in the first lane.
    pub first: usize,
    pub lanes: Lanes,
    pub similarity: f64,
    /// See [`Query::rank`](super::query::Query::rank).
    pub rank: usize,
}

impl Hit {
    /// The numbers of the msgids in their batch.
    pub fn numbers(&self) -> impl Iterator<Item = usize> {
        self.lanes.iter().map(|lane| self.first + lane)
    }
}

/// The msgids that score at least `cutoff` against one query, best first.
pub(super) struct Ranking {
    cutoff: f64,
    hits: Vec<Hit>,
    /// How many hits the catalog that asked for it cannot use.
    for_others: usize,
}

impl Ranking {
    pub fn new(cutoff: f64) -> Self {
        Self { cutoff, hits: Vec::new(), for_others: 0 }
    }

    /// Whether no hit was dropped, so that other catalogs can reuse the ranking.
    pub fn is_complete(&self) -> bool {
        self.for_others <= MAX_HITS_FOR_OTHERS
    }

    pub fn add(&mut self, hit: Hit, usable: &dyn Fn(usize) -> bool) {
        let is_usable = hit.numbers().any(usable);
        self.for_others += usize::from(!is_usable);
        if is_usable || self.is_complete() {
            self.hits.push(hit);
        }
    }

    pub fn sorted(mut self) -> Self {
        self.hits.sort_by(|a, b| b.similarity.total_cmp(&a.similarity).then(a.rank.cmp(&b.rank)));
        self.hits.shrink_to_fit();
        self
    }

    /// The best `usable` hit, and those that a context bonus could put ahead of it.
    pub fn top_hits(&self, usable: &dyn Fn(usize) -> bool) -> impl Iterator<Item = &Hit> {
        let mut hits = self.hits.iter().filter(move |hit| hit.numbers().any(usable)).peekable();
        let cutoff = hits.peek().map_or(0.0, |best| cutoff_to_beat(best.similarity));
        hits.take_while(move |hit| hit.similarity >= cutoff)
    }

    /// Whether a search down to `cutoff` would find the same top hits.
    pub fn covers(&self, cutoff: f64, usable: &dyn Fn(usize) -> bool) -> bool {
        self.cutoff <= cutoff
            || self
                .top_hits(usable)
                .next()
                .is_some_and(|hit| self.cutoff <= cutoff_to_beat(hit.similarity))
    }
}
