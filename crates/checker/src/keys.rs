//! Entries that a runtime cannot tell apart.

use potkit_po_model::{Catalog, Diagnostic, Entry, Part, Status, ttag};
use rustc_hash::FxHashMap;

use crate::{Rule, gnu};

/// Each repeated entry, with its diagnostic.
pub(crate) fn duplicates(catalog: &Catalog) -> impl Iterator<Item = (&Entry, Diagnostic)> {
    let mut first_live = FxHashMap::default();
    catalog.duplicates().into_iter().map(move |(first, repeat)| {
        let entries = &catalog.entries;
        // Behind an obsolete first copy there may be two live ones.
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
pub(crate) fn collisions(catalog: &Catalog, include_fuzzy: bool) -> Vec<([&Entry; 2], Diagnostic)> {
    let ships = |entry: &&Entry| match entry.status() {
        Status::Translated => true,
        Status::Fuzzy => include_fuzzy,
        Status::Missing => false,
    };
    let entries: Vec<_> =
        catalog.messages().filter(|e| e.id.contains("${")).filter(ships).collect();
    let mut found = Vec::new();
    for group in ttag::collisions(entries.iter().map(|entry| entry.key())) {
        let first = entries[group[0]];
        let shown = numbered_forms(first);
        let others = group[1..].iter().map(|&index| entries[index]);
        let rivals = others.filter(|e| e.key() != first.key() && numbered_forms(e) != shown);
        found.extend(rivals.map(|entry| ([first, entry], collision(first, entry))));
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

/// Each form as its pieces of text, with the position in the msgid of the placeholder after each.
fn numbered_forms(entry: &Entry) -> Vec<Vec<(&str, Option<usize>)>> {
    let mut positions = FxHashMap::default();
    for (position, placeholder) in ttag::placeholders(&entry.id).enumerate() {
        positions.entry(placeholder.name).or_insert(position);
    }
    let forms = entry.translations.iter().map(|form| {
        let (mut pieces, mut at) = (Vec::new(), 0);
        for placeholder in ttag::placeholders(form) {
            let range = placeholder.span.range();
            pieces.push((&form[at..range.start], positions.get(placeholder.name).copied()));
            at = range.end;
        }
        pieces.push((&form[at..], None));
        pieces
    });
    forms.collect()
}
