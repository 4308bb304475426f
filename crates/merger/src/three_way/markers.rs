//! Writes a joined catalog, with git's markers around the two sides of each conflict.

use potkit_po_model::encoding::{Charset, LineEnd};
use potkit_po_model::{Diagnostic, Span};

use super::ThreeWay;

/// A joined catalog as a file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Marked {
    /// The content of the file.
    pub bytes: Vec<u8>,
    /// The same, decoded.
    pub text: String,
    /// An error for each conflict, placed in `text`.
    pub conflicts: Vec<Diagnostic>,
    /// The catalog's own charset, if their text did not fit it and the bytes are UTF-8 instead.
    pub converted_from: Option<Charset>,
}

impl ThreeWay {
    /// The file, with markers that are `marker_size` characters long; git's default is 7.
    ///
    /// Each side of a conflict is a whole entry, so keeping either leaves a sound catalog.
    pub fn to_bytes(&self, marker_size: usize) -> Marked {
        let (text, conflicts) = self.to_text(marker_size);
        if let Some(bytes) = self.catalog.encoding.encode(text.clone()) {
            return Marked { bytes, text, conflicts, converted_from: None };
        }
        let mut converted = self.clone();
        converted.catalog.convert_to(Charset::UTF_8, Charset::UTF_8.name());
        let converted_from = Some(self.catalog.encoding.charset);
        Marked { converted_from, ..converted.to_bytes(marker_size) }
    }

    fn to_text(&self, marker_size: usize) -> (String, Vec<Diagnostic>) {
        if self.conflicts.is_empty() {
            return (self.catalog.to_text(), Vec::new());
        }
        let mut resolved_their_way = self.catalog.clone();
        for (index, conflicting) in &self.conflicts {
            resolved_their_way.entries[*index] = conflicting.clone();
        }
        let (ours, our_spans) = self.catalog.to_text_with_spans();
        let (theirs, their_spans) = resolved_their_way.to_text_with_spans();
        let line_end = if self.catalog.encoding.line_end == LineEnd::CrLf { "\r\n" } else { "\n" };
        let push_line = |text: &mut String, sign: &str, label: &str| {
            if !text.is_empty() && !text.ends_with('\n') {
                text.push_str(line_end);
            }
            let start = text.len();
            text.extend([&sign.repeat(marker_size), label, line_end]);
            Span::new(start, start + marker_size)
        };
        let (mut text, mut errors, mut copied) = (String::new(), Vec::new(), 0);
        for (index, conflicting) in &self.conflicts {
            let our_lines = our_spans[*index].range();
            text.push_str(&ours[copied..our_lines.start]);
            copied = our_lines.end;
            let place = push_line(&mut text, "<", " ours");
            text.push_str(&ours[our_lines]);
            push_line(&mut text, "=", "");
            text.push_str(&theirs[their_spans[*index].range()]);
            push_line(&mut text, ">", " theirs");
            let description = match conflicting.is_header() {
                true => "the two sides have different plural rules".to_owned(),
                false => format!("the two sides translate {} differently", conflicting.key()),
            };
            let help = "keep one side and delete the marker lines";
            errors.push(Diagnostic::error("merge-conflict", description).at(place).with_help(help));
        }
        text.push_str(&ours[copied..]);
        (text, errors)
    }
}
