//! Splits PO text into comments, keywords and quoted strings.

use std::ops::Range;

use crate::ByteSet;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Keyword {
    Domain,
    Context,
    Id,
    Plural,
    /// `msgstr`, with the number in brackets if it has one.
    Translation(Option<usize>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// From `#` to the end of the line.
    Comment,
    Keyword(Keyword),
    /// A string with its quotes.
    Quoted {
        has_escapes: bool,
    },
    /// A string that is still open at the end of its line.
    Unclosed,
    /// A line that git left after a failed merge.
    ConflictMarker,
    Unknown,
    End,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    pub line_start: usize,
    /// Whether `#~` precedes it on its line.
    pub obsolete: bool,
    /// Whether `#|` or `#~|` precedes it on its line.
    pub previous: bool,
}

impl Token {
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

#[derive(Debug, Clone)]
pub(super) struct Lexer<'text> {
    bytes: &'text [u8],
    position: usize,
    line_start: usize,
    obsolete: bool,
    previous: bool,
    /// Whether a comment goes on after a backslash at the end of its line, as it does for GNU.
    pub continues_comments: bool,
}

impl<'text> Lexer<'text> {
    /// A lexer for `text` from `position`, which must start a line.
    pub fn new(text: &'text str, position: usize) -> Self {
        let bytes = text.as_bytes();
        let (obsolete, previous, continues_comments) = (false, false, false);
        Self { bytes, position, line_start: position, obsolete, previous, continues_comments }
    }

    #[inline]
    pub fn next(&mut self) -> Token {
        self.skip_blanks_and_prefixes();
        let start = self.position;
        let (kind, end) = match &self.bytes[start..] {
            [] => (Kind::End, start),
            [b'"', ..] => self.quoted(start),
            [b'#', ..] => (Kind::Comment, self.comment_end(start)),
            [b'm', b's', b'g', b'i', b'd', b' ', ..] => (Kind::Keyword(Keyword::Id), start + 5),
            [b'm', b's', b'g', b's', b't', b'r', b' ', b'"', ..] => {
                (Kind::Keyword(Keyword::Translation(None)), start + 6)
            }
            [b'm', b's', b'g', b's', b't', b'r', b'[', digit @ b'0'..=b'9', b']', ..] => {
                (Kind::Keyword(Keyword::Translation(Some((digit - b'0').into()))), start + 9)
            }
            _ => self.word(start),
        };
        self.position = end;
        let Self { line_start, obsolete, previous, .. } = *self;
        Token { kind, start, end, line_start, obsolete, previous }
    }

    #[inline]
    fn skip_blanks_and_prefixes(&mut self) {
        loop {
            self.position += match &self.bytes[self.position..] {
                [b'\n', ..] => {
                    (self.obsolete, self.previous) = (false, false);
                    self.line_start = self.position + 1;
                    1
                }
                [b' ' | b'\t' | b'\r' | 0x0B | 0x0C, ..] => 1,
                [b'#', b'~', b'|', ..] => {
                    (self.obsolete, self.previous) = (true, true);
                    3
                }
                [b'#', b'~', ..] => {
                    self.obsolete = true;
                    2
                }
                [b'#', b'|', ..] => {
                    self.previous = true;
                    2
                }
                [b'\\', b'\n', ..] => 2,
                _ => return,
            };
        }
    }

    #[inline]
    fn line_end(&self, from: usize) -> usize {
        ByteSet::of(b"\n").find(&self.bytes[from..]).map_or(self.bytes.len(), |at| from + at)
    }

    #[inline]
    fn comment_end(&self, start: usize) -> usize {
        let mut end = self.line_end(start);
        while self.continues_comments && self.bytes[end - 1] == b'\\' && end < self.bytes.len() {
            end = self.line_end(end + 1);
        }
        end
    }

    #[inline]
    fn quoted(&self, start: usize) -> (Kind, usize) {
        let mut at = start + 1;
        let mut has_escapes = false;
        while let Some(found) = ByteSet::of(b"\"\\\n").find(&self.bytes[at..]) {
            at += found;
            match &self.bytes[at..] {
                [b'"', ..] => return (Kind::Quoted { has_escapes }, at + 1),
                [b'\\', b'\r', b'\n', ..] => at += 3,
                [b'\\', _, ..] => at += 2,
                [b'\n', ..] => return (Kind::Unclosed, at),
                _ => break,
            }
            has_escapes = true;
        }
        (Kind::Unclosed, self.bytes.len())
    }

    fn word(&self, start: usize) -> (Kind, usize) {
        let rest = &self.bytes[start..];
        let length = rest.iter().take_while(|b| b.is_ascii_alphanumeric() || **b == b'_').count();
        let keyword = match &rest[..length] {
            b"domain" => Keyword::Domain,
            b"msgctxt" => Keyword::Context,
            b"msgid" => Keyword::Id,
            b"msgid_plural" => Keyword::Plural,
            b"msgstr" => match bracketed_number(&rest[length..]) {
                Some((form, used)) => {
                    return (
                        Kind::Keyword(Keyword::Translation(Some(form))),
                        start + length + used,
                    );
                }
                None => Keyword::Translation(None),
            },
            _ if start == self.line_start && is_conflict_marker(rest) => {
                return (Kind::ConflictMarker, self.line_end(start));
            }
            _ => {
                let stops = |byte: &u8| byte.is_ascii_whitespace() || *byte == b'"';
                let length = rest[1..].iter().position(stops).map_or(rest.len(), |at| at + 1);
                return (Kind::Unknown, start + length);
            }
        };
        (Kind::Keyword(keyword), start + length)
    }
}

fn is_conflict_marker(line: &[u8]) -> bool {
    [b"<<<<<<<", b"|||||||", b"=======", b">>>>>>>"].iter().any(|marker| line.starts_with(*marker))
}

/// Reads `[ 12 ]`, giving the number and the bytes used.
fn bracketed_number(bytes: &[u8]) -> Option<(usize, usize)> {
    let inside = bytes.trim_ascii_start().strip_prefix(b"[")?.trim_ascii_start();
    let digits = inside.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let after = inside[digits..].trim_ascii_start().strip_prefix(b"]")?;
    let number = std::str::from_utf8(&inside[..digits]).ok()?.parse().ok()?;
    Some((number, bytes.len() - after.len()))
}
