//! Finds the msgids of a batch that resemble a query most, comparing as little as it can.

use std::ops::{ControlFlow, Range};

use super::batch::{Batch, Layout};
use super::lanes::Lanes;
use super::query::{Query, grams, rank_of};
use super::ranking::{Hit, Ranking};
use super::rivals_of;

/// Fewer msgids that are equally similar are quicker to rank one by one.
const WORTH_RANKING_TOGETHER: usize = 8;

/// The similarity that each round of a search asks for; the last takes anything above the floor.
/// A round costs a fraction of the next, and a match that it finds makes the next needless.
const ROUNDS: [f64; 4] = [0.93, 0.87, 0.78, 0.0];
/// A round is left out unless the floor allows this many times its differences.
const NEAR: f64 = 1.6;

/// Takes all the searches through one block before the next, while it is in the processor's cache.
pub(super) fn run_together(mut searches: Vec<Search<'_>>) -> impl Iterator<Item = Ranking> {
    let scratch = &mut Vec::new();
    searches.iter_mut().for_each(|search| search.consult_outlines(scratch));
    let mut open: Vec<_> = searches.iter_mut().collect();
    for wanted in ROUNDS {
        open.iter_mut().for_each(|search| search.begin_round(wanted));
        let windows = open.iter().map(|search| search.window());
        let window = windows.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
        for block in window.unwrap_or_default() {
            open.iter_mut().for_each(|search| search.visit(block, scratch));
        }
        open.retain(|search| search.floor < search.wanted);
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
    floor: f64,
    /// The similarity that the current round asks for.
    wanted: f64,
    /// For each block, a common length that none of its msgids reaches, but for those in `groups`.
    ceilings: Vec<u32>,
    groups: Vec<Group>,
}

impl<'a> Search<'a> {
    pub fn new(
        batch: &'a Batch,
        query: &'a Query<'a>,
        floor: f64,
        usable: &'a dyn Fn(usize) -> bool,
    ) -> Self {
        let length = query.text.len();
        let ceilings = batch.blocks.iter().map(|block| length.min(block.longest) as u32 + 1);
        Self {
            batch,
            query,
            usable,
            floor,
            wanted: 0.0,
            ceilings: ceilings.collect(),
            groups: Vec::new(),
        }
    }

    /// With a floor that is nearly as high, one round does for this and the next.
    fn begin_round(&mut self, wanted: f64) {
        let is_near = 1.0 - self.floor < NEAR * (1.0 - wanted);
        self.wanted = if is_near { 0.0 } else { wanted };
    }

    /// The lowest similarity that is of interest in the current round.
    fn bar(&self) -> f64 {
        self.floor.max(self.wanted)
    }

    /// The blocks whose lengths alone do not keep them below the bar.
    fn window(&self) -> Range<usize> {
        let (length, ratio) = (self.query.text.len() as f64, 2.0 / self.bar() - 1.0);
        let (shortest, longest) = ((length / ratio) as usize, (length * ratio) as usize + 1);
        let blocks = &self.batch.blocks;
        blocks.partition_point(|block| block.longest < shortest)
            ..blocks.partition_point(|block| block.shortest <= longest)
    }

    /// Lowers the ceilings of the blocks that have an outline, and visits the most promising.
    fn consult_outlines(&mut self, scratch: &mut Vec<Lanes>) {
        let Self { batch, query, .. } = *self;
        let mut best = (self.floor, None);
        for (blocks, outline) in batch.outlines(self.window()) {
            let needed = query.needed(batch.blocks[blocks.start].shortest, self.floor);
            self.ceilings[blocks.clone()].fill(0);
            outline.sift(query.text.as_bytes(), needed, scratch, &mut |common, lanes| {
                for index in lanes.iter().map(|lane| blocks.start + lane) {
                    self.ceilings[index] = common as u32 + 1;
                    let at_most = query.score(batch.blocks[index].shortest.max(common), common);
                    if at_most > best.0 {
                        best = (at_most, Some(index));
                    }
                }
                ControlFlow::Continue(())
            });
        }
        if let (_, Some(index)) = best {
            self.visit(index, scratch);
        }
    }

    /// Finds the msgids of a block that reach the bar.
    #[inline]
    fn visit(&mut self, index: usize, scratch: &mut Vec<Lanes>) {
        let needed = self.query.needed(self.batch.blocks[index].shortest, self.bar());
        if needed < self.ceilings[index] as usize {
            self.compare(index, needed, scratch);
        }
    }

    fn compare(&mut self, index: usize, needed: usize, scratch: &mut Vec<Lanes>) {
        let Self { batch, query, .. } = *self;
        let (block, ceiling) = (&batch.blocks[index], self.ceilings[index] as usize);
        self.ceilings[index] = needed as u32;
        match batch.layout(block) {
            Layout::One(histogram) => {
                let unmatched = query.histogram().distance(histogram) as usize;
                let at_most = (query.text.len() + block.longest - unmatched) / 2;
                if at_most < needed {
                    self.ceilings[index] = at_most as u32 + 1;
                    return;
                }
                // A second look in a later round would cost about as much as this one.
                self.ceilings[index] = 0;
                let needed = query.needed(block.shortest, self.floor);
                if let Some(common) = query.common_length(batch.id(block.numbers.start), needed) {
                    self.record(Group { block: index, lanes: Lanes::FIRST, common });
                }
            }
            Layout::Many(sieve) => {
                sieve.sift(query.text.as_bytes(), needed, scratch, &mut |common, lanes| {
                    if query.score(block.shortest, common) < self.floor {
                        return ControlFlow::Break(());
                    }
                    if common < ceiling {
                        self.record(Group { block: index, lanes, common });
                    }
                    ControlFlow::Continue(())
                });
            }
        }
    }

    /// The number and similarity of each msgid in `group` that reaches the floor, best first.
    fn members(&self, group: &Group) -> impl Iterator<Item = (usize, f64)> {
        let first = self.batch.blocks[group.block].numbers.start;
        let numbers = group.lanes.iter().map(move |lane| first + lane);
        numbers
            .map(|number| (number, self.query.score(self.batch.range(number).len(), group.common)))
            .take_while(|&(_, similarity)| similarity >= self.floor)
    }

    /// Looks at a group only as far as it raises the floor: most are outdone before the end.
    fn record(&mut self, group: Group) {
        let better = (self.members(&group))
            .take_while(|&(_, similarity)| rivals_of(similarity) > self.floor)
            .find(|&(number, _)| (self.usable)(number) && self.query.admits(self.batch.id(number)));
        if let Some((_, similarity)) = better {
            self.floor = rivals_of(similarity);
        }
        self.groups.push(group);
    }

    fn finish(self) -> Ranking {
        let (mut ranking, mut members) = (Ranking::new(self.floor), Vec::new());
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
                    Layout::Many(sieve)
                        if tied.len() >= WORTH_RANKING_TOGETHER && !self.query.is_short() =>
                    {
                        let lanes = numbers().map(|number| number - first).collect();
                        let counts =
                            sieve.count_runs(lanes, &Vec::from_iter(grams(self.query.text)));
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
