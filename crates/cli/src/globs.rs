//! Expands globs in the paths that a command takes, for shells that pass them on as they are.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{ArgMatches, Command};
use potkit_project::{Result, files};

/// `arguments` with each glob replaced by its matches, or None if there is no glob. `matches` is
/// what `command` made of them. Sources are strings, not paths, and are expanded by their own rules.
pub fn expand(
    command: &Command,
    matches: &ArgMatches,
    arguments: &[OsString],
) -> Result<Option<Vec<OsString>>> {
    if let Some((name, matches)) = matches.subcommand() {
        return command
            .find_subcommand(name)
            .map_or(Ok(None), |inner| expand(inner, matches, arguments));
    }
    let lists = command
        .get_positionals()
        .filter(|list| matches!(list.get_action(), clap::ArgAction::Append));
    let paths =
        lists.filter_map(|list| matches.try_get_many::<PathBuf>(list.get_id().as_str()).ok()?);
    let mut expanded = None;
    // From the end, where a list of paths is if an option has the same value.
    let mut end = arguments.len();
    for path in paths.flatten().collect::<Vec<_>>().into_iter().rev() {
        let Some(at) = arguments[..end].iter().rposition(|argument| argument == path) else {
            continue;
        };
        end = at;
        let found = files::expand(path)?;
        if found != [path.as_path()] {
            let all: &mut Vec<_> = expanded.get_or_insert_with(|| arguments.to_vec());
            all.splice(at..=at, found.into_iter().map(as_operand));
        }
    }
    Ok(expanded)
}

/// GNU's programs for Windows get this from their C runtime: any argument with a match is expanded.
pub fn expand_like_windows(arguments: &[OsString]) -> Vec<OsString> {
    let expand = |argument: &OsString| {
        let text = argument.to_string_lossy();
        let is_glob = text.contains(['*', '?']) && !text.starts_with('-');
        match is_glob.then(|| files::expand(Path::new(argument))) {
            Some(Ok(found)) => found.into_iter().map(as_operand).collect(),
            _ => vec![argument.clone()],
        }
    };
    arguments.iter().flat_map(expand).collect()
}

/// A file called `-o.po` must not become an option.
fn as_operand(path: PathBuf) -> OsString {
    let looks_like_option = path.as_os_str().as_encoded_bytes().starts_with(b"-");
    if looks_like_option { Path::new(".").join(path).into() } else { path.into() }
}
