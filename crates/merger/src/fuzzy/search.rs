//! Finds the msgids of a batch that resemble a query most, comparing as little as it can.

use std::ops::{ControlFlow, Range};

use super::batch::{Batch, Layout};
use super::cutoff_to_beat;
use super::lanes::Lanes;
use super::query::{Query, grams, rank_of};
use super::ranking::{Hit, Ranking};

/// Fewer msgids that are equally similar are quicker to rank one by one.
const MIN_TIES_TO_RANK_TOGETHER: usize = 8;

/// The least similarity that each round looks for; the last takes anything above the cutoff.
/// A round costs a fraction of the next, and a search ends with the first that finds a match.
const ROUNDS: [f64; 4] = [0.93, 0.87, 0.78, 0.0];
/// A round is skipped unless the cutoff allows at least this many times as much difference.
const NEAR: f64 = 1.6;

/// Takes all the searches through one block before the next, while it is in the processor's cache.
pub(super) fn run_together(mut searches: Vec<Search<'_>>) -> impl Iterator<Item = Ranking> {
    let scratch = &mut Vec::new();
    searches.iter_mut().for_each(|search| search.apply_envelopes(scratch));
    let mut open: Vec<_> = searches.iter_mut().collect();
    for wanted in ROUNDS {
        open.iter_mut().for_each(|search| search.begin_round(wanted));
        let windows = open.iter().map(|search| search.window());
        let window = windows.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
        for block in window.unwrap_or_default() {
            open.iter_mut().for_each(|search| search.visit(block, scratch));
        }
        open.retain(|search| search.cutoff < search.wanted);
    }
    searches.into_iter().map(Search::finish)
}

/// The msgids of a block whose longest common subsequence with the query has one length.
struct Group {
    block: usize,
    lanes: Lanes,
    common: usize,
}

pub(super) struct Search<'a> {
    batch: &'a Batch,
    query: &'a Query<'a>,
    usable: &'a dyn Fn(usize) -> bool,
    /// Rises with every better usable hit.
    cutoff: f64,
    /// The similarity that the current round asks for.
    wanted: f64,
    /// For each block, an exclusive bound on the LCS of those msgids that are not yet in `groups`.
    upper_bounds: Vec<u32>,
    groups: Vec<Group>,
}

impl<'a> Search<'a> {
    pub fn new(
        batch: &'a Batch,
        query: &'a Query<'a>,
        cutoff: f64,
        usable: &'a dyn Fn(usize) -> bool,
    ) -> Self {
        let length = query.text.len();
        let upper_bounds = batch.blocks.iter().map(|block| length.min(block.longest) as u32 + 1);
        Self {
            batch,
            query,
            usable,
            cutoff,
            wanted: 0.0,
            upper_bounds: upper_bounds.collect(),
            groups: Vec::new(),
        }
    }

    /// If the cutoff is close to `wanted`, goes straight to the last round.
    fn begin_round(&mut self, wanted: f64) {
        let is_near = 1.0 - self.cutoff < NEAR * (1.0 - wanted);
        self.wanted = if is_near { 0.0 } else { wanted };
    }

    /// The lowest similarity that is of interest in the current round.
    fn round_cutoff(&self) -> f64 {
        self.cutoff.max(self.wanted)
    }

    /// The blocks whose msgids have a length that could reach the round's cutoff.
    fn window(&self) -> Range<usize> {
        let (length, ratio) = (self.query.text.len() as f64, 2.0 / self.round_cutoff() - 1.0);
        let (shortest, longest) = ((length / ratio) as usize, (length * ratio) as usize + 1);
        let blocks = &self.batch.blocks;
        blocks.partition_point(|block| block.longest < shortest)
            ..blocks.partition_point(|block| block.shortest <= longest)
    }

    /// Tightens the bounds of the blocks that have an envelope, and visits the most promising.
    fn apply_envelopes(&mut self, scratch: &mut Vec<Lanes>) {
        let Self { batch, query, .. } = *self;
        let mut best = (self.cutoff, None);
        for (blocks, envelope) in batch.envelopes(self.window()) {
            let needed = query.needed(batch.blocks[blocks.start].shortest, self.cutoff);
            self.upper_bounds[blocks.clone()].fill(0);
            envelope.common_lengths(
                query.text.as_bytes(),
                needed,
                scratch,
                &mut |common, lanes| {
                    for index in lanes.iter().map(|lane| blocks.start + lane) {
                        self.upper_bounds[index] = common as u32 + 1;
                        let at_most = query.score(batch.blocks[index].shortest.max(common), common);
                        if at_most > best.0 {
                            best = (at_most, Some(index));
                        }
                    }
                    ControlFlow::Continue(())
                },
            );
        }
        if let (_, Some(index)) = best {
            self.visit(index, scratch);
        }
    }

    /// Finds the msgids of a block that reach the round's cutoff.
    #[inline]
    fn visit(&mut self, index: usize, scratch: &mut Vec<Lanes>) {
        let needed = self.query.needed(self.batch.blocks[index].shortest, self.round_cutoff());
        if needed < self.upper_bounds[index] as usize {
            self.compare(index, needed, scratch);
        }
    }

    fn compare(&mut self, index: usize, needed: usize, scratch: &mut Vec<Lanes>) {
        let Self { batch, query, .. } = *self;
        let (block, upper_bound) = (&batch.blocks[index], self.upper_bounds[index] as usize);
        self.upper_bounds[index] = needed as u32;
        match batch.layout(block) {
            Layout::One(histogram) => {
                let unmatched = query.histogram().distance(histogram) as usize;
                let at_most = (query.text.len() + block.longest - unmatched) / 2;
                if at_most < needed {
                    self.upper_bounds[index] = at_most as u32 + 1;
                    return;
                }
                // A second look in a later round would cost about as much as this one.
                self.upper_bounds[index] = 0;
                let needed = query.needed(block.shortest, self.cutoff);
                if let Some(common) = query.common_length(batch.id(block.numbers.start), needed) {
                    self.record(Group { block: index, lanes: Lanes::FIRST, common });
                }
            }
            Layout::Many(sliced) => {
                sliced.common_lengths(
                    query.text.as_bytes(),
                    needed,
                    scratch,
                    &mut |common, lanes| {
                        if query.score(block.shortest, common) < self.cutoff {
                            return ControlFlow::Break(());
                        }
                        if common < upper_bound {
                            self.record(Group { block: index, lanes, common });
                        }
                        ControlFlow::Continue(())
                    },
                );
            }
        }
    }

    /// The number and similarity of each msgid in `group` that reaches the cutoff, best first.
    fn members(&self, group: &Group) -> impl Iterator<Item = (usize, f64)> {
        let first = self.batch.blocks[group.block].numbers.start;
        let numbers = group.lanes.iter().map(move |lane| first + lane);
        numbers
            .map(|number| (number, self.query.score(self.batch.range(number).len(), group.common)))
            .take_while(|&(_, similarity)| similarity >= self.cutoff)
    }

    /// Raises the cutoff if the group allows. Ranking waits until the end, as most groups are beaten.
    fn record(&mut self, group: Group) {
        let better = (self.members(&group))
            .take_while(|&(_, similarity)| cutoff_to_beat(similarity) > self.cutoff)
            .find(|&(number, _)| (self.usable)(number) && self.query.admits(self.batch.id(number)));
        if let Some((_, similarity)) = better {
            self.cutoff = cutoff_to_beat(similarity);
        }
        self.groups.push(group);
    }

    fn finish(self) -> Ranking {
        let (mut ranking, mut members) = (Ranking::new(self.cutoff), Vec::new());
        for group in &self.groups {
            members.clear();
            members.extend(self.members(group));
            let block = &self.batch.blocks[group.block];
            let first = block.numbers.start;
            for tied in members.chunk_by(|a, b| a.1 == b.1) {
                let numbers = || tied.iter().map(|&(number, _)| number);
                if !ranking.is_complete() && !numbers().any(self.usable) {
                    continue;
                }
                let mut add = |lanes, rank: Option<usize>| {
                    let Some(rank) = rank else { return };
                    ranking.add(Hit { first, lanes, similarity: tied[0].1, rank }, self.usable);
                };
                match self.batch.layout(block) {
                    Layout::Many(sliced)
                        if tied.len() >= MIN_TIES_TO_RANK_TOGETHER && !self.query.is_short() =>
                    {
                        let lanes = numbers().map(|number| number - first).collect();
                        let counts =
                            sliced.count_runs(lanes, &Vec::from_iter(grams(self.query.text)));
                        counts.into_iter().for_each(|(shared, lanes)| add(lanes, rank_of(shared)));
                    }
                    _ => numbers().for_each(|number| {
                        let rank = self.query.rank(self.batch.id(number));
                        add(Lanes::from_iter([number - first]), rank);
                    }),
                }
            }
        }
        ranking.sorted()
    }
}
