//! Registers the merge driver  in a repository.

use std::path::{Path, PathBuf};
use std::process::Command;

use potkit_po_model::Diagnostic;

use crate::error::{Error, Result};
use crate::files::{self, Guard, Write};

const PATTERNS: [&str; 2] = ["*.po", "*.pot"];
const ATTRIBUTE: &str = "merge=potkit";

/// Makes the repository that `folder` is in merge catalogs with `program`, which is potkit's path.
/// Returns the path of `.gitattributes`.
pub fn install(folder: &Path, program: &Path) -> Result<PathBuf> {
    let git = |arguments: &[&str]| git(folder, arguments);
    let top = folder.join(git(&["rev-parse", "--show-cdup"])?.trim_end());
    let path = files::normalize(&top.join(".gitattributes"));
    git(&["config", "--local", "merge.potkit.name", "potkit: merge catalogs by entry"])?;
    git(&["config", "--local", "merge.potkit.driver", &driver_command(program)])?;
    let old = files::read_if_present(&path)?;
    let new = with_attributes(old.clone().unwrap_or_default());
    Guard::default().write(&Write::edit(&path, old, new))?;
    Ok(path)
}

/// Names the program by its path, since one that npm installed is not on the `PATH` that git sees.
///
/// If a driver cannot be run, git reports a conflict but leaves our file without markers, and
/// `git add` then drops all their work. So the command merges by line once the program is gone.
fn driver_command(program: &Path) -> String {
    let quoted = files::display(program).replace('\'', r"'\''").replace('%', "%%");
    format!(
        "if test -x '{quoted}'; then '{quoted}' merge-driver -- %O %A %B %L %P; else \
         echo 'potkit has moved, so git merges by line; run: potkit merge-driver --install' >&2; \
         git merge-file -L ours -L base -L theirs --marker-size=%L -- %A %O %B; fi"
    )
}

fn with_attributes(mut content: Vec<u8>) -> Vec<u8> {
    let text = String::from_utf8_lossy(&content).into_owned();
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    for pattern in PATTERNS {
        let has_it = |line: &str| {
            let mut words = line.split_whitespace();
            words.next() == Some(pattern) && words.any(|word| word == ATTRIBUTE)
        };
        if !text.lines().any(has_it) {
            if content.last().is_some_and(|&last| last != b'\n') {
                content.extend(line_end.bytes());
            }
            content.extend(format!("{pattern} {ATTRIBUTE}{line_end}").bytes());
        }
    }
    content
}

fn git(folder: &Path, arguments: &[&str]) -> Result<String> {
    let output = Command::new("git").current_dir(folder).args(arguments).output();
    let output = output.map_err(|error| Error::io("run", Path::new("git"), &error))?;
    if output.status.success() {
        return Ok(String::from_utf8_lossy(&output.stdout).into_owned());
    }
    let said = String::from_utf8_lossy(&output.stderr);
    let description = format!("git failed: {}", said.lines().next().unwrap_or_default());
    Err(Diagnostic::error("git", description).with_help("run this inside a git work tree").into())
}
