//! Settles which dialects the configuration names.

use std::collections::BTreeMap;

use potkit_extractor::dialects::DialectName;
use potkit_po_model::Catalog;
use rayon::prelude::*;
use serde_json::Map;

use super::corpus::{self, SourceText};
use super::learning::{Gain, Study};
use super::phrases::some_of;
use crate::wording::counted;

pub fn propose(study: &mut Study<'_>) {
    open_up(study);
    add_angular_gettext(study);
}

/// Most of its messages are in pages, which are read only on request.
fn add_angular_gettext(study: &mut Study<'_>) {
    let is_sign = |text: &str| text.contains("gettextCatalog") || text.contains("angular-gettext");
    let files = study.sources.iter().filter(|source| is_sign(&source.text)).count();
    if files == 0
        && !is_sign(&study.root.text("package.json"))
        && !is_sign(&study.root.text("bower.json"))
    {
        return;
    }
    let mut proposal = study.proposal.clone();
    proposal.set("extract.angular-gettext", Map::new());
    let Some(trial) = study.attempt(proposal, |_, _| true) else { return };
    let Gain { known, unknown, .. } = study.gain(&trial);
    if known >= 0 && known + unknown > 0 {
        study.accept(trial);
        let evidence =
            format!("finds {}", counted((known + unknown).unsigned_abs(), "more message"));
        study.proposal.explain("Library", "angular-gettext", evidence);
    }
}

/// The libraries have named their dialects. None is named if that would lose a message.
fn open_up(study: &mut Study<'_>) {
    if study.proposal.list("extract.dialects").is_empty() {
        return;
    }
    let mut open = study.proposal.clone();
    open.set("extract.dialects", ());
    // Reading every source again is needless if none has a keyword that the list leaves out.
    let listed = study.proposal.list("extract.dialects");
    let is_left_out = |dialect: DialectName| {
        dialect == DialectName::Calls || !listed.iter().any(|name| name == dialect.as_str())
    };
    let Ok(rest) = corpus::extractor(study.root, &open).map(|all| all.only(is_left_out)) else {
        return;
    };
    let may_have_more = |source: &&SourceText| {
        rest.is_markup(&source.name) || rest.may_find_messages_in(&source.name, &source.text)
    };
    if !study.sources.par_iter().any(may_have_more) {
        return;
    }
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
