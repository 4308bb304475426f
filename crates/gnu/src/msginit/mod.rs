//! `msginit`: starts the catalog of a locale from a template.

mod header;
mod project_id;

use std::fs;
use std::path::{Path, PathBuf};

use potkit_po_model::gnu::language;
use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Catalog, Message, Text};

use super::call::{Call, Fatal, Outcome, say};
use super::getopt::{Opt, opt};
use super::output::{self, Output};
use super::{Command, input};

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

/// The locale that a catalog is started for.
struct Target {
    /// As given: `de_AT.UTF-8`.
    locale: String,
    /// For the file and its `Language` field: `de_AT`.
    name: String,
}

impl Target {
    fn language(&self) -> &str {
        self.locale.split(['_', '.', '@']).next().unwrap_or_default()
    }
}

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
    let target = Target { name: language::catalog_name(&locale), locale };
    let path = call.args.path("output-file").map_or_else(|| new_file(&target), |p| Ok(p.into()))?;

    let mut catalog = input::read(call, &template)?.catalog;
    header::fill_in(call, &mut catalog, &target);
    prepare_translations(&mut catalog, &target);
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

fn new_file(target: &Target) -> Outcome<PathBuf> {
    let name = format!("{}.po", target.name);
    if Path::new(&name).exists() {
        return Err(Fatal::new(format!(
            "Output file {name} already exists. Please specify the locale through the --locale \
             option or the output .po file through the --output-file option."
        )));
    }
    Ok(name.into())
}

/// English gets its source text as translation. Any other language gets its number of forms.
fn prepare_translations(catalog: &mut Catalog, target: &Target) {
    let forms = PluralRule::parse_strict(catalog.header().0).unwrap_or_default().count();
    for entry in catalog.entries.iter_mut().filter(|entry| !entry.has_translation()) {
        let message: &mut Message = entry;
        let source: Vec<Text> = [&message.id].into_iter().chain(&message.plural).cloned().collect();
        if target.language() != "en" && message.plural.is_some() {
            message.translations = vec![Text::new(); forms];
        } else if target.language() == "en" && message.translations.len() == source.len() {
            message.translations = source;
        }
    }
}
