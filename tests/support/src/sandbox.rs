//! A temporary folder to run programs in.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Run, potkit_path, run};

/// A temporary folder, removed when it is dropped.
#[derive(Debug)]
pub struct Sandbox(tempfile::TempDir);

impl Sandbox {
    /// A folder with these files in it.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(tempfile::Builder::new().prefix("potkit-test").tempdir().unwrap());
        files.iter().for_each(|(name, content)| sandbox.write(name, content));
        sandbox
    }

    /// The folder.
    pub fn root(&self) -> &Path {
        self.0.path()
    }

    /// The path of a file in the folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    /// Writes a file, creating its folder.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// The bytes of a file.
    #[track_caller]
    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The text of a file.
    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    /// A command that runs in the folder, with a fixed clock and no colour.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.root()).env("SOURCE_DATE_EPOCH", "0").env("NO_COLOR", "1");
        command.env("LC_ALL", "C.UTF-8").env_remove("LANGUAGE").env_remove("POTKIT_GNU_VERSION");
        command
    }

    /// Runs potkit in the folder.
    pub fn potkit(&self, arguments: &[&str]) -> Run {
        run(self.command(potkit_path()).args(arguments), b"")
    }

    /// Lets scripts in the folder import the test packages.
    /// Returns nothing if the test has to be skipped.
    pub fn link_node_modules(&self) -> Option<()> {
        let packages = crate::node_modules()?;
        if !self.path("node_modules").exists() {
            #[cfg(unix)]
            std::os::unix::fs::symlink(packages, self.path("node_modules")).unwrap();
            #[cfg(windows)]
            std::os::windows::fs::symlink_dir(packages, self.path("node_modules")).unwrap();
        }
        Some(())
    }

    /// Runs `script` as an ES module in the folder, where it can import the test packages.
    /// Returns nothing if the test has to be skipped.
    pub fn node(&self, script: &str) -> Option<Run> {
        let node = crate::program("node")?;
        self.link_node_modules()?;
        self.write("test-script.mjs", script);
        Some(run(self.command(node).arg("test-script.mjs"), b""))
    }
}
