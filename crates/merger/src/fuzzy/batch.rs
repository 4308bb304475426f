//! A fixed set of msgids, laid out for searching, with the results of the searches so far.

use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock};

use potkit_po_model::Text;
use rustc_hash::FxHashMap;

use super::Request;
use super::bit_sliced::SlicedTexts;
use super::lanes::Lanes;
use super::query::{Histogram, Query};
use super::ranking::Ranking;
use super::search::{self, Search};

/// Fewer msgids of about one length are quicker to compare one by one.
const MIN_TEXTS_TO_SLICE: usize = 24;
/// Fewer blocks are quicker to visit than to rule out.
const MIN_BLOCKS_FOR_ENVELOPE: usize = 4;
/// An envelope with more distinct bytes per column than this is too loose a bound to be of use.
const MAX_BYTES_PER_COLUMN: usize = 10;

pub(super) struct Batch {
    /// All msgids, shortest first and then sorted. A copy, so that their catalog can be freed.
    text: Text,
    /// Where each msgid starts in `text`; one more marks the end.
    starts: Vec<u32>,
    pub blocks: Vec<Block>,
    buckets: Vec<Bucket>,
    /// Earlier results, by the query's index in the template.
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
    Many(Box<SlicedTexts>),
}

/// Neighbouring blocks of about one length.
struct Bucket {
    blocks: Range<usize>,
    /// One lane per block, which matches a byte wherever any msgid of the block has it, and so gives
    /// an upper bound for the block. Only built if the msgids share a pattern, as numbered ones do.
    envelope: OnceLock<Option<SlicedTexts>>,
}

impl Batch {
    pub fn new(mut ids: Vec<&str>) -> Self {
        ids.sort_unstable_by_key(|&id| (id.len(), id));
        ids.dedup();
        let ends = ids.iter().scan(0, |end, id| {
            *end += id.len() as u32;
            Some(*end)
        });
        let (blocks, buckets) = arrange(&ids);
        Self {
            text: ids.concat().into(),
            starts: [0].into_iter().chain(ends).collect(),
            blocks,
            buckets,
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
            _ => Layout::Many(Box::new(SlicedTexts::new(self.ids_of(block).enumerate()))),
        })
    }

    /// The envelopes that cover some of the blocks in `window`, each with the range of its blocks.
    pub fn envelopes(
        &self,
        window: Range<usize>,
    ) -> impl Iterator<Item = (Range<usize>, &SlicedTexts)> {
        let overlaps = move |bucket: &&Bucket| {
            bucket.blocks.start < window.end && window.start < bucket.blocks.end
        };
        self.buckets.iter().filter(overlaps).filter_map(|bucket| {
            let envelope = bucket.envelope.get_or_init(|| self.envelope(bucket));
            Some((bucket.blocks.clone(), envelope.as_ref()?))
        })
    }

    fn envelope(&self, bucket: &Bucket) -> Option<SlicedTexts> {
        let of = |blocks: &[Block]| {
            let lanes = blocks.iter().enumerate();
            SlicedTexts::new(
                lanes.flat_map(|(lane, block)| self.ids_of(block).map(move |id| (lane, id))),
            )
        };
        let blocks = &self.blocks[bucket.blocks.clone()];
        let mut samples = blocks.chunks(1).step_by(blocks.len() / MIN_BLOCKS_FOR_ENVELOPE);
        samples
            .any(|sample| of(sample).bytes_per_column() <= MAX_BYTES_PER_COLUMN)
            .then(|| of(blocks))
    }

    /// For each query, a ranking that holds the best `usable` msgids that score at least its cutoff.
    pub fn rankings(
        &self,
        queries: &[(Request<'_>, Query<'_>)],
        cutoffs: impl Iterator<Item = f64>,
        usable: &dyn Fn(usize) -> bool,
    ) -> Vec<Arc<Ranking>> {
        let known = self.rankings.lock().unwrap();
        let mut rankings: Vec<_> =
            queries.iter().map(|(wanted, _)| known.get(&wanted.place).cloned()).collect();
        drop(known);
        let mut searches = Vec::new();
        for (((wanted, query), cutoff), known) in queries.iter().zip(cutoffs).zip(&mut rankings) {
            known.take_if(|known| !known.covers(cutoff, usable));
            if known.is_none() {
                let hinted = wanted.hint.and_then(|hint| query.cutoff_raised_by(hint, cutoff));
                searches.push(Search::new(self, query, hinted.unwrap_or(cutoff), usable));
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

/// Divides sorted msgids into blocks, and those into buckets by length.
fn arrange(ids: &[&str]) -> (Vec<Block>, Vec<Bucket>) {
    let (mut blocks, mut buckets) = (Vec::new(), Vec::new());
    let mut start = 0;
    while let Some(first) = ids.get(start) {
        let longest = first.len() + first.len() / 4 + 2;
        let alike = ids[start..].partition_point(|id| id.len() <= longest);
        let end = start + alike.min(Lanes::COUNT * Lanes::COUNT);
        let is_sliced = alike >= MIN_TEXTS_TO_SLICE && longest <= SlicedTexts::MAX_BYTES;
        let size = if is_sliced { Lanes::COUNT } else { 1 };
        let first_block = blocks.len();
        blocks.extend((start..end).step_by(size).map(|first| {
            let numbers = first..end.min(first + size);
            let (shortest, longest) = (ids[first].len(), ids[numbers.end - 1].len());
            Block { numbers, shortest, longest, layout: OnceLock::new() }
        }));
        if is_sliced && blocks.len() - first_block >= MIN_BLOCKS_FOR_ENVELOPE {
            buckets.push(Bucket { blocks: first_block..blocks.len(), envelope: OnceLock::new() });
        }
        start = end;
    }
    (blocks, buckets)
}
