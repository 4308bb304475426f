//! A fixed set of msgids, laid out for searching, with the results of the searches so far.

use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock};

use potkit_po_model::Text;
use rustc_hash::FxHashMap;

use super::Wanted;
use super::lanes::Lanes;
use super::query::{Histogram, Query};
use super::ranking::Ranking;
use super::search::{self, Search};
use super::sieve::Sieve;

/// Fewer msgids of about one length are quicker to compare one by one.
const WORTH_A_SIEVE: usize = 24;
/// Fewer blocks are quicker to visit than to rule out.
const WORTH_AN_OUTLINE: usize = 4;
/// An outline that lets more byte values pass in a column rules out next to nothing.
const MAX_VARIETY: usize = 10;

pub(super) struct Batch {
    /// All msgids, shortest first and then sorted. A copy, so that their catalog can be freed.
    text: Text,
    /// Where each msgid starts in `text`; one more marks the end.
    starts: Vec<u32>,
    pub blocks: Vec<Block>,
    shelves: Vec<Shelf>,
    /// By the query's place in the template.
    rankings: Mutex<FxHashMap<usize, Arc<Ranking>>>,
}

/// Neighbouring msgids that are compared with a query in one go.
pub(super) struct Block {
    pub numbers: Range<usize>,
    pub shortest: usize,
    pub longest: usize,
    layout: OnceLock<Layout>,
}

pub(super) enum Layout {
    One(Box<Histogram>),
    Many(Box<Sieve>),
}

/// Neighbouring blocks of about one length.
struct Shelf {
    blocks: Range<usize>,
    /// A lane for each block, if their msgids follow a pattern, as numbered ones do.
    outline: OnceLock<Option<Sieve>>,
}

impl Batch {
    pub fn new(mut ids: Vec<&str>) -> Self {
        ids.sort_unstable_by_key(|&id| (id.len(), id));
        ids.dedup();
        let ends = ids.iter().scan(0, |end, id| {
            *end += id.len() as u32;
            Some(*end)
        });
        let (blocks, shelves) = arrange(&ids);
        Self {
            text: ids.concat().into(),
            starts: [0].into_iter().chain(ends).collect(),
            blocks,
            shelves,
            rankings: Mutex::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn range(&self, number: usize) -> Range<usize> {
        self.starts[number] as usize..self.starts[number + 1] as usize
    }

    pub fn id(&self, number: usize) -> &str {
        &self.text[self.range(number)]
    }

    pub fn shared_id(&self, number: usize) -> Text {
        self.text.substr(self.range(number))
    }

    fn ids_of(&self, block: &Block) -> impl Iterator<Item = &[u8]> + Clone {
        block.numbers.clone().map(|number| self.id(number).as_bytes())
    }

    pub fn layout<'a>(&self, block: &'a Block) -> &'a Layout {
        block.layout.get_or_init(|| match block.numbers.len() {
            1 => Layout::One(Box::new(Histogram::of(self.id(block.numbers.start)))),
            _ => Layout::Many(Box::new(Sieve::new(self.ids_of(block).enumerate()))),
        })
    }

    /// The outlines that cover some of the blocks in `window`, each with the blocks in its lanes.
    pub fn outlines(&self, window: Range<usize>) -> impl Iterator<Item = (Range<usize>, &Sieve)> {
        let overlaps = move |shelf: &&Shelf| {
            shelf.blocks.start < window.end && window.start < shelf.blocks.end
        };
        self.shelves.iter().filter(overlaps).filter_map(|shelf| {
            let outline = shelf.outline.get_or_init(|| self.outline(shelf));
            Some((shelf.blocks.clone(), outline.as_ref()?))
        })
    }

    fn outline(&self, shelf: &Shelf) -> Option<Sieve> {
        let of = |blocks: &[Block]| {
            let lanes = blocks.iter().enumerate();
            Sieve::new(lanes.flat_map(|(lane, block)| self.ids_of(block).map(move |id| (lane, id))))
        };
        let blocks = &self.blocks[shelf.blocks.clone()];
        let mut samples = blocks.chunks(1).step_by(blocks.len() / WORTH_AN_OUTLINE);
        samples.any(|sample| of(sample).variety() <= MAX_VARIETY).then(|| of(blocks))
    }

    /// For each query, a ranking that holds the best `usable` msgids that score at least its floor.
    pub fn rankings(
        &self,
        queries: &[(Wanted<'_>, Query<'_>)],
        floors: impl Iterator<Item = f64>,
        usable: &dyn Fn(usize) -> bool,
    ) -> Vec<Arc<Ranking>> {
        let known = self.rankings.lock().unwrap();
        let mut rankings: Vec<_> =
            queries.iter().map(|(wanted, _)| known.get(&wanted.place).cloned()).collect();
        drop(known);
        let mut searches = Vec::new();
        for (((wanted, query), floor), known) in queries.iter().zip(floors).zip(&mut rankings) {
            known.take_if(|known| !known.settles(floor, usable));
            if known.is_none() {
                let hinted = wanted.hint.and_then(|hint| query.floor_set_by(hint, floor));
                searches.push(Search::new(self, query, hinted.unwrap_or(floor), usable));
            }
        }
        let open = queries.iter().zip(&mut rankings).filter(|(_, known)| known.is_none());
        for (((wanted, _), slot), ranking) in open.zip(search::run_together(searches)) {
            let ranking = slot.insert(Arc::new(ranking));
            if ranking.is_complete() {
                self.rankings.lock().unwrap().insert(wanted.place, Arc::clone(ranking));
            }
        }
        rankings.into_iter().flatten().collect()
    }
}

/// Divides sorted msgids into blocks, and those into shelves.
fn arrange(ids: &[&str]) -> (Vec<Block>, Vec<Shelf>) {
    let (mut blocks, mut shelves) = (Vec::new(), Vec::new());
    let mut start = 0;
    while let Some(first) = ids.get(start) {
        let longest = first.len() + first.len() / 4 + 2;
        let alike = ids[start..].partition_point(|id| id.len() <= longest);
        let end = start + alike.min(Lanes::COUNT * Lanes::COUNT);
        let is_sifted = alike >= WORTH_A_SIEVE && longest <= Sieve::MAX_BYTES;
        let size = if is_sifted { Lanes::COUNT } else { 1 };
        let first_block = blocks.len();
        blocks.extend((start..end).step_by(size).map(|first| {
            let numbers = first..end.min(first + size);
            let (shortest, longest) = (ids[first].len(), ids[numbers.end - 1].len());
            Block { numbers, shortest, longest, layout: OnceLock::new() }
        }));
        if is_sifted && blocks.len() - first_block >= WORTH_AN_OUTLINE {
            shelves.push(Shelf { blocks: first_block..blocks.len(), outline: OnceLock::new() });
        }
        start = end;
    }
    (blocks, shelves)
}
