//! Extraction, beside xgettext, FormatJS's native extractor and ttag-cli.

use std::fs;

use anyhow::{Result, ensure};

use super::measure::{Job, compare};
use super::peers::gnu_name;
use super::{Bench, Row, files_below, generate, keys};

pub fn wordpress(bench: &Bench) -> Result<Vec<Row>> {
    let folders = bench.peers.wordpress()?;
    let mut files = Vec::new();
    for folder in &folders {
        files.extend(files_below(folder)?);
    }
    files.retain(|path| {
        ["js", "jsx", "mjs", "ts", "tsx"].iter().any(|end| path.extension() == Some(end.as_ref()))
    });
    let (our_file, their_file) = (bench.path("ours.pot"), bench.path("theirs.pot"));
    let ours = bench.potkit(&["extract", "-o", "ours.pot"]).args(&folders).making(our_file.clone());
    let flags = ["-LJavaScript", "--from-code=UTF-8", "-ctranslators:", "-otheirs.pot"];
    let keywords = ["-k__", "-k_x:1,2c", "-k_n:1,2", "-k_nx:1,2,4c"];
    let theirs = Job::new(&bench.scratch, "xgettext")
        .args(flags)
        .args(keywords)
        .args(&files)
        .making(their_file.clone());
    let reading = Job::new(&bench.scratch, "cat").args(&files);
    let [ours, theirs, reading] = compare([&ours, &theirs, &reading], || {
        let missed: Vec<_> = keys(&their_file)?.difference(&keys(&our_file)?).cloned().collect();
        ensure!(missed.is_empty(), "potkit misses {missed:?}");
        Ok(())
    })?;
    let work =
        format!("Extract, WordPress: {} files, {} messages", files.len(), keys(&our_file)?.len());
    let xgettext = format!("{} ({} messages)", gnu_name("xgettext")?, keys(&their_file)?.len());
    Ok(vec![
        Row::new(work, &ours, &xgettext, &theirs),
        Row::new("The same", &ours, "`cat` of the files", &reading),
    ])
}

pub fn volto(bench: &Bench) -> Result<Vec<Row>> {
    let sources = bench.peers.volto()?.join("src");
    let (our_file, their_file) = (bench.path("ours.json"), bench.path("theirs.json"));
    let ours = bench
        .potkit(&["extract", "--format=formatjs", "-o", "ours.json"])
        .args([&sources])
        .making(our_file.clone());
    let theirs = Job::new(&bench.scratch, bench.peers.formatjs_cli()?)
        .args(["extract", "--out-file", "theirs.json", "--ignore", "**/*.d.ts"])
        .args(["js", "jsx", "ts", "tsx"].map(|extension| sources.join(format!("**/*.{extension}"))))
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
    Ok(vec![Row::new(work, &ours, "formatjs_cli 1.4.2", &theirs)])
}

pub fn ttag(bench: &Bench) -> Result<Vec<Row>> {
    const FILES: usize = 1200;
    generate::write_project(&bench.scratch, FILES)?;
    let (our_file, their_file) = (bench.path("ours.pot"), bench.path("theirs.pot"));
    let ours = bench.potkit(&["extract", "src", "-o", "ours.pot"]).making(our_file.clone());
    let theirs = Job::new(&bench.scratch, bench.peers.ttag_cli()?).args([
        "extract",
        "src",
        "-o",
        "theirs.pot",
    ]);
    let [ours, theirs] = compare([&ours, &theirs.making(their_file.clone())], || {
        ensure!(keys(&our_file)? == keys(&their_file)?, "the messages differ");
        Ok(())
    })?;
    let work = format!(
        "Extract, generated ttag project: {FILES} files, {} messages",
        keys(&our_file)?.len()
    );
    Ok(vec![Row::new(work, &ours, "ttag-cli 1.12.0", &theirs)])
}
