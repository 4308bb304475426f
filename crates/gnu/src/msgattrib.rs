//! `msgattrib`: picks entries by their state, and changes that state.

use potkit_po_model::gnu::attributes::{self, Changes, Condition};

use super::call::{Call, Outcome};
use super::getopt::{Arguments, opt};
use super::output::{self, Output};
use super::{Command, input};

pub const COMMAND: Command = Command {
    name: "msgattrib",
    usage: "[OPTION]... [FILE]",
    about: "Picks the entries of a catalog by their state, and changes that state. Without\n\
            FILE, reads standard input.",
    options: &[
        input::DIRECTORY,
        input::SYNTAX,
        &[
            opt("--translated", "keep only translated entries"),
            opt("--untranslated", "keep only untranslated entries"),
            opt("--no-fuzzy", "drop fuzzy entries"),
            opt("--only-fuzzy", "keep only fuzzy entries"),
            opt("--no-obsolete", "drop obsolete entries"),
            opt("--only-obsolete", "keep only obsolete entries"),
            opt("--set-fuzzy", "make entries fuzzy"),
            opt("--clear-fuzzy", "make entries not fuzzy"),
            opt("--set-obsolete", "make entries obsolete"),
            opt("--clear-obsolete", "make entries not obsolete"),
            opt("--previous", "with --set-fuzzy, record the msgid in #| lines"),
            opt("--clear-previous", "remove the #| lines"),
            opt("--empty", "with --clear-fuzzy, remove the fuzzy translation"),
            opt("--only-file=FILE", "change only the entries that FILE has"),
            opt("--ignore-file=FILE", "change only the entries that FILE lacks"),
            opt("--fuzzy", "the same as --only-fuzzy --clear-fuzzy"),
            opt("--obsolete", "the same as --only-obsolete --clear-obsolete"),
        ],
        output::FILE,
        output::PROPERTIES,
        output::PAGE,
        output::LAYOUT,
    ],
    run,
};

fn run(call: &Call) -> Outcome {
    let file = input::only_file(call)?;
    let output = Output::from_call(call)?;
    let mut catalog = input::read(call, file)?.catalog;
    let list = |key| call.args.path(key).map(|file| input::read(call, file)).transpose();
    let (only, ignored) = (list("only-file")?, list("ignore-file")?);
    let domains = output::domains_of([&catalog]);
    attributes::filter(&mut catalog, &conditions(&call.args));
    let mut changes = changes(&call.args);
    changes.only = only.as_ref().map(|input| &input.catalog);
    changes.except = ignored.as_ref().map(|input| &input.catalog);
    changes.apply(&mut catalog);
    output.write_with_domains(call, call.args.path("output-file"), &catalog, &domains)
}

fn conditions(args: &Arguments) -> Vec<Condition> {
    let conditions = args.iter().filter_map(|given| match given.key {
        "translated" => Some(Condition::Translated),
        "untranslated" => Some(Condition::Untranslated),
        "no-fuzzy" => Some(Condition::NotFuzzy),
        "only-fuzzy" | "fuzzy" => Some(Condition::Fuzzy),
        "no-obsolete" => Some(Condition::NotObsolete),
        "only-obsolete" | "obsolete" => Some(Condition::Obsolete),
        _ => None,
    });
    conditions.collect()
}

fn changes<'a>(args: &Arguments) -> Changes<'a> {
    let mut changes = Changes::default();
    changes.set_fuzzy = args.has("set-fuzzy");
    changes.add_previous = args.has("previous");
    changes.clear_fuzzy = args.has("clear-fuzzy") || args.has("fuzzy");
    changes.empty_fuzzy = args.has("empty");
    changes.set_obsolete = args.has("set-obsolete");
    changes.clear_obsolete = args.has("clear-obsolete") || args.has("obsolete");
    changes.clear_previous = args.has("clear-previous");
    changes
}
