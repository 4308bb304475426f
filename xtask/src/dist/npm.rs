//! Packs the npm packages: `potkit`, and one with the binary for each platform.

use std::env::var;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result};
use serde_json::{Value, json};

use super::platform::{self, Platform};
use super::version::VERSION;
use super::{copy, read_json, stage_binary};
use crate::shell::{self, install_packages, npm, repository};

/// Yarn cannot run a binary that stays inside a zip file.
const STAY_UNZIPPED: &str = "preferUnplugged";

/// Where the package `potkit` gets its binary.
#[derive(Clone, Copy)]
pub enum Binaries {
    /// It holds that of each platform package in the output folder, and so installs by itself. A lock
    /// file cannot name optional packages that no registry has.
    Inside,
    /// From the platform packages on the registry. Only the packed manifest names them, so that the
    /// checkout's lock file does not depend on a release.
    FromRegistry,
}

pub fn pack_front(binaries: Binaries, staging: &Path, out_dir: &Path) -> Result<PathBuf> {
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
    match binaries {
        Binaries::Inside => {
            for platform in platform::ALL {
                unpack_binary(platform, out_dir, &folder.join("binaries").join(platform.name()))?;
            }
            let files =
                manifest["files"].as_array_mut().context("npm/package.json has no files")?;
            files.push("binaries".into());
            manifest[STAY_UNZIPPED] = true.into();
        }
        Binaries::FromRegistry => {
            let platforms = platform::ALL.iter().map(|platform| (platform.package_name(), VERSION));
            manifest["optionalDependencies"] = platforms.collect();
        }
    }
    pack("potkit", manifest, &folder, out_dir)
}

/// Puts the binary into `folder`, if the platform has been packed.
fn unpack_binary(platform: &Platform, out_dir: &Path, folder: &Path) -> Result<()> {
    let Ok(packed) = fs::File::open(tarball(&platform.package_name(), out_dir)) else {
        return Ok(());
    };
    fs::create_dir_all(folder)?;
    let member = format!("package/{}", platform.binary_name());
    let extract = ["-xzf", "-", "--strip-components=1", &member];
    shell::run(shell::command("tar").current_dir(folder).args(extract).stdin(packed))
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
        STAY_UNZIPPED: true,
    });
    // The musl binary is static, and goes to every Linux in case the other one cannot run there.
    if platform.libc == Some("glibc") {
        manifest["libc"] = json!(["glibc"]);
    }
    pack(&name, manifest, &folder, out_dir)
}

fn pack(name: &str, mut manifest: Value, folder: &Path, out_dir: &Path) -> Result<PathBuf> {
    // npm accepts provenance only from the repository that the manifest names.
    if let (Ok(server), Ok(project)) = (var("GITHUB_SERVER_URL"), var("GITHUB_REPOSITORY")) {
        manifest["repository"] =
            json!({ "type": "git", "url": format!("git+{server}/{project}.git") });
    }
    fs::write(folder.join("package.json"), format!("{manifest:#}\n"))?;
    let pack = ["pack", "--loglevel=error", "--pack-destination"];
    shell::run(npm().current_dir(folder).args(pack).arg(out_dir).stdout(Stdio::null()))?;
    Ok(tarball(name, out_dir))
}

fn tarball(package: &str, out_dir: &Path) -> PathBuf {
    out_dir.join(format!("{package}-{VERSION}.tgz"))
}
