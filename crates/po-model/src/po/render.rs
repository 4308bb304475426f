//! Lays out the parts of a message from their content alone.

use std::fmt::Write;

use super::comments::{ISOLATE_END, ISOLATE_START};
use crate::gnu::GnuVersion;
use crate::wrap::write_string;
use crate::{Message, Part, Reference, Text};

/// How to lay out new text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Style {
    /// The page width in columns.
    pub width: usize,
    /// Whether long strings are broken to fit the page.
    pub wrap: bool,
    /// Whose line-breaking rules to follow.
    pub version: GnuVersion,
}

impl Default for Style {
    fn default() -> Self {
        Self { width: 79, wrap: true, version: GnuVersion::default() }
    }
}

/// The parts that `message` may have, in order.
pub(super) fn parts_of(message: &Message) -> impl Iterator<Item = Part> + use<> {
    use Part::{Context, ExtractedComments, Flags, Id, Plural, Previous, References};
    let forms = if message.plural.is_some() { message.translations.len().max(1) } else { 1 };
    [Part::TranslatorComments, ExtractedComments, References, Flags, Previous, Context, Id, Plural]
        .into_iter()
        .chain((0..forms).map(Part::Translation))
}

/// Appends all of `message`.
pub fn render_message(out: &mut String, message: &Message, style: &Style) {
    parts_of(message).for_each(|part| render_part(out, message, part, style));
}

/// Appends the lines of one part, each ending in LF; nothing if the message lacks that part.
pub fn render_part(out: &mut String, message: &Message, part: Part, style: &Style) {
    let (mark, previous_mark) = if message.obsolete { ("#~ ", "#~| ") } else { ("", "#| ") };
    let mut field = |mark: &str, keyword: &str, value: Option<&str>| {
        if let Some(value) = value {
            write_string(out, mark, keyword, value, &message.flags, style);
        }
    };
    match part {
        Part::Previous => {
            if let Some(previous) = &message.previous {
                field(previous_mark, "msgctxt", previous.context.as_deref());
                field(previous_mark, "msgid", previous.id.as_deref());
                field(previous_mark, "msgid_plural", previous.plural.as_deref());
            }
        }
        Part::Context => field(mark, "msgctxt", message.context.as_deref()),
        Part::Id => field(mark, "msgid", Some(&message.id)),
        Part::Plural => field(mark, "msgid_plural", message.plural.as_deref()),
        Part::Translation(0) if message.plural.is_none() => {
            field(mark, "msgstr", Some(message.translation()));
        }
        Part::Translation(_) if message.plural.is_none() => {}
        Part::Translation(0) => field(mark, "msgstr[0]", Some(message.translation())),
        Part::Translation(form) => {
            let text = message.translations.get(form).map(Text::as_str);
            field(mark, &format!("msgstr[{form}]"), text);
        }
        Part::TranslatorComments => render_comments(out, "#", &message.translator_comments),
        Part::ExtractedComments => render_comments(out, "#.", &message.extracted_comments),
        Part::References => render_references(out, &message.references, style),
        Part::Flags if message.flags.is_empty() => {}
        Part::Flags => {
            out.push('#');
            message.flags.iter().for_each(|flag| out.extend([", ", flag]));
            out.push('\n');
        }
    }
}

pub(super) fn render_domain(out: &mut String, name: &str) {
    let style = Style { wrap: false, ..Style::default() };
    write_string(out, "", "domain", name, &crate::Flags::default(), &style);
}

fn render_comments(out: &mut String, mark: &str, comments: &[Text]) {
    for line in comments.iter().flat_map(|comment| comment.split('\n')) {
        out.extend([mark, if line.is_empty() { "" } else { " " }, line, "\n"]);
    }
}

fn render_references(out: &mut String, references: &[Reference], style: &Style) {
    let mut column = 0;
    let mut numbers = String::new();
    for Reference { file, line, column: source_column } in references {
        numbers.clear();
        for number in line.iter().chain(source_column) {
            let _ = write!(numbers, ":{number}");
        }
        let length = 1 + file.len() + numbers.len();
        if column == 0 || column + length > style.width {
            out.push_str(if column == 0 { "#:" } else { "\n#:" });
            column = 2;
        }
        out.push(' ');
        if file.contains([' ', '\t', '\n', '\r']) {
            out.push(ISOLATE_START);
            // A line break in a file name would end the comment.
            out.push_str(&file.replace(['\n', '\r'], " "));
            out.push(ISOLATE_END);
        } else {
            out.push_str(file);
        }
        out.push_str(&numbers);
        column += length;
    }
    if column > 0 {
        out.push('\n');
    }
}
