//! Gathers the code of a file into one text, in which every piece is a script of its own.

use potkit_po_model::Span;

use super::entities;
use super::mapped::Mapped;
use crate::syntax::{Language, Part, Snippet, SnippetKind};

/// The grammar of the code in markup. It takes every expression of JavaScript but JSX.
const INLINE: Language = Language::TypeScript;

/// What stands before and after a piece to make a script of it.
type Frame = (&'static str, &'static str);

const EXPRESSION: Frame = ("(", "\n);");

/// A part of a piece of code that does not stand in the file as a whole.
#[derive(Clone, Copy)]
pub(super) enum Segment {
    Copy(Span),
    /// A text that stands for what is at this offset.
    Text(&'static str, u32),
}

pub(super) struct Program<'s> {
    source: &'s str,
    pub code: Mapped,
    pub parts: Vec<Part>,
    /// Whether the code outside scripts has character references.
    pub has_entities: bool,
    /// Whether code that can hold no message is kept too, for the names that it uses.
    pub keeps_all: bool,
    scopes: usize,
}

impl<'s> Program<'s> {
    pub fn new(source: &'s str) -> Self {
        Self {
            source,
            code: Mapped::default(),
            parts: Vec::new(),
            has_entities: true,
            keeps_all: false,
            scopes: 0,
        }
    }

    pub fn script(&mut self, span: Span, language: Language) {
        // The empty statement keeps a last comment from reaching the next piece.
        let snippet = self.add(("", "\n;"), span, language, false);
        self.parts.push(Part::Code(snippet));
    }

    pub fn expression(&mut self, span: Span) {
        if self.may_hold_message(span) {
            self.inline(EXPRESSION, span);
        }
    }

    /// The statement that `segments` spell.
    pub fn composed(&mut self, segments: &[Segment]) {
        let is_telling =
            |it: &Segment| matches!(it, Segment::Copy(span) if self.may_hold_message(*span));
        if !segments.iter().any(is_telling) {
            return;
        }
        let start = self.code.text.len();
        for &segment in segments {
            match segment {
                Segment::Copy(span) => self.code.copy(self.source, span),
                Segment::Text(text, at) => self.code.substitute(text, Span { start: at, end: at }),
            }
        }
        let span = Span::new(start, self.code.text.len());
        self.parts.push(Part::Code(Snippet { span, kind: SnippetKind::Script, language: INLINE }));
    }

    /// The code of an event handler: statements, a function or an object.
    pub fn handler(&mut self, span: Span) {
        let code = self.source[span.range()].trim();
        let is_function = code.trim_start_matches("async").trim_start().starts_with("function");
        // A block has a `;` before any `:`.
        let is_object = code.starts_with('{') && code.matches([':', ';']).next() != Some(";");
        if self.may_hold_message(span) {
            let is_expression = (is_function || is_object) && !code.ends_with(';');
            self.inline(if is_expression { EXPRESSION } else { ("async()=>{", "\n};") }, span);
        }
    }

    /// What follows the `keyword` of a declaration: `a = 1`, or a name alone.
    pub fn declaration(&mut self, keyword: &'static str, span: Span) {
        self.inline((keyword, "\n;"), span);
    }

    /// Starts a scope in which the parameters at `span` are declared.
    pub fn enter(&mut self, span: Span) {
        let snippet = self.add(("(", "\n)=>0;"), span, INLINE, self.has_entities);
        self.parts.push(Part::Enter(snippet));
        self.scopes += 1;
    }

    /// How many scopes are open.
    pub fn scopes(&self) -> usize {
        self.scopes
    }

    /// Ends scopes until no more than `scopes` are open.
    pub fn leave_to(&mut self, scopes: usize) {
        while self.scopes > scopes {
            self.parts.push(Part::Leave(self.code.text.len() as u32));
            self.scopes -= 1;
        }
    }

    /// Most expressions are a name or a comparison, and need not be parsed.
    fn may_hold_message(&self, span: Span) -> bool {
        let code = &self.source[span.range()];
        self.keeps_all && !code.trim().is_empty()
            || code.contains(['(', '`'])
            || code.contains('&') && code.contains(';')
    }

    fn inline(&mut self, frame: Frame, span: Span) {
        let snippet = self.add(frame, span, INLINE, self.has_entities);
        self.parts.push(Part::Code(snippet));
    }

    fn add(&mut self, frame: Frame, span: Span, language: Language, decodes: bool) -> Snippet {
        let (start, after) = (self.code.text.len(), Span { start: span.end, ..span });
        self.code.substitute(frame.0, Span { end: span.start, ..span });
        match decodes {
            true => entities::copy_decoded(&mut self.code, self.source, span),
            false => self.code.copy(self.source, span),
        }
        self.code.substitute(frame.1, after);
        let span = Span::new(start, self.code.text.len());
        self.code.substitute("\n", after);
        Snippet { span, kind: SnippetKind::Script, language }
    }
}
