//! Makes one configuration of those for several sets of catalogs.

use serde_json::json;

use super::catalogs::name_in;
use super::proposal::Proposal;
use super::{leftovers, record};

pub fn join(parts: Vec<Proposal>) -> Proposal {
    let names = names(&parts);
    let mut whole = Proposal::default();
    for (mut part, name) in parts.into_iter().zip(names) {
        let old = part.text("extract.template").unwrap_or_default().to_owned();
        if let Some(new) = record::for_domain(&old, &name) {
            part.choices
                .iter_mut()
                .filter(|it| it.value == old)
                .for_each(|it| it.value.clone_from(&new));
            part.set("extract.template", new);
        }
        if whole.get("source-locale").is_none() {
            whole.set("source-locale", part.take("source-locale"));
        }
        let [locales, extract, merge, compile] =
            ["locales", "extract", "merge", "compile"].map(|key| part.take(key));
        whole.explain("Domain", &name, "it has catalogs and sources of its own");
        whole.push("domain", json!({ "name": name, "locales": locales, "extract": extract, "merge": merge, "compile": compile }));
        whole.choices.extend(part.choices);
        whole.notes.extend(part.notes);
        whole.preparations.extend(part.preparations);
        part.leftovers.into_iter().for_each(|group| leftovers::add(&mut whole.leftovers, group));
    }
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
