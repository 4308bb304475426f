//! Lays out the parts of a message from their content alone.

use super::comments::{ISOLATE_END, ISOLATE_START, has_open_quote};
use crate::gnu::GnuVersion;
use crate::wrap::{Page, write_string};
use crate::{ByteSet, Message, Part, Reference, Text};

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

/// Appends the lines of one part, each ending in LF; nothing if the message lacks that part.
pub fn render_part(out: &mut String, message: &Message, part: Part, style: &Style) {
    match part {
        Part::TranslatorComments => render_comments(out, "#", &message.translator_comments),
        Part::ExtractedComments => render_comments(out, "#.", &message.extracted_comments),
        Part::References => render_references(out, &message.references, style),
        Part::Flags if message.flags.is_empty() => {}
        Part::Flags if message.flags.iter().any(has_open_quote) => {
            message.flags.iter().for_each(|flag| out.extend(["#, ", flag, "\n"]));
        }
        Part::Flags => {
            out.push('#');
            message.flags.iter().for_each(|flag| out.extend([", ", flag]));
            out.push('\n');
        }
        _ => render_field(out, message, part, &Page::new(style)),
    }
}

/// Appends the `#|` lines and the keywords of `message`.
pub(crate) fn render_fields(out: &mut String, message: &Message, page: &Page<'_>) {
    render_field(out, message, Part::Previous, page);
    // Aligned strings leave room for the longer mark of the `#|` lines.
    let (mark, previous_mark) = marks(message);
    let extra = if message.previous.is_some() { previous_mark.len() - mark.len() } else { 0 };
    let page = Page { indent: page.indent.map(|_| extra), ..*page };
    for part in parts_of(message).filter(|&part| part > Part::Previous) {
        render_field(out, message, part, &page);
    }
}

/// What starts the lines of the keywords, and of the previous ones.
fn marks(message: &Message) -> (&'static str, &'static str) {
    if message.obsolete { ("#~ ", "#~| ") } else { ("", "#| ") }
}

fn render_field(out: &mut String, message: &Message, part: Part, page: &Page<'_>) {
    let (mark, previous_mark) = marks(message);
    let mut field = |mark: &str, keyword: &str, value: Option<&str>| {
        if let Some(value) = value {
            page.write(out, mark, keyword, value, &message.flags);
        }
    };
    match (part, &message.previous, &message.plural) {
        (Part::Previous, Some(previous), _) => {
            field(previous_mark, "msgctxt", previous.context.as_deref());
            field(previous_mark, "msgid", previous.id.as_deref());
            field(previous_mark, "msgid_plural", previous.plural.as_deref());
        }
        (Part::Context, ..) => field(mark, "msgctxt", message.context.as_deref()),
        (Part::Id, ..) => field(mark, "msgid", Some(&message.id)),
        (Part::Plural, _, plural) => field(mark, "msgid_plural", plural.as_deref()),
        (Part::Translation(0), _, None) => field(mark, "msgstr", Some(message.translation())),
        (Part::Translation(0), ..) => field(mark, "msgstr[0]", Some(message.translation())),
        (Part::Translation(form), _, Some(_)) => {
            let text = message.translations.get(form).map(Text::as_str);
            field(mark, &["msgstr[", itoa::Buffer::new().format(form), "]"].concat(), text);
        }
        _ => {}
    }
}

pub(crate) fn render_domain(out: &mut String, name: &str) {
    let style = Style { wrap: false, ..Style::default() };
    write_string(out, "", "domain", name, &crate::Flags::default(), &style);
}

pub(crate) fn render_comments(out: &mut String, mark: &str, comments: &[Text]) {
    for line in comments.iter().flat_map(|comment| comment.split('\n')) {
        out.extend([mark, if line.is_empty() { "" } else { " " }, line, "\n"]);
    }
}

fn render_references(out: &mut String, references: &[Reference], style: &Style) {
    let mut lines = ReferenceLines::new(out, style.width, true);
    for Reference { file, line, column } in references {
        lines.push(file, line.iter().chain(column).copied());
    }
    lines.finish();
}

/// Fills `#:` lines.
pub(crate) struct ReferenceLines<'a> {
    out: &'a mut String,
    width: usize,
    /// Whether a name with blanks is marked as one name.
    isolates: bool,
    column: usize,
}

impl<'a> ReferenceLines<'a> {
    pub fn new(out: &'a mut String, width: usize, isolates: bool) -> Self {
        Self { out, width, isolates, column: 0 }
    }

    pub fn push(&mut self, file: &str, numbers: impl Iterator<Item = u32> + Clone) {
        let digits = |number: u32| number.checked_ilog10().unwrap_or(0) as usize + 1;
        let length = 1 + file.len() + numbers.clone().map(|it| 1 + digits(it)).sum::<usize>();
        if self.column == 0 || self.column + length > self.width {
            self.out.push_str(if self.column == 0 { "#:" } else { "\n#:" });
            self.column = 2;
        }
        self.column += length;
        self.out.push(' ');
        if ByteSet::of(b" \t\n").occurs_in(file) {
            self.out.extend(self.isolates.then_some(ISOLATE_START));
            // A line break in a file name would end the comment.
            self.out.push_str(&file.replace(['\n', '\r'], " "));
            self.out.extend(self.isolates.then_some(ISOLATE_END));
        } else {
            self.out.push_str(file);
        }
        for number in numbers {
            self.out.extend([":", itoa::Buffer::new().format(number)]);
        }
    }

    pub fn finish(self) {
        self.out.extend((self.column > 0).then_some('\n'));
    }
}
