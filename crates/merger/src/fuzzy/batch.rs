//! A fixed set of msgids, laid out for searching, with the results of the searches so far.

use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock};

use potkit_po_model::Text;
use rustc_hash::FxHashMap;

use super::postings::Postings;
use super::query::{Histogram, Query};
use super::search::{Ranking, Search};

/// With fewer msgids or fewer queries than this, an index costs more than it saves.
const WORTH_AN_INDEX: usize = 100;

pub(super) struct Batch {
    /// All msgids, shortest first. A copy, so that their catalog can be freed.
    text: Text,
    /// Where each msgid starts in `text`; one more marks the end.
    starts: Vec<u32>,
    pub histograms: Vec<Histogram>,
    postings: OnceLock<Postings>,
    /// By the query's place in the template.
    rankings: Mutex<FxHashMap<usize, Arc<Ranking>>>,
}

impl Batch {
    pub fn new(mut ids: Vec<&str>) -> Self {
        ids.sort_unstable_by_key(|&id| (id.len(), id));
        ids.dedup();
        let ends = ids.iter().scan(0, |end, id| {
            *end += id.len() as u32;
            Some(*end)
        });
        Self {
            text: ids.concat().into(),
            starts: [0].into_iter().chain(ends).collect(),
            histograms: ids.iter().map(|id| Histogram::of(id)).collect(),
            postings: OnceLock::new(),
            rankings: Mutex::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.histograms.len()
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

    /// The number of the first msgid with at least `length` bytes.
    pub fn first_of_length(&self, length: usize) -> usize {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.range(middle).len() < length { low = middle + 1 } else { high = middle }
        }
        low
    }

    pub fn postings(&self) -> Option<&Postings> {
        self.postings.get()
    }

    pub fn expect_queries(&self, count: usize) {
        if count.min(self.len()) >= WORTH_AN_INDEX {
            let ids = (0..self.len()).map(|number| (number, self.id(number)));
            self.postings.get_or_init(|| Postings::new(ids));
        }
    }

    /// A ranking that holds the best `usable` msgids that score at least `floor`.
    pub fn ranking(
        &self,
        (place, query): (usize, &Query<'_>),
        floor: f64,
        usable: &dyn Fn(usize) -> bool,
    ) -> Arc<Ranking> {
        let known = self.rankings.lock().unwrap().get(&place).cloned();
        if let Some(known) = known.filter(|known| known.settles(floor, usable)) {
            return known;
        }
        let ranking = Arc::new(Search::run(self, query, floor, usable));
        if ranking.is_complete {
            self.rankings.lock().unwrap().insert(place, Arc::clone(&ranking));
        }
        ranking
    }
}
