//! `msgattrib`: picks entries by their state, and changes that state.

use potkit_po_model::{Catalog, Entry, Key, Previous, Text};
use rustc_hash::FxHashSet;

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
    let [only, ignored] = [&only, &ignored].map(|list| {
        list.as_ref().map(|it| it.catalog.entries.iter().map(identity).collect::<FxHashSet<_>>())
    });
    let domains = output::domains_of([&catalog]);
    catalog.entries.retain(|entry| is_header(entry) || is_selected(&call.args, entry));
    for entry in &mut catalog.entries {
        let is_in = |list: &FxHashSet<_>| list.contains(&identity(entry));
        if only.as_ref().is_none_or(is_in) && !ignored.as_ref().is_some_and(is_in) {
            change(&call.args, entry);
        }
    }
    output.write_with_domains(call, call.args.path("output-file"), &catalog, &domains)
}

fn identity(entry: &Entry) -> (&str, Key<'_>) {
    (entry.domain.as_deref().unwrap_or(Catalog::DEFAULT_DOMAIN), entry.key())
}

/// Even an obsolete header is spared.
fn is_header(entry: &Entry) -> bool {
    entry.id.is_empty() && entry.context.is_none()
}

fn is_selected(args: &Arguments, entry: &Entry) -> bool {
    args.iter().all(|given| match given.key {
        "translated" => !entry.translation().is_empty(),
        "untranslated" => entry.translation().is_empty(),
        "no-fuzzy" => !entry.is_fuzzy(),
        "only-fuzzy" | "fuzzy" => entry.is_fuzzy(),
        "no-obsolete" => !entry.obsolete,
        "only-obsolete" | "obsolete" => entry.obsolete,
        _ => true,
    })
}

/// The changes apply in this order, whatever their order on the command line.
fn change(args: &Arguments, entry: &mut Entry) {
    if args.has("set-fuzzy") {
        let is_finished = !entry.is_fuzzy() && !entry.translation().is_empty();
        if args.has("previous") && is_finished && !is_header(entry) {
            let (context, plural) = (entry.context.clone(), entry.plural.clone());
            entry.previous =
                Some(Box::new(Previous { context, id: Some(entry.id.clone()), plural }));
        }
        entry.set_fuzzy(true);
    }
    if args.has("clear-fuzzy") || args.has("fuzzy") {
        if args.has("empty") && entry.is_fuzzy() && !entry.obsolete {
            entry.translations.fill(Text::new());
        }
        entry.set_fuzzy(false);
    }
    if args.has("set-obsolete") && !is_header(entry) {
        entry.obsolete = true;
    }
    if args.has("clear-obsolete") || args.has("obsolete") {
        entry.obsolete = false;
    }
    if args.has("clear-previous") {
        entry.previous = None;
    }
}
