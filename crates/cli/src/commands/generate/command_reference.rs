//! docs/reference/commands.md, from the definitions of the arguments.

use std::collections::BTreeSet;

use clap::{Arg, Command};

use super::{GENERATED_NOTICE, cell};

pub fn render(program: &Command) -> String {
    let mut page = format!(
        "# Commands\n\n{GENERATED_NOTICE}\n\n\
         Without paths, a command works on the project of the nearest `potkit.toml`. A flag overrides \
         its key there,\nor adds to it if it names more things to extract, as `--keyword` does.\n\
         `-` is standard input or output. GNU's seven commands are in [gnu.md](gnu.md).\n\n\
         Exit status: 0 success, warnings included; 1 diagnostics; 2 could not do the job.\n\n\
         ## Every command\n{}",
        table(program.get_arguments())
    );
    let mut listed = BTreeSet::new();
    for command in visible(program) {
        page += &section("potkit", command, &mut listed);
    }
    page
}

fn visible(parent: &Command) -> impl Iterator<Item = &Command> {
    parent.get_subcommands().filter(|command| !command.is_hide_set())
}

fn section(parent: &str, command: &Command, listed: &mut BTreeSet<String>) -> String {
    let name = format!("{parent} {}", command.get_name());
    let about = command
        .get_long_about()
        .or(command.get_about())
        .map(ToString::to_string)
        .unwrap_or_default();
    let (summary, details) = about.split_once('\n').unwrap_or((&about, ""));
    let about = format!("{}.\n{details}", summary.trim_end_matches('.'));
    let arguments = arguments(command, listed);
    let nested: String = visible(command).map(|nested| section(&name, nested, listed)).collect();
    format!("\n## {name}\n\n{}\n{arguments}{nested}", about.trim_end())
}

/// A table for each heading of the help. One that is already `listed` becomes a link.
fn arguments(command: &Command, listed: &mut BTreeSet<String>) -> String {
    let under =
        |heading| table(command.get_arguments().filter(move |it| it.get_help_heading() == heading));
    let mut headings: Vec<_> = command.get_arguments().filter_map(Arg::get_help_heading).collect();
    headings.dedup();
    let (mut text, mut links) = (under(None), Vec::new());
    for heading in headings {
        let group = format!("\n### {heading}\n{}", under(Some(heading)));
        if listed.insert(group.clone()) {
            text += &group;
        } else {
            links.push(format!("[{heading}](#{})", heading.to_lowercase().replace(' ', "-")));
        }
    }
    if !links.is_empty() {
        text += &format!("\nIt also takes the flags under {}.\n", links.join(", "));
    }
    text
}

fn table<'a>(arguments: impl Iterator<Item = &'a Arg>) -> String {
    let rows: String = arguments
        .filter(|argument| !argument.is_hide_set())
        .map(|argument| format!("| `{}` | {} |\n", spelling(argument), cell(&meaning(argument))))
        .collect();
    if rows.is_empty() { rows } else { format!("\n| Argument | Meaning |\n|---|---|\n{rows}") }
}

fn spelling(argument: &Arg) -> String {
    let short = argument.get_short().map(|short| format!("-{short}"));
    let long = argument.get_long().map(|long| format!("--{long}"));
    let flags = short.into_iter().chain(long).collect::<Vec<_>>().join(", ");
    let value = argument
        .get_value_names()
        .map_or_else(|| argument.get_id().as_str().to_uppercase(), |names| names.join(" "));
    let is_optional = argument.get_num_args().is_some_and(|count| count.min_values() == 0);
    match argument.get_action() {
        clap::ArgAction::Append if argument.is_positional() => format!("{value}..."),
        _ if argument.is_positional() => value,
        action if !action.takes_values() => flags,
        _ if is_optional && argument.is_require_equals_set() => format!("{flags}[={value}]"),
        _ if is_optional => format!("{flags} [{value}]"),
        _ => format!("{flags} {value}"),
    }
}

fn meaning(argument: &Arg) -> String {
    let mut text = argument
        .get_long_help()
        .or(argument.get_help())
        .map(ToString::to_string)
        .unwrap_or_default();
    if argument.get_action().takes_values() {
        let values =
            argument.get_possible_values().into_iter().filter(|value| !value.is_hide_set());
        let names: Vec<_> = values.map(|value| format!("`{}`", value.get_name())).collect();
        if !names.is_empty() {
            text += &format!(" [one of {}]", names.join(", "));
        }
        if let [default] = argument.get_default_values() {
            text += &format!(" [default: {}]", default.to_string_lossy());
        }
    }
    text
}
