//! Settles which dialects the configuration names.

use std::collections::BTreeMap;

use potkit_po_model::Catalog;

use super::learning::Study;
use super::phrases::some_of;
use crate::wording::counted;

/// The libraries have named their dialects. None is named if that would lose a message.
pub fn propose(study: &mut Study<'_>) {
    if study.proposal.list("extract.dialects").is_empty() {
        return;
    }
    let mut open = study.proposal.clone();
    open.set("extract.dialects", ());
    let is_gain = |trial: &_| {
        let gain = study.gain(trial);
        gain.known >= 0 && gain.known + gain.unknown > 0
    };
    if let Some(trial) = study.attempt(open, |_, _| true).filter(is_gain) {
        study.accept(trial);
    }
}

/// Says how the messages of `template` are marked, and how many the catalogs have.
pub fn explain(study: &mut Study<'_>, template: &Catalog) {
    let mut uses: BTreeMap<&str, usize> = BTreeMap::new();
    study.occurrences().for_each(|(_, it)| *uses.entry(it.dialect.as_str()).or_default() += 1);
    let mut names: Vec<&str> = uses.keys().copied().collect();
    names.sort_by_key(|name| std::cmp::Reverse(uses[name]));
    let total = template.messages().count();
    let known = template.messages().filter(|entry| study.known.has(entry)).count();
    let evidence = match study.known.entries.is_empty() {
        true => counted(total, "message"),
        false => format!("{}, of which the catalogs have {known}", counted(total, "message")),
    };
    if total > 0 {
        study.proposal.explain("Dialects", some_of(&names), evidence);
    }
}
