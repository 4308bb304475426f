//! A diagnostic with its file, line and column worked out, ready for any report.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use potkit_po_model::{Diagnostic, LineIndex, Position, Severity, Span};

use crate::files::paths;

/// A minified bundle is one line, so only this much around a place is kept for display.
const EXCERPT_BYTES: usize = 160;

/// A [`Diagnostic`] in a file.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Located {
    /// A stable kebab-case name for its kind.
    pub code: &'static str,
    /// How much it matters.
    pub severity: Severity,
    /// What is wrong, in one line.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
    /// The path, with `/`.
    pub file: Option<String>,
    /// Where, unless it concerns the whole file.
    pub place: Option<Place>,
    /// Other places in the same file, each with a label.
    pub related: Vec<(Place, String)>,
}

/// A range of text in a file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Place {
    /// The first character.
    pub start: Position,
    /// One past the last character.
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
        let file = paths::display(path);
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

    /// A diagnostic about a whole file.
    pub fn in_file(path: &Path, diagnostic: Diagnostic) -> Self {
        Self { file: Some(paths::display(path)), ..diagnostic.into() }
    }

    /// Whether the severity is [`Severity::Error`].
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

impl fmt::Display for Located {
    /// `de.po:3:8: error[po-syntax]: …`
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, &self.place) {
            (Some(file), Some(Place { start, .. })) => {
                write!(f, "{file}:{}:{}: ", start.line, start.column)?
            }
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, _) => {}
        }
        let severity = if self.is_error() { "error" } else { "warning" };
        write!(f, "{severity}[{}]: {}", self.code, self.message)
    }
}
