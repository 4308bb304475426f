//! Writes catalogs and other results, with GNU's options and errors.

use std::fs::{self, File};
use std::io::{self, IsTerminal};
use std::path::Path;
use std::time::SystemTime;

use potkit_po_model::gnu::{self, GnuVersion, Locations, Order, Syntax, WriteOptions};
use potkit_po_model::{Catalog, Text};

use super::call::{Call, Fatal, Outcome};
use super::color::colorize;
use super::getopt::{Opt, opt};
use potkit_project::files::{self, Content, Guard, Written};

/// `-o`, as every command but xgettext spells it.
pub const FILE: &[Opt] = &[opt("-o, --output-file=FILE", "write to FILE; - is standard output")];

/// The options of every command that writes a catalog.
pub const PAGE: &[Opt] = &[
    opt("-w, --width=NUMBER", "set the page width; 0 is unlimited"),
    opt("--no-wrap", "do not break long strings"),
    opt("--color[=WHEN]", "colour the output: always, never or auto"),
    opt("--style=FILE", "refused with colour: the colours are fixed"),
    opt("--stringtable-output", "write a NeXTstep .strings file"),
];

/// `-p`, as every command but xgettext spells it. xgettext lists [`PROPERTIES_LONG_ONLY`].
pub const PROPERTIES: &[Opt] = &[opt("-p, --properties-output", PROPERTIES_HELP)];
pub const PROPERTIES_LONG_ONLY: &[Opt] = &[opt("--properties-output", PROPERTIES_HELP)];
const PROPERTIES_HELP: &str = "write a Java .properties file";

/// The further options of every command that writes a catalog, except msginit.
pub const LAYOUT: &[Opt] = &[
    opt("-e, --no-escape", "write non-ASCII text as it is (default)"),
    opt("-E, --escape", "write non-ASCII bytes as octal escapes"),
    opt("--force-po", "write the file even if it has no messages"),
    opt("-i, --indent", "align the strings of an entry"),
    opt("--no-location", "leave out the #: lines"),
    opt("-n", "write the #: lines (default)"),
    opt("--add-location[=TYPE]", "what #: lines hold: full, file or never"),
    opt("--strict", "write the strict Uniforum style"),
    opt("-s, --sort-output", "sort by msgid"),
    opt("-F, --sort-by-file", "sort by reference"),
];

/// What the command line says about writing a catalog.
#[derive(Debug, Clone)]
pub struct Output {
    pub options: WriteOptions,
    /// Whether a catalog with no messages is written.
    pub force: bool,
    /// Whether to colour; none for only on a terminal.
    color: Option<bool>,
    has_style: bool,
}

impl Output {
    /// Reads the options of [`PAGE`], [`PROPERTIES`] and [`LAYOUT`]. Call this before other work.
    pub fn from_call(call: &Call) -> Outcome<Self> {
        let args = &call.args;
        let mut options = WriteOptions { version: call.version, ..WriteOptions::default() };
        let mut color = None;
        for given in args.iter() {
            match given.key {
                "no-wrap" => options.wrap = false,
                "no-escape" => options.escape = false,
                "escape" => options.escape = true,
                "indent" => options.indent = true,
                "strict" => options.strict = true,
                "no-location" => options.locations = Locations::Never,
                "n" | "add-location" => options.locations = locations(given.text().as_deref())?,
                "properties-output" => options.syntax = Syntax::Properties,
                "stringtable-output" => options.syntax = Syntax::StringTable,
                "color" => color = color_choice(call, given.text().as_deref(), color)?,
                _ => {}
            }
        }
        if let Some(width) = args.number("width") {
            const NARROWEST: usize = 20;
            let limited = usize::try_from(width).ok().filter(|&width| width > 0);
            options.width = limited.map_or(usize::MAX, |width| width.max(NARROWEST));
        }
        options.order = match (args.has("sort-output"), args.has("sort-by-file")) {
            (true, true) => return Err(Fatal::exclusive("sort-output", "sort-by-file")),
            (true, false) => Order::ById,
            (false, true) => Order::ByFile,
            (false, false) => Order::AsGiven,
        };
        Ok(Self { options, force: args.has("force-po"), color, has_style: args.has("style") })
    }

    /// Writes `catalog` to `path`, or to standard output for none or `-`. As with GNU, a catalog
    /// with nothing but a header is not written at all without `--force-po`.
    pub fn write(&self, call: &Call, path: Option<&Path>, catalog: &Catalog) -> Outcome {
        self.write_with_domains(call, path, catalog, &[])
    }

    /// Like [`write`](Self::write), with a `domain` line for each of `domains`, even an empty one.
    pub fn write_with_domains(
        &self,
        call: &Call,
        path: Option<&Path>,
        catalog: &Catalog,
        domains: &[Text],
    ) -> Outcome {
        if !self.force && gnu::has_no_messages(catalog) {
            return Ok(());
        }
        let path = path.unwrap_or(Path::new("-"));
        let on_terminal = || {
            let is_wanted = std::env::var_os("NO_COLOR").is_none();
            is_wanted && is_stdout(path) && io::stdout().is_terminal()
        };
        let color = self.options.syntax == Syntax::Po && self.color.unwrap_or_else(on_terminal);
        if color && self.has_style {
            return Err(Fatal::refusal(call.program, "--style"));
        }
        let bytes = gnu::write_with_domains(catalog, domains, &self.options)?;
        write_file(path, if color { colorize(&bytes) } else { bytes })
    }
}

/// The domains that the entries of `catalogs` are in, perhaps with repeats.
pub fn domains_of<'a>(catalogs: impl IntoIterator<Item = &'a Catalog>) -> Vec<Text> {
    let entries = catalogs.into_iter().flat_map(|catalog| &catalog.entries);
    let mut domains: Vec<Text> = entries.filter_map(|entry| entry.domain.clone()).collect();
    domains.dedup();
    domains
}

fn locations(name: Option<&str>) -> Outcome<Locations> {
    match name {
        None | Some("full" | "yes") => Ok(Locations::Full),
        Some("file") => Ok(Locations::File),
        Some("never" | "no") => Ok(Locations::Never),
        Some(other) => Err(Fatal::usage(format!("invalid --add-location argument: {other}"))),
    }
}

fn color_choice(call: &Call, when: Option<&str>, before: Option<bool>) -> Outcome<Option<bool>> {
    match when {
        None | Some("always" | "yes") => Ok(Some(true)),
        Some("never" | "no") => Ok(Some(false)),
        Some("auto" | "tty") => Ok(None),
        Some(other @ ("html" | "test")) => {
            Err(Fatal::refusal(call.program, format_args!("--color={other}")))
        }
        Some(_) if call.version == GnuVersion::V0_21 => Ok(before),
        Some(other) => Err(Fatal::usage(format!("invalid --color argument: {other}"))),
    }
}

fn is_stdout(path: &Path) -> bool {
    files::is_standard_stream(path) || path == Path::new("/dev/stdout")
}

/// Replaces a file in one step, or writes to standard output for `-`. As with GNU, the folder
/// must exist, and the file gets a new time even if its content stays, which `make` relies on.
pub fn write_file(path: &Path, bytes: Vec<u8>) -> Outcome {
    if is_stdout(path) {
        return write_stdout(&bytes);
    }
    let failed = |error: io::Error| {
        Fatal::io(format_args!("cannot create output file \"{}\"", path.display()), &error)
    };
    if let Some(folder) = path.parent().filter(|folder| !folder.as_os_str().is_empty()) {
        fs::metadata(folder).map_err(failed)?;
    }
    // A name for an open descriptor must be written through, not replaced.
    if path.starts_with("/dev/fd") || path == Path::new("/dev/stderr") {
        return fs::write(path, bytes).map_err(failed);
    }
    let write = files::Write::new(path, bytes, Content::Requested);
    let written = Guard::default()
        .write(&write)
        .map_err(|mut error| Fatal::new(error.0.remove(0).message))?;
    if written == Written::Unchanged {
        let file = File::options().write(true).open(path).map_err(failed)?;
        file.set_modified(SystemTime::now())
            .or_else(|_| fs::write(path, &write.bytes))
            .map_err(failed)?;
    }
    Ok(())
}

pub fn write_stdout(bytes: &[u8]) -> Outcome {
    crate::stdout::write_stdout(bytes)
        .map_err(|error| Fatal::new(format!("cannot write to standard output: {error}")))
}
