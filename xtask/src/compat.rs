//! `cargo xtask compat`: checks that no library's public API breaks what the last release offered.
//!
//! cargo-semver-checks compares rustdoc's JSON. Left to itself it builds the dependencies again for
//! each library and each side, so the JSON is made here in one build, and the release's is kept.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::dist::target_dir;
use crate::shell::{self, cargo, command, repository};

/// The commit of the last release.
const RELEASE: &str = "94ba05c";

/// The libraries of that release.
const LIBRARIES: [&str; 7] = [
    "potkit-checker",
    "potkit-cli",
    "potkit-compiler",
    "potkit-extractor",
    "potkit-merger",
    "potkit-po-model",
    "potkit-rewriter",
];

const RUSTDOC_FLAGS: &str = "-Z unstable-options --output-format=json --document-private-items \
                             --document-hidden-items --cap-lints=allow";

pub fn run() -> Result<()> {
    let is_installed = cargo().args(["semver-checks", "--version"]).output()?.status.success();
    ensure!(is_installed, "run `cargo install --locked cargo-semver-checks` first");
    let released = released_api()?;
    let current = document(repository())?;

    let mut broken = Vec::new();
    for library in LIBRARIES {
        let mut check = cargo();
        // From 0.1 to 0.2 anything may break, so the versions must not decide what is allowed.
        check.args(["semver-checks", "--release-type", "minor"]);
        check.arg("--baseline-rustdoc").arg(released.join(json_name(library)));
        check.arg("--current-rustdoc").arg(current.join(json_name(library)));
        eprintln!("{library}");
        if !check.status()?.success() {
            broken.push(library);
        }
    }
    ensure!(broken.is_empty(), "not compatible with {RELEASE}: {}", broken.join(", "));
    Ok(())
}

fn json_name(library: &str) -> String {
    format!("{}.json", library.replace('-', "_"))
}

/// Apart from the usual build, which `RUSTC_BOOTSTRAP` would invalidate.
fn build_dir() -> PathBuf {
    target_dir().join("compat")
}

/// Runs a cargo command on the libraries of `workspace`.
fn on_libraries(workspace: &Path, arguments: &[&str]) -> Result<()> {
    let mut cargo = cargo();
    cargo.args(arguments).args(["--quiet", "--locked"]);
    cargo.args(LIBRARIES.iter().flat_map(|library| ["--package", library]));
    cargo.arg("--manifest-path").arg(workspace.join("Cargo.toml"));
    cargo.arg("--target-dir").arg(build_dir());
    // rustdoc's JSON is unstable.
    shell::run(cargo.env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", RUSTDOC_FLAGS))
}

/// Writes the JSON of each library of `workspace`, and returns the folder.
fn document(workspace: &Path) -> Result<PathBuf> {
    on_libraries(workspace, &["doc", "--lib", "--no-deps", "--all-features"])?;
    Ok(build_dir().join("doc"))
}

/// The folder with the release's JSON, which is made once for each version of rustdoc.
fn released_api() -> Result<PathBuf> {
    let banner = String::from_utf8(command("rustdoc").arg("--version").output()?.stdout)?;
    let version = banner.split(' ').nth(1).context("rustdoc gives no version")?;
    let kept = build_dir().join(format!("{RELEASE}-{version}"));
    if kept.is_dir() {
        return Ok(kept);
    }
    let source = tempfile::tempdir()?;
    let archive = source.path().join("release.tar");
    shell::run(command("git").args(["archive", RELEASE, "--output"]).arg(archive))
        .context("the clone must have the release's commit; try `git fetch --unshallow`")?;
    shell::run(command("tar").args(["-xf", "release.tar"]).current_dir(source.path()))?;

    // Cargo takes a crate of the release and of the checkout for the same one, so only the
    // dependencies may be shared.
    on_libraries(source.path(), &["clean"])?;
    let documented = document(source.path()).and_then(|folder| {
        let staged = tempfile::tempdir_in(build_dir())?;
        for name in LIBRARIES.map(json_name) {
            fs::rename(folder.join(&name), staged.path().join(&name))?;
        }
        Ok(staged)
    });
    on_libraries(source.path(), &["clean"])?;
    fs::rename(documented?.keep(), &kept)?;
    Ok(kept)
}
