//! Writes a catalog as `lingui extract` does.

use std::fmt::Write;

use crate::encoding::LineEnd;
use crate::po::{Style, render_part};
use crate::{Catalog, Entry, Part};

/// How Lingui's PO formatter is set to write strings.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// Whether a string of several lines starts on the line of its keyword.
    pub compact_multiline: bool,
    /// The width at which a string is broken; 0 is unlimited.
    pub fold_length: usize,
}

impl Default for Layout {
    fn default() -> Self {
        Self { compact_multiline: true, fold_length: 0 }
    }
}

impl Layout {
    /// The text of `catalog`. An entry that has not changed since it was read keeps its lines.
    pub fn write(self, catalog: &Catalog) -> String {
        let line_end = if catalog.encoding.line_end == LineEnd::CrLf { "\r\n" } else { "\n" };
        let mut out = String::with_capacity(catalog.source.len() + catalog.source.len() / 8);
        let mut add = |block: &str| {
            if !block.is_empty() {
                out.extend([if out.is_empty() { "" } else { line_end }, block, line_end]);
            }
        };
        let mut lines = String::new();
        for entry in &catalog.entries {
            if let Some(origin) = &entry.origin {
                // Stray comments move with the entry that they stand before.
                add(origin.raw.parent()[origin.gap_start as usize..origin.raw.range().start].trim());
            }
            match entry.origin.as_ref().filter(|origin| !origin.touched) {
                Some(origin) => add(origin.raw.trim_end()),
                None => {
                    lines.clear();
                    self.entry(&mut lines, entry);
                    add(&lines.trim_end().replace('\n', line_end));
                }
            }
        }
        add(catalog.trailer.trim());
        out
    }

    fn entry(self, out: &mut String, entry: &Entry) {
        let as_gnu = |out: &mut String, part| {
            render_part(out, entry, part, &Style { wrap: false, ..Style::default() });
        };
        as_gnu(out, Part::TranslatorComments);
        as_gnu(out, Part::ExtractedComments);
        for reference in &entry.references {
            // A line break in a file name would end the comment.
            let _ = writeln!(out, "#: {}", reference.to_string().replace(['\n', '\r'], " "));
        }
        if !entry.flags.is_empty() {
            let _ = writeln!(out, "#, {}", entry.flags.iter().collect::<Vec<_>>().join(","));
        }
        as_gnu(out, Part::Previous);
        if entry.is_header() {
            return [Part::Id, Part::Translation(0)].into_iter().for_each(|part| as_gnu(out, part));
        }
        let mark = if entry.obsolete { "#~ " } else { "" };
        if let Some(context) = &entry.context {
            self.string(out, mark, "msgctxt", context);
        }
        self.string(out, mark, "msgid", &entry.id);
        if entry.plural.is_none() {
            return self.string(out, mark, "msgstr", entry.translation());
        }
        as_gnu(out, Part::Plural);
        (0..entry.translations.len().max(1)).for_each(|form| as_gnu(out, Part::Translation(form)));
    }

    fn string(self, out: &mut String, mark: &str, keyword: &str, text: &str) {
        // After a last line feed comes an empty line.
        let lines = text.split_inclusive('\n').chain(text.ends_with('\n').then_some(""));
        let lines: Vec<_> = lines.map(escape).collect();
        // The keyword narrows every piece of a text of one line, and none of a longer one.
        let indent = if lines.len() == 1 { keyword.len() + 1 } else { 0 };
        let pieces: Vec<_> = lines.iter().flat_map(|line| self.fold(line, indent)).collect();
        out.extend([mark, keyword, " "]);
        if pieces.len() > 1 && (!self.compact_multiline || text.starts_with('\n')) {
            out.extend(["\"\"\n", mark]);
        }
        for (index, piece) in pieces.into_iter().enumerate() {
            out.extend([if index == 0 { "" } else { mark }, "\"", piece, "\"\n"]);
        }
        if text.is_empty() {
            out.push_str("\"\"\n");
        }
    }

    /// Breaks an escaped line after spaces, or else where it is full.
    fn fold(self, mut line: &str, indent: usize) -> Vec<&str> {
        let mut pieces = Vec::new();
        // The quotes count, and an escape has to fit.
        let width = if self.fold_length == 0 {
            usize::MAX
        } else {
            self.fold_length.saturating_sub(indent + 2).max(2)
        };
        while line.len() > width
            && let Some((full, next)) = line.char_indices().nth(width)
        {
            let splits_escape = line[..full].bytes().rev().take_while(|&b| b == b'\\').count() % 2;
            // A space may hang over the edge.
            let space = line[..full + next.len_utf8()].rfind(' ');
            let end = space.map_or(full - splits_escape, |space| space + 1);
            pieces.push(&line[..end]);
            line = &line[end..];
        }
        pieces.extend((pieces.is_empty() || !line.is_empty()).then_some(line));
        pieces
    }
}

fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len() + 2);
    for character in text.chars() {
        match "\"\\\n\t\r\x07\x08\x0b\x0c".find(character) {
            Some(at) => escaped.extend(['\\', char::from(b"\"\\ntrabvf"[at])]),
            None => escaped.push(character),
        }
    }
    escaped
}
