//! The commands that stand in for GNU gettext's programs.
//!
//! Each is a `Command`: a table of options and a function from a parsed `Call` to a status.

mod call;
mod clock;
mod color;
mod getopt;
mod help;
mod input;
mod output;
mod stdout;

mod msgattrib;
mod msgcat;
mod msgfmt;
mod msginit;
mod msgmerge;
mod xgettext;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use potkit_po_model::gnu::GnuVersion;

use call::{Call, Fatal, Outcome};
use getopt::Opt;
pub use stdout::write_stdout;

/// One of GNU's programs.
struct Command {
    name: &'static str,
    /// What follows the name in the usage line.
    usage: &'static str,
    /// What it does, for `--help`.
    about: &'static str,
    /// Its options in groups. `--help` and `--version` are added to them.
    options: &'static [&'static [Opt]],
    /// Does the job. After `Ok` the exit status is 0, unless [`Call::error`] was called.
    run: fn(&Call) -> Outcome,
}

const COMMANDS: &[&Command] = &[
    &msgmerge::COMMAND,
    &msgattrib::COMMAND,
    &msgcat::MSGCAT,
    &msgcat::MSGUNIQ,
    &msgfmt::COMMAND,
    &msginit::COMMAND,
    &xgettext::COMMAND,
];

/// The names of the commands, which are also those of their links.
pub fn names() -> impl Iterator<Item = &'static str> {
    COMMANDS.iter().map(|command| command.name)
}

/// Runs a GNU command if the program's name or its first argument is one.
pub fn run_if_called(arguments: &[OsString]) -> Option<ExitCode> {
    let (command, arguments) = dispatch(arguments)?;
    let succeeded = run(command, arguments).unwrap_or_else(|fatal| {
        fatal.report(command.name);
        false
    });
    Some(if succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn dispatch(arguments: &[OsString]) -> Option<(&'static Command, &[OsString])> {
    let named = |name: &str| COMMANDS.iter().copied().find(|command| command.name == name);
    let (program, rest) = arguments.split_first()?;
    let program = Path::new(program).file_name().unwrap_or_default().to_string_lossy();
    // Windows finds a program by its name in any letter case.
    let program = program.to_ascii_lowercase();
    if let Some(command) = named(program.strip_suffix(".exe").unwrap_or(&program)) {
        return Some((command, rest));
    }
    let (first, rest) = rest.split_first()?;
    Some((named(first.to_str()?)?, rest))
}

fn run(command: &Command, arguments: &[OsString]) -> Outcome<bool> {
    let version = chosen_version()?;
    let groups = command.options.iter().copied().chain([help::OPTIONS]);
    let table: Vec<&Opt> = groups.flatten().filter(|option| option.exists_in(version)).collect();
    let in_order = std::env::var_os("POSIXLY_CORRECT").is_some();
    let args = getopt::parse(&table, arguments, in_order).map_err(Fatal::Usage)?;
    let call = Call::new(command.name, version, args);
    if call.args.has("version") {
        output::write_stdout(help::version(command, version).as_bytes())?;
    } else if call.args.has("help") {
        output::write_stdout(help::help(command, &table).as_bytes())?;
    } else if let Some(refused) = call.args.iter().find(|given| given.option.is_refused()) {
        return Err(Fatal::refusal(command.name, refused.option.display_name()));
    } else {
        (command.run)(&call)?;
    }
    Ok(call.error_count() == 0)
}

fn chosen_version() -> Outcome<GnuVersion> {
    const VARIABLE: &str = "POTKIT_GNU_VERSION";
    match std::env::var_os(VARIABLE).unwrap_or_default().to_string_lossy().as_ref() {
        "" => Ok(GnuVersion::default()),
        "0.21" => Ok(GnuVersion::V0_21),
        "0.23" | "0.23.1" => Ok(GnuVersion::V0_23),
        other => Err(Fatal::new(format!("{VARIABLE} is \"{other}\"; it must be 0.21 or 0.23"))),
    }
}
