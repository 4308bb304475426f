//! The folder that the references of the catalogs start from.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::study::Study;
use crate::files;
use crate::survey::catalogs::folder_of;
use crate::wording::counted;

pub fn learn(study: &mut Study<'_>, catalog_pattern: &str) {
    const SAMPLE: usize = 500;
    let root = files::absolute(study.root.0);
    let folder = files::normalize(&root.join(folder_of(catalog_pattern)));
    let mut votes: BTreeMap<PathBuf, usize> = BTreeMap::new();
    let known =
        study.occurrences().filter_map(|(source, it)| Some((source, study.known.find(it)?)));
    for (source, entry) in known.take(SAMPLE) {
        let file = root.join(&source.name);
        let references =
            study.known.entries[entry].references.iter().map(|it| Path::new(it.file.as_str()));
        let references: Vec<_> = references.filter(|it| it.is_relative()).collect();
        let leads_here =
            |base: &&Path| references.iter().any(|it| files::normalize(&base.join(it)) == file);
        // `../src/a.js` leads there from any folder beside `src`; that of the catalogs is likeliest.
        let below_catalogs = folder.join("locale").join("LC_MESSAGES");
        let bases = folder.ancestors().chain(file.ancestors().skip(1));
        let mut bases = bases.chain(below_catalogs.ancestors().take(2));
        if let Some(base) = bases.find(leads_here) {
            *votes.entry(base.to_owned()).or_default() += 1;
        }
    }
    let total: usize = votes.values().sum();
    let Some((base, count)) = votes.into_iter().find(|(_, count)| count * 2 > total) else {
        return;
    };
    if base != root {
        let base = files::display(&files::relative_to(&base, &root));
        let evidence = format!("{} in the catalogs start there", counted(count, "reference"));
        study.proposal.explain("References", format!("from {base}"), evidence);
        study.proposal.set("extract.reference-base", base);
    }
}
