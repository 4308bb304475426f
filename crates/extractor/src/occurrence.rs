//! One use of a message in one file.

use potkit_po_model::{Position, Span, Text};

use crate::Descriptor;
use crate::dialects::{DialectName, i18next, lingui};

/// One use of a message in one file.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occurrence {
    /// The dialect that found it.
    pub dialect: DialectName,
    /// `msgctxt`.
    pub context: Option<Text>,
    /// `msgid`.
    pub id: Text,
    /// `msgid_plural`.
    pub plural: Option<Text>,
    /// Comments for translators; each may have several lines.
    pub comments: Vec<Text>,
    /// Flags such as `javascript-format`.
    pub flags: Vec<Text>,
    /// For a library that looks messages up by id, the id and what belongs to it.
    pub descriptor: Option<Box<Descriptor>>,
    pub(crate) lookup: Option<Box<i18next::Lookup>>,
    pub(crate) lingui: Option<Box<lingui::Use>>,
    /// The whole expression or element.
    pub span: Span,
    /// Where `span` starts. The extractor fills this in.
    pub position: Position,
}

impl Occurrence {
    /// A singular message without context, comments or flags.
    pub fn new(dialect: DialectName, span: Span, id: impl Into<Text>) -> Self {
        Self {
            dialect,
            context: None,
            id: id.into(),
            plural: None,
            comments: Vec::new(),
            flags: Vec::new(),
            descriptor: None,
            lookup: None,
            lingui: None,
            span,
            position: Position { line: 1, column: 1 },
        }
    }

    /// The context, the msgid and the plural, as far as there are any.
    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        self.context.iter().chain([&self.id]).chain(&self.plural)
    }
}
