//! The msgids of every catalog merged so far, and each catalog's view of them.

use std::sync::{Arc, Mutex};

use potkit_po_model::{Key, Message, Text};
use rustc_hash::FxHashMap;

use super::batch::Batch;
use super::query::Query;
use super::{Choice, MAX_FUZZY_BYTES};

/// Each catalog that brings new msgids adds them as one batch, which never changes afterwards.
#[derive(Default)]
pub(crate) struct Pool(Mutex<Known>);

#[derive(Default)]
struct Known {
    batches: Vec<Arc<Batch>>,
    /// The batch of each msgid, and its number there.
    places: FxHashMap<Text, (u32, u32)>,
}

/// The candidates of one catalog that have one msgid.
#[derive(Clone, Copy, Default)]
struct Holders {
    first: Option<u32>,
    without_context: Option<u32>,
}

/// The entries of one catalog that can be proposed.
pub(crate) struct Candidates(Vec<(Arc<Batch>, Vec<Holders>)>);

impl Known {
    fn add(&mut self, ids: Vec<&str>) {
        let batch = Batch::new(ids);
        let index = self.batches.len() as u32;
        let place = |number| (batch.shared_id(number), (index, number as u32));
        self.places.extend((0..batch.len()).map(place));
        self.batches.push(Arc::new(batch));
    }
}

impl Pool {
    /// Prepares about `queries` searches among those `entries` whose index is `offered`.
    pub fn candidates(
        &self,
        entries: &[&Message],
        offered: impl Fn(usize) -> bool,
        queries: usize,
    ) -> Candidates {
        let mut known = self.0.lock().unwrap();
        let place_of = |known: &Known, entry: &Message| known.places.get(&*entry.id).copied();
        let mut places: Vec<_> = entries.iter().map(|entry| place_of(&known, entry)).collect();
        let unknown = || (0..entries.len()).filter(|&index| places[index].is_none());
        if unknown().any(&offered) {
            // The msgids that this catalog leaves untranslated, the next one probably offers.
            let ids = unknown().map(|index| &*entries[index].id);
            known.add(ids.filter(|id| id.len() <= MAX_FUZZY_BYTES).collect());
            for (place, entry) in places.iter_mut().zip(entries) {
                *place = place.or_else(|| place_of(&known, entry));
            }
        }
        let mut views: Vec<_> = known.batches.iter().map(|all| (all.clone(), Vec::new())).collect();
        drop(known);
        for (index, place) in places.into_iter().enumerate() {
            let Some((batch, number)) = place.filter(|_| offered(index)) else { continue };
            let (batch, holders) = &mut views[batch as usize];
            holders.resize(batch.len(), Holders::default());
            let holders = &mut holders[number as usize];
            holders.first.get_or_insert(index as u32);
            if entries[index].context.is_none() {
                holders.without_context.get_or_insert(index as u32);
            }
        }
        views.retain(|(_, holders)| !holders.is_empty());
        views.iter().for_each(|(batch, _)| batch.expect_queries(queries));
        Candidates(views)
    }
}

impl Candidates {
    /// The best match for `wanted`, which stands at `place` in the template. `offered` gives the
    /// index of the candidate with a key.
    pub fn best(
        &self,
        place: usize,
        wanted: Key<'_>,
        offered: impl Fn(Key<'_>) -> Option<usize>,
    ) -> Option<Choice> {
        if wanted.id.len() > MAX_FUZZY_BYTES {
            return None;
        }
        let query = Query::new(wanted.id);
        let mut best = None;
        for (batch, holders) in &self.0 {
            let usable = |number: usize| holders[number].first.is_some();
            let ranking = batch.ranking((place, &query), Choice::floor(best), &usable);
            for hit in ranking.leaders(&usable) {
                let Holders { first, without_context } = holders[hit.number];
                let key = Key { id: batch.id(hit.number), ..wanted };
                let same_context = wanted.context.and_then(|_| offered(key));
                let widen = |index: Option<u32>| index.map(|index| index as usize);
                let holders =
                    [(widen(first), false), (widen(without_context), true), (same_context, true)];
                for (index, context_fits) in holders {
                    if let Some(index) = index {
                        Choice::new(index, hit.similarity, context_fits, hit.rank)
                            .challenge(&mut best);
                    }
                }
            }
        }
        best
    }
}
