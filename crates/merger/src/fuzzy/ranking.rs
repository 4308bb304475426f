//! The result of a search, which serves every catalog that it settles the question for.

use super::lanes::Lanes;
use super::rivals_of;

/// A ranking holds no more hits than this that only other catalogs could use.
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

/// The msgids that score at least `floor` against one query, best first.
pub(super) struct Ranking {
    floor: f64,
    hits: Vec<Hit>,
    /// How many hits the catalog that asked for it cannot use.
    for_others: usize,
}

impl Ranking {
    pub fn new(floor: f64) -> Self {
        Self { floor, hits: Vec::new(), for_others: 0 }
    }

    /// Whether it also holds all those msgids that only other catalogs could use.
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
    pub fn leaders(&self, usable: &dyn Fn(usize) -> bool) -> impl Iterator<Item = &Hit> {
        let mut hits = self.hits.iter().filter(move |hit| hit.numbers().any(usable)).peekable();
        let floor = hits.peek().map_or(0.0, |best| rivals_of(best.similarity));
        hits.take_while(move |hit| hit.similarity >= floor)
    }

    /// Whether a search down to `floor` would find no other leaders.
    pub fn settles(&self, floor: f64, usable: &dyn Fn(usize) -> bool) -> bool {
        self.floor <= floor
            || self
                .leaders(usable)
                .next()
                .is_some_and(|hit| self.floor <= rivals_of(hit.similarity))
    }
}
