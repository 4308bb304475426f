//! Runs git, and registers potkit's drivers with it.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use potkit_po_model::Diagnostic;

use crate::error::{Error, Result};
use crate::files::{self, Guard, Write};

const PATTERNS: [&str; 2] = ["*.po", "*.pot"];

/// What git prints when it is run in `folder`.
pub fn run(folder: &Path, arguments: &[&str]) -> Result<Vec<u8>> {
    let mut git = Command::new("git");
    // A repository's own settings could name a program as its file monitor.
    git.args(["-c", "core.fsmonitor=false"])
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::null());
    let output = git.output().map_err(|error| Error::io("run", Path::new("git"), &error))?;
    if output.status.success() {
        return Ok(output.stdout);
    }
    let said = String::from_utf8_lossy(&output.stderr);
    let description = format!("git failed: {}", said.lines().next().unwrap_or_default());
    Err(Diagnostic::error("git", description).with_help("run this inside a git work tree").into())
}

/// Sets `settings` in the repository that `folder` is in, and gives catalogs `attribute` there.
/// Returns the path of `.gitattributes`.
pub fn install_driver(
    folder: &Path,
    settings: &[(&str, &str)],
    attribute: &str,
) -> Result<PathBuf> {
    let way_up = run(folder, &["rev-parse", "--show-cdup"])?;
    let top = folder.join(String::from_utf8_lossy(&way_up).trim_end());
    let path = files::normalize(&top.join(".gitattributes"));
    for (key, value) in settings {
        run(folder, &["config", "--local", key, value])?;
    }
    let old = files::read_if_present(&path)?;
    let new = with_attribute(old.clone().unwrap_or_default(), attribute);
    Guard::default().write(&Write::edit(&path, old, new))?;
    Ok(path)
}

/// `program` as a word of the shell command that git runs.
pub fn quoted(program: &Path) -> String {
    format!("'{}'", files::display(program).replace('\'', r"'\''"))
}

fn with_attribute(mut content: Vec<u8>, attribute: &str) -> Vec<u8> {
    let text = String::from_utf8_lossy(&content).into_owned();
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    for pattern in PATTERNS {
        let has_it = |line: &str| {
            let mut words = line.split_whitespace();
            words.next() == Some(pattern) && words.any(|word| word == attribute)
        };
        if !text.lines().any(has_it) {
            if content.last().is_some_and(|&last| last != b'\n') {
                content.extend(line_end.bytes());
            }
            content.extend(format!("{pattern} {attribute}{line_end}").bytes());
        }
    }
    content
}
