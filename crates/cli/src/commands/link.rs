//! `potkit link`.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use potkit_po_model::Diagnostic;

use crate::session::Session;
use potkit_project::{Error, Result, files};

/// Make links to potkit that are named after GNU gettext's programs
///
/// With the folder first on PATH, a Makefile or Django runs potkit wherever it calls xgettext,
/// msgmerge, msgfmt, msginit, msgcat, msgattrib or msguniq.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The folder for the links; it is created if need be
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Replace other files that have these names
    #[arg(short, long)]
    force: bool,
}

pub fn run(args: Args, session: &mut Session) -> Result {
    let program =
        env::current_exe().map_err(|error| Error::io("find", Path::new("potkit"), &error))?;
    let paths = potkit_gnu::names()
        .map(|name| args.folder.join(name).with_extension(env::consts::EXE_EXTENSION));
    let missing: Vec<PathBuf> = paths.filter(|path| !is_link_to(path, &program)).collect();
    // All or none: half of GNU's programs replaced would be hard to notice.
    let taken =
        missing.iter().filter(|path| path.symlink_metadata().is_ok() && !is_stale(path, &program));
    for path in taken.filter(|_| !args.force) {
        let description = format!("{} exists and is not a link to potkit", files::display(path));
        let error = Diagnostic::error("file-exists", description)
            .with_help("choose another folder, or pass --force to replace it");
        session.attempt::<()>(Err(Error::in_file(path, error)));
    }
    if session.has_failed() {
        return Ok(());
    }
    fs::create_dir_all(&args.folder).map_err(|error| Error::io("create", &args.folder, &error))?;
    for path in &missing {
        replace_with_link(path, &program).map_err(|error| Error::io("create", path, &error))?;
    }
    let names = potkit_gnu::names().collect::<Vec<_>>().join(", ");
    let folder = files::display(&args.folder);
    session.say(&format!("{folder} has links for {names}.\nPut it first on PATH to use them."));
    Ok(())
}

fn is_link_to(path: &Path, program: &Path) -> bool {
    match fs::read_link(path) {
        Ok(target) => target == program,
        Err(_) => {
            cfg!(windows)
                && fs::read(path).is_ok_and(|copy| fs::read(program).is_ok_and(|it| it == copy))
        }
    }
}

/// Whether `path` is a link to potkit in another place, such as an earlier installation.
fn is_stale(path: &Path, program: &Path) -> bool {
    fs::read_link(path).is_ok_and(|target| target.file_name() == program.file_name())
}

fn replace_with_link(path: &Path, program: &Path) -> io::Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
        _ => link(program, path),
    }
}

#[cfg(unix)]
fn link(program: &Path, path: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(program, path)
}

/// A symbolic link needs a privilege on Windows, and a hard link the same volume.
#[cfg(not(unix))]
fn link(program: &Path, path: &Path) -> io::Result<()> {
    fs::hard_link(program, path).or_else(|_| fs::copy(program, path).map(drop))
}
