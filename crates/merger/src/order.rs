//! Keeps a catalog in its own order, and finds the place of new entries in it.

use std::cmp::Ordering;

use potkit_po_model::{Entry, Message};

use crate::collation::locale_compare;
use crate::draft::Outcome;

/// An entry of the merged catalog.
pub(crate) struct Placed<'a> {
    pub entry: Outcome<'a>,
    /// The index that it had in the old catalog, if it had one.
    pub origin: Option<usize>,
    /// Whether the template has it.
    pub is_extracted: bool,
}

type Order = fn(&Message, &Message) -> Ordering;

/// The orders that extractors and translation platforms sort by. The first that fits best is taken.
const ORDERS: [Order; 5] = [
    |a, b| (&a.id, &a.context).cmp(&(&b.id, &b.context)),
    |a, b| a.key().cmp(&b.key()),
    |a, b| locale_compare(&a.id, &b.id).then_with(|| a.context.cmp(&b.context)),
    |a, b| {
        let context = |message: &Message| message.context.clone().unwrap_or_default();
        locale_compare(&context(a), &context(b)).then_with(|| locale_compare(&a.id, &b.id))
    },
    |a, b| a.id.chars().flat_map(char::to_lowercase).cmp(b.id.chars().flat_map(char::to_lowercase)),
];

/// Edits by hand leave a few entries out of place: up to one in this many.
const TOLERANCE: usize = 20;
/// A large catalog is judged by this many pairs of neighbours.
const SAMPLES: usize = 400;
/// Each new entry is compared with at most this many that leave.
const MAX_VACANCIES: usize = 200;

/// The entries of `merged`, which are in the template's order, in the order of `old`.
pub(crate) fn keep<'a>(old: &[&Entry], merged: Vec<Placed<'a>>) -> Vec<Outcome<'a>> {
    let is_live = |index: &usize| !old[*index].obsolete && !old[*index].is_header();
    let live: Vec<usize> = (0..old.len()).filter(is_live).collect();
    let after_header = old.iter().position(|entry| entry.is_header()).map_or(0, |at| at + 1);
    let after_live = live.last().map_or(after_header, |last| last + 1);
    let has_obsolete_block = old[..after_live].iter().all(|entry| !entry.obsolete);
    let stays_put = |placed: &Placed<'_>| {
        placed.origin.filter(|&at| old[at].obsolete == placed.entry.obsolete || !has_obsolete_block)
    };
    let has_newcomers = merged.iter().any(|it| stays_put(it).is_none() && !it.entry.obsolete);
    let order = has_newcomers.then(|| sort_order(old, &live, &merged)).flatten();
    let mut vacant: Vec<usize> = Vec::new();
    if has_newcomers && order.is_none() {
        let mut is_taken = vec![false; old.len()];
        let staying = merged.iter().filter(|it| !it.entry.obsolete).filter_map(stays_put);
        staying.for_each(|at| is_taken[at] = true);
        vacant.extend(live.iter().filter(|&&at| !is_taken[at]).take(MAX_VACANCIES));
    }

    // A place is an old index, and whether the entry is the one that was there or goes before it.
    let first_extracted =
        merged.iter().filter(|it| it.is_extracted && !it.entry.is_header()).find_map(stays_put);
    let mut after_neighbour = first_extracted.unwrap_or(after_live);
    let places = merged.into_iter().map(|placed| {
        let place = match (stays_put(&placed), order) {
            (Some(index), _) => {
                if placed.is_extracted && !placed.entry.is_header() {
                    after_neighbour = index + 1;
                }
                (index, Rank::InPlace)
            }
            (None, _) if placed.entry.obsolete => (after_live, Rank::Retired),
            (None, Some(order)) => {
                let next = live.partition_point(|&at| order(old[at], &placed.entry).is_le());
                (live.get(next).copied().unwrap_or(after_live), Rank::New)
            }
            (None, None) => {
                let before =
                    vacant.iter().copied().find(|&at| is_rewording(old[at], &placed.entry));
                (before.unwrap_or(after_neighbour), Rank::New)
            }
        };
        (place, placed.entry)
    });
    let mut places: Vec<_> = places.collect();
    let among_new =
        |a: &Entry, b: &Entry| order.filter(|_| !a.obsolete).map_or(Ordering::Equal, |it| it(a, b));
    places.sort_by(|(place, a), (other, b)| place.cmp(other).then_with(|| among_new(a, b)));
    places.into_iter().map(|(_, entry)| entry).collect()
}

/// Whether `new` comes of rewording `old`, or of undoing that.
fn is_rewording(old: &Message, new: &Message) -> bool {
    let follows = |later: &Message, earlier: &Message| {
        later.previous.as_ref().is_some_and(|it| it.id.as_ref() == Some(&earlier.id))
    };
    let has_lines = old.references.iter().any(|reference| reference.line.is_some());
    follows(new, old) || follows(old, new) || has_lines && old.references == new.references
}

/// The order of the entries that meet at one index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    New,
    Retired,
    InPlace,
}

/// The order that the `live` entries are sorted in; none if they follow the sources, or no rule.
fn sort_order(old: &[&Entry], live: &[usize], merged: &[Placed<'_>]) -> Option<Order> {
    let pairs: Vec<_> = live.windows(2).step_by(live.len().div_ceil(SAMPLES).max(1)).collect();
    let misplaced = |order: Order| {
        let misplaced = pairs.iter().filter(|pair| order(old[pair[0]], old[pair[1]]).is_gt());
        misplaced.take(pairs.len() / TOLERANCE + 1).count()
    };
    let (order, misplaced) =
        ORDERS.map(|order| (order, misplaced(order))).into_iter().min_by_key(|it| it.1)?;
    // A few entries may be sorted by chance. References then show that the sources set the order.
    let follows_sources = || {
        let origins = merged.iter().filter(|it| it.is_extracted).filter_map(|it| it.origin);
        pairs.len() < TOLERANCE
            && live.iter().any(|&at| !old[at].references.is_empty())
            && origins.is_sorted()
    };
    (!pairs.is_empty() && misplaced * TOLERANCE <= pairs.len() && !follows_sources())
        .then_some(order)
}
