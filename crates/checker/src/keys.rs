//! Entries that a runtime cannot tell apart.

use std::borrow::Cow;

use potkit_po_model::{Catalog, Diagnostic, Entry, Part, Status, lingui, ttag};
use rustc_hash::FxHashMap;

use crate::{Options, Rule, gnu};

/// Each repeated entry, with its diagnostic.
pub(crate) fn duplicates<'c>(
    catalog: &'c Catalog,
    options: &Options<'_>,
) -> impl Iterator<Item = (&'c Entry, Diagnostic)> {
    let mut first_live = FxHashMap::default();
    let pairs =
        if options.lingui.is_some() { lingui::duplicates(catalog) } else { catalog.duplicates() };
    pairs.into_iter().map(move |(first, repeat)| {
        let entries = &catalog.entries;
        // If the first copy is obsolete, a second live one repeats the first live one instead.
        let first = match (entries[first].obsolete, entries[repeat].obsolete) {
            (true, false) => Some(*first_live.entry(first).or_insert(repeat))
                .filter(|&live| live != repeat)
                .unwrap_or(first),
            _ => first,
        };
        let mut diagnostic = catalog.describe_duplicate((first, repeat));
        if entries[first].obsolete || entries[repeat].obsolete {
            let Diagnostic { code, message, .. } = gnu::refusal(&diagnostic.message);
            diagnostic = Diagnostic { code, message, ..diagnostic };
        }
        (&entries[repeat], diagnostic)
    })
}

/// Each pair of entries that share a key in ttag's runtime and differ, with its diagnostic.
pub(crate) fn collisions<'c>(
    catalog: &'c Catalog,
    options: &Options<'_>,
) -> Vec<([&'c Entry; 2], Diagnostic)> {
    let shipping = options.shipping(catalog);
    let ships = |entry: &&Entry| match shipping.status(entry) {
        Status::Fuzzy => options.include_fuzzy,
        status => status == Status::Translated,
    };
    let entries: Vec<_> =
        catalog.messages().filter(|e| e.id.contains("${")).filter(ships).collect();
    let mut found = Vec::new();
    for group in ttag::collisions(entries.iter().map(|entry| entry.key())) {
        let first = entries[group[0]];
        let shown = numbered_forms(first);
        let others = group[1..].iter().map(|&index| entries[index]);
        let differing = others.filter(|e| e.key() != first.key() && numbered_forms(e) != shown);
        found.extend(differing.map(|entry| ([first, entry], collision(first, entry))));
    }
    found
}

fn collision(first: &Entry, entry: &Entry) -> Diagnostic {
    let (a, b) = (first.key(), entry.key());
    Rule::KeyCollision
        .diagnostic(format!("{b} and {a} are one message to ttag, but their translations differ"))
        .at(entry.span_of(Part::Translation(0)))
        .with_related(first.span_of(Part::Translation(0)), "the other translation")
        .with_help("translate both alike, or give one of them a context in the source")
}

fn numbered_forms(entry: &Entry) -> Vec<Cow<'_, str>> {
    entry.translations.iter().map(|form| ttag::renumbered(&entry.id, form)).collect()
}
