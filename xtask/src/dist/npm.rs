//! Packs the npm packages: `potkit`, and one with the binary for each platform.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result};
use serde_json::{Value, json};

use super::platform::{self, Platform};
use super::version::VERSION;
use super::{copy, read_json, stage_binary};
use crate::shell::{self, install_packages, npm, repository};

/// Only the packed manifest names the platform packages, so that the checkout's lock file does
/// not depend on a release.
pub fn pack_front(staging: &Path, out_dir: &Path) -> Result<PathBuf> {
    let (source, folder) = (repository().join("npm"), staging.join("front"));
    install_packages(&source)?;
    let build = ["run", "--silent", "build", "--", "--outDir"];
    shell::run(npm().current_dir(&source).args(build).arg(folder.join("dist")))?;
    for file in ["client.d.ts", "README.md"] {
        copy(&source.join(file), &folder.join(file))?;
    }
    copy(&repository().join("LICENSE"), &folder.join("LICENSE"))?;

    let mut manifest = read_json(&source.join("package.json"))?;
    let fields = manifest.as_object_mut().context("npm/package.json is no object")?;
    fields.retain(|name, _| name != "scripts" && name != "devDependencies");
    let platforms = platform::ALL.iter().map(|platform| (platform.package_name(), VERSION));
    manifest["optionalDependencies"] = platforms.collect();
    pack("potkit", manifest, &folder, out_dir)
}

pub fn pack_platform(
    platform: &Platform,
    binary: &Path,
    staging: &Path,
    out_dir: &Path,
) -> Result<PathBuf> {
    let name = platform.package_name();
    let folder = staging.join(&name);
    stage_binary(platform, binary, &folder)?;
    let description = format!("The potkit binary for {}", platform.triple);
    let readme = format!("# {name}\n\n{description}. The package `potkit` installs it.\n");
    fs::write(folder.join("README.md"), readme)?;
    let mut manifest = json!({
        "name": name,
        "version": VERSION,
        "description": description,
        "license": env!("CARGO_PKG_LICENSE"),
        "os": [platform.os],
        "cpu": [platform.cpu],
        "files": [platform.binary_name()],
        // Yarn cannot run a binary that stays inside a zip file.
        "preferUnplugged": true,
    });
    if let Some(libc) = platform.libc {
        manifest["libc"] = json!([libc]);
    }
    pack(&name, manifest, &folder, out_dir)
}

fn pack(name: &str, manifest: Value, folder: &Path, out_dir: &Path) -> Result<PathBuf> {
    fs::write(folder.join("package.json"), format!("{manifest:#}\n"))?;
    let pack = ["pack", "--loglevel=error", "--pack-destination"];
    shell::run(npm().current_dir(folder).args(pack).arg(out_dir).stdout(Stdio::null()))?;
    Ok(out_dir.join(format!("{name}-{VERSION}.tgz")))
}
