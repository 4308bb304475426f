//! `cargo xtask bench`: times whole processes side by side, after checking that they agree.

mod catalogs;
mod extraction;
mod generate;
mod i18next;
mod libraries;
mod lingui;
mod measure;
mod peers;
mod scale;
mod table;
mod watch;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use potkit_po_model::Catalog;

use crate::shell::{self, cargo, repository};
use measure::Job;
pub use measure::{MEASURE_TASK, measure_child};
use peers::Peers;
use table::{Row, Target};

type Case = fn(&Bench) -> Result<Vec<Row>>;

const CASES: [(&str, Case); 12] = [
    ("wordpress", extraction::wordpress),
    ("volto", extraction::volto),
    ("ttag", extraction::ttag),
    ("lingui", lingui::run),
    ("i18next", i18next::run),
    ("merge", catalogs::merge_one),
    ("merge-all", catalogs::merge_all),
    ("mo", catalogs::compile_mo),
    ("libraries", libraries::run),
    ("threads", extraction::threads),
    ("watch", watch::run),
    ("scale", scale::run),
];

/// The targets beside the extractors of Lingui and i18next.
const FAR_AHEAD: [Target; 2] = [Target::TimesFaster(20.0), Target::Megabytes(100)];

struct Bench {
    potkit: PathBuf,
    /// Another build, which takes turns with `potkit`.
    baseline: Option<PathBuf>,
    peers: Peers,
    /// An empty folder for the current case.
    scratch: PathBuf,
}

impl Bench {
    /// A run of potkit in the scratch folder.
    fn potkit(&self, arguments: &[&str]) -> Job {
        self.potkit_in(&self.scratch, arguments)
    }

    /// A run of potkit's `program`, which matches the release of GNU's that is installed.
    fn drop_in(&self, program: &str) -> Result<Job> {
        let release = if peers::gnu_name(program)?.contains(" 0.21") { "0.21" } else { "0.23" };
        Ok(self.potkit(&[program]).env("POTKIT_GNU_VERSION", release))
    }

    fn potkit_in(&self, folder: &Path, arguments: &[&str]) -> Job {
        Job::new(folder, &self.potkit).args(arguments).with_baseline(self.baseline.clone())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.scratch.join(name)
    }
}

pub fn run(wanted: &[String]) -> Result<()> {
    let names = CASES.map(|(name, _)| name);
    ensure!(
        wanted.iter().all(|name| names.contains(&name.as_str())),
        "the cases are: {}",
        names.join(", ")
    );
    // Outside the checkout, no .gitignore or potkit.toml of ours can affect a run.
    let home = std::env::var_os("POTKIT_BENCH_DIR")
        .map_or(std::env::temp_dir().join("potkit-bench"), PathBuf::from);
    let bench = Bench {
        potkit: build()?,
        baseline: std::env::var_os("POTKIT_BENCH_BASELINE").map(fs::canonicalize).transpose()?,
        peers: Peers::new(home.join("peers")),
        scratch: home.join("scratch"),
    };
    print!("{}", table::head(bench.baseline.is_some()));
    for (name, case) in
        CASES.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|w| w == name))
    {
        empty_folder(&bench.scratch)?;
        let rows = case(&bench).with_context(|| format!("in the case {name}"))?;
        print!("{}", table::render(&rows, bench.baseline.is_some()));
    }
    Ok(())
}

/// The release build, unless `POTKIT_BENCH_BINARY` names another to compare with.
fn build() -> Result<PathBuf> {
    if let Some(binary) = std::env::var_os("POTKIT_BENCH_BINARY") {
        return Ok(fs::canonicalize(binary)?);
    }
    let target = repository().join("target");
    shell::run(cargo().args(["build", "--release", "--locked", "--target-dir"]).arg(&target))?;
    Ok(target.join("release/potkit"))
}

fn empty_folder(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(fs::create_dir_all(folder)?)
}

/// Every file below `folder`, in order of path.
fn files_below(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.is_dir() { files.extend(files_below(&path)?) } else { files.push(path) }
    }
    files.sort();
    Ok(files)
}

fn read_catalog(path: &Path) -> Result<Catalog> {
    let (catalog, errors) = Catalog::from_bytes(&fs::read(path)?);
    ensure!(errors.is_empty(), "{}: {errors:?}", path.display());
    Ok(catalog)
}

/// The context and id of each message in a template.
fn keys(path: &Path) -> Result<BTreeSet<(Option<String>, String)>> {
    let key = |entry: &potkit_po_model::Entry| {
        (entry.context.as_deref().map(str::to_owned), entry.id.to_string())
    };
    Ok(read_catalog(path)?.messages().map(key).collect())
}
