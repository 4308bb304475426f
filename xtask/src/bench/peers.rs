//! Installs other tools and real inputs at fixed versions, once.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{command, npm, run};

const WORDPRESS: [(&str, &str); 4] = [
    ("block-editor", "18.0.0"),
    ("block-library", "11.1.0"),
    ("components", "41.0.0"),
    ("editor", "15.0.0"),
];

pub struct Peers(PathBuf);

impl Peers {
    pub fn new(folder: PathBuf) -> Self {
        Self(folder)
    }

    pub fn ttag_cli(&self) -> Result<PathBuf> {
        Ok(self.node_packages("node", &["ttag-cli@1.12.0"])?.join(".bin/ttag"))
    }

    /// A `node_modules` folder that has `packages`.
    pub fn node_packages(&self, name: &str, packages: &[&str]) -> Result<PathBuf> {
        let folder = self.once(name, |folder| {
            fs::write(folder.join("package.json"), "{}")?;
            let install = ["install", "--silent", "--no-audit", "--no-fund", "--ignore-scripts"];
            run(npm().current_dir(folder).args(install).args(packages))
        })?;
        Ok(folder.join("node_modules"))
    }

    /// The Rust extractor that FormatJS publishes as a Node module.
    pub fn formatjs_native(&self) -> Result<PathBuf> {
        let scope = self.node_packages("formatjs", &["@formatjs/cli@6.18.0"])?.join("@formatjs");
        let mut packages = scope.read_dir()?.flatten();
        let native = packages.find(|it| it.file_name().to_string_lossy().starts_with("cli-native"));
        Ok(native.context("FormatJS has no native module for this system")?.path())
    }

    /// The React components of Proton's web apps, which use ttag.
    pub fn proton(&self) -> Result<PathBuf> {
        const REPOSITORY: &str = "https://github.com/ProtonMail/react-components";
        const COMMIT: &str = "d974f1f4026571e6d4be074f689c5f997f2b700a";
        self.once("corpus/proton", |folder| {
            let git = |arguments: &[&str]| run(command("git").current_dir(folder).args(arguments));
            git(&["init", "--quiet"])?;
            git(&["fetch", "--quiet", "--depth=1", REPOSITORY, COMMIT])?;
            git(&["checkout", "--quiet", "FETCH_HEAD"])
        })
    }

    /// The `src` folders of four WordPress packages.
    pub fn wordpress(&self) -> Result<Vec<PathBuf>> {
        let install = |(name, version)| {
            let package = self.npm_package(
                &format!("corpus/wordpress/{name}"),
                &format!("@wordpress/{name}@{version}"),
            );
            Ok(package?.join("src"))
        };
        WORDPRESS.into_iter().map(install).collect()
    }

    pub fn volto(&self) -> Result<PathBuf> {
        self.npm_package("corpus/volto", "@plone/volto@19.3.0")
    }

    /// The `locale` folder of a release of Weblate.
    pub fn weblate(&self, version: &str) -> Result<PathBuf> {
        let folder = self.once(&format!("corpus/weblate-{version}"), |folder| {
            let download = [
                "-m",
                "pip",
                "download",
                "--quiet",
                "--no-deps",
                "--only-binary=:all:",
                "--python-version=3.12",
            ];
            run(python(folder).args(download).arg(format!("Weblate=={version}")))?;
            run(python(folder)
                .args(["-m", "zipfile", "--extract"])
                .arg(only_file(folder)?)
                .arg("."))
        })?;
        Ok(folder.join("weblate/locale"))
    }

    fn npm_package(&self, name: &str, package: &str) -> Result<PathBuf> {
        self.once(name, |folder| {
            run(npm()
                .current_dir(folder)
                .args(["pack", "--silent", package])
                .stdout(std::io::stderr()))?;
            run(command("tar")
                .current_dir(folder)
                .args(["--strip-components=1", "-xzf"])
                .arg(only_file(folder)?))
        })
    }

    /// Runs `install` in an empty folder, unless it has succeeded there before.
    fn once(&self, name: &str, install: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        let folder = self.0.join(name);
        let stamp = folder.join(".complete");
        if !stamp.exists() {
            eprintln!("installing {name}");
            super::empty_folder(&folder)?;
            install(&folder)?;
            fs::write(stamp, "")?;
        }
        Ok(folder)
    }
}

fn python(folder: &Path) -> Command {
    let mut python = command("python3");
    python.current_dir(folder);
    python
}

fn only_file(folder: &Path) -> Result<PathBuf> {
    Ok(folder.read_dir()?.next().context("nothing was downloaded")??.path())
}

/// The name and release of a GNU program on `PATH`, such as `msgfmt 0.21`.
pub fn gnu_name(program: &str) -> Result<String> {
    let output =
        command(program).arg("--version").output().context("GNU gettext must be installed")?;
    let banner = String::from_utf8(output.stdout)?;
    anyhow::ensure!(!banner.contains("potkit"), "the {program} on PATH is potkit's own");
    let release = banner.lines().next().and_then(|line| line.rsplit(' ').next());
    Ok(format!("{program} {}", release.unwrap_or_default()))
}
