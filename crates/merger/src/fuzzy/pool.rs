//! The msgids of every catalog merged so far, and each catalog's view of them.

use std::sync::{Arc, RwLock};

use potkit_po_model::{Key, Message, Text};
use rustc_hash::FxHashMap;

use super::batch::Batch;
use super::query::Query;
use super::ranking::Hit;
use super::{MAX_FUZZY_BYTES, Request, Scored};

/// Each catalog that brings new msgids adds them as one batch, which never changes afterwards.
#[derive(Default)]
pub(crate) struct Pool(RwLock<Index>);

#[derive(Default)]
struct Index {
    batches: Vec<Arc<Batch>>,
    /// The batch of each msgid, and its number there.
    places: FxHashMap<Text, (u32, u32)>,
}

/// Of a catalog's candidates with the same msgid, the first, and the first without a context.
#[derive(Clone, Copy, Default)]
struct EntryIndices {
    first: Option<u32>,
    without_context: Option<u32>,
}

/// The entries of one catalog that can be proposed.
pub(crate) struct Candidates(Vec<(Arc<Batch>, Vec<EntryIndices>)>);

impl Index {
    fn add(&mut self, ids: Vec<&str>) {
        let batch = Batch::new(ids);
        let index = self.batches.len() as u32;
        let place = |number| (batch.shared_id(number), (index, number as u32));
        self.places.extend((0..batch.len()).map(place));
        self.batches.push(Arc::new(batch));
    }
}

impl Pool {
    /// Prepares searches among those `entries` whose index is `offered`.
    pub fn candidates(&self, entries: &[&Message], offered: impl Fn(usize) -> bool) -> Candidates {
        let mut places = vec![None; entries.len()];
        let look_up = |known: &Index, places: &mut [Option<(u32, u32)>]| {
            for (place, entry) in places.iter_mut().zip(entries) {
                *place = place.or_else(|| known.places.get(&*entry.id).copied());
            }
            (0..entries.len()).all(|index| places[index].is_some() || !offered(index))
        };
        if !look_up(&self.0.read().unwrap(), &mut places) {
            let mut known = self.0.write().unwrap();
            // Another catalog may have brought them meanwhile.
            if !look_up(&known, &mut places) {
                // Untranslated msgids are added too, since the next catalog probably translates them.
                let unknown = entries.iter().zip(&places).filter(|(_, place)| place.is_none());
                let ids = unknown.map(|(entry, _)| &*entry.id);
                known.add(ids.filter(|id| id.len() <= MAX_FUZZY_BYTES).collect());
                look_up(&known, &mut places);
            }
        }
        let batches = self.0.read().unwrap().batches.clone();
        let mut views: Vec<_> = batches.into_iter().map(|all| (all, Vec::new())).collect();
        for (index, place) in places.into_iter().enumerate() {
            let Some((batch, number)) = place.filter(|_| offered(index)) else { continue };
            let (batch, indices) = &mut views[batch as usize];
            indices.resize(batch.len(), EntryIndices::default());
            let indices = &mut indices[number as usize];
            indices.first.get_or_insert(index as u32);
            if entries[index].context.is_none() {
                indices.without_context.get_or_insert(index as u32);
            }
        }
        views.retain(|(_, indices)| !indices.is_empty());
        Candidates(views)
    }
}

impl Candidates {
    /// The best match for each of the `wanted` messages. It is fastest if their lengths are similar.
    /// `offered` gives the index of the candidate with a key.
    pub fn best(
        &self,
        wanted: &[Request<'_>],
        offered: impl Fn(Key<'_>) -> Option<usize>,
    ) -> Vec<Option<Scored>> {
        let queries: Vec<_> = wanted.iter().map(|&it| (it, Query::new(it.key.id))).collect();
        let mut choices = vec![None; wanted.len()];
        for (batch, indices) in &self.0 {
            let usable = |number: usize| indices[number].first.is_some();
            let cutoffs = choices.iter().copied().map(Scored::cutoff);
            let rankings = batch.rankings(&queries, cutoffs, &usable);
            for ((ranking, &Request { key, .. }), best) in
                rankings.iter().zip(wanted).zip(&mut choices)
            {
                for hit in ranking.top_hits(&usable) {
                    if best.is_some_and(|best: Scored| best.is_ahead_of(hit.similarity, hit.rank)) {
                        continue;
                    }
                    for number in hit.numbers() {
                        let same_context =
                            key.context.and_then(|_| offered(Key { id: batch.id(number), ..key }));
                        indices[number].update_best(hit, same_context, best);
                    }
                }
            }
        }
        choices
    }
}

impl EntryIndices {
    /// Scores these entries with the similarity of `hit`, and updates `best`.
    fn update_best(self, hit: &Hit, same_context: Option<usize>, best: &mut Option<Scored>) {
        let widen = |index: Option<u32>| index.map(|index| index as usize);
        let entries =
            [(widen(self.first), false), (widen(self.without_context), true), (same_context, true)];
        for (index, context_fits) in entries {
            if let Some(index) = index {
                Scored::new(index, hit.similarity, context_fits, hit.rank).update_best(best);
            }
        }
    }
}
