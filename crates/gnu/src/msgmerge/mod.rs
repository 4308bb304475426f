//! `msgmerge`: brings a catalog up to date with a template.

mod backup;
mod progress;

use std::mem::ManuallyDrop;
use std::path::Path;

use potkit_merger::gnu::{check_charsets, is_up_to_date, keep_what_compiles, needs_utf8};
use potkit_merger::{MergeOptions, Merger, Target, Unused};
use potkit_po_model::Catalog;
use potkit_po_model::gnu::{self, GnuVersion, Locations, Syntax};

use super::call::{Call, Fatal, Outcome, say};
use super::getopt::{Opt, opt};
use super::output::{self, Output};
use super::{Command, input};

pub const COMMAND: Command = Command {
    name: "msgmerge",
    usage: "[OPTION]... DEF.po REF.pot",
    about: "Gives the messages of REF.pot the translations of DEF.po. A new message gets the\n\
            translation of a similar one, marked fuzzy. Unused translations become obsolete.",
    options: &[
        OPTIONS,
        input::DIRECTORY,
        input::SYNTAX,
        output::FILE,
        output::PROPERTIES,
        output::PAGE,
        output::LAYOUT,
    ],
    run,
};

const OPTIONS: &[Opt] = &[
    opt("-C, --compendium=FILE", "take missing translations from FILE too"),
    opt("-U, --update", "rewrite DEF.po, unless it is up to date"),
    opt("--backup=CONTROL", "back DEF.po up: none, simple, numbered or existing"),
    opt("--suffix=SUFFIX", "end the name of a simple backup with SUFFIX, not ~"),
    opt("-m, --multi-domain", "apply REF.pot to each domain of DEF.po"),
    opt("--for-msgfmt", "write only what msgfmt would compile"),
    opt("-N, --no-fuzzy-matching", "propose no similar translations"),
    opt("--previous", "write the old source text of fuzzy entries as #| lines"),
    opt("--lang=LOCALE", "set the Language field"),
    opt("-v, --verbose", "print statistics; twice, each new message too"),
    opt("-q, --quiet, --silent", "print no progress"),
    // Unlike in GNU's other programs, the short form of --add-location takes the type.
    opt("-n=TYPE", ""),
];

fn run(call: &Call) -> Outcome {
    let args = &call.args;
    let (definitions, references) = match args.files.as_slice() {
        [] => return Err(Fatal::usage("no input files given")),
        [definitions, references] => (definitions, references),
        _ => return Err(Fatal::usage("exactly 2 input files required")),
    };
    check_update_options(call)?;
    let mut output = Output::from_call(call)?;
    if args.has("sort-output") && call.version >= GnuVersion::V0_23 {
        say("msgmerge: The option '--sort-output' is deprecated.");
    }
    let compendia: Vec<_> =
        args.paths("compendium").map(|name| input::read(call, name)).collect::<Outcome<_>>()?;
    // The process ends after this, and freeing every entry would only delay that.
    let [old, template] = Box::leak(Box::new(input::read_both(call, definitions, references)?));
    if let Some(error) = check_charsets(&old.catalog, &template.catalog, call.version) {
        return Err(Fatal::new(error.describe(&template.name)));
    }
    let catalogs: Vec<_> = compendia.iter().map(|input| &input.catalog).collect();
    let needs_utf8 = needs_utf8(&old.catalog, &template.catalog, &catalogs);

    let for_msgfmt = args.has("for-msgfmt");
    let options = MergeOptions {
        fuzzy_matching: !args.has("no-fuzzy-matching") && !for_msgfmt,
        previous: args.has("previous"),
        unused: if for_msgfmt { Unused::Purge } else { Unused::Obsolete },
        multi_domain: args.has("multi-domain"),
        gnu: Some(call.version),
    };
    let locale = args.text("lang");
    let target = Target { locale: locale.as_deref(), compendia: &catalogs, ..Target::default() };
    let merger = ManuallyDrop::new(Merger::new(&template.catalog, options));
    let merged = merger.merge(&old.catalog, target);
    let merged = merged.map_err(|mut errors| Fatal::from(errors.swap_remove(0)))?;
    progress::report(call, &progress::Inputs { old, template, compendia: &compendia }, &merged);

    let mut catalog = ManuallyDrop::new(merged.catalog);
    if needs_utf8 {
        // The old catalog is converted too, so that --update does not take this for a change.
        gnu::convert(&mut old.catalog.entries, "UTF-8")?;
        gnu::convert(&mut catalog.entries, "UTF-8")?;
    }
    if args.has("update") {
        return update(call, output, definitions, &old.catalog, &catalog);
    }
    if for_msgfmt {
        keep_what_compiles(&mut catalog, &template.catalog, &merged.added);
        output.force = true;
        output.options.locations = Locations::Never;
    }
    output.write(call, args.path("output-file"), &catalog)
}

fn check_update_options(call: &Call) -> Outcome {
    let args = &call.args;
    if !args.has("update") {
        let stray = ["backup", "suffix"].into_iter().find(|option| args.has(option));
        let error = |option| Fatal::usage(format!("--{option} is only valid with --update"));
        return stray.map(error).map_or(Ok(()), Err);
    }
    let is_given = |option: &&'static str| match *option {
        "color" => args.text("color").is_some(),
        "style" => args.has("style") && call.version >= GnuVersion::V0_23,
        other => args.has(other),
    };
    let excluded = ["output-file", "for-msgfmt", "color", "style"].into_iter().find(is_given);
    excluded.map(|option| Fatal::exclusive("update", option)).map_or(Ok(()), Err)
}

/// `--update`: rewrites the catalog only if its content changes.
fn update(call: &Call, output: Output, path: &Path, old: &Catalog, new: &Catalog) -> Outcome {
    let mut options = output.options;
    // The file stays in the syntax that it was read in.
    if input::syntax(call) != Syntax::Po {
        options.syntax = input::syntax(call);
    }
    if is_up_to_date(old, new, &options)? {
        return Ok(());
    }
    let bytes = gnu::write(new, &options)?;
    backup::make(call, path)?;
    output::write_file(path, bytes)
}
