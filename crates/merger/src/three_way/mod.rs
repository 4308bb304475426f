//! Joins two versions of a catalog that grew from one base, entry by entry.

mod catch_up;
mod entry;
mod header;
mod lists;
mod markers;
mod translation;

use std::borrow::Cow;

use potkit_po_model::encoding::Charset;
use potkit_po_model::gnu::FormUsage;
use potkit_po_model::{Catalog, Diagnostic, Entry, Key};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::domain::domain_of;
use crate::duplicates::without_duplicates;
use catch_up::{Rule, update_fuzzy_match};
use entry::{Joined, Joiner};
pub use markers::Marked;

/// A value for each of the three versions.
#[derive(Debug, Clone, Copy)]
pub struct Versions<T> {
    /// The common ancestor.
    pub base: T,
    /// The current branch.
    pub ours: T,
    /// The branch that is merged in.
    pub theirs: T,
}

impl<T> Versions<T> {
    fn map<U>(self, f: impl Fn(T) -> U) -> Versions<U> {
        Versions { base: f(self.base), ours: f(self.ours), theirs: f(self.theirs) }
    }
}

/// The value of the side that changed it; `ours` if both did.
fn changed_side<T: PartialEq>(base: Option<T>, ours: T, theirs: T) -> T {
    if base.as_ref() == Some(&ours) { theirs } else { ours }
}

/// The result of [`merge_three_way`].
#[derive(Debug, Clone)]
pub struct ThreeWay {
    /// The joined catalog, with our side of each conflict.
    catalog: Catalog,
    /// The index of each entry in conflict, with their side of it.
    conflicts: Vec<(usize, Entry)>,
}

type Identity<'a> = (&'a str, Key<'a>);
type Index<'a> = FxHashMap<Identity<'a>, &'a Entry>;

fn identity(entry: &Entry) -> Identity<'_> {
    (domain_of(entry), entry.key())
}

fn index(entries: &[Entry]) -> Index<'_> {
    entries.iter().map(|entry| (identity(entry), entry)).collect()
}

/// The entries of `base`, with each key once. A message that it defines twice counts as added on
/// both sides, so that they conflict if each kept another copy.
fn unambiguous(base: &Catalog) -> Cow<'_, [Entry]> {
    without_duplicates(base, &mut Vec::new()).unwrap_or_else(|_| {
        let repeats = base.duplicates().into_iter();
        let repeated: FxHashSet<_> = repeats.map(|(at, _)| identity(&base.entries[at])).collect();
        base.entries.iter().filter(|entry| !repeated.contains(&identity(entry))).cloned().collect()
    })
}

/// Joins the changes of two branches to a catalog or a template.
///
/// Only two different translations of one entry, or two different plural rules, conflict.
///
/// ```
/// use potkit_merger::{Versions, merge_three_way};
/// use potkit_po_model::Catalog;
///
/// let catalog = |yes: &str, no: &str| {
///     let text = format!("msgid \"Yes\"\nmsgstr \"{yes}\"\n\nmsgid \"No\"\nmsgstr \"{no}\"\n");
///     Catalog::parse(&text).0
/// };
/// let (base, ours, theirs) = (&catalog("", ""), &catalog("Ja", ""), &catalog("", "Nein"));
/// let joined = merge_three_way(Versions { base, ours, theirs }).unwrap().to_bytes(7);
/// assert_eq!(joined.bytes, catalog("Ja", "Nein").to_bytes().bytes);
/// ```
///
/// # Errors
///
/// If the files cannot be joined by entry: one side defines a message twice, or both changed the
/// comments after the last entry.
pub fn merge_three_way(catalogs: Versions<&Catalog>) -> Result<ThreeWay, Diagnostic> {
    let distinct = |catalog| {
        without_duplicates(catalog, &mut Vec::new()).map_err(|mut errors| errors.swap_remove(0))
    };
    let (ours, theirs) = (distinct(catalogs.ours)?, distinct(catalogs.theirs)?);
    let base = &*unambiguous(catalogs.base);
    let by_key = Versions { base: &index(base), ours: &index(&ours), theirs: &index(&theirs) };
    let rule = Rule::of(catalogs);
    let joiner = Joiner::new(base, FormUsage::new(rule.joined.clone()));
    let join = |key| {
        let versions = by_key.map(|all| all.get(&key).copied());
        let mut joined = joiner.join(versions)?;
        for entry in [&mut joined.entry].into_iter().chain(&mut joined.conflicting) {
            rule.apply(entry, versions);
        }
        update_fuzzy_match(&mut joined.entry, versions, by_key);
        Some(joined)
    };
    let mut joined = FxHashMap::default();
    for key in ours.iter().chain(theirs.iter()).map(identity) {
        joined.entry(key).or_insert_with(|| join(key));
    }
    let we_kept_the_order = ours.iter().map(identity).eq(base.iter().map(identity));
    let (leading, other) = if we_kept_the_order { (&theirs, &ours) } else { (&ours, &theirs) };
    let (mut entries, mut conflicts) = (Vec::new(), Vec::new());
    for Joined { entry, conflicting } in in_order(joined, leading, other) {
        conflicts.extend(conflicting.map(|conflicting| (entries.len(), conflicting)));
        entries.push(entry);
    }
    let mut catalog = layout_source(catalogs)?.with_entries(entries);
    if let Some(name) = catalog.header().charset().map(str::to_owned)
        && let Some(charset) = Charset::from_name(&name)
        && catalogs.ours.encoding.charset != catalogs.theirs.encoding.charset
        && charset != catalog.encoding.charset
    {
        catalog.convert_to(charset, &name);
    }
    Ok(ThreeWay { catalog, conflicts })
}

/// Follows the order of `leading`. A live entry that only `other` has goes behind the one that it
/// follows there, and an obsolete one goes last.
fn in_order<'a>(
    mut joined: FxHashMap<Identity<'a>, Option<Joined>>,
    leading: &'a [Entry],
    other: &'a [Entry],
) -> impl Iterator<Item = Joined> {
    let mut placed = Vec::with_capacity(joined.len());
    let mut live_places = FxHashMap::default();
    for (place, entry) in (1..).zip(leading) {
        let slot = joined.entry(identity(entry)).or_default();
        if let Some(found) = slot.take_if(|found| found.entry.obsolete == entry.obsolete) {
            placed.push((if entry.is_header() && place == 1 { 0 } else { place }, found));
        }
        if !entry.obsolete {
            live_places.insert(identity(entry), place);
        }
    }
    let mut anchor = 0;
    for entry in other.iter().chain(leading) {
        if !entry.obsolete {
            anchor = live_places.get(&identity(entry)).copied().unwrap_or(anchor);
        }
        if let Some(found) = joined.remove(&identity(entry)).flatten() {
            placed.push((if found.entry.obsolete { usize::MAX } else { anchor }, found));
        }
    }
    placed.sort_by_key(|&(place, _)| place);
    placed.into_iter().map(|(_, found)| found)
}

/// The version whose encoding, line ends and final comments the result has.
fn layout_source(catalogs: Versions<&Catalog>) -> Result<&Catalog, Diagnostic> {
    fn final_comments(catalog: &Catalog) -> Vec<&str> {
        let end = catalog.entries.last().and_then(Entry::span).map_or(0, |span| span.range().end);
        catalog.source().get(end..).unwrap_or_default().split_whitespace().collect()
    }
    let Versions { base, ours, theirs } = catalogs;
    let [base_comments, our_comments, their_comments] = [base, ours, theirs].map(final_comments);
    if our_comments == their_comments {
        Ok(if ours.encoding == base.encoding && ours.encoding != theirs.encoding {
            theirs
        } else {
            ours
        })
    } else if their_comments == base_comments {
        Ok(ours)
    } else if our_comments == base_comments {
        Ok(theirs)
    } else {
        Err(Diagnostic::error("merge-conflict", "both sides changed the comments at the end"))
    }
}
