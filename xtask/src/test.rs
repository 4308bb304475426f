//! `cargo xtask test`: installs the packages that tests need, and runs every test.

use anyhow::Result;

use crate::shell::{self, cargo, install_packages, npm, repository};

pub fn run(filters: &[String]) -> Result<()> {
    if npm().arg("--version").output().is_ok() {
        install_packages(&repository().join("tests/node"))?;
    } else {
        eprintln!("*** npm is missing: the tests that need Node will be SKIPPED ***");
    }
    let every_test = ["test", "--workspace", "--all-features", "--locked", "--no-fail-fast"];
    shell::run(cargo().args(every_test).args(filters))
}
