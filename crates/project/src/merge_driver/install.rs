//! Registers the merge driver  in a repository.

use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::git;

/// Makes the repository that `folder` is in merge catalogs with `program`, which is potkit's path.
/// Returns the path of `.gitattributes`.
pub fn install(folder: &Path, program: &Path) -> Result<PathBuf> {
    let settings = [
        ("merge.potkit.name", "potkit: merge catalogs by entry"),
        ("merge.potkit.driver", &driver_command(program)),
    ];
    git::install_driver(folder, &settings, "merge=potkit")
}

/// Names the program by its path, since one that npm installed is not on the `PATH` that git sees.
///
/// If a driver cannot be run, git reports a conflict but leaves our file without markers, and
/// `git add` then drops all their work. So the command merges by line once the program is gone.
fn driver_command(program: &Path) -> String {
    let quoted = git::quoted(program).replace('%', "%%");
    format!(
        "if test -x {quoted}; then {quoted} merge-driver -- %O %A %B %L %P; else \
         echo 'potkit has moved, so git merges by line; run: potkit merge-driver --install' >&2; \
         git merge-file -L ours -L base -L theirs --marker-size=%L -- %A %O %B; fi"
    )
}
