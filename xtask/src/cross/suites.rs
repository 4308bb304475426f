//! Runs the test programs of `tests/` with another binary under test.

use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::system::System;
use crate::shell::{self, cargo, install_packages, repository};
use crate::test::EVERYTHING;

/// `chosen` has each suite as `NAME` or `NAME:FILTER`. By default all run.
pub fn run(system: &System, chosen: &[String], potkit: &Path) -> Result<()> {
    if !repository().join("tests/node/node_modules").exists() {
        install_packages(&repository().join("tests/node"))?;
    }
    let chosen: Vec<_> = chosen.iter().map(|it| it.split_once(':').unwrap_or((it, ""))).collect();
    let mut failed = Vec::new();
    for (name, program) in build(&chosen)? {
        eprintln!("\n{name} on {}", system.name);
        // Not through cargo, which would set this variable itself.
        let mut suite = shell::command(program);
        suite.env("CARGO_BIN_EXE_potkit", potkit);
        suite.args(chosen.iter().filter(|(suite, _)| *suite == name).map(|(_, filter)| filter));
        suite.args(system.skipped.iter().flat_map(|test| ["--skip", test]));
        if !suite.status()?.success() {
            failed.push(name);
        }
    }
    ensure!(failed.is_empty(), "on {}, tests failed in {}", system.name, failed.join(", "));
    Ok(())
}

/// The name and the program of each suite.
fn build(chosen: &[(&str, &str)]) -> Result<Vec<(String, PathBuf)>> {
    let mut build = cargo();
    build.args(["test", "--no-run", "--message-format=json-render-diagnostics"]).args(EVERYTHING);
    match chosen {
        [] => build.args(["--test", "*"]),
        _ => build.args(chosen.iter().flat_map(|(name, _)| ["--test", name])),
    };
    let output = build.stderr(Stdio::inherit()).output().context("cannot start cargo")?;
    ensure!(output.status.success(), "the tests do not build");

    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
    let suite = |message: Value| {
        let target = &message["target"];
        // The crates' own tests do not run the binary.
        let runs_potkit =
            Path::new(target["src_path"].as_str()?).starts_with(repository().join("tests"));
        let found = (target["name"].as_str()?.to_owned(), message["executable"].as_str()?.into());
        runs_potkit.then_some(found)
    };
    Ok(messages.flatten().filter_map(suite).collect())
}
