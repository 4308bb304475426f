//! A text that is put together from parts of a file, and knows where each came from.

use potkit_po_model::{Diagnostic, Span};

use crate::Occurrence;

#[derive(Debug, Default)]
pub(super) struct Mapped {
    pub text: String,
    parts: Vec<Part>,
}

#[derive(Debug)]
struct Part {
    start: u32,
    origin: Span,
    /// Whether the part has the same bytes as its origin.
    is_copy: bool,
}

impl Mapped {
    pub fn copy(&mut self, source: &str, origin: Span) {
        self.push(&source[origin.range()], origin, true);
    }

    /// Adds a text that stands for what is at `origin`.
    pub fn substitute(&mut self, text: &str, origin: Span) {
        self.push(text, origin, false);
    }

    fn push(&mut self, text: &str, origin: Span, is_copy: bool) {
        if !text.is_empty() {
            self.parts.push(Part { start: self.text.len() as u32, origin, is_copy });
            self.text.push_str(text);
        }
    }

    /// Moves what was found in this text to its place in the file.
    pub fn trace(&self, occurrences: &mut [Occurrence], diagnostics: &mut [Diagnostic]) {
        let of_messages = occurrences.iter_mut().map(|occurrence| &mut occurrence.span);
        let of_errors = diagnostics.iter_mut().flat_map(|error| {
            error.span.iter_mut().chain(error.related.iter_mut().map(|(span, _)| span))
        });
        of_messages.chain(of_errors).for_each(|span| *span = self.origin(*span));
    }

    pub fn origin(&self, span: Span) -> Span {
        let place = |offset: u32, is_end: bool| {
            let after = self.parts.partition_point(|part| part.start + u32::from(is_end) <= offset);
            self.parts[..after].last().map_or(0, |part| match (part.is_copy, is_end) {
                (true, _) => (part.origin.start + offset - part.start).min(part.origin.end),
                (false, true) => part.origin.end,
                (false, false) => part.origin.start,
            })
        };
        let start = place(span.start, false);
        let end = if span.end > span.start { place(span.end, true).max(start) } else { start };
        Span { start, end }
    }
}
