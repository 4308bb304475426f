//! `cargo xtask dist`: makes the npm tarballs and the release archive for one platform.

mod npm;
mod platform;
mod version;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::shell::{self, cargo, repository};
use npm::Binaries;
use platform::{Platform, host_triple};
pub use version::VERSION;

const USAGE: &str = "usage: cargo xtask dist [OPTION]...
  --target TRIPLE  the platform [default: this one]
  --binary FILE    pack this binary instead of making a release build
  --out-dir DIR    where the files go [default: target/dist]
  --tag TAG        pack for the registry; fail unless this git tag names the version";

#[derive(Debug, Default)]
pub struct Options {
    pub target: Option<String>,
    pub binary: Option<PathBuf>,
    pub out_dir: Option<PathBuf>,
    pub tag: Option<String>,
}

pub fn run(arguments: &[String]) -> Result<()> {
    let mut options = Options::default();
    for pair in arguments.chunks(2) {
        let [flag, value] = pair else { bail!(USAGE) };
        match flag.as_str() {
            "--target" => options.target = Some(value.clone()),
            "--binary" => options.binary = Some(std::path::absolute(value)?),
            "--out-dir" => options.out_dir = Some(std::path::absolute(value)?),
            "--tag" => options.tag = Some(value.clone()),
            _ => bail!(USAGE),
        }
    }
    make(options)?.iter().for_each(|file| println!("{}", file.display()));
    Ok(())
}

/// Returns the front package, the platform's package and the archive.
pub fn make(options: Options) -> Result<[PathBuf; 3]> {
    version::check_manifests(options.tag.as_deref())?;
    let host = host_triple()?;
    let triple = options.target.as_ref().unwrap_or(&host);
    let platform = Platform::of(triple)?;
    let binary = options.binary.map_or_else(|| build(triple, platform), Ok)?;
    if *triple == host {
        version::check_binary(&binary)?;
    }
    let out_dir = options.out_dir.unwrap_or_else(|| target_dir().join("dist"));
    fs::create_dir_all(&out_dir)?;
    let staging = tempfile::tempdir_in(&out_dir)?;
    let staging = staging.path();
    let package = npm::pack_platform(platform, &binary, staging, &out_dir)?;
    let binaries = if options.tag.is_some() { Binaries::FromRegistry } else { Binaries::Inside };
    let front = npm::pack_front(binaries, staging, &out_dir)?;
    Ok([front, package, archive(platform, &binary, staging, &out_dir)?])
}

/// Where cargo builds.
pub fn target_dir() -> PathBuf {
    repository().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

fn build(triple: &str, platform: &Platform) -> Result<PathBuf> {
    let build = ["build", "--release", "--locked", "--package", "potkit", "--target"];
    shell::run(cargo().args(build).arg(triple))?;
    Ok(target_dir().join(triple).join("release").join(platform.binary_name()))
}

fn archive(platform: &Platform, binary: &Path, staging: &Path, out_dir: &Path) -> Result<PathBuf> {
    let name = format!("potkit-{VERSION}-{}", platform.triple);
    let folder = staging.join(&name);
    stage_binary(platform, binary, &folder)?;
    copy(&repository().join("README.md"), &folder.join("README.md"))?;
    // Relative names, since GNU tar reads `C:` as a host name.
    let file = format!("{name}.tar.gz");
    shell::run(shell::command("tar").current_dir(staging).args(["-czf", &file, &name]))?;
    fs::rename(staging.join(&file), out_dir.join(&file))?;
    Ok(out_dir.join(file))
}

/// Makes `folder`, with the binary and the licence in it.
fn stage_binary(platform: &Platform, binary: &Path, folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    let staged = folder.join(platform.binary_name());
    copy(binary, &staged)?;
    // A binary that was downloaded from another job has lost its mode.
    #[cfg(unix)]
    fs::set_permissions(staged, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
    copy(&repository().join("LICENSE"), &folder.join("LICENSE"))
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    fs::copy(from, to).map(drop).with_context(|| format!("cannot copy {}", from.display()))
}

fn read_json(path: &Path) -> Result<serde_json::Value> {
    let read = || anyhow::Ok(serde_json::from_slice(&fs::read(path)?)?);
    read().with_context(|| format!("cannot read {}", path.display()))
}
