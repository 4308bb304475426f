//! Makes one configuration of those for several sets of catalogs.

use serde_json::json;

use super::catalogs::name_in;
use super::phrases::some_of;
use super::proposal::Proposal;
use super::{leftovers, record};

/// What the line of a domain sums up, so that many domains fit on a screen.
const ROUTINE: [&str; 5] = ["Catalogs", "Dialects", "Left out", "Record", "Sources"];

pub fn join(parts: Vec<Proposal>) -> Proposal {
    let names = names(&parts);
    let mut whole = Proposal::default();
    let mut records = Vec::new();
    for (mut part, name) in parts.into_iter().zip(names) {
        let record = part.text("extract.template").unwrap_or_default();
        let record = record::for_domain(record, &name).unwrap_or_else(|| record.to_owned());
        part.set("extract.template", record.as_str());
        records.push(record);
        for key in ["source-locale", "merge.retire"] {
            let value = part.take(key);
            if whole.get(key).is_none() {
                whole.set(key, value);
            }
        }
        let catalogs = part.text("merge.catalog").unwrap_or_default();
        let sources = some_of(&part.list("extract.include"));
        whole.explain("Domain", &name, format!("{catalogs} serves {sources}"));
        let [locales, extract, merge, compile] =
            ["locales", "extract", "merge", "compile"].map(|key| part.take(key));
        whole.push("domain", json!({ "name": name, "locales": locales, "extract": extract, "merge": merge, "compile": compile }));
        part.choices.retain(|it| !ROUTINE.contains(&it.topic) && !whole.choices.contains(it));
        whole.choices.extend(part.choices);
        part.notes.retain(|note| !whole.notes.contains(note));
        whole.notes.extend(part.notes);
        whole.preparations.extend(part.preparations);
        part.leftovers.into_iter().for_each(|group| leftovers::add(&mut whole.leftovers, group));
    }
    whole.explain("Records", some_of(&records), "potkit's own templates: commit them");
    whole
}

/// Each domain is named after its catalogs, or else a folder above them that no other has.
fn names(parts: &[Proposal]) -> Vec<String> {
    let candidates = |part: &Proposal| {
        let pattern = part.text("merge.catalog").unwrap_or_default();
        let folders = pattern.rsplit('/').skip(1).filter(|it| !it.contains('{')).map(str::to_owned);
        let names = [name_in(pattern)].into_iter().chain(folders);
        names.filter(|name| !name.is_empty() && !name.starts_with('.')).collect::<Vec<_>>()
    };
    let all: Vec<_> = parts.iter().map(candidates).collect();
    let is_unique = |name: &&String| all.iter().filter(|other| other.contains(name)).count() == 1;
    let name = |(index, own): (usize, &Vec<String>)| {
        own.iter().find(is_unique).cloned().unwrap_or_else(|| format!("messages-{}", index + 1))
    };
    all.iter().enumerate().map(name).collect()
}
