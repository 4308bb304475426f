//! Finds the msgids of a batch that resemble a query most, comparing as few as it can.

use std::ops::Range;

use super::batch::Batch;
use super::postings::Postings;
use super::query::{GRAM, Histogram, Query};
use super::rivals_of;

/// After this many hits that only other catalogs could use, a search looks for no more of those.
const MAX_HITS_FOR_OTHERS: usize = 256;

pub(super) struct Hit {
    /// The msgid's number in its batch.
    pub number: usize,
    pub similarity: f64,
    /// See [`Query::rank`].
    pub rank: usize,
}

/// The msgids that score at least `floor` against one query, best first.
pub(super) struct Ranking {
    floor: f64,
    hits: Vec<Hit>,
    /// Whether it also holds all such msgids that the catalog which asked for it cannot use.
    pub is_complete: bool,
}

impl Ranking {
    /// The best `usable` hit, and those that a context bonus could put ahead of it.
    pub fn leaders(&self, usable: &dyn Fn(usize) -> bool) -> impl Iterator<Item = &Hit> {
        let mut hits = self.hits.iter().filter(move |hit| usable(hit.number)).peekable();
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

pub(super) struct Search<'a> {
    batch: &'a Batch,
    query: &'a Query<'a>,
    histogram: &'a Histogram,
    usable: &'a dyn Fn(usize) -> bool,
    /// Rises with every better usable hit.
    floor: f64,
    hits: Vec<(usize, f64)>,
    hits_for_others: usize,
    /// A bit for each msgid that has been compared.
    compared: Vec<u64>,
}

impl<'a> Search<'a> {
    pub fn run(
        batch: &'a Batch,
        query: &'a Query<'a>,
        floor: f64,
        usable: &'a dyn Fn(usize) -> bool,
    ) -> Ranking {
        let mut search = Self {
            batch,
            query,
            histogram: query.histogram(),
            usable,
            floor,
            hits: Vec::new(),
            hits_for_others: 0,
            compared: vec![0; batch.len().div_ceil(64)],
        };
        if !batch.postings().is_some_and(|postings| search.follow_rare_runs(postings)) {
            search.window().for_each(|number| search.consider(number));
        }
        search.finish()
    }

    /// The msgids whose length alone does not rule them out.
    fn window(&self) -> Range<usize> {
        let (length, ratio) = (self.query.text.len() as f64, 2.0 / self.floor - 1.0);
        let first_of = |length: f64| self.batch.first_of_length(length as usize);
        first_of(length / ratio)..first_of(length * ratio + 2.0)
    }

    /// Tries the msgids that share the query's rarest runs of bytes, among which a good match
    /// usually is. Returns whether that has ruled out all the others.
    fn follow_rare_runs(&mut self, postings: &Postings) -> bool {
        if self.query.is_short() {
            return false;
        }
        let text = self.query.text.as_bytes();
        let mut runs: Vec<_> = text.array_windows().map(|&run| postings.of(run)).zip(0..).collect();
        runs.sort_unstable_by_key(|&(list, at)| (list.len(), at));
        // Beyond this, going through the window in order is quicker.
        let mut budget = self.window().len() / 2;
        let mut in_missed_run = vec![false; text.len()];
        let mut edits = 0;
        for (list, at) in runs {
            // A msgid that has not come up yet lacks every run so far, and needs an edit for each
            // of those that do not overlap.
            let bytes = &mut in_missed_run[at..at + GRAM];
            if bytes[0] || bytes[GRAM - 1] {
                continue;
            }
            bytes.fill(true);
            edits += 1;
            let Some(left) = budget.checked_sub(list.len()) else { break };
            budget = left;
            list.iter().for_each(|&number| self.consider(number as usize));
            if ((2 * text.len()) as f64 / (2 * text.len() + edits) as f64) < self.floor {
                return true;
            }
        }
        false
    }

    #[inline(always)]
    fn consider(&mut self, number: usize) {
        let total = (self.query.text.len() + self.batch.range(number).len()) as u32;
        let unmatched = self.histogram.distance(&self.batch.histograms[number]);
        // The half keeps rounding from ruling out a score that equals the floor.
        if f64::from(total - unmatched) + 0.5 >= self.floor * f64::from(total) {
            self.compare(number);
        }
    }

    fn compare(&mut self, number: usize) {
        let (word, bit) = (&mut self.compared[number / 64], 1 << (number % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        if !is_new || self.hits_for_others >= MAX_HITS_FOR_OTHERS && !(self.usable)(number) {
            return;
        }
        let id = self.batch.id(number);
        if let Some(similarity) = self.query.similarity(id, self.floor)
            && self.query.admits(id)
        {
            self.hits.push((number, similarity));
            if (self.usable)(number) {
                self.floor = self.floor.max(rivals_of(similarity));
            } else {
                self.hits_for_others += 1;
            }
        }
    }

    fn finish(self) -> Ranking {
        let good = self.hits.into_iter().filter(|&(_, similarity)| similarity >= self.floor);
        let rank = |number| self.query.rank(self.batch.id(number));
        let mut hits: Vec<_> = good
            .map(|(number, similarity)| Hit { number, similarity, rank: rank(number) })
            .collect();
        hits.sort_unstable_by(|a, b| b.similarity.total_cmp(&a.similarity));
        Ranking { floor: self.floor, hits, is_complete: self.hits_for_others < MAX_HITS_FOR_OTHERS }
    }
}
