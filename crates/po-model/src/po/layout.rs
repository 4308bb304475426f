//! Learns from a file how the tool that wrote it lays out text.

use super::render::Style;
use crate::{ByteSet, Catalog};

/// Fewer broken lines than this may all fall well short of the page's edge.
const LINES_TO_TELL_WIDTH: usize = 20;
/// The start of a large file tells as much as all of it.
const LINES_TO_LOOK_AT: usize = 10_000;
/// No tool that wraps has a wider page by default.
const WIDEST_PAGE: usize = 82;

/// How new text is laid out in a file.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// The wrapping of strings.
    pub style: Style,
    /// Whether each reference has a `#:` line of its own.
    pub reference_per_line: bool,
}

impl From<Style> for Layout {
    fn from(style: Style) -> Self {
        Self { style, reference_per_line: false }
    }
}

impl Catalog {
    /// The layout of the text that was read. `style` holds wherever that text does not tell.
    pub fn layout(&self, style: &Style) -> Layout {
        let mut seen = Seen::default();
        let start =
            self.header_entry().and_then(|header| header.span()).map_or(0, |it| it.end as usize);
        let mut before = "";
        let text = self.source().get(start..).unwrap_or_default();
        let ends = ByteSet::of(b"\n").find_all(text.as_bytes()).chain([text.len()]);
        let mut line_start = 0;
        for end in ends.take(LINES_TO_LOOK_AT) {
            let line = &text[line_start..end];
            let line = line.strip_suffix('\r').unwrap_or(line);
            seen.add(before, line);
            (before, line_start) = (line, end + 1);
        }
        let mut style = style.clone();
        if seen.overlong != seen.broken.len() {
            style.wrap = seen.broken.len() > seen.overlong;
        }
        if style.wrap && seen.broken.len() >= LINES_TO_TELL_WIDTH {
            // A few lines may come from another tool, or be one long word.
            seen.broken.sort_unstable();
            style.width = seen.broken[seen.broken.len() * 49 / 50];
        }
        Layout { style, reference_per_line: seen.stacked_references > seen.filled_references }
    }
}

#[derive(Default)]
struct Seen {
    /// The width of each line after which a string goes on, although it has no line break there.
    broken: Vec<usize>,
    /// Lines of text that would have been broken.
    overlong: usize,
    /// References on a new line, where the one before had room for them.
    stacked_references: usize,
    filled_references: usize,
}

impl Seen {
    fn add(&mut self, before: &str, line: &str) {
        if let Some(references) = line.strip_prefix("#: ") {
            let has_room = before.starts_with("#: ")
                && before.len() + references.len() < Style::default().width - 3;
            self.stacked_references += usize::from(has_room);
            self.filled_references +=
                usize::from(ByteSet::of(b" ").occurs_in(references.trim_ascii()));
        } else if line.starts_with('"') && before.starts_with('"') && !before.ends_with("\\n\"") {
            self.broken.extend(before.is_ascii().then_some(before.len()));
        } else if line.len() > WIDEST_PAGE && line.is_ascii() && !line.starts_with('#') {
            self.overlong += usize::from(ByteSet::of(b" ").count(line) > 2);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Message, Reference};

    #[test]
    fn a_layout_is_recognised_in_what_it_wrote() {
        let message = |n: usize| Message {
            references: vec![Reference::new("a.js", Some(1)), Reference::new("b.js", Some(2))],
            ..Message::new("x".repeat(n % 5) + &"word ".repeat(40 + n))
        };
        let catalog = Catalog::from_messages((0..30).map(message));
        for (width, wrap, reference_per_line) in
            [(79, true, false), (77, true, true), (79, false, true)]
        {
            let layout =
                Layout { style: Style { width, wrap, ..Style::default() }, reference_per_line };
            let (read, _) = Catalog::from_bytes(&catalog.to_bytes_in(&layout).bytes);
            assert_eq!(read.layout(&Style::default()), layout);
        }
    }
}
