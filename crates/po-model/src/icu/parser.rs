//! Reads a message by recursive descent.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::characters::{continues_tag, is_pattern_space, is_tag_character, is_word_character};
use super::{
    Branch, Choice, ChoiceKind, Error, ErrorKind, FormatKind, IntlOptions, Kind, Node, Skeleton,
    Style, date_skeleton, number_skeleton,
};
use crate::Span;
use crate::ttag::is_space;

/// How many branches and tags may stand inside one another.
pub const MAX_DEPTH: usize = 100;

/// JavaScript's `Number.MAX_SAFE_INTEGER`.
const MAX_NUMBER: u64 = (1 << 53) - 1;

/// Choices in reading a message.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct ParseOptions {
    /// Reads `<` as text, as FormatJS's `ignoreTag` does.
    pub ignore_tags: bool,
}

/// Reads `message`, tags included.
pub fn parse(message: &str) -> Result<Vec<Node<'_>>, Error> {
    parse_with(message, ParseOptions::default())
}

/// Reads `message`.
pub fn parse_with(message: &str, options: ParseOptions) -> Result<Vec<Node<'_>>, Error> {
    Parser { message, at: 0, tags: !options.ignore_tags }.nodes(Nesting::default())
}

#[derive(Debug, Clone, Copy, Default)]
struct Nesting {
    depth: usize,
    /// Whether the nearest choice is a plural, which gives `#` its meaning.
    in_plural: bool,
    in_tag: bool,
}

struct Parser<'a> {
    message: &'a str,
    at: usize,
    tags: bool,
}

impl<'a> Parser<'a> {
    fn nodes(&mut self, nesting: Nesting) -> Result<Vec<Node<'a>>, Error> {
        if nesting.depth > MAX_DEPTH {
            return Err(self.error_since(self.at - 1, ErrorKind::TooDeep));
        }
        let mut nodes = Vec::new();
        while let Some(byte) = self.peek() {
            let start = self.at;
            let kind = match byte {
                _ if !self.is_syntax(byte, nesting) => Kind::Text(self.text(nesting)),
                b'{' => self.argument(nesting)?,
                b'}' => break,
                b'#' => {
                    self.at += 1;
                    Kind::Pound
                }
                _ if nesting.in_tag && self.rest().starts_with("</") => break,
                _ if self.eat("</") => {
                    let name = self.take(is_tag_character).to_owned();
                    return Err(self.error_since(start, ErrorKind::UnmatchedTag(name)));
                }
                _ => self.tag(nesting)?,
            };
            nodes.push(Node { span: Span::new(start, self.at), kind });
        }
        Ok(nodes)
    }

    /// Whether `byte`, which is the next one, ends a run of text.
    fn is_syntax(&self, byte: u8, nesting: Nesting) -> bool {
        match byte {
            b'{' => true,
            b'}' => nesting.depth > 0,
            b'#' => nesting.in_plural,
            b'<' => self.tags && continues_tag(&self.rest()[1..]),
            _ => false,
        }
    }

    fn text(&mut self, nesting: Nesting) -> Cow<'a, str> {
        let (start, mut copied) = (self.at, self.at);
        let (mut text, mut quoted) = (String::new(), false);
        while let Some(byte) = self.peek().filter(|&byte| quoted || !self.is_syntax(byte, nesting))
        {
            self.at += 1;
            if byte != b'\'' {
                continue;
            }
            let mark = self.at - 1;
            match self.peek() {
                // The first of two is dropped, the second is text.
                Some(b'\'') => self.at += 1,
                _ if quoted => quoted = false,
                Some(b'{' | b'}' | b'<' | b'>') => quoted = true,
                Some(b'#') if nesting.in_plural => quoted = true,
                _ => continue,
            }
            text.push_str(&self.message[copied..mark]);
            copied = mark + 1;
        }
        let tail = &self.message[copied..self.at];
        if copied == start { Cow::Borrowed(tail) } else { Cow::Owned(text + tail) }
    }

    fn tag(&mut self, nesting: Nesting) -> Result<Kind<'a>, Error> {
        let start = self.at;
        self.at += 1;
        let name = self.take(is_tag_character);
        self.skip_space();
        if self.eat("/>") {
            return Ok(Kind::EmptyTag(name));
        }
        self.expect(">", start, || ErrorKind::InvalidTag)?;
        let opening = Span::new(start, self.at);
        let children = self.nodes(Nesting { depth: nesting.depth + 1, in_tag: true, ..nesting })?;
        let closing = self.at;
        if !self.eat("</") {
            return Err(Error { kind: ErrorKind::UnclosedTag(name.to_owned()), span: opening });
        }
        let closed = self.take(is_tag_character);
        if closed != name {
            return Err(self.error_since(closing, ErrorKind::UnmatchedTag(closed.to_owned())));
        }
        self.skip_space();
        self.expect(">", closing, || ErrorKind::InvalidTag)?;
        Ok(Kind::Tag { name, children })
    }

    fn argument(&mut self, nesting: Nesting) -> Result<Kind<'a>, Error> {
        let start = self.at;
        self.at += 1;
        self.skip_space();
        let name = self.take(is_word_character);
        self.skip_space();
        let kind = match self.peek() {
            None => return Err(self.error_since(start, ErrorKind::UnclosedBrace)),
            Some(b'}') if !name.is_empty() => Kind::Argument(name),
            Some(b',') if !name.is_empty() => self.typed_argument(name, start, nesting)?,
            Some(_) => {
                self.at = self.message.ceil_char_boundary(self.at + 1);
                return Err(self.error_since(start, ErrorKind::InvalidName));
            }
        };
        self.expect("}", start, || ErrorKind::UnclosedBrace)?;
        Ok(kind)
    }

    /// Reads from the comma after the name up to the closing brace.
    fn typed_argument(
        &mut self,
        name: &'a str,
        start: usize,
        nesting: Nesting,
    ) -> Result<Kind<'a>, Error> {
        self.at += 1;
        self.skip_space();
        let word_start = self.at;
        match self.take(is_word_character) {
            "number" => self.formatted(name, FormatKind::Number),
            "date" => self.formatted(name, FormatKind::Date),
            "time" => self.formatted(name, FormatKind::Time),
            "select" => self.choice(name, ChoiceKind::Select, start, nesting),
            "plural" => self.choice(name, ChoiceKind::Plural, start, nesting),
            "selectordinal" => self.choice(name, ChoiceKind::SelectOrdinal, start, nesting),
            word => Err(self.error_since(word_start, ErrorKind::UnknownType(word.to_owned()))),
        }
    }

    fn formatted(&mut self, name: &'a str, format: FormatKind) -> Result<Kind<'a>, Error> {
        self.skip_space();
        let style = if self.eat(",") { Some(self.style(format)?) } else { None };
        Ok(Kind::Formatted { name, format, style })
    }

    fn style(&mut self, format: FormatKind) -> Result<Style<'a>, Error> {
        let comma = self.at - 1;
        self.skip_space();
        let start = self.at;
        loop {
            self.take(|character| character != '}' && character != '\'');
            let quote = self.at;
            if !self.eat("'") {
                break;
            }
            self.take(|character| character != '\'');
            self.expect("'", quote, || ErrorKind::UnclosedQuote)?;
        }
        let style = self.message[start..self.at].trim_end_matches(is_space);
        if style.is_empty() {
            return Err(self.error_since(comma, ErrorKind::MissingStyle));
        }
        let Some(pattern) = style.strip_prefix("::") else { return Ok(Style::Named(style)) };
        let pattern = pattern.trim_start_matches(is_space);
        let mut skeleton = Skeleton { pattern, options: IntlOptions::default() };
        let options = match format {
            _ if pattern.is_empty() => Err(style),
            FormatKind::Number => number_skeleton::options(&skeleton),
            FormatKind::Date | FormatKind::Time => date_skeleton::options(pattern),
        };
        skeleton.options = options
            .map_err(|part| self.error_since(start, ErrorKind::InvalidSkeleton(part.to_owned())))?;
        Ok(Style::Skeleton(skeleton))
    }

    fn choice(
        &mut self,
        name: &'a str,
        kind: ChoiceKind,
        start: usize,
        nesting: Nesting,
    ) -> Result<Kind<'a>, Error> {
        let in_plural = kind != ChoiceKind::Select;
        self.skip_space();
        self.expect(",", start, || ErrorKind::MissingBranches)?;
        self.skip_space();
        let offset = if in_plural { self.offset()? } else { 0 };
        let branches = self.branches(Nesting { depth: nesting.depth + 1, in_plural, ..nesting })?;
        if branches.is_empty() {
            return Err(self.error_since(start, ErrorKind::MissingBranches));
        }
        if self.peek() == Some(b'}') && branches.iter().all(|branch| branch.selector != "other") {
            self.at += 1;
            return Err(self.error_since(start, ErrorKind::MissingOther));
        }
        Ok(Kind::Choice(Choice { name, kind, offset, branches }))
    }

    fn offset(&mut self) -> Result<i64, Error> {
        let start = self.at;
        if self.take(is_word_character) != "offset" {
            self.at = start;
            return Ok(0);
        }
        self.expect(":", start, || ErrorKind::InvalidNumber)?;
        self.skip_space();
        self.number(start)
    }

    fn branches(&mut self, inside: Nesting) -> Result<Vec<Branch<'a>>, Error> {
        let (mut branches, mut seen) = (Vec::new(), FxHashSet::default());
        loop {
            self.skip_space();
            let start = self.at;
            if inside.in_plural && self.eat("=") {
                self.number(start)?;
            } else if self.take(is_word_character).is_empty() {
                return Ok(branches);
            }
            let selector = &self.message[start..self.at];
            let selector_span = Span::new(start, self.at);
            if !seen.insert(selector) {
                return Err(self.error_since(start, ErrorKind::DuplicateSelector(selector.into())));
            }
            self.skip_space();
            let brace = self.at;
            self.expect("{", start, || ErrorKind::MissingBranchMessage(selector.into()))?;
            let nodes = self.nodes(inside)?;
            self.expect("}", brace, || ErrorKind::UnclosedBrace)?;
            branches.push(Branch { selector, selector_span, nodes });
        }
    }

    /// Reads a whole number. An error reaches back to `start`.
    fn number(&mut self, start: usize) -> Result<i64, Error> {
        let from = self.at;
        let _sign = self.eat("+") || self.eat("-");
        self.take(|character| character.is_ascii_digit());
        let number = self.message[from..self.at].parse::<i64>().ok();
        number
            .filter(|number| number.unsigned_abs() <= MAX_NUMBER)
            .ok_or_else(|| self.error_since(start, ErrorKind::InvalidNumber))
    }

    fn rest(&self) -> &'a str {
        &self.message[self.at..]
    }

    fn peek(&self) -> Option<u8> {
        self.message.as_bytes().get(self.at).copied()
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    fn expect(
        &mut self,
        token: &str,
        start: usize,
        kind: impl FnOnce() -> ErrorKind,
    ) -> Result<(), Error> {
        if self.eat(token) { Ok(()) } else { Err(self.error_since(start, kind())) }
    }

    fn take(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !belongs(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn skip_space(&mut self) {
        self.take(is_pattern_space);
    }

    fn error_since(&self, start: usize, kind: ErrorKind) -> Error {
        Error { kind, span: Span::new(start, self.at) }
    }
}
