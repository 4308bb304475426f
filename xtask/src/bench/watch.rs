//! A whole project's `sync`, and the time from a save until `sync --watch` has written its files.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use potkit_po_model::{Entry, Status};

use super::measure::{Job, Samples, compare};
use super::{Bench, Row, Target, files_below, generate, read_catalog};

const FILES: usize = 3000;
const LOCALES: &str = "ar,cs,da,de,el,es,fi,fr,he,hu,it,ja,ko,nl,pl,pt,ro,sv,tr,uk";
const EDITS: usize = 9;
/// Between saves, as a person makes it, so that two edits are not handled as one.
const PAUSE: Duration = Duration::from_millis(600);

/// The times until the last file is written, for each kind of save.
#[derive(Default)]
struct Saves {
    moving: Samples,
    adding: Samples,
    rewording: Samples,
    /// Only until the compiled files are written. The other kinds of save do not change those.
    rewording_until_compiled: Samples,
    /// Of a changed translation in one catalog, which only that locale's compiled file follows.
    translating: Samples,
}

pub fn run(bench: &Bench) -> Result<Vec<Row>> {
    generate::write_project(&bench.scratch, FILES)?;
    bench.potkit(&["init", "--locale", LOCALES]).run(&mut Samples::default())?;
    let catalogs = || LOCALES.split(',').map(|locale| bench.path(&format!("locales/{locale}.po")));
    for path in catalogs() {
        let mut catalog = read_catalog(&path)?;
        generate::translate(&mut catalog);
        fs::write(path, catalog.to_bytes().bytes)?;
    }
    let mut files = files_below(&bench.scratch)?;
    let reading = Job::new(&bench.scratch, "cat").args(&files);
    let [sync, reading] = compare([&bench.potkit(&["sync"]), &reading], || Ok(()))?;
    let messages = read_catalog(&bench.path("locales/messages.pot"))?.messages().count();

    files.retain(|path| path.extension().is_some_and(|end| end == "json"));
    let mut command = Command::new(&bench.potkit);
    let mut process = command
        .args(["sync", "--watch"])
        .current_dir(&bench.scratch)
        .stderr(Stdio::piped())
        .spawn()?;
    let saves = time_saves(bench, &mut process, &files);
    process.kill().and_then(|()| process.wait())?;
    let saves = saves?;
    bench
        .potkit(&["sync", "--check"])
        .run(&mut Samples::default())
        .context("the watcher left work undone")?;

    let project = format!("{FILES} files, {messages} messages, {} locales", catalogs().count());
    Ok(vec![
        Row::new(
            format!("`sync`, nothing changed: {project}"),
            &sync,
            "`cat` of its files",
            &reading,
        )
        .aiming_at([Target::TimesAsLong(2.0), Target::Megabytes(99)]),
        Row::alone("`sync --watch` there, after a save that moves messages", &saves.moving),
        Row::alone("The same, a save that adds a message", &saves.adding),
        Row::alone("The same, a save that rewords a translated message", &saves.rewording),
        Row::alone(
            "That save, until the compiled files are written",
            &saves.rewording_until_compiled,
        )
        .aiming_at([Target::Milliseconds(50.0)]),
        Row::alone("A save of one catalog, until its compiled file is written", &saves.translating)
            .aiming_at([Target::Milliseconds(50.0)]),
    ])
}

fn time_saves(bench: &Bench, process: &mut Child, compiled: &[PathBuf]) -> Result<Saves> {
    let mut lines = BufReader::new(process.stderr.take().context("a pipe")?).lines();
    let mut wait_for = |start: &str| {
        ensure!(
            lines.by_ref().map_while(Result::ok).any(|line| line.starts_with(start)),
            "the watcher has ended"
        );
        Ok(())
    };
    wait_for("Watching")?;
    let mut saves = Saves::default();
    for edit in 0..EDITS * 3 {
        std::thread::sleep(PAUSE);
        let number = 1 + edit * 3;
        let (source, sentence) =
            (generate::component(number), generate::sentence(FILES * 3 + edit));
        let (source, samples) = match edit % 3 {
            0 => (format!("// {sentence}\n{source}"), &mut saves.moving),
            1 => (format!("{source}t`{sentence}`;\n"), &mut saves.adding),
            _ => (source.replace("'Title').t`", "'Title').t`new "), &mut saves.rewording),
        };
        let (path, started) = (bench.path(&generate::component_path(number)), Instant::now());
        fs::write(&path, source)?;
        wait_for("Wrote")?;
        samples.add(started.elapsed().as_secs_f64());
        if edit % 3 == 2 {
            saves.rewording_until_compiled.add(time_between(&path, compiled)?.as_secs_f64());
        }
    }
    for _ in 0..EDITS {
        let path = bench.path("locales/de.po");
        let mut catalog = read_catalog(&path)?;
        let is_shipped = |it: &&mut Entry| !it.is_header() && it.status() == Status::Translated;
        let entry = catalog.entries.iter_mut().find(is_shipped).context("a translation")?;
        entry.translations[0] = format!("X{}", entry.translations[0]).into();
        let bytes = catalog.to_bytes().bytes;
        std::thread::sleep(PAUSE);
        let started = Instant::now();
        fs::write(&path, bytes)?;
        wait_for("Wrote")?;
        saves.translating.add(started.elapsed().as_secs_f64());
    }
    Ok(saves)
}

/// From the date of `source` to that of the newest of `compiled`, all of which must be newer.
fn time_between(source: &Path, compiled: &[PathBuf]) -> Result<Duration> {
    let saved = source.metadata()?.modified()?;
    let mut longest = None;
    for path in compiled {
        let delay = path.metadata()?.modified()?.duration_since(saved);
        longest = longest.max(Some(delay.context("a compiled file was not written")?));
    }
    longest.context("nothing was compiled")
}
