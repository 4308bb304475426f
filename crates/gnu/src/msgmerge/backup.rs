//! The copy that `--update` makes of a catalog before it rewrites it.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use crate::call::{Call, Fatal, Outcome};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Control {
    None,
    Simple,
    /// Numbered if the file has numbered backups, else simple.
    Existing,
    Numbered,
}

const CONTROLS: [(&str, Control); 8] = [
    ("none", Control::None),
    ("off", Control::None),
    ("simple", Control::Simple),
    ("never", Control::Simple),
    ("existing", Control::Existing),
    ("nil", Control::Existing),
    ("numbered", Control::Numbered),
    ("t", Control::Numbered),
];

pub fn make(call: &Call, path: &Path) -> Outcome {
    let suffix = match (control(call)?, highest_number(path)) {
        (Control::None, _) => return Ok(()),
        (Control::Simple, _) | (Control::Existing, 0) => simple_suffix(call),
        (_, highest) => format!(".~{}~", highest.saturating_add(1)).into(),
    };
    let mut backup = path.as_os_str().to_owned();
    backup.push(suffix);
    let backup = PathBuf::from(backup);
    let action = format!("cannot open backup file \"{}\" for writing", backup.display());
    fs::copy(path, &backup).map_err(|error| Fatal::io(action, &error))?;
    // Failing to copy the modification time does not fail the backup.
    let _ = copy_time(path, &backup);
    Ok(())
}

fn copy_time(from: &Path, to: &Path) -> io::Result<()> {
    fs::File::options().write(true).open(to)?.set_modified(fs::metadata(from)?.modified()?)
}

/// A name may be abbreviated to any unambiguous prefix.
fn control(call: &Call) -> Outcome<Control> {
    let given = call.args.text("backup").map(String::from).filter(|name| !name.is_empty());
    let source = if given.is_some() { "backup type" } else { "$VERSION_CONTROL" };
    let name = given.or_else(|| env::var("VERSION_CONTROL").ok()).unwrap_or_default();
    if name.is_empty() {
        return Ok(Control::Existing);
    }
    let mut meanings = CONTROLS.into_iter().filter(|(full, _)| full.starts_with(&name));
    let description = match meanings.next() {
        Some((_, first)) if meanings.all(|(_, other)| other == first) => return Ok(first),
        Some(_) => "ambiguous",
        None => "invalid",
    };
    let valid = CONTROLS.map(|(name, _)| name).join(", ");
    Err(Fatal::new(format!(
        "{description} argument '{name}' for '{source}'; valid arguments are {valid}"
    )))
}

fn simple_suffix(call: &Call) -> OsString {
    let given = call.args.path("suffix").map(|suffix| suffix.as_os_str().to_owned());
    let suffix = given.or_else(|| env::var_os("SIMPLE_BACKUP_SUFFIX"));
    suffix.filter(|suffix| !suffix.is_empty()).unwrap_or_else(|| "~".into())
}

/// The highest `N` among the files `NAME.~N~` beside `path`; 0 if there are none.
fn highest_number(path: &Path) -> u64 {
    let prefix = format!("{}.~", path.file_name().unwrap_or_default().display());
    let number = |entry: fs::DirEntry| {
        let name = entry.file_name();
        let name = name.to_string_lossy();
        let digits = name.strip_prefix(&prefix)?.strip_suffix('~')?;
        digits.parse().ok().filter(|_| !digits.starts_with('+'))
    };
    let folder = Path::new(".").join(path.parent().unwrap_or(Path::new("")));
    fs::read_dir(folder).into_iter().flatten().flatten().filter_map(number).max().unwrap_or(0)
}
