//! A whole project's `sync`, and the time from a save until `sync --watch` has written every file.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::measure::{Samples, compare};
use super::{Bench, Row, generate, read_catalog};

const FILES: usize = 3000;
const LOCALES: &str = "ar,cs,da,de,el,es,fi,fr,he,hu,it,ja,ko,nl,pl,pt,ro,sv,tr,uk";
const EDITS: usize = 11;

pub fn run(bench: &Bench) -> Result<Vec<Row>> {
    generate::write_project(&bench.scratch, FILES)?;
    bench.potkit(&["init", "--locale", LOCALES]).run(&mut Samples::default())?;
    let catalogs = || LOCALES.split(',').map(|locale| bench.path(&format!("locales/{locale}.po")));
    for path in catalogs() {
        let mut catalog = read_catalog(&path)?;
        generate::translate(&mut catalog);
        fs::write(path, catalog.to_bytes().bytes)?;
    }
    let [sync] = compare([&bench.potkit(&["sync"])], || Ok(()))?;
    let messages = read_catalog(&bench.path("locales/messages.pot"))?.messages().count();

    let mut command = Command::new(&bench.potkit);
    let mut process = command
        .args(["sync", "--watch"])
        .current_dir(&bench.scratch)
        .stderr(Stdio::piped())
        .spawn()?;
    let edits = time_edits(bench, &mut process);
    process.kill().and_then(|()| process.wait())?;
    let [moving, adding] = edits?;
    bench
        .potkit(&["sync", "--check"])
        .run(&mut Samples::default())
        .context("the watcher left work undone")?;

    let project = format!("{FILES} files, {messages} messages, {} locales", catalogs().count());
    Ok(vec![
        Row { work: format!("`sync`, nothing changed: {project}"), ours: sync, other: None },
        Row {
            work: "`sync --watch` there, after a save that moves messages".into(),
            ours: moving,
            other: None,
        },
        Row {
            work: "`sync --watch` there, after a save that adds a message".into(),
            ours: adding,
            other: None,
        },
    ])
}

fn time_edits(bench: &Bench, process: &mut Child) -> Result<[Samples; 2]> {
    let mut lines = BufReader::new(process.stderr.take().context("a pipe")?).lines();
    let mut wait_for = |start: &str| {
        ensure!(
            lines.by_ref().map_while(Result::ok).any(|line| line.starts_with(start)),
            "the watcher has ended"
        );
        Ok(())
    };
    wait_for("Watching")?;
    let mut samples = [Samples::default(), Samples::default()];
    for edit in 0..EDITS * 2 {
        // A pause between saves, as a person makes, so that two edits are not handled as one.
        std::thread::sleep(Duration::from_millis(600));
        let number = 1 + edit * 3;
        let (source, sentence) =
            (generate::component(number), generate::sentence(FILES * 3 + edit));
        let source = if edit % 2 == 0 {
            format!("// {sentence}\n{source}")
        } else {
            format!("{source}t`{sentence}`;\n")
        };
        let started = Instant::now();
        fs::write(bench.path(&generate::component_path(number)), source)?;
        wait_for("Wrote")?;
        samples[edit % 2].add(started.elapsed().as_secs_f64());
    }
    Ok(samples)
}
