//! The grammar of a PO file. A broken entry is reported and passed over.

use std::ops::Range;

use arcstr::ArcStr;

use super::ReadOptions;
use super::comments::read_comment;
use super::lexer::{Keyword, Kind, Lexer, Token};
use super::resync::{self, Expected};
use super::strings::StringBuilder;
use crate::encoding::Charset;
use crate::entry::Origin;
use crate::{Diagnostic, Entry, Message, Part, Span, Text, gnu};

/// Whether a reading in GNU's way takes in the references and the extracted comments.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notes {
    Read,
    Skip,
}

/// Where one comment line, or one keyword with its strings, stands in the file.
#[derive(Debug, Clone)]
pub(crate) struct Segment {
    pub part: Part,
    pub content: Range<usize>,
}

/// The segments of the entry written as `raw`.
pub(crate) fn layout_of(raw: &Text) -> Option<Vec<Segment>> {
    let mut layout = Vec::new();
    reread(raw, Charset::UTF_8, &mut layout).map(|_| layout)
}

/// Reads the entry written as `raw` again, and fills `layout` with its segments.
pub(super) fn reread(raw: &Text, charset: Charset, layout: &mut Vec<Segment>) -> Option<Message> {
    let mut parser = Parser::new(raw.parent(), raw.range(), charset, ReadOptions::default());
    layout.clear();
    parser.layout = Some(layout);
    let mut message = Message::default();
    parser.comments(&mut message);
    parser.body(&mut message).ok().map(|()| message)
}

pub(super) struct Parser<'a> {
    source: &'a ArcStr,
    lexer: Lexer<'a>,
    charset: Charset,
    options: ReadOptions,
    token: Token,
    /// The end of the token before `token`.
    consumed: usize,
    last_keyword: Span,
    /// Whether the entry's first keyword has `#~`; unknown before that.
    obsolete: Option<bool>,
    builder: StringBuilder,
    layout: Option<&'a mut Vec<Segment>>,
    pub notes: Notes,
    pub diagnostics: Vec<Diagnostic>,
    /// Kept apart until the end, because an entry that adds to `diagnostics` is left out.
    warnings: Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    pub fn new(
        source: &'a ArcStr,
        range: Range<usize>,
        charset: Charset,
        options: ReadOptions,
    ) -> Self {
        let mut lexer = Lexer::new(&source[..range.end], range.start);
        lexer.continues_comments = options.gnu.is_some();
        let mut builder = StringBuilder::default();
        builder.as_gnu = options.gnu.is_some();
        Self {
            source,
            token: lexer.next(),
            lexer,
            charset,
            options,
            consumed: range.start,
            last_keyword: Span::default(),
            obsolete: None,
            builder,
            layout: None,
            notes: Notes::Read,
            diagnostics: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// Every entry without errors, and the offset at which the last one ends.
    pub fn entries(&mut self) -> (Vec<Entry>, usize) {
        const TYPICAL_ENTRY_BYTES: usize = 160;
        let mut entries = Vec::with_capacity(self.source.len() / TYPICAL_ENTRY_BYTES);
        let mut domain = None;
        let mut gap_start = 0;
        while self.token.kind != Kind::End {
            let start = self.token.line_start.max(self.consumed);
            let known_errors = self.diagnostics.len();
            let mut message = Message { domain: domain.clone(), ..Message::default() };
            self.obsolete = None;
            self.comments(&mut message);
            let outcome = match self.token.kind {
                Kind::End => break,
                Kind::Keyword(Keyword::Domain) => self.value().map(|name| domain = Some(name)),
                _ => self.body(&mut message),
            };
            if let Err(expected) = outcome {
                self.recover(expected);
            } else if self.diagnostics.len() == known_errors && !message.translations.is_empty() {
                let end = self.end_of_entry();
                let raw = self.source.substr(start..end);
                let origin = Origin { raw, gap_start: gap_start as u32, touched: false };
                entries.push(Entry::with_origin(message, origin));
                gap_start = end;
            }
        }
        self.diagnostics.append(&mut self.warnings);
        (entries, gap_start)
    }

    /// The end of the entry's last line, unless something else starts on that line.
    fn end_of_entry(&self) -> usize {
        let after = &self.source.as_bytes()[self.consumed..self.token.start];
        // After a backslash, the line goes on.
        let ends_line = |&at: &usize| after[at] == b'\n' && !after[..at].ends_with(b"\\");
        match (0..after.len()).find(ends_line) {
            Some(at) => self.consumed + at + 1,
            None if self.token.kind == Kind::End => self.token.start,
            None => self.consumed,
        }
    }

    #[inline]
    fn advance(&mut self) {
        self.consumed = self.token.end;
        self.token = self.lexer.next();
    }

    #[inline]
    fn record(&mut self, part: Part, start: usize) {
        if let Some(layout) = &mut self.layout {
            layout.push(Segment { part, content: start..self.consumed });
        }
    }

    fn comments(&mut self, message: &mut Message) {
        while self.token.kind == Kind::Comment {
            let line = self.token.range();
            if let Some(version) = self.options.gnu {
                if self.token.previous {
                    self.report("po-syntax", "a comment follows `#|`", "remove the `#|`");
                }
                let is_note =
                    || matches!(self.source.as_bytes()[line.clone()], [_, b':' | b'.', ..]);
                if self.notes == Notes::Read || !is_note() {
                    gnu::read_comment(self.source, line, version, message);
                }
                self.advance();
                continue;
            }
            let part = read_comment(self.source, line.clone(), message);
            self.advance();
            self.record(part, line.start);
        }
    }

    fn body(&mut self, message: &mut Message) -> Result<(), Expected> {
        if self.token.previous {
            self.previous(message)?;
        }
        if self.at(Keyword::Context) {
            message.context = Some(self.field(Part::Context)?);
        }
        if !self.at(Keyword::Id) {
            return Err(Expected::Id);
        }
        message.obsolete = self.token.obsolete;
        message.id = self.field(Part::Id)?;
        if self.at(Keyword::Plural) {
            message.plural = Some(self.field(Part::Plural)?);
            let forms = &mut message.translations;
            while self.at(Keyword::Translation(Some(forms.len()))) {
                forms.push(self.field(Part::Translation(forms.len()))?);
            }
            if forms.is_empty() || matches!(self.token.kind, Kind::Keyword(Keyword::Translation(_)))
            {
                return Err(Expected::Form(forms.len()));
            }
        } else if self.at(Keyword::Translation(None)) {
            message.translations = vec![self.field(Part::Translation(0))?];
        } else {
            return Err(Expected::Translation);
        }
        match self.token.kind {
            Kind::Keyword(Keyword::Translation(_) | Keyword::Plural) => Err(Expected::NextEntry),
            Kind::Unknown if self.token.line_start <= self.consumed => Err(Expected::NextEntry),
            _ => Ok(()),
        }
    }

    fn previous(&mut self, message: &mut Message) -> Result<(), Expected> {
        let previous = message.previous.get_or_insert_default();
        let slots = [
            (Keyword::Context, &mut previous.context),
            (Keyword::Id, &mut previous.id),
            (Keyword::Plural, &mut previous.plural),
        ];
        for (keyword, slot) in slots {
            if self.token.previous && self.token.kind == Kind::Keyword(keyword) {
                *slot = Some(self.field(Part::Previous)?);
            }
        }
        // Some tools write the flags after the `#|` lines, which GNU refuses.
        if self.options.gnu.is_none() {
            self.comments(message);
        } else if message.previous.as_ref().is_some_and(|previous| previous.id.is_none()) {
            self.report("po-syntax", "the `#|` lines have no msgid", "add it, or remove them");
        }
        Ok(())
    }

    #[inline]
    fn at(&self, keyword: Keyword) -> bool {
        self.token.kind == Kind::Keyword(keyword) && !self.token.previous
    }

    #[inline]
    fn field(&mut self, part: Part) -> Result<Text, Expected> {
        let start = self.token.start;
        let value = self.value()?;
        self.record(part, start);
        Ok(value)
    }

    /// Reads a keyword and the strings after it.
    fn value(&mut self) -> Result<Text, Expected> {
        let keyword = self.token;
        self.last_keyword = keyword.range().into();
        self.check_obsolete_mark();
        self.advance();
        // A value written as one piece without escapes stays a slice of the file.
        let mut only_piece = 0..0;
        let mut built = false;
        while self.token.previous == keyword.previous {
            let Token { start, end, .. } = self.token;
            let (piece, has_escapes) = match self.token.kind {
                Kind::Quoted { has_escapes } => (start + 1..end - 1, has_escapes),
                Kind::Comment if start == self.consumed && start != keyword.end => {
                    let Some(piece) = self.rest_of_string() else { break };
                    (piece, true)
                }
                Kind::Unclosed => {
                    self.report_unclosed();
                    continue;
                }
                _ => break,
            };
            if !built && !has_escapes && only_piece.is_empty() {
                only_piece = piece;
            } else {
                self.builder.push_plain(&self.source[std::mem::take(&mut only_piece)]);
                self.builder.push_escaped(
                    &self.source[piece.clone()],
                    piece.start,
                    &mut self.diagnostics,
                );
                built = true;
            }
            self.check_obsolete_mark();
            self.advance();
        }
        if self.consumed == keyword.end {
            Err(Expected::Quoted)
        } else if built {
            Ok(self.finish_string(keyword.start))
        } else {
            Ok(self.source.substr(only_piece))
        }
    }

    /// In `"Tag "#sale" found"`, what looks like a comment is the rest of the string, whose quotes
    /// nobody escaped. GNU gettext reads only `Tag `.
    #[cold]
    fn rest_of_string(&mut self) -> Option<Range<usize>> {
        let comment = self.source[self.token.range()].trim_end();
        let rest = comment.strip_suffix('"').filter(|rest| !rest.ends_with('\\'))?;
        if self.options.gnu.is_some() {
            return None;
        }
        let quote = self.token.start - 1;
        let description = "this quote has no backslash, so other tools end the string here";
        let warning = Diagnostic::warning("unescaped-quote", description)
            .at(Span::new(quote, quote + 1))
            .with_help("write each quote inside a string as `\\\"`; put a space before a comment");
        self.warnings.push(warning);
        Some(quote..self.token.start + rest.len())
    }

    fn finish_string(&mut self, start: usize) -> Text {
        self.builder.finish(self.charset).unwrap_or_else(|| {
            let description =
                format!("the escaped bytes here are not valid {}", self.charset.name());
            let error = Diagnostic::error("invalid-encoding", description)
                .at(Span::new(start, self.consumed))
                .with_help("write the characters themselves");
            self.diagnostics.push(error);
            Text::new()
        })
    }

    #[inline]
    fn check_obsolete_mark(&mut self) {
        // Outside GNU's programs, `#|` is accepted for `#~|` and the reverse.
        if self.token.previous && self.options.gnu.is_none() {
            return;
        }
        if self.obsolete.replace(self.token.obsolete) == Some(!self.token.obsolete) {
            self.report(
                "po-syntax",
                "only part of this entry is marked `#~`",
                "mark all of its lines, or none",
            );
        }
    }

    fn report_unclosed(&mut self) {
        self.report(
            "po-syntax",
            "this string has no closing quote",
            "end the line with `\"`; a line break is written `\\n`",
        );
        self.advance();
    }

    #[cold]
    fn report(&mut self, code: &'static str, message: &str, help: &str) {
        let span = Span::from(self.token.range());
        self.diagnostics.push(Diagnostic::error(code, message).at(span).with_help(help));
    }

    /// Reports the token that broke the grammar, and moves to where the next entry starts.
    #[cold]
    fn recover(&mut self, expected: Expected) {
        if self.token.kind == Kind::ConflictMarker {
            return self.skip_conflict();
        }
        let next_entry = resync::starts_entry(self.token, self.lexer.clone());
        let error =
            resync::describe(self.source, expected, self.token, next_entry, self.last_keyword);
        // The rest of a line after an unclosed quote is the same error.
        let follows_unclosed = self.diagnostics.last().is_some_and(|last| {
            self.token.kind == Kind::Unknown
                && last.span.is_some_and(|span| span.end as usize == self.consumed)
        });
        if !follows_unclosed {
            self.diagnostics.push(error);
        }
        // An entry whose very first token is wrong is skipped below, or the parser would loop.
        if next_entry && self.obsolete.is_some() || self.token.kind == Kind::End {
            return;
        }
        while self.token.kind == Kind::Comment {
            self.advance();
        }
        self.advance();
        self.skip_rest_of_entry();
    }

    fn skip_rest_of_entry(&mut self) {
        loop {
            let starts_line = self.token.line_start > self.consumed;
            match self.token.kind {
                Kind::End | Kind::ConflictMarker => return,
                Kind::Comment | Kind::Keyword(Keyword::Context | Keyword::Id) if starts_line => {
                    return;
                }
                _ => self.advance(),
            }
        }
    }

    /// Reports a whole conflict once: neither side of it can be trusted to be a whole entry.
    fn skip_conflict(&mut self) {
        self.report(
            "conflict-marker",
            "a merge conflict was left in the file",
            "keep one side and delete the marker lines",
        );
        let marker = |parser: &Self| match parser.token.kind {
            Kind::ConflictMarker => Some(parser.source.as_bytes()[parser.token.start]),
            _ => None,
        };
        if marker(self) == Some(b'<') {
            self.advance();
            while self.token.kind != Kind::End && !matches!(marker(self), Some(b'>' | b'<')) {
                self.advance();
            }
            if marker(self) == Some(b'<') {
                return;
            }
        }
        self.advance();
        self.skip_rest_of_entry();
    }
}
