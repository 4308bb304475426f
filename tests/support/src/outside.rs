//! Finds the real programs that tests compare with.

use std::env;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The root of the checkout.
pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// Says loudly that the current test is skipped for want of `what`; under `CI=true`, fails it.
pub fn skip(what: &str) {
    assert!(
        env::var("CI").as_deref() != Ok("true"),
        "{what} is missing, and CI must not skip tests"
    );
    let test = std::thread::current().name().unwrap_or("a test").to_owned();
    // Written directly, since the test harness hides what `eprintln!` prints in a passing test.
    let _ = writeln!(std::io::stderr(), "\n*** SKIPPED {test}: {what} is missing ***");
}

/// The program called `name` on `PATH`, or nothing after [`skip`].
pub fn program(name: &str) -> Option<PathBuf> {
    let file = format!("{name}{}", env::consts::EXE_SUFFIX);
    let folders = env::var_os("PATH").unwrap_or_default();
    let found =
        env::split_paths(&folders).map(|folder| folder.join(&file)).find(|path| path.is_file());
    if found.is_none() {
        skip(&format!("the program `{name}`"));
    }
    found
}

/// The npm packages that `cargo xtask test` installs, or nothing after [`skip`].
pub fn node_modules() -> Option<PathBuf> {
    let folder = repository().join("tests/node/node_modules");
    if !folder.is_dir() {
        skip("tests/node/node_modules (run `cargo xtask test`)");
        return None;
    }
    Some(folder)
}

/// One installation of GNU gettext.
#[derive(Debug, Clone)]
pub struct Gnu {
    /// The value of `POTKIT_GNU_VERSION` that matches it.
    pub version: &'static str,
    /// The folder of its programs.
    pub folder: PathBuf,
}

impl Gnu {
    /// The release that potkit matches unless `POTKIT_GNU_VERSION` names another.
    pub const DEFAULT_VERSION: &str = "0.23";
}

/// GNU gettext 0.21 or 0.23 on `PATH`, where `.ci/install-gnu-0.23` puts it, and in the folders of
/// `POTKIT_TEST_GNU_PATH`. Calls [`skip`] if the default release is not among them.
pub fn gnu_installs() -> Vec<Gnu> {
    let on_path = program("msgmerge").and_then(|path| Some(path.parent()?.to_owned()));
    let extra = env::var_os("POTKIT_TEST_GNU_PATH");
    let folders = on_path
        .into_iter()
        .chain([repository().join("target/gnu-0.23/bin")])
        .chain(extra.iter().flat_map(env::split_paths));
    let installs = folders.filter_map(|folder| {
        let output = Command::new(folder.join("msgmerge")).arg("--version").output().ok()?;
        let banner = String::from_utf8_lossy(&output.stdout).into_owned();
        let release = banner.lines().next()?.strip_prefix("msgmerge (GNU gettext-tools) ")?;
        let version = ["0.21", "0.23"].into_iter().find(|known| release.starts_with(known))?;
        (!banner.contains("potkit")).then_some(Gnu { version, folder })
    });
    let installs: Vec<Gnu> = installs.collect();
    if !installs.iter().any(|gnu| gnu.version == Gnu::DEFAULT_VERSION) {
        skip("GNU gettext 0.23 (run `.ci/install-gnu-0.23`)");
    }
    installs
}
