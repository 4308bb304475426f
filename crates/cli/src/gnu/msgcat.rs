//! `msgcat`: joins catalogs.

use super::call::{Call, Outcome};
use super::output::{self, Output};
use super::{Command, input};

pub const COMMAND: Command = Command {
    name: "msgcat",
    usage: "[OPTION]... [FILE]...",
    about: "Joins catalogs. Where they translate a message differently, all versions are kept\n\
            between markers and the entry becomes fuzzy.",
    options: &[
        input::DIRECTORY,
        input::SYNTAX,
        output::FILE,
        output::PROPERTIES,
        output::PAGE,
        output::LAYOUT,
    ],
    run,
};

fn run(call: &Call) -> Outcome {
    let output = Output::from_call(call)?;
    let input = input::read(call, input::only_file(call)?)?;
    output.write(call, call.args.path("output-file"), &input.catalog)
}
