//! The warnings of `--check-header` about fields that nobody filled in.

use super::collect::Placed;
use crate::gnu::call::Call;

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
        let problem = match value.map(|value| value.strip_prefix(' ').unwrap_or(value)) {
            None => "missing in header",
            value if value == placeholder => "still has the initial default value",
            _ => continue,
        };
        call.warn(header.place(), format_args!("header field '{name}' {problem}"));
    }
}
