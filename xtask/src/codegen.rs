//! `cargo xtask codegen`: writes the files that are made from the program's own definitions.

use anyhow::{Result, ensure};

use crate::shell::{cargo, repository};

/// What `potkit generate` is asked for, and where that goes. A test fails while one is stale.
const GENERATED: [(&str, &str); 4] = [
    ("command-reference", "docs/commands.md"),
    ("configuration-reference", "docs/configuration.md"),
    ("diagnostic-reference", "docs/diagnostics.md"),
    ("schema", "potkit.schema.json"),
];

pub fn run() -> Result<()> {
    for (what, path) in GENERATED {
        let mut generate = cargo();
        generate
            .args(["run", "--quiet", "--", "generate", what])
            .stderr(std::process::Stdio::inherit());
        let output = generate.output()?;
        ensure!(output.status.success(), "`potkit generate {what}` failed");
        std::fs::write(repository().join(path), output.stdout)?;
    }
    Ok(())
}
