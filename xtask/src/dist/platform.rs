//! The platforms that have a prebuilt binary.

use anyhow::{Context, Result};

use crate::shell;

/// A Rust target, and what npm calls it.
#[derive(Debug)]
pub struct Platform {
    pub triple: &'static str,
    pub os: &'static str,
    pub cpu: &'static str,
    pub libc: Option<&'static str>,
}

const fn platform(
    triple: &'static str,
    os: &'static str,
    cpu: &'static str,
    libc: Option<&'static str>,
) -> Platform {
    Platform { triple, os, cpu, libc }
}

pub const ALL: &[Platform] = &[
    platform("x86_64-unknown-linux-gnu", "linux", "x64", Some("glibc")),
    platform("aarch64-unknown-linux-gnu", "linux", "arm64", Some("glibc")),
    platform("x86_64-unknown-linux-musl", "linux", "x64", Some("musl")),
    platform("aarch64-unknown-linux-musl", "linux", "arm64", Some("musl")),
    platform("x86_64-apple-darwin", "darwin", "x64", None),
    platform("aarch64-apple-darwin", "darwin", "arm64", None),
    platform("x86_64-pc-windows-msvc", "win32", "x64", None),
    platform("aarch64-pc-windows-msvc", "win32", "arm64", None),
];

impl Platform {
    pub fn of(triple: &str) -> Result<&'static Self> {
        // A MinGW build serves the same machines as the MSVC one.
        let triple = triple.replace("-windows-gnu", "-windows-msvc");
        ALL.iter().find(|platform| platform.triple == triple).with_context(|| {
            let known = Vec::from_iter(ALL.iter().map(|platform| platform.triple)).join(", ");
            format!("there is no package for {triple}, only for {known}")
        })
    }

    /// The name that `npm/src/platform.ts` looks for.
    pub fn name(&self) -> String {
        // npm's registry refuses new names with `win32` in them.
        let os = if self.os == "win32" { "windows" } else { self.os };
        let libc = self.libc.map_or("", |libc| if libc == "musl" { "-musl" } else { "-gnu" });
        format!("{os}-{}{libc}", self.cpu)
    }

    pub fn package_name(&self) -> String {
        format!("potkit-{}", self.name())
    }

    pub fn binary_name(&self) -> &'static str {
        if self.os == "win32" { "potkit.exe" } else { "potkit" }
    }
}

pub fn host_triple() -> Result<String> {
    let banner = shell::cargo().arg("-vV").output().context("cannot start cargo")?.stdout;
    let banner = String::from_utf8_lossy(&banner);
    let host = banner.lines().find_map(|line| line.strip_prefix("host: "));
    host.map(str::to_owned).context("cargo names no host")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_release_workflow_builds_every_platform() {
        let path = shell::repository().join(".github/workflows/release.yml");
        let workflow = std::fs::read_to_string(path).unwrap();
        let built = workflow.lines().filter_map(|line| line.split_once("- { target: "));
        let built: Vec<_> = built.filter_map(|(_, rest)| rest.split(',').next()).collect();
        assert_eq!(built, Vec::from_iter(ALL.iter().map(|platform| platform.triple)));
    }
}
