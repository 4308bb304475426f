//! `msginit`: starts the catalog of a locale from a template.

mod project_id;

use std::path::{Path, PathBuf};
use std::{fs, process};

use potkit_merger::gnu::Init;
use potkit_po_model::encoding::Charset;
use potkit_po_model::gnu::language;

use super::call::{Call, Fatal, Outcome, say};
use super::getopt::{Opt, opt};
use super::output::{self, Output};
use super::{Command, clock, input};

pub const COMMAND: Command = Command {
    name: "msginit",
    usage: "[OPTION]...",
    about: "Starts the catalog of a locale from a template, in LOCALE.po unless -o names a file.\n\
            It never asks questions and never goes online.",
    options: &[OPTIONS, input::SYNTAX, output::FILE, output::PROPERTIES, output::PAGE],
    run,
};

const OPTIONS: &[Opt] = &[
    opt("-i, --input=FILE", "read this template, not the only .pot file here"),
    opt("-l, --locale=LOCALE", "start this locale, not the environment's"),
    opt("--no-translator", "mark the catalog as generated"),
];

fn run(call: &Call) -> Outcome {
    let mut output = Output::from_call(call)?;
    // A project that has no messages yet still gets its catalog.
    output.force = true;
    if call.args.all("input").count() > 1 {
        return Err(Fatal::usage("at most one input file allowed"));
    } else if !call.args.files.is_empty() {
        return Err(Fatal::new("too many arguments"));
    }
    let template = call.args.path("input").map_or_else(only_template, |path| Ok(path.into()))?;
    let locale = call.args.text("locale").map_or_else(locale_of_environment, |l| Ok(l.into()))?;
    let path = call.args.path("output-file").map_or_else(|| new_file(&locale), |p| Ok(p.into()))?;

    let mut catalog = input::read(call, &template)?.catalog;
    let date = clock::header_date();
    let mut init = Init::new(&locale, &date);
    init.version = call.version;
    init.no_translator = call.args.has("no-translator");
    if Init::project_of(&catalog).is_none() {
        init.project = project_id::guess();
    }
    if Init::uses_locale_charset(&catalog) {
        init.charset = charset_of_locale(&locale);
    }
    init.apply(&mut catalog);
    output.write(call, Some(&path), &catalog)?;
    say(format_args!("Created {}.", path.display()));
    Ok(())
}

fn only_template() -> Outcome<PathBuf> {
    let files = fs::read_dir(".").map_err(|e| Fatal::io("error reading current directory", &e))?;
    let names = files.flatten().map(|file| PathBuf::from(file.file_name()));
    let mut templates = names.filter(|name| name.extension().is_some_and(|end| end == "pot"));
    let description = match (templates.next(), templates.next()) {
        (Some(only), None) => return Ok(only),
        (None, _) => "Found no .pot file in the current directory",
        _ => "Found more than one .pot file",
    };
    Err(Fatal::usage(format!(
        "{description}. Please specify the input .pot file through the --input option."
    )))
}

fn locale_of_environment() -> Outcome<String> {
    let values = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().flat_map(std::env::var);
    let locale = values.into_iter().find(|value| !value.is_empty());
    locale.filter(|locale| locale != "C" && locale != "POSIX").ok_or_else(|| {
        Fatal::new(
            "You are in a language indifferent environment. Please specify the locale through \
             the --locale option, or set LANG.",
        )
    })
}

fn new_file(locale: &str) -> Outcome<PathBuf> {
    let name = format!("{}.po", language::catalog_name(locale));
    if Path::new(&name).exists() {
        return Err(Fatal::new(format!(
            "Output file {name} already exists. Please specify the locale through the --locale \
             option or the output .po file through the --output-file option."
        )));
    }
    Ok(name.into())
}

/// ASCII for a locale that is not installed, which is also what the C library tells GNU.
fn charset_of_locale(locale: &str) -> Charset {
    let answer = process::Command::new("locale").arg("charmap").env("LC_ALL", locale).output();
    let name = answer.map(|answer| answer.stdout).unwrap_or_default();
    Charset::from_name(String::from_utf8_lossy(&name).trim()).unwrap_or(Charset::UTF_8)
}
