//! `potkit merge-driver`.

use std::path::{Path, PathBuf};

use potkit_merger::Versions;
use potkit_project::{Error, Result, files, merge_driver};

use crate::session::Session;

/// Merge two versions of a catalog entry by entry, for git
///
/// Git runs this as `potkit merge-driver %O %A %B %L %P`; `--install` sets that up. The exit
/// status is 1 if both sides translate an entry differently. The file then holds both versions
/// between conflict markers.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Make the git repository here use this driver for .po and .pot files
    #[arg(long, conflicts_with = "base")]
    install: bool,
    /// The common ancestor (%O)
    #[arg(required_unless_present = "install")]
    base: Option<PathBuf>,
    /// The current version, which the result replaces (%A)
    #[arg(required_unless_present = "install")]
    ours: Option<PathBuf>,
    /// The other branch's version (%B)
    #[arg(required_unless_present = "install")]
    theirs: Option<PathBuf>,
    /// The length of conflict markers (%L)
    #[arg(default_value_t = 7, value_parser = clap::value_parser!(u16).range(1..))]
    marker_size: u16,
    /// The name of the file, for diagnostics (%P)
    path: Option<PathBuf>,
}

pub fn run(args: Args, session: &mut Session) -> Result {
    let (Some(base), Some(ours), Some(theirs)) = (&args.base, &args.ours, &args.theirs) else {
        return install(session);
    };
    let paths = Versions { base: base.as_path(), ours, theirs };
    let name = args.path.as_deref().unwrap_or(ours);
    session.take(merge_driver::merge(paths, name, args.marker_size.into())?);
    Ok(())
}

fn install(session: &mut Session) -> Result {
    let program =
        std::env::current_exe().map_err(|error| Error::io("find", Path::new("potkit"), &error))?;
    let attributes = merge_driver::install(Path::new("."), &program)?;
    session.say(&format!(
        "Git now merges .po and .pot files with potkit.\n\
         Commit {}, and run this command once in every other clone.",
        files::display(&attributes)
    ));
    Ok(())
}
