//! Fuzzy matching in compendia, where only the most promising entries are compared.

use std::cmp::Reverse;

use potkit_po_model::{Key, Message};
use rustc_hash::FxHashMap;

use super::query::{Query, grams};
use super::{Scored, is_candidate};

const MIN_COMPARED: usize = 10;

pub(crate) struct CompendiumIndex<'a> {
    entries: Vec<&'a Message>,
    /// The inverted index: for each 4-gram, the candidates that contain it.
    postings: FxHashMap<&'a str, Vec<u32>>,
    /// The candidates, shortest first.
    by_length: Vec<usize>,
}

impl<'a> CompendiumIndex<'a> {
    pub fn new(entries: Vec<&'a Message>) -> Self {
        let mut by_length: Vec<_> =
            (0..entries.len()).filter(|&index| is_candidate(entries[index])).collect();
        let mut postings = FxHashMap::<_, Vec<u32>>::default();
        for &index in &by_length {
            for gram in grams(&entries[index].id) {
                let list = postings.entry(gram).or_default();
                if list.last() != Some(&(index as u32)) {
                    list.push(index as u32);
                }
            }
        }
        by_length.sort_by_key(|&index| entries[index].id.len());
        Self { entries, postings, by_length }
    }

    /// The index of the best match for `wanted`, if it scores more than `to_beat`.
    pub fn best(&self, wanted: Key<'_>, to_beat: Option<Scored>) -> Option<usize> {
        let query = Query::new(wanted.id);
        let mut best = None;
        for (rank, index) in self.shortlist(&query).into_iter().enumerate() {
            let entry = self.entries[index];
            if let Some(similarity) = query.similarity(&entry.id, Scored::cutoff(best)) {
                let context_fits = entry.context.is_none() || entry.key().context == wanted.context;
                Scored::new(index, similarity, context_fits, rank).update_best(&mut best);
            }
        }
        let best = best.filter(|best| to_beat.is_none_or(|to_beat| best.score > to_beat.score))?;
        Some(best.index)
    }

    fn shortlist(&self, query: &Query<'_>) -> Vec<usize> {
        if query.is_short() {
            let in_reach = |&index: &usize| self.entries[index].id.len() <= 3 * query.text.len();
            return self.by_length.iter().copied().take_while(in_reach).collect();
        }
        let mut shared = vec![0u32; self.entries.len()];
        let lists = grams(query.text).filter_map(|gram| self.postings.get(gram));
        lists.flatten().for_each(|&index| shared[index as usize] += 1);
        let mut found: Vec<_> = (0..shared.len()).filter(|&index| shared[index] > 0).collect();
        let order = |&index: &usize| (Reverse(shared[index]), index);
        let limit = self.entries.len().isqrt().max(MIN_COMPARED);
        if found.len() > limit {
            found.select_nth_unstable_by_key(limit, order);
            found.truncate(limit);
        }
        found.sort_unstable_by_key(order);
        found
    }
}
