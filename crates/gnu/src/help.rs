//! The text of `--help` and `--version`.

use std::fmt::Write;

use potkit_po_model::gnu::GnuVersion;

use super::Command;
use super::getopt::{Opt, opt};

pub const OPTIONS: &[Opt] =
    &[opt("-h, --help", "show this help"), opt("-V, --version", "show the version")];

/// Build systems take the first number of the text, or the last word of its first line, for GNU's
/// version, so potkit's own comes on the second line.
pub fn version(command: &Command, version: GnuVersion) -> String {
    let release = match version {
        GnuVersion::V0_21 => "0.21",
        GnuVersion::V0_23 => "0.23.1",
    };
    format!(
        "{} (GNU gettext-tools) {release}\n\
         This is potkit {}, which stands in for that release and is no part of GNU gettext.\n",
        command.name,
        env!("CARGO_PKG_VERSION"),
    )
}

pub fn help(command: &Command, table: &[&Opt]) -> String {
    const HELP_COLUMN: usize = 30;
    let Command { name, usage, about, .. } = command;
    let mut text = format!("Usage: {name} {usage}\n\n{about}\n\nOptions:\n");
    for option in table.iter().filter(|option| !option.help.is_empty()) {
        let indent = if option.spelling.starts_with("--") { "      " } else { "  " };
        let separator = if option.spelling.contains("--") { "=" } else { " " };
        let mut names = format!("{indent}{}", option.spelling.replace('=', separator));
        if names.len() + 2 > HELP_COLUMN {
            let _ = writeln!(text, "{}", std::mem::take(&mut names));
        }
        let _ = writeln!(text, "{names:HELP_COLUMN$}{}", option.help);
    }
    let refused = table.iter().filter(|option| option.is_refused());
    let refused: Vec<&str> = refused.map(|option| option.display_name()).collect();
    if !refused.is_empty() {
        let _ = writeln!(text, "\nLeft to GNU {name}:");
        for line in refused.chunks(5) {
            let _ = writeln!(text, "  {}", line.join(" "));
        }
    }
    let _ = writeln!(
        text,
        "\nThis is potkit's {name}. POTKIT_GNU_VERSION=0.21 or 0.23 (the default) picks the\n\
         release of GNU gettext to match."
    );
    text
}
