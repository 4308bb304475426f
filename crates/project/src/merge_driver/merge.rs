//! Merges two versions of a catalog and their common ancestor.

use std::path::Path;
use std::process::Command;

use potkit_merger::{Marked, Versions, merge_three_way};
use potkit_po_model::{Catalog, Diagnostic};

use crate::diagnostic::Located;
use crate::error::Result;
use crate::files::{self, Guard, Write, Written};
use crate::merging::is_blank;
use crate::report::{Diagnostics, Report};

/// Replaces our version with the merge of all three. Each conflict is an error, and stands in the
/// file between markers of `marker_size` characters. `name` is the file's name in diagnostics.
pub fn merge(paths: Versions<&Path>, name: &Path, marker_size: usize) -> Result<Report<Written>> {
    let contents = Versions {
        base: &files::read_bytes(paths.base)?[..],
        ours: &files::read_bytes(paths.ours)?,
        theirs: &files::read_bytes(paths.theirs)?,
    };
    let mut diagnostics = Diagnostics::default();
    // An empty file is a download or a script that failed, and not a wish to drop every translation.
    let is_emptied =
        !is_blank(contents.base) && is_blank(contents.ours) != is_blank(contents.theirs);
    let bytes = match by_entry(contents, marker_size) {
        _ if is_emptied => {
            let conflict = Diagnostic::error("merge-conflict", "one side has emptied this catalog")
                .with_help("keep the side that has the translations, and delete the marker lines");
            diagnostics.report([Located::in_file(name, conflict)]);
            one_conflict(contents, marker_size)
        }
        Ok(Marked { bytes, text, conflicts, converted_from, .. }) => {
            diagnostics
                .report(converted_from.map(|charset| files::converted_to_utf8(name, charset)));
            diagnostics.report(Located::locate(name, &text, conflicts));
            bytes
        }
        Err(reason) => {
            let warning =
                Diagnostic::warning("merged-by-line", format!("merging by line: {reason}"))
                    .with_help("run `potkit check` on the result");
            diagnostics.report([Located::in_file(name, warning)]);
            let (bytes, is_clean) = by_line(paths, marker_size)
                .unwrap_or_else(|| (one_conflict(contents, marker_size), false));
            if !is_clean {
                let conflict = Diagnostic::error("merge-conflict", "the two sides conflict")
                    .with_help("keep one side of each conflict and delete the marker lines");
                diagnostics.report([Located::in_file(name, conflict)]);
            }
            bytes
        }
    };
    let write = Write::edit(paths.ours, Some(contents.ours.to_vec()), bytes);
    Ok(Report::new(Guard::default().write(&write)?, diagnostics))
}

/// The result, or why the files cannot be merged by entry.
fn by_entry(contents: Versions<&[u8]>, marker_size: usize) -> Result<Marked, String> {
    let read = |side: &str, bytes| {
        let (catalog, diagnostics) = Catalog::from_bytes(bytes);
        let Some(error) = diagnostics.into_iter().find(Diagnostic::is_error) else {
            return Ok(catalog);
        };
        let error = Located::locate(Path::new(side), catalog.source(), [error]).remove(0);
        let line = error.place.map(|place| format!(" at line {}", place.start.line));
        Err(format!("{side} version is broken{}: {}", line.unwrap_or_default(), error.message))
    };
    let (ours, theirs) = (&read("our", contents.ours)?, &read("their", contents.theirs)?);
    // An entry that is broken in the base counts as added on both sides, which loses nothing.
    let base = &Catalog::from_bytes(contents.base).0;
    let joined = merge_three_way(Versions { base, ours, theirs }).map_err(|error| error.message)?;
    Ok(joined.to_bytes(marker_size))
}

/// What git makes of the files without a driver, and whether that is free of conflicts.
fn by_line(paths: Versions<&Path>, marker_size: usize) -> Option<(Vec<u8>, bool)> {
    let mut git = Command::new("git");
    git.args(["merge-file", "--stdout", "-L", "ours", "-L", "base", "-L", "theirs"]);
    git.arg(format!("--marker-size={marker_size}")).arg("--");
    let output = git.args([paths.ours, paths.base, paths.theirs]).output().ok()?;
    // The status is the number of conflicts, up to 127.
    let conflicts = output.status.code().filter(|code| (0..128).contains(code))?;
    (conflicts == 0 || !output.stdout.is_empty()).then_some((output.stdout, conflicts == 0))
}

/// Both files whole, as the two sides of one conflict.
fn one_conflict(contents: Versions<&[u8]>, marker_size: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    let parts = [("<", " ours", contents.ours), ("=", "", contents.theirs), (">", " theirs", &[])];
    for (sign, label, content) in parts {
        if bytes.last().is_some_and(|&last| last != b'\n') {
            bytes.push(b'\n');
        }
        bytes.extend(format!("{}{label}\n", sign.repeat(marker_size)).bytes());
        bytes.extend(content);
    }
    bytes
}
