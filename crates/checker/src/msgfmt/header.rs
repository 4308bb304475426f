//! Warnings about header fields that are missing or not filled in.

use potkit_po_model::gnu::header::{field, placeholder};
use potkit_po_model::gnu::{declared_charset, portable_charset};

/// The fields that a header needs, each with the value that it has in a template.
const FIELDS: [(&str, Option<&str>); 8] = [
    ("Project-Id-Version", Some(placeholder::PROJECT)),
    ("PO-Revision-Date", Some(placeholder::DATE)),
    ("Last-Translator", Some(placeholder::TRANSLATOR)),
    ("Language-Team", Some(placeholder::TEAM)),
    ("MIME-Version", None),
    ("Content-Type", Some(placeholder::CONTENT_TYPE)),
    ("Content-Transfer-Encoding", Some("ENCODING")),
    ("Language", Some("")),
];

pub(super) fn check_fields(header: &str) -> impl Iterator<Item = String> {
    FIELDS.into_iter().filter_map(|(name, placeholder)| {
        let description = match field(header, name) {
            None => "missing in header",
            value if value == placeholder => "still has the initial default value",
            _ => return None,
        };
        Some(format!("header field '{name}' {description}"))
    })
}

/// The two lines of a warning if `header` names no charset that a program can convert from.
/// A template need not name one.
pub fn check_charset(header: &str, is_template: bool) -> Option<[String; 2]> {
    let (description, verb) = match declared_charset(header) {
        None | Some(placeholder::CHARSET) if is_template => return None,
        None => ("Charset missing in header.".to_owned(), "will"),
        Some(name) if portable_charset(name).is_some() => return None,
        Some(name) => (format!("Charset \"{name}\" is not a portable encoding name."), "might"),
    };
    Some([description, format!("Message conversion to user's charset {verb} not work.")])
}
