//! Warnings about header fields that nobody filled in.

use potkit_po_model::gnu::{Syntax, declared_charset, portable_charset};

use super::collect::Placed;
use crate::call::{Call, say};
use crate::input::{self, Input};

/// The fields that a header needs, each with the value that it has in a template.
const FIELDS: [(&str, Option<&str>); 8] = [
    ("Project-Id-Version", Some("PACKAGE VERSION")),
    ("PO-Revision-Date", Some("YEAR-MO-DA HO:MI+ZONE")),
    ("Last-Translator", Some("FULL NAME <EMAIL@ADDRESS>")),
    ("Language-Team", Some("LANGUAGE <LL@li.org>")),
    ("MIME-Version", None),
    ("Content-Type", Some("text/plain; charset=CHARSET")),
    ("Content-Transfer-Encoding", Some("ENCODING")),
    ("Language", Some("")),
];

pub fn check(call: &Call, header: Placed<'_>) {
    for (name, placeholder) in FIELDS {
        let mut lines = header.entry.translation().split('\n');
        let value = lines.find_map(|line| line.strip_prefix(name)?.strip_prefix(':'));
        let description = match value.map(|value| value.strip_prefix(' ').unwrap_or(value)) {
            None => "missing in header",
            value if value == placeholder => "still has the initial default value",
            _ => continue,
        };
        call.warn(header.place(), format_args!("header field '{name}' {description}"));
    }
}

/// A program can only show the translations right if the MO file names their charset.
pub fn check_charset(call: &Call, input: &Input) {
    let is_po = input::syntax(call) == Syntax::Po;
    let Some(header) = input.catalog.header_entry().filter(|_| is_po) else { return };
    let is_template = input.name.ends_with(".pot");
    let (description, verb) = match declared_charset(header.translation()) {
        None | Some("CHARSET") if is_template => return,
        None => ("Charset missing in header.".to_owned(), "will"),
        Some(name) if portable_charset(name).is_some() => return,
        Some(name) => (format!("Charset \"{name}\" is not a portable encoding name."), "might"),
    };
    call.warn(&input.name, description);
    let indent = input.name.chars().count() + ": warning: ".len();
    say(format_args!("{:indent$}Message conversion to user's charset {verb} not work.", ""));
}
