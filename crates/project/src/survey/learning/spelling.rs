//! The options for white space and placeholders that spell a text as the catalogs do.

use potkit_po_model::ttag;
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::lesson::{Edit, Way};
use super::study::Study;
use crate::error::Result;
use crate::wording::counted;

/// Numbered placeholders show at a glance, and without them ttag refuses many messages.
pub fn assume_numbering(study: &mut Study<'_>) -> Result<()> {
    let ids = || study.known.entries.iter().filter(|entry| entry.id.contains("${"));
    let numbered = ids().filter(|entry| entry.id.contains("${ 0 }")).count();
    if numbered * 2 <= ids().count() || study.proposal.get("extract.numbered").is_some() {
        return Ok(());
    }
    study.proposal.set("extract.numbered", true);
    let evidence = format!("the catalogs have ${{ 0 }} in {}", counted(numbered, "message"));
    study.proposal.explain("Spelling", "numbered = true", evidence);
    study.read_all()
}

/// Takes the best change of options as long as one helps.
pub fn learn(study: &mut Study<'_>) {
    while has_near_miss(study) {
        let trials = ways().into_iter().filter_map(|way| {
            let trial = study
                .attempt(way.applied_to(&study.proposal), |_, file| !file.occurrences.is_empty())?;
            Some((study.gain(&trial).known, way.name, trial))
        });
        let best = trials.rev().max_by_key(|(gain, ..)| *gain).filter(|(gain, ..)| *gain > 0);
        let Some((gain, name, trial)) = best else { return };
        study.accept(trial);
        let messages = counted(gain.unsigned_abs(), "more message");
        study.proposal.explain("Spelling", name, format!("spells {messages} as the catalogs do"));
    }
}

/// The simplest first. A text may need several options before it matches.
fn ways() -> Vec<Way> {
    let trim = ("extract.trim", json!(true));
    let strip = ("extract.strip-indentation", json!(true));
    let join = ("extract.replace-newlines", json!(" "));
    let options: [&[(&'static str, Value)]; 11] = [
        &[("extract.dedent-rule", json!("legacy"))],
        &[("extract.dedent-rule", json!("current"))],
        &[("extract.dedent", json!(false))],
        &[("extract.numbered", json!(true))],
        &[("extract.numbered", json!(false))],
        std::slice::from_ref(&trim),
        std::slice::from_ref(&strip),
        std::slice::from_ref(&join),
        &[trim.clone(), strip.clone()],
        &[strip.clone(), join.clone()],
        &[trim.clone(), strip.clone(), join.clone()],
    ];
    let way = |keys: &[(&'static str, Value)]| {
        let shown = keys
            .iter()
            .map(|(key, value)| format!("{} = {value}", key.trim_start_matches("extract.")));
        let edits = keys.iter().map(|(key, value)| Edit::Set(key, value.clone())).collect();
        Way { name: shown.collect::<Vec<_>>().join(", "), edits }
    };
    options.map(way).to_vec()
}

/// Whether an unknown message differs from a missed entry only in what the options decide.
fn has_near_miss(study: &Study<'_>) -> bool {
    let outline = |id: &str| ttag::runtime_key(id).replace(char::is_whitespace, "");
    let entries = study.known.entries.iter().zip(study.found());
    let missed: FxHashSet<_> =
        entries.filter(|(_, found)| !found).map(|(it, _)| outline(&it.id)).collect();
    study
        .occurrences()
        .any(|(_, it)| study.known.find(it).is_none() && missed.contains(&outline(&it.id)))
}
