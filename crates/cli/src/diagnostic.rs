//! A diagnostic with its file, line and column worked out, ready for any report.

use std::io;
use std::ops::Range;
use std::path::Path;

use potkit_po_model::{Diagnostic, LineIndex, Position, Severity, Span};

use crate::files;

/// A minified bundle is one line, so only this much around a place is kept for display.
const EXCERPT_BYTES: usize = 160;

/// The result of a step that cannot go on after an error. An `Err` ends the run with status 2.
pub type Outcome<T = ()> = Result<T, Box<Located>>;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Located {
    pub code: &'static str,
    pub severity: Severity,
    pub message: String,
    pub help: Option<String>,
    /// The path as the user would type it, with `/`.
    pub file: Option<String>,
    pub place: Option<Place>,
    /// Other places in the same file, each with a label.
    pub related: Vec<(Place, String)>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Place {
    pub start: Position,
    pub end: Position,
    /// The line on which the place starts, cut down if it is very long.
    pub excerpt: String,
    /// The bytes of `excerpt` that belong to the place.
    pub highlight: Range<usize>,
}

impl Place {
    fn new(lines: &LineIndex<'_>, span: Span) -> Self {
        let text = lines.text();
        let start = text.floor_char_boundary(span.start as usize);
        let end = text.ceil_char_boundary(span.end as usize).max(start);
        let line = lines.line_range(lines.line(start));
        let from = text.floor_char_boundary(start.saturating_sub(EXCERPT_BYTES)).max(line.start);
        let to = text.ceil_char_boundary(start + 2 * EXCERPT_BYTES).min(line.end).max(from);
        Self {
            start: lines.position(start),
            end: lines.position(end),
            excerpt: text[from..to].to_owned(),
            highlight: start.clamp(from, to) - from..end.clamp(from, to) - from,
        }
    }
}

impl Located {
    /// Places `diagnostics`, whose spans point into `text`, the content of `path`.
    pub fn locate(
        path: &Path,
        text: &str,
        diagnostics: impl IntoIterator<Item = Diagnostic>,
    ) -> Vec<Self> {
        let mut diagnostics = diagnostics.into_iter().peekable();
        if diagnostics.peek().is_none() {
            return Vec::new();
        }
        let lines = LineIndex::new(text);
        let file = files::display(path);
        let located = diagnostics.map(|mut diagnostic| {
            let related = std::mem::take(&mut diagnostic.related).into_iter();
            Self {
                file: Some(file.clone()),
                place: diagnostic.span.map(|span| Place::new(&lines, span)),
                related: related.map(|(span, label)| (Place::new(&lines, span), label)).collect(),
                ..diagnostic.into()
            }
        });
        located.collect()
    }

    /// Places one diagnostic that ends a step.
    pub fn fatal_at(path: &Path, text: &str, diagnostic: Diagnostic) -> Box<Self> {
        Box::new(Self::locate(path, text, [diagnostic]).remove(0))
    }

    /// A diagnostic about a whole file.
    pub fn in_file(path: &Path, diagnostic: Diagnostic) -> Self {
        Self { file: Some(files::display(path)), ..diagnostic.into() }
    }

    /// The arguments do not make sense together.
    pub fn usage(message: impl Into<String>) -> Box<Self> {
        Diagnostic::error("usage", message).into()
    }

    /// The system refused to `verb` (read, write) the file.
    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Box<Self> {
        let message = format!("cannot {verb} {}: {error}", files::display(path));
        Box::new(Self::in_file(path, Diagnostic::error("io", message)))
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl From<Diagnostic> for Located {
    /// Leaves out the spans, which mean nothing without their text.
    fn from(Diagnostic { code, severity, message, help, .. }: Diagnostic) -> Self {
        Self { code, severity, message, help, file: None, place: None, related: Vec::new() }
    }
}

impl From<Diagnostic> for Box<Located> {
    fn from(diagnostic: Diagnostic) -> Self {
        Box::new(diagnostic.into())
    }
}
