//! Accounts for the entries of the catalogs that the extraction does not find.

use std::collections::BTreeSet;

use potkit_extractor::Extractor;
use potkit_po_model::{Catalog, Entry, ttag};

use super::known::is_from_other_code;
use super::learning::Study;

const EXAMPLES: usize = 2;

/// Why the extraction does not find an entry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Whereabouts {
    /// A file that potkit does not read uses it.
    UnreadFiles,
    /// Its text is in a source, in a form that is not known to be a message.
    Unrecognised,
    /// No file has its text.
    Nowhere,
}

/// Entries that the extraction does not find, for one reason. They stay in service.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Leftovers {
    /// Where their texts are.
    pub whereabouts: Whereabouts,
    /// How many there are.
    pub count: usize,
    /// A few of their msgids, each with the file that has it.
    pub examples: Vec<(String, Option<String>)>,
}

/// The leftovers of the catalogs in `study`, given the `template` that `extractor` makes.
pub fn group(study: &Study<'_>, template: &Catalog, extractor: &Extractor) -> Vec<Leftovers> {
    // A merge takes the names of ttag's placeholders for spelling.
    let key = |entry: &Entry| (entry.context.clone(), ttag::runtime_key(&entry.id).into_owned());
    let extracted: BTreeSet<_> = template.messages().map(key).collect();
    let found = study.found();
    let mut in_source = vec![None; study.known.entries.len()];
    for sighting in study.sightings() {
        let name = &sighting.source.name;
        let place = match extractor.reads(name) {
            true => (Whereabouts::Unrecognised, Some(format!("{name}:{}", sighting.line()))),
            false => (Whereabouts::UnreadFiles, Some(name.clone())),
        };
        let best: &mut Option<(Whereabouts, Option<String>)> = &mut in_source[sighting.index];
        if best.as_ref().is_none_or(|(other, _)| place.0 < *other) {
            *best = Some(place);
        }
    }
    let mut groups = Vec::new();
    for (index, entry) in study.known.entries.iter().enumerate() {
        if found[index] || extracted.contains(&key(entry)) {
            continue;
        }
        let unread = study.unread_file(index).or_else(|| referenced_file(study, entry, extractor));
        let unread = unread.map(|file| (Whereabouts::UnreadFiles, Some(file.to_owned())));
        let (whereabouts, file) =
            unread.or(in_source[index].take()).unwrap_or((Whereabouts::Nowhere, None));
        add(
            &mut groups,
            Leftovers { whereabouts, count: 1, examples: vec![(entry.id.to_string(), file)] },
        );
    }
    groups
}

/// Counts `more` into its group.
pub fn add(groups: &mut Vec<Leftovers>, more: Leftovers) {
    match groups.binary_search_by_key(&more.whereabouts, |group| group.whereabouts) {
        Err(position) => groups.insert(position, more),
        Ok(position) => {
            let group = &mut groups[position];
            group.count += more.count;
            group.examples.extend(more.examples);
            group.examples.truncate(EXAMPLES);
        }
    }
}

/// Other extractors make placeholders of a template's expressions, so a text with one cannot be
/// found. Its references are believed instead.
fn referenced_file<'e>(
    study: &Study<'_>,
    entry: &'e Entry,
    extractor: &Extractor,
) -> Option<&'e str> {
    let is_foreign = is_from_other_code(entry, &|name| extractor.reads(name));
    let mut files = entry.references.iter().map(|reference| reference.file.as_str());
    let base = study.root.path(study.proposal.text("extract.reference-base").unwrap_or("."));
    files.find(|file| is_foreign && entry.id.contains(['%', '{', '<']) && base.join(file).is_file())
}
