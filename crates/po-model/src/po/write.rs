//! Writes a catalog, keeping the layout of everything that did not change.

use arcstr::ArcStr;

use super::header_lines;
use super::layout::Layout;
use super::parser::{Segment, reread};
use super::render::{Style, parts_of, render_domain, render_part};
use crate::encoding::{Charset, LineEnd};
use crate::entry::Origin;
use crate::{Catalog, Entry, Message, Part, Span};

/// A catalog as bytes.
#[derive(Debug)]
pub struct Encoded {
    /// The content of the file.
    pub bytes: Vec<u8>,
    /// The catalog's own charset, if new text did not fit it and the bytes are UTF-8 instead.
    pub converted_from: Option<Charset>,
}

impl Catalog {
    /// The catalog as text. New text is wrapped as GNU gettext 0.23 wraps it.
    pub fn to_text(&self) -> String {
        self.to_text_with(&Style::default())
    }

    /// The catalog as text, with new text laid out in `style`.
    pub fn to_text_with(&self, style: &Style) -> String {
        Writer::new(self, style).write_all(|_| {})
    }

    /// Like [`to_text`](Self::to_text), with the place of each entry in that text.
    pub fn to_text_with_spans(&self) -> (String, Vec<Span>) {
        let mut spans = Vec::with_capacity(self.entries.len());
        (Writer::new(self, &Style::default()).write_all(|span| spans.push(span)), spans)
    }

    /// The catalog as bytes in its own encoding, or in UTF-8 if new text does not fit that.
    pub fn to_bytes(&self) -> Encoded {
        self.to_bytes_with(&Style::default())
    }

    /// Like [`to_bytes`](Self::to_bytes), with new text laid out in `style`.
    pub fn to_bytes_with(&self, style: &Style) -> Encoded {
        self.to_bytes_in(&style.clone().into())
    }

    /// Like [`to_bytes`](Self::to_bytes), with new text in `layout`.
    pub fn to_bytes_in(&self, layout: &Layout) -> Encoded {
        let writer = Writer {
            reference_per_line: layout.reference_per_line,
            ..Writer::new(self, &layout.style)
        };
        if let Some(bytes) = self.encoding.encode(writer.write_all(|_| {})) {
            return Encoded { bytes, converted_from: None };
        }
        let mut converted = self.clone();
        converted.convert_to(Charset::UTF_8, "UTF-8");
        let bytes = converted.to_bytes_in(layout).bytes;
        Encoded { bytes, converted_from: Some(self.encoding.charset) }
    }

    /// Changes the charset that the catalog is stored in, and declares it as `name` in the header.
    pub fn convert_to(&mut self, charset: Charset, name: &str) {
        self.encoding = self.encoding.converted_to(charset);
        self.set_header(self.header().with_charset(name));
        for entry in &mut self.entries {
            entry.origin.take_if(|origin| may_have_byte_escapes(&origin.raw));
        }
    }
}

fn starts_a_line(origin: &Origin) -> bool {
    let before = &origin.raw.parent()[..origin.raw.range().start];
    before.is_empty() || before.ends_with('\n')
}

/// Escapes above 127 mean something else in another charset.
fn may_have_byte_escapes(raw: &str) -> bool {
    raw.match_indices('\\').any(|(at, _)| raw[at + 1..].starts_with(['x', '2', '3', '6', '7']))
}

struct Writer<'a> {
    catalog: &'a Catalog,
    style: &'a Style,
    reference_per_line: bool,
    out: String,
    layout: Vec<Segment>,
}

impl<'a> Writer<'a> {
    fn new(catalog: &'a Catalog, style: &'a Style) -> Self {
        let out = String::with_capacity(catalog.source.len() + catalog.source.len() / 4);
        Self { catalog, style, reference_per_line: false, out, layout: Vec::new() }
    }

    fn write_all(mut self, mut on_entry: impl FnMut(Span)) -> String {
        let catalog = self.catalog;
        let mut domain = None;
        // Where the entry just written ended in the source, if it came from there.
        let mut source_offset = Some(0);
        let mut last_was_touched = false;
        for entry in &catalog.entries {
            let own = entry.origin.as_ref().filter(|origin| self.is_own(origin));
            let gap = own.map(|origin| origin.gap_start as usize..origin.raw.range().start);
            let follows = gap.as_ref().map(|gap| gap.start) == source_offset && own.is_some();
            let gap = gap.map_or("", |gap| &catalog.source[gap]);
            if follows && last_was_touched && !gap.is_empty() {
                self.end_line();
            }
            if follows {
                self.out.push_str(gap);
            } else {
                self.separate();
                // Broken entries and stray comments move with the entry that they stand before.
                self.out.push_str(gap.trim_start());
            }
            if gap.contains("domain") {
                domain = entry.domain.as_deref();
            }
            if entry.domain.as_deref() != domain {
                domain = entry.domain.as_deref();
                self.render(|out, _| render_domain(out, domain.unwrap_or(Catalog::DEFAULT_DOMAIN)));
                self.separate();
            }
            let start = self.out.len();
            let touched = own.is_none_or(|origin| origin.touched);
            self.write_entry(entry, follows && !last_was_touched && !touched);
            last_was_touched = touched;
            on_entry(Span::new(start, self.out.len()));
            source_offset = own.map(|origin| origin.raw.range().end);
        }
        if !catalog.trailer.is_empty() && source_offset != Some(catalog.trailer.range().start) {
            self.end_line();
        }
        self.out.push_str(&catalog.trailer);
        self.out
    }

    fn is_own(&self, origin: &Origin) -> bool {
        ArcStr::ptr_eq(origin.raw.parent(), &self.catalog.source)
    }

    fn uses_crlf(&self) -> bool {
        self.catalog.encoding.line_end == LineEnd::CrLf
    }

    /// Runs a renderer, and gives its lines this file's line ends.
    fn render(&mut self, renderer: impl FnOnce(&mut String, &Style)) {
        let start = self.out.len();
        renderer(&mut self.out, self.style);
        if self.uses_crlf() {
            let lines = self.out.split_off(start).replace('\n', "\r\n");
            self.out.push_str(&lines);
        }
    }

    fn end_line(&mut self) {
        if !self.out.is_empty() && !self.out.ends_with('\n') {
            self.render(|out, _| out.push('\n'));
        }
    }

    fn separate(&mut self) {
        self.end_line();
        if !self.out.is_empty() {
            self.render(|out, _| out.push('\n'));
        }
    }

    /// `undisturbed` says that neither the entry nor what stands before it has changed.
    fn write_entry(&mut self, entry: &Entry, undisturbed: bool) {
        // An entry from another file can be copied as written, unless its escapes depend on that charset.
        let usable = entry.origin.as_ref().filter(|origin| {
            self.is_own(origin)
                || origin.raw.contains('\r') == self.uses_crlf()
                    && !may_have_byte_escapes(&origin.raw)
        });
        // If the entry starts in the middle of a line, a `#~` earlier on that line makes it obsolete.
        match usable.filter(|origin| undisturbed || starts_a_line(origin)) {
            Some(origin) if !origin.touched => self.out.push_str(&origin.raw),
            Some(origin) if self.patch(entry, origin).is_some() => {}
            _ => parts_of(entry).for_each(|part| self.write_part(entry, part)),
        }
    }

    fn write_part(&mut self, message: &Message, part: Part) {
        self.end_line();
        // On a page without width, no two references fit on a line.
        let narrow = (self.reference_per_line && part == Part::References)
            .then(|| Style { width: 0, ..Style::default() });
        self.render(|out, style| render_part(out, message, part, narrow.as_ref().unwrap_or(style)));
    }

    /// Copies the parts that are unchanged and renders the rest, unless parts share a line.
    fn patch(&mut self, new: &Message, origin: &Origin) -> Option<()> {
        let mut layout = std::mem::take(&mut self.layout);
        let mut old = reread(&origin.raw, self.catalog.encoding.charset, &mut layout)?;
        old.domain.clone_from(&new.domain);
        let source = origin.raw.parent();
        if old == *new {
            self.out.push_str(&origin.raw);
        } else {
            // After a backslash at the end of a line, a `#~` would become part of the string.
            // Nor can one stand inside a `msgstr[2]` that is spread over lines.
            let is_index = |c: char| c.is_ascii_digit() || c == '[' || c == ']';
            let is_continued =
                |line: &str| line.ends_with('\\') || line.trim_start().starts_with(is_index);
            if old.obsolete != new.obsolete && origin.raw.lines().any(is_continued) {
                return None;
            }
            widen_to_lines(&mut layout, source, origin)?;
            let is_new = |part: &Part| layout.iter().all(|segment| segment.part != *part);
            let mut added = parts_of(new).filter(is_new).peekable();
            let mut changed_parts = Vec::new();
            let mut verdict = None;
            for Segment { part, content } in &layout {
                while let Some(part) = added.next_if(|added| added < part) {
                    self.write_part(new, part);
                }
                // Comparing once per run of lines keeps thousands of reference lines linear.
                let (_, same) = *verdict
                    .take_if(|(compared, _)| compared == part)
                    .get_or_insert_with(|| (*part, same_part(&old, new, *part)));
                verdict = Some((*part, same));
                if same {
                    self.copy_lines(&source[content.clone()], *part, old.obsolete, new.obsolete);
                } else if !changed_parts.contains(part) {
                    changed_parts.push(*part);
                    self.rewrite_part(&source[content.clone()], &old, new, *part);
                }
            }
            added.for_each(|part| self.write_part(new, part));
        }
        self.layout = layout;
        Some(())
    }

    /// Replaces the `lines` of a part that has changed.
    fn rewrite_part(&mut self, lines: &str, old: &Message, new: &Message, part: Part) {
        let is_header = |message: &Message| message.is_header() && message.plural.is_none();
        if part == Part::Translation(0)
            && is_header(old)
            && is_header(new)
            && let Some(patched) =
                header_lines::patch(lines, old.translation(), new.translation(), self.style)
        {
            return self.render(|out, _| out.push_str(&patched));
        }
        self.write_part(new, part);
    }

    /// Copies the lines of a part, adding or removing the obsolete mark.
    fn copy_lines(&mut self, lines: &str, part: Part, was_obsolete: bool, is_obsolete: bool) {
        if was_obsolete == is_obsolete || part < Part::Previous {
            return self.out.push_str(lines);
        }
        let mark = match (part, is_obsolete) {
            (Part::Previous, true) => "#~| ",
            (Part::Previous, false) => "#| ",
            (_, true) => "#~ ",
            (_, false) => "",
        };
        for line in lines.split_inclusive('\n') {
            // Some tools add another `#~` each time they find an entry obsolete.
            let marks = line.len()
                - line.trim_start_matches(|c: char| "#~|".contains(c) || c.is_whitespace()).len();
            let bare = line[..marks].rfind(['~', '|']).map_or(line, |last| {
                line[last + 1..].strip_prefix(' ').unwrap_or(&line[last + 1..])
            });
            if marks < line.len() {
                self.out.extend([mark, bare]);
            }
        }
    }
}

/// Extends each segment over whole lines, so that together they cover the entry.
fn widen_to_lines(layout: &mut [Segment], source: &str, origin: &Origin) -> Option<()> {
    let entry = origin.raw.range();
    let mut start = entry.start;
    for segment in layout {
        if segment.content.start < start {
            return None;
        }
        let rest = &source[segment.content.end..entry.end];
        let end = rest.find('\n').map_or(entry.end, |at| segment.content.end + at + 1);
        segment.content = start..end;
        start = end;
    }
    Some(())
}

fn same_part(old: &Message, new: &Message, part: Part) -> bool {
    match part {
        Part::TranslatorComments => old.translator_comments == new.translator_comments,
        Part::ExtractedComments => old.extracted_comments == new.extracted_comments,
        Part::References => old.references == new.references,
        Part::Flags => old.flags == new.flags,
        Part::Previous => old.previous == new.previous,
        Part::Context => old.context == new.context,
        Part::Id => old.id == new.id,
        Part::Plural => old.plural == new.plural,
        Part::Translation(form) => {
            old.plural.is_some() == new.plural.is_some()
                && old.translations.get(form) == new.translations.get(form)
        }
    }
}
