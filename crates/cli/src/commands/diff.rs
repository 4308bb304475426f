//! `potkit diff`.

use std::path::Path;

use potkit_project::{Error, Project, Result, diffing, files};

use crate::report::diff::{DiffFormat, render};
use crate::report::{for_terminal, write_stdout};
use crate::session::Session;

/// Show what changed for translators and users
///
/// Compares the catalogs with a git revision, or two files with each other, by entry. Translations
/// that stop shipping come first. Order, wrapping, comments and references are no change.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A git revision, or an old and a new catalog [default: HEAD]
    #[arg(value_name = "REV | OLD NEW")]
    operands: Vec<String>,
    /// How to show the changes
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    report: DiffFormat,
    /// Make `git diff` in this repository show .po and .pot files this way
    #[arg(long, conflicts_with_all = ["operands", "driver"])]
    install: bool,
    /// Take the arguments that git gives a diff driver
    #[arg(long)]
    driver: bool,
}

pub fn run(args: Args, session: &mut Session) -> Result {
    if args.install {
        let program = std::env::current_exe()
            .map_err(|error| Error::io("find", Path::new("potkit"), &error))?;
        let attributes = files::display(&diffing::install(Path::new("."), &program)?);
        session.say(&format!(
            "`git diff` now shows catalogs by entry; `--no-ext-diff` shows their lines.\n\
             Commit {attributes}, and run this command once in every other clone."
        ));
        return Ok(());
    }
    let between = |old: &str, new: &str, name: &str| {
        diffing::between_files(
            Project::find(".")?.as_ref(),
            Path::new(old),
            Path::new(new),
            Path::new(name),
        )
    };
    let changes = match &Vec::from_iter(args.operands.iter().map(String::as_str))[..] {
        [name] if args.driver => {
            return write_stdout(format!("{}: unmerged\n", for_terminal(name)).as_bytes());
        }
        // Git ends the whole diff at a driver that fails.
        [name, old, _, _, new, _, _, ..] => {
            let shown = between(old, new, name).map(|changes| render(args.report, &changes));
            let shown = shown.unwrap_or_else(|error| {
                let reason = error.cause().map(|cause| for_terminal(&cause.message).into_owned());
                format!(
                    "It cannot be read: {}. `git diff --no-ext-diff` shows its lines.\n",
                    reason.unwrap_or_default()
                )
            });
            return write_stdout(format!("--- {}\n{shown}\n", for_terminal(name)).as_bytes());
        }
        [] => session.take(diffing::since_revision(Path::new("."), "HEAD")?),
        [revision] => session.take(diffing::since_revision(Path::new("."), revision)?),
        [old, new] => between(old, new, new)?,
        _ => return Err(Error::usage("name one revision, or two files")),
    };
    session.show_diagnostics();
    write_stdout(render(args.report, &changes).as_bytes())
}
