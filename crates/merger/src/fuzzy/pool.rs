//! The msgids of every catalog merged so far, and each catalog's view of them.

use std::sync::{Arc, Mutex};

use potkit_po_model::{Key, Message, Text};
use rustc_hash::FxHashMap;

use super::batch::Batch;
use super::query::Query;
use super::ranking::Hit;
use super::{Choice, MAX_FUZZY_BYTES, Wanted};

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
    /// Prepares searches among those `entries` whose index is `offered`.
    pub fn candidates(&self, entries: &[&Message], offered: impl Fn(usize) -> bool) -> Candidates {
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
        Candidates(views)
    }
}

impl Candidates {
    /// The best match for each of the `wanted` messages, which are best of about one length.
    /// `offered` gives the index of the candidate with a key.
    pub fn best(
        &self,
        wanted: &[Wanted<'_>],
        offered: impl Fn(Key<'_>) -> Option<usize>,
    ) -> Vec<Option<Choice>> {
        let queries: Vec<_> = wanted.iter().map(|&it| (it, Query::new(it.key.id))).collect();
        let mut choices = vec![None; wanted.len()];
        for (batch, holders) in &self.0 {
            let usable = |number: usize| holders[number].first.is_some();
            let floors = choices.iter().copied().map(Choice::floor);
            let rankings = batch.rankings(&queries, floors, &usable);
            for ((ranking, &Wanted { key, .. }), best) in
                rankings.iter().zip(wanted).zip(&mut choices)
            {
                for hit in ranking.leaders(&usable) {
                    if best.is_some_and(|best: Choice| best.is_ahead_of(hit.similarity, hit.rank)) {
                        continue;
                    }
                    for number in hit.numbers() {
                        let same_context =
                            key.context.and_then(|_| offered(Key { id: batch.id(number), ..key }));
                        holders[number].challenge(hit, same_context, best);
                    }
                }
            }
        }
        choices
    }
}

impl Holders {
    /// Lets each entry with this msgid of `hit` that could be the match take the place of `best`.
    fn challenge(self, hit: &Hit, same_context: Option<usize>, best: &mut Option<Choice>) {
        let widen = |index: Option<u32>| index.map(|index| index as usize);
        let entries =
            [(widen(self.first), false), (widen(self.without_context), true), (same_context, true)];
        for (index, context_fits) in entries {
            if let Some(index) = index {
                Choice::new(index, hit.similarity, context_fits, hit.rank).challenge(best);
            }
        }
    }
}
