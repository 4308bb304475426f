//! Extraction, beside xgettext, FormatJS's native extractor and ttag-cli.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::measure::{Job, compare};
use super::peers::gnu_name;
use super::{Bench, Row, Target, files_below, generate, keys};

/// Calls FormatJS's extractor with a glob, and prints the seconds until its result is written.
const TIME_FORMATJS: &str = "
const [, nativeModule, glob] = process.argv;
const {extract} = require(nativeModule);
const started = performance.now();
require('fs').writeFileSync('theirs.json', extract([glob], {ignore: ['**/*.d.ts']}));
console.log((performance.now() - started) / 1000);";

pub fn wordpress(bench: &Bench) -> Result<Vec<Row>> {
    let folders = bench.peers.wordpress()?;
    let files = scripts_below(&folders)?;
    let [our_file, drop_in_file, their_file] =
        ["ours.pot", "drop-in.pot", "theirs.pot"].map(|name| bench.path(name));
    let ours = bench.potkit(&["extract", "-o", "ours.pot"]).args(&folders).making(our_file.clone());
    let xgettext = |start: Job, output: &Path| {
        let flags = ["-LJavaScript", "--from-code=UTF-8", "-ctranslators:"];
        let keywords = ["-k__", "-k_x:1,2c", "-k_n:1,2", "-k_nx:1,2,4c"];
        let job = start.args(flags).args(keywords).args(["-o"]).args([output]);
        job.args(&files).making(output.to_owned())
    };
    let drop_in = xgettext(bench.drop_in("xgettext")?, &drop_in_file);
    let theirs = xgettext(Job::new(&bench.scratch, "xgettext"), &their_file);
    let reading = Job::new(&bench.scratch, "cat").args(&files);
    let [ours, drop_in, theirs, reading] = compare([&ours, &drop_in, &theirs, &reading], || {
        misses_nothing(&our_file, &their_file).and(misses_nothing(&drop_in_file, &their_file))
    })?;
    let work =
        format!("Extract, WordPress: {} files, {} messages", files.len(), keys(&our_file)?.len());
    let xgettext = format!("{} ({} messages)", gnu_name("xgettext")?, keys(&their_file)?.len());
    Ok(vec![
        Row::new(work, &ours, &xgettext, &theirs).aiming_at([Target::TimesFaster(7.0)]),
        Row::new("The same", &ours, "`cat` of the files", &reading),
        Row::new("The same, `potkit xgettext`", &drop_in, &xgettext, &theirs)
            .aiming_at([Target::TimesFaster(5.0)]),
    ])
}

pub fn volto(bench: &Bench) -> Result<Vec<Row>> {
    let sources = bench.peers.volto()?.join("src");
    let (our_file, their_file) = (bench.path("ours.json"), bench.path("theirs.json"));
    let ours = bench
        .potkit(&["extract", "--format=formatjs", "-o", "ours.json"])
        .args([&sources])
        .making(our_file.clone());
    let theirs = Job::new(&bench.scratch, "node")
        .args(["--eval", TIME_FORMATJS])
        .args([bench.peers.formatjs_native()?, sources.join("**/*.{js,jsx,ts,tsx}")])
        .timing_itself()
        .making(their_file.clone());
    let ids = |path| -> Result<Vec<String>> {
        let messages: serde_json::Map<_, _> = serde_json::from_slice(&fs::read(path)?)?;
        let mut ids: Vec<String> = messages.keys().cloned().collect();
        ids.sort();
        Ok(ids)
    };
    let [ours, theirs] = compare([&ours, &theirs], || {
        ensure!(ids(&our_file)? == ids(&their_file)?, "the ids differ");
        Ok(())
    })?;
    let work = format!("Extract, Volto: {} ids", ids(&our_file)?.len());
    let peer = "the native call of @formatjs/cli 6.18.0, without Node's start";
    Ok(vec![Row::new(work, &ours, peer, &theirs).aiming_at([Target::TimesFaster(1.6)])])
}

pub fn ttag(bench: &Bench) -> Result<Vec<Row>> {
    let app = bench.peers.proton()?;
    let folders = ["components", "containers", "helpers", "hooks"].map(|name| app.join(name));
    let (our_file, their_file) = (bench.path("ours.pot"), bench.path("theirs.pot"));
    let ours = bench.potkit(&["extract", "-o", "ours.pot"]).args(&folders).making(our_file.clone());
    let theirs = Job::new(&bench.scratch, bench.peers.ttag_cli()?)
        .args(["extract", "-o", "theirs.pot"])
        .args(&folders)
        .making(their_file.clone());
    let [ours, theirs] = compare([&ours, &theirs], || misses_nothing(&our_file, &their_file))?;
    let (files, messages) = (scripts_below(&folders)?.len(), keys(&our_file)?.len());
    let work = format!("Extract, Proton's components (ttag): {files} files, {messages} messages");
    let peer = format!("ttag-cli 1.12.0 ({} messages)", keys(&their_file)?.len());
    Ok(vec![Row::new(work, &ours, &peer, &theirs).aiming_at([Target::TimesFaster(600.0)])])
}

/// The search for sources alone, on one thread and on all: all files but one are style sheets.
pub fn threads(bench: &Bench) -> Result<Vec<Row>> {
    const FILES: usize = 30_000;
    for number in 0..FILES {
        let path = bench.path(&generate::component_path(number)).with_extension("css");
        fs::create_dir_all(path.parent().unwrap_or(&bench.scratch))?;
        fs::write(path, "")?;
    }
    fs::write(bench.path("src/a.js"), "gettext('Open');")?;
    let job = bench.potkit(&["extract", "src", "-o", "ours.pot"]).making(bench.path("ours.pot"));
    let [all, one] = compare([&job, &job.clone().env("RAYON_NUM_THREADS", "1")], || {
        ensure!(keys(&bench.path("ours.pot"))?.len() == 1, "the one source was not found");
        Ok(())
    })?;
    Ok(vec![Row::new(format!("Find one source among {FILES} files"), &all, "one thread", &one)])
}

fn scripts_below(folders: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for folder in folders {
        files.extend(files_below(folder)?);
    }
    files.retain(|path| {
        ["js", "jsx", "mjs", "ts", "tsx"].iter().any(|end| path.extension() == Some(end.as_ref()))
    });
    Ok(files)
}

fn misses_nothing(ours: &Path, theirs: &Path) -> Result<()> {
    let missed: Vec<_> = keys(theirs)?.difference(&keys(ours)?).cloned().collect();
    ensure!(missed.is_empty(), "potkit misses {missed:?}");
    Ok(())
}
