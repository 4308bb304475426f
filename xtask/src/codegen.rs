//! `cargo xtask codegen`: writes the files that are made from the program's own definitions.

use anyhow::{Result, ensure};

use crate::shell::{command, repository};
use crate::{picture, test};

/// What `potkit generate` is asked for, and where that goes. A test fails while one is stale.
const GENERATED: [(&str, &str); 4] = [
    ("command-reference", "docs/reference/commands.md"),
    ("configuration-reference", "docs/reference/configuration.md"),
    ("diagnostic-reference", "docs/reference/diagnostics.md"),
    ("schema", "potkit.schema.json"),
];

pub fn run() -> Result<()> {
    let potkit = test::debug_binary()?;
    for (what, path) in GENERATED {
        let mut generate = command(&potkit);
        generate.args(["generate", what]).stderr(std::process::Stdio::inherit());
        let output = generate.output()?;
        ensure!(output.status.success(), "`potkit generate {what}` failed");
        std::fs::write(repository().join(path), output.stdout)?;
    }
    picture::write(&potkit)
}
