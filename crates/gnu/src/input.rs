//! Finds and reads input files, with GNU's options and errors.

use std::cell::OnceCell;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use potkit_po_model::gnu::{self, Syntax};
use potkit_po_model::{Catalog, Diagnostic, Entry, Part, Span};
use rustc_hash::FxHashSet;

use super::call::{Call, Fatal, Outcome, say};
use super::getopt::{Opt, opt};
use potkit_project::files;

/// `-D`, which [`find`] and [`read`] obey.
pub const DIRECTORY: &[Opt] = &[opt("-D, --directory=DIR", "look for input files in DIR")];

/// `-f`, which [`listed_files`] obeys.
pub const FILES_FROM: &[Opt] =
    &[opt("-f, --files-from=FILE", "read the names of input files from FILE")];

/// The options that [`syntax`] and [`read`] obey.
pub const SYNTAX: &[Opt] = &[
    opt("-P, --properties-input", "read Java .properties files"),
    opt("--stringtable-input", "read NeXTstep .strings files"),
];

/// What may be left off the name of a catalog.
const SUFFIXES: &[&str] = &["", ".po", ".pot"];

/// GNU stops reading a file after this many errors.
const MAX_ERRORS: usize = 20;

/// A catalog that was read without errors.
#[derive(Debug)]
pub struct Input {
    /// The name for messages: the path that was opened, or `<stdin>`.
    pub name: String,
    pub catalog: Catalog,
    line_feeds: OnceCell<Vec<u32>>,
}

impl Input {
    /// `file:line` for a span of the catalog's text, or just the file.
    pub fn place(&self, span: Option<Span>) -> String {
        let Some(span) = span else { return self.name.clone() };
        let line_feeds = self.line_feeds.get_or_init(|| {
            let text = self.catalog.source().as_bytes();
            memchr::memchr_iter(b'\n', text).map(|at| at as u32).collect()
        });
        format!("{}:{}", self.name, line_feeds.partition_point(|&at| at < span.start) + 1)
    }

    /// Where GNU says that an entry is: on the line of its first `msgstr`.
    pub fn place_of(&self, entry: &Entry) -> String {
        self.place(entry.span_of(Part::Translation(0)))
    }

    /// Prints a diagnostic about this file. An error makes the exit status 1.
    pub fn report(&self, call: &Call, diagnostic: &Diagnostic) {
        call.report(self.place(diagnostic.span), diagnostic);
        for (span, label) in &diagnostic.related {
            say(format_args!("{}: {label}", self.place(Some(*span))));
        }
    }
}

/// The syntax that the command line gives to input catalogs.
pub fn syntax(call: &Call) -> Syntax {
    match call.args.last_of(&["properties-input", "stringtable-input"]).map(|given| given.key) {
        Some("properties-input") => Syntax::Properties,
        Some(_) => Syntax::StringTable,
        None => Syntax::Po,
    }
}

/// How the command line says to read a catalog.
pub fn read_options(call: &Call) -> gnu::ReadOptions {
    gnu::ReadOptions { version: call.version, syntax: syntax(call), allow_duplicates: false }
}

/// Reads the catalog called `name`. Its diagnostics are printed, and an error among them ends the run.
pub fn read(call: &Call, name: &Path) -> Outcome<Input> {
    read_with(call, name, read_options(call))
}

/// Like [`read`], with other options than the command line's.
pub fn read_with(call: &Call, name: &Path, options: gnu::ReadOptions) -> Outcome<Input> {
    let path = find(call, name, SUFFIXES)?;
    parse(call, &path, &read_bytes(&path)?, options)
}

/// Like [`read`], for a command that has no use for references and extracted comments.
pub fn read_for_compiling(call: &Call, name: &Path) -> Outcome<Input> {
    let path = find(call, name, SUFFIXES)?;
    let parsed = gnu::read_for_compiling(&read_bytes(&path)?, read_options(call));
    accept(call, &path, parsed)
}

/// Like two calls of [`read`], but the files are parsed at the same time.
pub fn read_both(call: &Call, first: &Path, second: &Path) -> Outcome<[Input; 2]> {
    let options = read_options(call);
    let [first, second] = [first, second].map(|name| {
        let path = find(call, name, SUFFIXES)?;
        read_bytes(&path).map(|bytes| (path, bytes))
    });
    let parse = |file: Outcome<(PathBuf, Vec<u8>)>| {
        file.map(|(path, bytes)| (path, gnu::read(&bytes, options)))
    };
    let (first, second) = rayon::join(|| parse(first), || parse(second));
    let accept =
        |file: Outcome<(PathBuf, _)>| file.and_then(|(path, parsed)| accept(call, &path, parsed));
    Ok([accept(first)?, accept(second)?])
}

/// Like [`read_with`], for the `bytes` that were read from `path`.
pub fn parse(call: &Call, path: &Path, bytes: &[u8], options: gnu::ReadOptions) -> Outcome<Input> {
    accept(call, path, gnu::read(bytes, options))
}

/// Prints the diagnostics of a catalog, and refuses it if an error is among them.
fn accept(call: &Call, path: &Path, parsed: (Catalog, Vec<Diagnostic>)) -> Outcome<Input> {
    let (catalog, diagnostics) = parsed;
    let name = match files::is_standard_stream(path) {
        true => "<stdin>".to_owned(),
        false => path.display().to_string(),
    };
    let input = Input { name, catalog, line_feeds: OnceCell::new() };
    let mut errors = 0;
    for diagnostic in &diagnostics {
        input.report(call, diagnostic);
        errors += usize::from(diagnostic.is_error());
        if errors == MAX_ERRORS {
            return Err(Fatal::new("too many errors, aborting"));
        }
    }
    if errors > 0 { Err(Fatal::found_errors(errors)) } else { Ok(input) }
}

/// The first file that exists, of `name` with each of `suffixes` in each `-D` folder.
/// Standard input is found as `-`.
pub fn find(call: &Call, name: &Path, suffixes: &[&str]) -> Outcome<PathBuf> {
    if files::is_standard_stream(name) || name == Path::new("/dev/stdin") {
        return Ok("-".into());
    }
    let mut folders: Vec<&Path> = call.args.paths("directory").collect();
    if folders.is_empty() {
        folders.push(Path::new("."));
    }
    let mut failure = ErrorKind::NotFound.into();
    'search: for folder in folders {
        for suffix in suffixes {
            let path = if folder == Path::new(".") { name.to_owned() } else { folder.join(name) };
            let mut path = path.into_os_string();
            path.push(suffix);
            match fs::metadata(&path) {
                Ok(_) => return Ok(path.into()),
                Err(error) => failure = error,
            }
            if failure.kind() != ErrorKind::NotFound {
                break 'search;
            }
        }
    }
    Err(Fatal::io(format_args!("error while opening \"{}\" for reading", name.display()), &failure))
}

/// The content of exactly this file, or of standard input for `-`.
pub fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    files::read_limited(path).map_err(|error| match error.kind() {
        ErrorKind::NotFound | ErrorKind::PermissionDenied => Fatal::io(
            format_args!("error while opening \"{}\" for reading", path.display()),
            &error,
        ),
        _ => Fatal::io(format_args!("error while reading \"{}\"", path.display()), &error),
    })
}

/// The names in the `--files-from` list, then those on the command line, each once.
pub fn listed_files(call: &Call) -> Outcome<Vec<PathBuf>> {
    let mut names = Vec::new();
    if let Some(list) = call.args.path("files-from") {
        let list = read_bytes(list)?;
        let lines = list.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_end);
        names.extend(lines.filter(|line| !matches!(line, [] | [b'#', ..])).map(path_from_bytes));
    }
    names.extend(call.args.files.iter().cloned());
    let mut seen = FxHashSet::default();
    names.retain(|name| seen.insert(name.as_os_str().to_owned()));
    Ok(names)
}

/// The one file on the command line, or `-` if there is none.
pub fn only_file(call: &Call) -> Outcome<&Path> {
    match call.args.files.as_slice() {
        [] => Ok(Path::new("-")),
        [file] => Ok(file),
        _ => Err(Fatal::usage("at most one input file allowed")),
    }
}

#[cfg(unix)]
fn path_from_bytes(bytes: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path_from_bytes(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}
