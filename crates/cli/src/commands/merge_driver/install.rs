//! Registers the merge driver in the repository of the working directory.

use std::path::Path;
use std::process::Command;

use potkit_po_model::Diagnostic;

use crate::diagnostic::{Located, Outcome};
use crate::files;
use crate::session::Session;

const PATTERNS: [&str; 2] = ["*.po", "*.pot"];
const ATTRIBUTE: &str = "merge=potkit";

pub fn run(session: &mut Session) -> Outcome {
    let path = Path::new(git(&["rev-parse", "--show-cdup"])?.trim_end()).join(".gitattributes");
    git(&["config", "--local", "merge.potkit.name", "potkit: merge catalogs by entry"])?;
    git(&["config", "--local", "merge.potkit.driver", &driver_command()?])?;
    let old = files::read_if_present(&path)?;
    let new = with_attributes(old.clone().unwrap_or_default());
    files::replace(&path, old.as_deref(), &new)?;
    session.say(&format!(
        "Git now merges .po and .pot files with potkit.\n\
         Commit {}, and run this command once in every other clone.",
        files::display(&path)
    ));
    Ok(())
}

/// Names this very program, since one that npm installed is not on the `PATH` that git sees.
///
/// If a driver cannot be run, git reports a conflict but leaves our file without markers, and
/// `git add` then drops all their work. So the command merges by line once the program is gone.
fn driver_command() -> Outcome<String> {
    let program = std::env::current_exe()
        .map_err(|error| Located::io("find", Path::new("potkit"), &error))?;
    let quoted = files::display(&program).replace('\'', r"'\''").replace('%', "%%");
    Ok(format!(
        "if test -x '{quoted}'; then '{quoted}' merge-driver -- %O %A %B %L %P; else \
         echo 'potkit has moved, so git merges by line; run: potkit merge-driver --install' >&2; \
         git merge-file -L ours -L base -L theirs --marker-size=%L -- %A %O %B; fi"
    ))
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

fn git(arguments: &[&str]) -> Outcome<String> {
    let output = Command::new("git").args(arguments).output();
    let output = output.map_err(|error| Located::io("run", Path::new("git"), &error))?;
    if output.status.success() {
        return Ok(String::from_utf8_lossy(&output.stdout).into_owned());
    }
    let said = String::from_utf8_lossy(&output.stderr);
    let description = format!("git failed: {}", said.lines().next().unwrap_or_default());
    Err(Diagnostic::error("git", description).with_help("run this inside a git work tree").into())
}
