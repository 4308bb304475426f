//! Checks that the manifests, the binary and the tag have the same version.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::read_json;
use crate::shell::{self, repository};

/// The version of the workspace, which every crate inherits.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Each file that repeats the version, with a JSON pointer to it.
const COPIES: [(&str, &str); 5] = [
    ("npm/package.json", "/version"),
    ("npm/package-lock.json", "/version"),
    ("npm/package-lock.json", "/packages//version"),
    ("examples/bookshop/package-lock.json", "/packages/..~1..~1npm/version"),
    ("examples/next/package-lock.json", "/packages/..~1..~1npm/version"),
];

pub fn check_manifests(tag: Option<&str>) -> Result<()> {
    for (file, pointer) in COPIES {
        let manifest = read_json(&repository().join(file))?;
        expect(file, manifest.pointer(pointer).and_then(|found| found.as_str()), VERSION)?;
    }
    let workspace = std::fs::read_to_string(repository().join("Cargo.toml"))?;
    for line in workspace.lines().filter(|line| line.contains("path = \"crates/")) {
        let pinned = line.split_once("version = \"").and_then(|(_, rest)| rest.split('"').next());
        expect(&format!("`{line}` in Cargo.toml"), pinned, VERSION)?;
    }
    tag.map_or(Ok(()), |tag| expect("the tag", Some(tag), &format!("v{VERSION}")))
}

pub fn check_binary(binary: &Path) -> Result<()> {
    let output = shell::command(binary).arg("--version").output();
    let output = output.with_context(|| format!("cannot run {}", binary.display()))?;
    let banner = String::from_utf8_lossy(&output.stdout);
    expect("the binary", banner.trim().strip_prefix("potkit "), VERSION)
}

fn expect(place: &str, found: Option<&str>, wanted: &str) -> Result<()> {
    let found = found.unwrap_or("no version");
    ensure!(found == wanted, "{place} has {found}, but the workspace's version asks for {wanted}");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_published_crate_packs_the_licence() {
        let licence = std::fs::read(repository().join("LICENSE")).unwrap();
        for folder in repository().join("crates").read_dir().unwrap() {
            let path = folder.unwrap().path().join("LICENSE");
            assert!(std::fs::read(&path).is_ok_and(|text| text == licence), "{}", path.display());
        }
    }

    #[test]
    fn the_checkout_has_one_version_and_no_other_tag_passes() {
        check_manifests(Some(&format!("v{VERSION}"))).unwrap();
        let refusal = check_manifests(Some("v0.0.0")).unwrap_err().to_string();
        assert!(refusal.starts_with("the tag has v0.0.0"), "{refusal}");
    }
}
