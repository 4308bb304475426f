//! Parsing and writing a catalog in one process, beside the ferrocat and polib crates.

use std::collections::BTreeMap;
use std::process::Stdio;

use anyhow::{Context, Result, ensure};

use super::measure::Samples;
use super::{Bench, Row};
use crate::shell::cargo;

pub fn run(bench: &Bench) -> Result<Vec<Row>> {
    let mut timer = cargo();
    timer.args([
        "run",
        "--release",
        "--locked",
        "--manifest-path",
        "xtask/po-libraries/Cargo.toml",
        "--",
    ]);
    let output = timer.arg(super::catalogs::german(bench)?).stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "the comparison of libraries failed");
    let mut results: BTreeMap<String, Samples> = BTreeMap::new();
    for line in String::from_utf8(output.stdout)?.lines() {
        let (name, seconds) = line.split_once('\t').context("a name and a time")?;
        results.entry(name.to_owned()).or_default().add(seconds.parse()?);
    }
    let ours = results.remove("potkit").context("a time for potkit")?;
    let rows = results.iter().map(|(name, theirs)| {
        Row::new("Parse and write Weblate German, live entries", &ours, name, theirs)
    });
    Ok(rows.collect())
}
