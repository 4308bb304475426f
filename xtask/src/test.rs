//! `cargo xtask test`: installs the packages that tests need, and runs every test.
//!
//! The filter `npm` runs only the tests of the npm package. Any other filter goes to `cargo test`.

use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::shell::{self, cargo, install_packages, npm, repository};
use crate::{dist, picture};

pub fn run(filters: &[String]) -> Result<()> {
    let has_npm = npm().arg("--version").output().is_ok();
    if !has_npm {
        let is_ci = std::env::var("CI").as_deref() == Ok("true");
        ensure!(!is_ci, "npm is missing, and CI must not skip tests");
        eprintln!("*** npm is missing: the tests that need Node will be SKIPPED ***");
        return test_crates(filters);
    }
    match filters {
        [only] if only == "npm" => test_npm_package(),
        _ => {
            install_packages(&repository().join("tests/node"))?;
            let crates = test_crates(filters);
            crates.and(if filters.is_empty() { test_npm_package() } else { Ok(()) })
        }
    }
}

pub const EVERYTHING: [&str; 3] = ["--workspace", "--all-features", "--locked"];

fn test_crates(filters: &[String]) -> Result<()> {
    shell::run(cargo().arg("test").args(EVERYTHING).arg("--no-fail-fast").args(filters))?;
    if filters.is_empty() { picture::ensure_current(&debug_binary()?) } else { Ok(()) }
}

/// Builds the binary that the tests run.
pub fn debug_binary() -> Result<PathBuf> {
    // A target of `cargo test` with its flags, so that the binary is not built a second time.
    shell::run(cargo().args(["test", "--no-run", "--test", "project"]).args(EVERYTHING))?;
    Ok(dist::target_dir().join(format!("debug/potkit{EXE_SUFFIX}")))
}

/// Packs the debug build, and runs `npm/test` on the package and on its tarballs.
fn test_npm_package() -> Result<()> {
    let binary = debug_binary()?;
    let out_dir = dist::target_dir().join("test-dist");
    // A second platform, whose binary is never run, and the package as the registry gets it.
    let [for_registry, ..] = dist::make(dist::Options {
        target: Some("aarch64-pc-windows-msvc".to_owned()),
        binary: Some(repository().join("LICENSE")),
        out_dir: Some(out_dir.clone()),
        tag: Some(format!("v{}", dist::VERSION)),
    })?;
    let released = out_dir.join("released.tgz");
    std::fs::rename(for_registry, &released)?;
    let [front, platform, archive] = dist::make(dist::Options {
        binary: Some(binary.clone()),
        out_dir: Some(out_dir),
        ..dist::Options::default()
    })?;
    let package = repository().join("npm");
    install_packages(&package.join("test/tools"))?;
    shell::run(npm().current_dir(&package).args(["run", "--silent", "build"]))?;

    let mut tests = Vec::new();
    for entry in package.join("test").read_dir()? {
        tests.extend(
            Some(entry?.path()).filter(|path| path.to_string_lossy().ends_with(".test.mjs")),
        );
    }
    tests.sort();
    let mut node = shell::command("node");
    node.args(["--test", "--test-reporter=spec"]).args(tests).env("POTKIT_BINARY", binary);
    node.env("POTKIT_TEST_FRONT", front).env("POTKIT_TEST_PLATFORM", platform);
    node.env("POTKIT_TEST_RELEASED", released);
    shell::run(node.env("POTKIT_TEST_ARCHIVE", archive))
}
