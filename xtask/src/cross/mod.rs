//! `cargo xtask cross`: builds potkit for another system, and runs the command-line tests against
//! that binary under an emulator. The tests themselves run natively. It needs Debian on x64.

mod suites;
mod system;
mod wine;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail, ensure};

use crate::dist::target_dir;
use crate::shell::{self, quoted};
use system::{Emulator, System};

const USAGE: &str = "usage: cargo xtask cross windows|arm64|macos [SUITE[:FILTER]]...
  SUITE is a folder of tests/, such as `cases` or `gnu:msgmerge`, or `none` to build only";

/// Unlike rustup's, Debian's toolchain comes with what it takes to build the standard library offline.
const TOOLCHAIN: [&str; 3] = ["rustc-web", "cargo-web", "rust-web-src"];

pub fn run(arguments: &[String]) -> Result<()> {
    let Some((name, chosen)) = arguments.split_first() else { bail!(USAGE) };
    let Some(system) = system::ALL.iter().find(|system| system.name == name) else { bail!(USAGE) };
    require_packages(system)?;
    let folder = target_dir().join("cross");
    let Some(emulator) = system.emulator else {
        // A type check links nothing, so the C code need not be compiled.
        let mut check = cross_cargo("check", system, &folder);
        let c_tools = ["CC", "AR"].map(|tool| (format!("{tool}_{}", system.triple), "true"));
        return shell::run(check.envs(c_tools));
    };
    shell::run(&mut cross_cargo("build", system, &folder))?;
    if chosen == ["none"] {
        return Ok(());
    }

    let built = folder.join(system.triple).join("debug");
    let (start, _server) = match emulator {
        Emulator::Wine => {
            let server = wine::Server::start(&built)?;
            (server.start_line(&built.join("potkit.exe")), Some(server))
        }
        Emulator::Qemu => {
            let binary = quoted(&built.join("potkit"));
            (format!("exec qemu-aarch64 -L /usr/aarch64-linux-gnu -0 \"$0\" {binary}"), None)
        }
    };
    suites::run(system, chosen, &launcher(&built, &start)?)
}

fn require_packages(system: &System) -> Result<()> {
    let is_missing = |package: &&&str| {
        let mut query = shell::command("dpkg-query");
        let status = query.args(["--show", "--showformat=${db:Status-Status}", package]).output();
        !status.is_ok_and(|status| status.stdout == b"installed")
    };
    let missing: Vec<_> =
        TOOLCHAIN.iter().chain(system.packages).filter(is_missing).copied().collect();
    ensure!(missing.is_empty(), "run `apt-get install {}` first", missing.join(" "));
    Ok(())
}

fn cross_cargo(task: &str, system: &System, folder: &Path) -> Command {
    let mut cargo = shell::command("/usr/bin/cargo");
    cargo.args([task, "--locked", "--package=potkit", "-Zbuild-std=std,panic_unwind"]);
    cargo.args(["--target", system.triple, "--target-dir"]).arg(folder);
    // `cargo xtask` has pointed this at the libraries of its own toolchain.
    cargo.env_remove("LD_LIBRARY_PATH");
    cargo.env("RUSTC", "/usr/bin/rustc").env("RUSTC_BOOTSTRAP", "1");
    cargo.envs(system.variables.iter().copied());
    cargo
}

/// Writes a script called `potkit`, which the tests take for the binary.
fn launcher(built: &Path, start: &str) -> Result<PathBuf> {
    let path = built.join("launcher/potkit");
    fs::create_dir_all(built.join("launcher"))?;
    fs::write(&path, format!("#!/bin/sh\n{start} \"$@\"\n"))?;
    shell::run(shell::command("chmod").arg("+x").arg(&path))?;
    Ok(path)
}
