//! Cuts source text into the tokens that GNU's rules speak of, and gathers the pending comments.

use std::ops::Range;

use super::regions::Region;
use crate::syntax::unescape;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Token {
    /// A run of ASCII letters, digits and underscores.
    Word(Range<usize>),
    /// A string, or an untagged template without placeholders.
    String(Literal),
    /// A piece of any other template.
    Piece {
        text: Literal,
        is_first: bool,
        is_last: bool,
    },
    Open(Bracket),
    Close(Bracket),
    Comma,
    Plus,
    Other,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Literal {
    /// What stands between the delimiters.
    pub raw: Range<usize>,
    /// The same for each further literal that `+` joins to it.
    pub joined: Vec<Range<usize>>,
    pub line: u32,
    /// The indices of the comments that were pending.
    pub comments: Range<usize>,
}

impl Literal {
    /// The text. As in C, a NUL ends it.
    pub fn value(&self, source: &str) -> String {
        let mut value = String::new();
        for raw in [&self.raw].into_iter().chain(&self.joined).map(|raw| &source[raw.clone()]) {
            value.push_str(&unescape(raw).unwrap_or(raw.into()));
        }
        value.truncate(value.find('\0').unwrap_or(value.len()));
        value
    }
}

/// What the last token means for a following slash or template.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Previous {
    /// The slash divides, and the template has a tag.
    Name,
    /// The slash divides.
    Value,
    Other,
}

pub(super) struct Lexer<'s> {
    source: &'s str,
    at: usize,
    line: u32,
    /// What is left of the parser's diagnostics; none if it could not read the file.
    regions: Option<&'s [(Range<usize>, Region)]>,
    previous: Previous,
    /// The line on which the next token counts as starting.
    token_line: u32,
    /// For each open `${` of a template, how many braces are open in it.
    substitutions: Vec<usize>,
    /// Tokens that were read ahead, last first.
    returned: Vec<Token>,
    /// The text of every comment so far.
    pub comments: Vec<&'s str>,
    first_pending: usize,
    last_comment_line: u32,
    last_code_line: u32,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s str, regions: Option<&'s [(Range<usize>, Region)]>) -> Self {
        Self {
            source,
            at: 0,
            line: 1,
            regions,
            previous: Previous::Other,
            token_line: 1,
            substitutions: Vec::new(),
            returned: Vec::new(),
            comments: Vec::new(),
            first_pending: 0,
            last_comment_line: 0,
            last_code_line: 0,
        }
    }

    pub fn forget_comments(&mut self) {
        self.first_pending = self.comments.len();
    }

    /// Where the next token is looked for, unless one has been read ahead.
    pub fn offset(&self) -> Option<usize> {
        self.returned.is_empty().then_some(self.at)
    }

    /// Drops the words, operators and brackets that come next, up to `limit`. The last of them
    /// stays, since it gives a following slash or template its meaning.
    pub fn skip_plain_code(&mut self, limit: usize) {
        if self.first_pending < self.comments.len() || !self.substitutions.is_empty() {
            return;
        }
        let region = self.regions.and_then(<[_]>::first);
        let limit = region.map_or(limit, |(range, _)| limit.min(range.start));
        let Some(code) = self.source.as_bytes().get(self.at..limit) else { return };
        let length = code.iter().position(|&byte| MAY_START_TEXT[usize::from(byte)]);
        let code = code[..length.unwrap_or(code.len())].trim_ascii_end();
        let last_word = code.iter().rev().take_while(|&&byte| is_word_byte(byte)).count();
        self.move_to(self.at + code.len().saturating_sub(last_word.max(1)));
    }

    /// The next token, with strings that `+` joins as one.
    pub fn next(&mut self) -> Option<Token> {
        let mut token = self.next_single()?;
        while let Token::String(literal) = &mut token {
            let Some(plus) = self.next_single() else { break };
            match (plus == Token::Plus).then(|| self.next_single()).flatten() {
                Some(Token::String(more)) => literal.joined.push(more.raw),
                other => {
                    self.returned.extend(other.into_iter().chain([plus]));
                    break;
                }
            }
        }
        Some(token)
    }

    fn next_single(&mut self) -> Option<Token> {
        if let Some(token) = self.returned.pop() {
            return Some(token);
        }
        let token = self.read()?;
        self.previous = match &token {
            Token::Word(word) if !PRECEDE_VALUES.contains(&&self.source[word.clone()]) => {
                Previous::Name
            }
            Token::String(_)
            | Token::Piece { is_last: true, .. }
            | Token::Close(Bracket::Round | Bracket::Square) => Previous::Value,
            _ => Previous::Other,
        };
        Some(token)
    }

    fn read(&mut self) -> Option<Token> {
        let mut touches_comment = false;
        loop {
            // GNU places a token that touches a block comment where that comment starts.
            if !std::mem::take(&mut touches_comment) {
                self.token_line = self.line;
            }
            if let Some((range, region)) = self.region_here() {
                match self.region(range, region) {
                    Some(token) => return Some(token),
                    None => continue,
                }
            }
            match self.source.as_bytes().get(self.at..)? {
                [] => return None,
                [b'\n', ..] => self.line_feed(),
                [b' ' | b'\t' | b'\r' | b'\x0C', ..] => self.at += 1,
                [b'/', b'/' | b'*', ..] => {
                    self.comment();
                    touches_comment = true;
                }
                &[byte, ..] => return Some(self.code(byte)),
            }
        }
    }

    fn region_here(&mut self) -> Option<(Range<usize>, Region)> {
        let regions = self.regions.as_mut()?;
        loop {
            let (first, rest) =
                regions.split_first().filter(|(first, _)| first.0.start <= self.at)?;
            *regions = rest;
            if first.0.start == self.at {
                return Some(first.clone());
            }
        }
    }

    fn region(&mut self, range: Range<usize>, region: Region) -> Option<Token> {
        if region == Region::Attribute {
            self.last_code_line = self.line;
            return Some(Token::String(self.literal(range.start + 1..range.end - 1, 1)));
        }
        while self.at < range.end {
            match self.source.as_bytes()[self.at] {
                b'\n' => self.line_feed(),
                byte => {
                    self.at += 1;
                    if !byte.is_ascii_whitespace() {
                        self.last_code_line = self.line;
                    }
                }
            }
        }
        (region == Region::Opaque).then_some(Token::Other)
    }

    /// Comments stay pending until a line of code below them ends.
    fn line_feed(&mut self) {
        if self.last_code_line > self.last_comment_line {
            self.forget_comments();
        }
        self.at += 1;
        self.line += 1;
    }

    fn comment(&mut self) {
        let rest = &self.source[self.at + 2..];
        let (length, closer) = match self.source.as_bytes()[self.at + 1] {
            b'*' => (rest.find("*/"), 2),
            _ => {
                // A CR before an LF stays in the comment, as with GNU.
                let end = memchr::memchr2(b'\n', b'\r', rest.as_bytes());
                (end.map(|end| end + usize::from(rest[end..].starts_with("\r\n"))), 0)
            }
        };
        let body = &rest[..length.unwrap_or(rest.len())];
        self.comments.push(body);
        self.last_comment_line = self.line;
        self.move_to(self.at + 2 + body.len() + closer);
    }

    fn move_to(&mut self, offset: usize) {
        let offset = offset.min(self.source.len());
        let passed = &self.source.as_bytes()[self.at..offset];
        self.line += memchr::memchr_iter(b'\n', passed).count() as u32;
        self.at = offset;
    }

    fn code(&mut self, byte: u8) -> Token {
        self.last_code_line = self.token_line;
        let start = self.at;
        self.at += 1;
        match byte {
            b'\'' if self.regions.is_none() && self.is_inside_word(start) => Token::Other,
            b'"' | b'\'' => self.string(byte),
            // Only in text that is not code. A string that is searched for skips these pairs too.
            b'\\' if matches!(self.source.as_bytes().get(self.at), Some(b'"' | b'\'' | b'\\')) => {
                self.at += 1;
                Token::Other
            }
            b'`' => self.template(true),
            b'}' if self.substitutions.pop_if(|braces| *braces == 0).is_some() => {
                self.template(false)
            }
            b'{' => {
                self.substitutions.last_mut().into_iter().for_each(|braces| *braces += 1);
                Token::Open(Bracket::Curly)
            }
            b'}' => {
                self.substitutions.last_mut().into_iter().for_each(|braces| *braces -= 1);
                Token::Close(Bracket::Curly)
            }
            b'(' => Token::Open(Bracket::Round),
            b')' => Token::Close(Bracket::Round),
            b'[' => Token::Open(Bracket::Square),
            b']' => Token::Close(Bracket::Square),
            b',' => Token::Comma,
            b'+' => Token::Plus,
            b'/' if self.regions.is_none() => self.possible_regex(),
            _ if is_word_byte(byte) => {
                let rest = &self.source.as_bytes()[self.at..];
                self.at += rest.iter().take_while(|&&byte| is_word_byte(byte)).count();
                let word = start..self.at;
                // GNU reads on to the character after a word, past any comment.
                while matches!(self.source.as_bytes()[self.at..], [b'/', b'/' | b'*', ..]) {
                    self.comment();
                }
                Token::Word(word)
            }
            _ => Token::Other,
        }
    }

    /// As the apostrophe of "it's" is, in text that is not code.
    fn is_inside_word(&self, at: usize) -> bool {
        self.previous == Previous::Name && is_word_byte(self.source.as_bytes()[at - 1])
    }

    /// The offset of the next byte that `stops` and has no backslash before it.
    fn find_unescaped(&self, mut stops: impl FnMut(&[u8]) -> bool) -> usize {
        let (bytes, mut at) = (self.source.as_bytes(), self.at);
        while at < bytes.len() && !stops(&bytes[at..]) {
            at += match &bytes[at..] {
                [b'\\', b'\r', b'\n', ..] => 3,
                [b'\\', _, ..] => 2,
                _ => 1,
            };
        }
        at
    }

    fn literal(&mut self, raw: Range<usize>, closer: usize) -> Literal {
        let (line, comments) = (self.token_line, self.first_pending..self.comments.len());
        self.move_to(raw.end + closer);
        Literal { raw, joined: Vec::new(), line, comments }
    }

    /// A quote without a partner on its line is an apostrophe in text that is not code.
    fn string(&mut self, quote: u8) -> Token {
        let end = self.find_unescaped(|rest| rest[0] == quote || rest[0] == b'\n');
        match self.source.as_bytes().get(end) == Some(&quote) {
            true => Token::String(self.literal(self.at..end, 1)),
            false => Token::Other,
        }
    }

    fn template(&mut self, is_first: bool) -> Token {
        let end = self.find_unescaped(|rest| rest[0] == b'`' || rest.starts_with(b"${"));
        let is_last = self.source.as_bytes().get(end) != Some(&b'$');
        let text = self.literal(self.at..end, if is_last { 1 } else { 2 });
        self.substitutions.extend((!is_last).then_some(0));
        match is_first && is_last && self.previous != Previous::Name {
            true => Token::String(text),
            false => Token::Piece { text, is_first, is_last },
        }
    }

    /// Without a parser's word, a slash starts a regular expression where a value may start.
    fn possible_regex(&mut self) -> Token {
        const LONGEST: usize = 2000;
        let is_in_tag = self.source.as_bytes()[..self.at].ends_with(b"</")
            || self.source.as_bytes().get(self.at) == Some(&b'>');
        if self.previous == Previous::Other && !is_in_tag {
            let (mut in_class, mut length) = (false, 0);
            let end = self.find_unescaped(|rest| {
                in_class = (in_class || rest[0] == b'[') && rest[0] != b']';
                length += 1;
                rest[0] == b'\n' || (rest[0] == b'/' && !in_class) || length > LONGEST
            });
            if self.source.as_bytes().get(end) == Some(&b'/') {
                self.move_to(end + 1);
            }
        }
        Token::Other
    }
}

/// The bytes that may start a string, a template, a comment, a regular expression or an escape.
const MAY_START_TEXT: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = matches!(byte as u8, b'"' | b'\'' | b'`' | b'/' | b'\\');
        byte += 1;
    }
    table
};

/// The reserved words that a value may follow directly.
const PRECEDE_VALUES: [&str; 10] =
    ["return", "else", "case", "typeof", "throw", "yield", "await", "in", "of", "default"];

pub(super) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
