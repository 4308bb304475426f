//! `msgcat` and `msguniq`, which join the definitions of a message.

use std::path::Path;

use potkit_merger::{ConcatOptions, ConcatSource, concat};
use potkit_po_model::gnu::header::with_language;
use potkit_po_model::gnu::{self, ReadOptions, Syntax};

use super::call::{Call, Fatal, Outcome};
use super::getopt::{Opt, opt};
use super::output::{self, Output};
use super::{Command, input};

const JOINING: &[Opt] = &[
    opt("-t, --to-code=NAME", "write in this charset"),
    opt("--use-first", "take each message from its first definition"),
    opt("-u, --unique", "keep only messages with one definition"),
];

pub const MSGCAT: Command = Command {
    name: "msgcat",
    usage: "[OPTION]... [FILE]...",
    about: "Joins catalogs. Where they translate a message differently, all versions are kept\n\
            between markers and the entry becomes fuzzy. - is standard input.",
    options: &[
        input::FILES_FROM,
        input::DIRECTORY,
        input::SYNTAX,
        JOINING,
        &[
            opt("-<, --less-than=NUMBER", "keep only messages with fewer definitions"),
            opt("->, --more-than=NUMBER", "keep only messages with more definitions"),
            opt("--lang=NAME", "set the Language field of the header"),
        ],
        output::FILE,
        output::PROPERTIES,
        output::PAGE,
        output::LAYOUT,
    ],
    run: |call| {
        let output = Output::from_call(call)?;
        join(call, &output, &input::listed_files(call)?, input::read_options(call))
    },
};

pub const MSGUNIQ: Command = Command {
    name: "msguniq",
    usage: "[OPTION]... [FILE]",
    about: "Makes one entry of each message that a catalog defines more than once. Without\n\
            FILE, reads standard input.",
    options: &[
        input::DIRECTORY,
        input::SYNTAX,
        JOINING,
        &[opt("-d, --repeated", "keep only messages with several definitions")],
        output::FILE,
        output::PROPERTIES,
        output::PAGE,
        output::LAYOUT,
    ],
    run: |call| {
        let reading = ReadOptions { allow_duplicates: true, ..input::read_options(call) };
        let file = input::only_file(call)?;
        join(call, &Output::from_call(call)?, &[file], reading)
    },
};

fn join(call: &Call, output: &Output, files: &[impl AsRef<Path>], reading: ReadOptions) -> Outcome {
    let options = ConcatOptions { charset: target_charset(call, output)?, ..selection(call)? };
    let mut sources = Vec::new();
    for file in files.iter().map(AsRef::as_ref) {
        let catalog = input::read_with(call, file, reading)?.catalog;
        sources.push(ConcatSource { name: file.display().to_string(), catalog });
    }
    let domains = output::domains_of(sources.iter().map(|source| &source.catalog));
    let (mut catalog, diagnostics) = concat(sources, &options)?;
    diagnostics.iter().for_each(|diagnostic| call.report(call.program, diagnostic));
    if let Some(language) = call.args.text("lang") {
        for header in catalog.entries.iter_mut().filter(|entry| entry.is_header()) {
            header.translations[0] = with_language(header.translation(), &language).into();
        }
    }
    output.write_with_domains(call, call.args.path("output-file"), &catalog, &domains)
}

fn selection(call: &Call) -> Outcome<ConcatOptions> {
    let (mut more_than, mut less_than) = (0, i64::MAX);
    for given in call.args.iter() {
        match given.key {
            "more-than" => more_than = given.number().unwrap_or(more_than),
            "less-than" => less_than = given.number().unwrap_or(less_than),
            "unique" => {
                (more_than, less_than) = (if call.program == "msguniq" { 0 } else { more_than }, 2)
            }
            "repeated" => (more_than, less_than) = (1, i64::MAX),
            _ => {}
        }
    }
    if more_than >= less_than || less_than < 2 {
        let criteria = format!("{more_than} < n < {less_than}");
        return Err(Fatal::new(format!("impossible selection criteria specified ({criteria})")));
    }
    Ok(ConcatOptions {
        more_than: usize::try_from(more_than.max(0)).unwrap_or(usize::MAX),
        less_than: usize::try_from(less_than).unwrap_or(usize::MAX),
        use_first: call.args.has("use-first"),
        version: call.version,
        charset: None,
    })
}

fn target_charset(call: &Call, output: &Output) -> Outcome<Option<&'static str>> {
    if output.options.syntax != Syntax::Po {
        return Ok(Some("UTF-8"));
    }
    let portable = call.args.text("to-code").map(|name| {
        gnu::portable_charset(&name).ok_or_else(|| {
            Fatal::new(format!("target charset \"{name}\" is not a portable encoding name."))
        })
    });
    portable.transpose()
}
