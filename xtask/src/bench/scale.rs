//! Inputs of ten times the usual size, each beside the same work on a tenth of it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use potkit_po_model::{Message, Reference};

use super::measure::{Job, compare};
use super::{Bench, Row, Target, generate, read_catalog};

/// Writes an input of some size into a folder, and returns the job for it.
type Setup = fn(&Bench, &Path, usize) -> Result<Job>;

/// After a job, one of these is in its folder.
const RESULTS: [&str; 2] = ["result.po", "locales/de.po"];

const BUNDLE: &str = "Extract a 20 MB bundle on one line";

/// Ten times the work may take this much longer: a little more, since it outgrows the CPU's caches.
const IN_PROPORTION: Target = Target::TimesAsLong(12.0);

const CASES: [(&str, usize, Setup); 7] = [
    ("Extract 30,000 files", 30_000, many_files),
    ("Merge 100,000 entries, a tenth of them changed", 100_000, large_catalog),
    ("Extract one message used 50,000 times", 50_000, many_uses),
    ("Merge one message with 50,000 references", 50_000, many_references),
    (BUNDLE, 20_000_000, bundle),
    ("`init` with 30,000 files", 30_000, new_project),
    ("`check` of 100,000 entries", 100_000, checked_catalog),
];

pub fn run(bench: &Bench) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for (work, size, setup) in CASES {
        let (large, small) = (bench.path("large"), bench.path("small"));
        [&large, &small].into_iter().try_for_each(|folder| super::empty_folder(folder))?;
        let jobs = [setup(bench, &large, size)?, setup(bench, &small, size / 10)?];
        let [large, small] = compare(jobs.each_ref(), || {
            let references = |folder: &Path| -> Result<usize> {
                let result = RESULTS.iter().map(|name| folder.join(name)).find(|it| it.exists());
                Ok(read_catalog(&result.context("a result")?)?
                    .messages()
                    .map(|entry| entry.references.len())
                    .sum())
            };
            let (many, few) = (references(&large)?, references(&small)?);
            ensure!(few > 0 && many > few * 9, "{many} references are not ten times {few}");
            Ok(())
        })?;
        let row = Row::new(work, &large, "a tenth of that", &small).aiming_at([IN_PROPORTION]);
        rows.push(row.aiming_at((work == BUNDLE).then_some(Target::Megabytes(350))));
    }
    Ok(rows)
}

fn extract(bench: &Bench, folder: &Path, flags: &[&str]) -> Job {
    bench
        .potkit_in(folder, &["extract", ".", "-o", "result.po"])
        .args(flags)
        .making(folder.join("result.po"))
}

fn many_files(bench: &Bench, folder: &Path, files: usize) -> Result<Job> {
    generate::write_project(folder, files)?;
    Ok(extract(bench, folder, &[]))
}

fn new_project(bench: &Bench, folder: &Path, files: usize) -> Result<Job> {
    generate::write_project(folder, files)?;
    let job = bench.potkit_in(folder, &["init", "--locale", "de"]);
    Ok(job.making(folder.join("potkit.toml")).making(folder.join("locales")))
}

fn checked_catalog(bench: &Bench, folder: &Path, entries: usize) -> Result<Job> {
    let mut catalog = generate::catalog((0..entries).map(|number| Message {
        references: vec![Reference::new(generate::component_path(number / 4), Some(7))],
        ..Message::new(generate::sentence(number) + ["", " ${ user.name }"][number % 2])
    }));
    generate::translate(&mut catalog);
    fs::write(folder.join("result.po"), catalog.to_text())?;
    Ok(bench.potkit_in(folder, &["check", "result.po"]))
}

fn many_uses(bench: &Bench, folder: &Path, uses: usize) -> Result<Job> {
    fs::write(folder.join("a.js"), "// translators: a verb\ngettext('Open');\n".repeat(uses))?;
    Ok(extract(bench, folder, &[]))
}

fn bundle(bench: &Bench, folder: &Path, bytes: usize) -> Result<Job> {
    let mut source = String::new();
    for number in 0.. {
        if source.len() >= bytes {
            break;
        }
        source += &format!(
            "function f{number}(e,n){{var r=e.map(function(t){{return t.w>n?{{id:t.id}}:null}});"
        );
        source += &format!(
            "for(var o=0;o<r.length;o++)r[o]&&n.push([o,r[o]]);return gettext(\"{}\")}}",
            generate::sentence(number)
        );
    }
    fs::write(folder.join("bundle.js"), source)?;
    Ok(extract(bench, folder, &[]))
}

fn large_catalog(bench: &Bench, folder: &Path, entries: usize) -> Result<Job> {
    let messages = |addition: &'static str| {
        (0..entries).map(move |number| Message {
            references: vec![Reference::new(generate::component_path(number / 4), Some(7))],
            ..Message::new(
                generate::sentence(number) + if number % 10 == 0 { addition } else { "" },
            )
        })
    };
    merge(bench, folder, messages("").collect(), messages(" again").collect())
}

fn many_references(bench: &Bench, folder: &Path, count: usize) -> Result<Job> {
    let message = |line| Message {
        references: (0..count)
            .map(|number| Reference::new(generate::component_path(number), Some(line)))
            .collect(),
        ..Message::new("Open")
    };
    merge(bench, folder, vec![message(7)], vec![message(8)])
}

fn merge(bench: &Bench, folder: &Path, old: Vec<Message>, new: Vec<Message>) -> Result<Job> {
    let mut catalog = generate::catalog(old);
    generate::translate(&mut catalog);
    fs::write(folder.join("old.po"), catalog.to_text())?;
    fs::write(folder.join("new.pot"), generate::catalog(new).to_text())?;
    let job = bench.potkit_in(folder, &["merge", "--template", "new.pot", "result.po"]);
    Ok(job.restoring(&folder.join("old.po"), folder.join("result.po")))
}
