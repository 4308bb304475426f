//! Merging and compiling Weblate's catalogs, beside msgmerge and msgfmt.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::measure::{Job, compare};
use super::peers::gnu_name;
use super::{Bench, Row, Target, files_below, read_catalog};

const UPDATE: [&str; 4] = ["-q", "--previous", "--backup=none", "-U"];

fn template(bench: &Bench) -> Result<PathBuf> {
    Ok(bench.peers.weblate("5.10")?.join("django.pot"))
}

pub fn german(bench: &Bench) -> Result<PathBuf> {
    Ok(bench.peers.weblate("5.0")?.join("de/LC_MESSAGES/django.po"))
}

pub fn merge_one(bench: &Bench) -> Result<Vec<Row>> {
    let (catalog, template) = (german(bench)?, template(bench)?);
    let job = |start: Job, copy: &str| start.args([copy]).restoring(&catalog, bench.path(copy));
    let msgmerge = |start: Job, copy: &str| job(start.args(UPDATE), copy).args([&template]);
    let native = job(bench.potkit(&["merge", "--template"]).args([&template]), "native.po");
    let drop_in = msgmerge(bench.drop_in("msgmerge")?, "drop-in.po");
    let theirs = msgmerge(Job::new(&bench.scratch, "msgmerge"), "theirs.po");
    let [native, drop_in, theirs] = compare([&native, &drop_in, &theirs], || {
        let expected = fs::read(bench.path("theirs.po"))?;
        ensure!(
            fs::read(bench.path("drop-in.po"))? == expected,
            "potkit msgmerge gives other bytes"
        );
        same_translations(&bench.path("native.po"), &bench.path("theirs.po"))
    })?;
    let msgmerge = gnu_name("msgmerge")?;
    Ok(vec![
        Row::new("Fuzzy merge, Weblate German", &native, &msgmerge, &theirs),
        Row::new("The same, `potkit msgmerge`", &drop_in, &msgmerge, &theirs)
            .aiming_at([Target::TimesFaster(45.0)]),
    ])
}

/// Both sides update copies in place: potkit in one command, msgmerge in a loop.
pub fn merge_all(bench: &Bench) -> Result<Vec<Row>> {
    let mut catalogs = files_below(&bench.peers.weblate("5.0")?)?;
    catalogs.retain(|path| path.ends_with("django.po"));
    let template = template(bench)?;
    let copy = |side: &str, index: usize| bench.path(&format!("{side}{index}.po"));
    let with_copies = |job: Job, side: &str| {
        let numbered = catalogs.iter().enumerate();
        numbered.fold(job.args([&template]), |job, (index, original)| {
            job.args([copy(side, index)]).restoring(original, copy(side, index))
        })
    };
    let ours = with_copies(bench.potkit(&["merge", "--template"]), "ours");
    let each = format!(r#"for po; do msgmerge {} "$po" "$0" || exit; done"#, UPDATE.join(" "));
    let theirs = with_copies(Job::new(&bench.scratch, "sh").args(["-c", &each]), "theirs");
    let [ours, theirs] = compare([&ours, &theirs], || {
        (0..catalogs.len())
            .try_for_each(|index| same_translations(&copy("ours", index), &copy("theirs", index)))
    })?;
    let work = format!("Fuzzy merge, all {} Weblate catalogs", catalogs.len());
    Ok(vec![Row::new(work, &ours, &gnu_name("msgmerge")?, &theirs)])
}

fn same_translations(ours: &Path, theirs: &Path) -> Result<()> {
    let translations = |path| -> Result<Vec<_>> {
        let catalog = read_catalog(path)?;
        let described = catalog.messages().map(|entry| {
            // potkit adds empty forms to an entry that has fewer than its language.
            let last = entry.translations.iter().rposition(|form| !form.is_empty());
            let proposal = last.map(|last| {
                (entry.translations[..=last].to_vec(), entry.is_fuzzy(), entry.previous.clone())
            });
            (entry.context.clone(), entry.id.clone(), proposal)
        });
        Ok(described.collect())
    };
    ensure!(
        translations(ours)? == translations(theirs)?,
        "{} differs from {}",
        ours.display(),
        theirs.display()
    );
    Ok(())
}

pub fn compile_mo(bench: &Bench) -> Result<Vec<Row>> {
    let catalog = german(bench)?;
    let job = |start: Job, output: &str| {
        start.args(["-o", output]).args([&catalog]).making(bench.path(output))
    };
    let native = job(bench.potkit(&["compile", "--format=mo"]), "native.mo");
    let drop_in = job(bench.drop_in("msgfmt")?, "drop-in.mo");
    let theirs = job(Job::new(&bench.scratch, "msgfmt"), "theirs.mo");
    let [native, drop_in, theirs] = compare([&native, &drop_in, &theirs], || {
        let expected = fs::read(bench.path("theirs.mo"))?;
        ensure!(fs::read(bench.path("drop-in.mo"))? == expected, "potkit msgfmt gives other bytes");
        let messages = |bytes: &[u8]| {
            let catalog =
                potkit_po_model::mo::read(bytes).map_err(|error| anyhow::anyhow!("{error:?}"))?;
            anyhow::Ok(catalog.messages().cloned().collect::<Vec<_>>())
        };
        ensure!(
            messages(&fs::read(bench.path("native.mo"))?)? == messages(&expected)?,
            "potkit compile gives other messages"
        );
        Ok(())
    })?;
    let msgfmt = gnu_name("msgfmt")?;
    Ok(vec![
        Row::new("Weblate German to .mo, `compile`", &native, &msgfmt, &theirs),
        Row::new("The same, `potkit msgfmt`", &drop_in, &msgfmt, &theirs)
            .aiming_at([Target::TimesFaster(7.0)]),
    ])
}
