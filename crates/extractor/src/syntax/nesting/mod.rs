//! Measures how deeply a text nests before a recursive parser sees it.
//!
//! Brackets, JSX and type arguments nest, and so do chains that group to the right: `!!!a`,
//! `a ? b : c ? …`, `a => b => …`, `else if`. Chains that group to the left (`a + b + …`,
//! `a.b().c()`) and lists do not, whatever their length.

mod frames;
mod skip;

use super::Language;
use frames::{Bracket, Frames};
use skip::{end_of_comment, end_of_regex, end_of_string, end_of_word, ends_type, is_word_byte};

/// The deepest nesting that is parsed.
pub const MAX_NESTING: u32 = 2000;

/// Where a `/` could also divide, it starts a regular expression only if that is this short.
const MAX_DOUBTFUL_REGEX: usize = 1024;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Nesting {
    pub depth: u32,
    /// Whether some token could be read in two ways, so that `depth` may be too low.
    pub doubtful: bool,
}

/// The nesting of `text`, or else the offset at which it passes [`MAX_NESTING`].
pub(super) fn measure(text: &str, language: Language) -> Result<Nesting, usize> {
    let mut scanner = Scanner {
        bytes: text.as_bytes(),
        at: 0,
        types: language != Language::JavaScript,
        jsx: language != Language::TypeScript,
        frames: Frames::default(),
        last: Last::Operator,
        on_new_line: false,
        awaits_name: false,
        doubtful: false,
    };
    let mut depth = 0;
    while scanner.at < text.len() {
        let start = scanner.at;
        match scanner.frames.bracket() {
            Bracket::Template => scanner.template_text(),
            Bracket::JsxTag => scanner.jsx_tag(),
            Bracket::JsxContent | Bracket::JsxOrGeneric => scanner.jsx_text(),
            _ => scanner.token(),
        }
        depth = depth.max(scanner.frames.depth());
        if depth > MAX_NESTING {
            return Err(start);
        }
    }
    Ok(Nesting { depth, doubtful: scanner.doubtful })
}

/// The previous token, as far as it decides what the next one means.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Last {
    Operator,
    Operand,
    /// `}`, which ends an operand or a statement.
    Brace,
    /// `.`, after which a keyword is a name.
    Dot,
    /// `if`, `while` and the like, whose `(…)` is followed by a statement.
    Control,
    /// A word that is a keyword in some places and a name in others.
    Contextual,
    /// `namespace`, whose dotted name nests.
    Namespace,
}

struct Scanner<'a> {
    bytes: &'a [u8],
    at: usize,
    types: bool,
    jsx: bool,
    frames: Frames,
    last: Last,
    on_new_line: bool,
    /// Whether the last word was `class` or the like, whose name may stand on the next line.
    awaits_name: bool,
    doubtful: bool,
}

impl Scanner<'_> {
    fn peek(&self) -> u8 {
        self.bytes.get(self.at).copied().unwrap_or(0)
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }

    fn open(&mut self, bracket: Bracket) -> Last {
        self.frames.open(bracket);
        Last::Operator
    }

    #[inline]
    fn token(&mut self) {
        while let space @ (b' ' | b'\t' | b'\n' | b'\r' | 0x0B | 0x0C) = self.peek() {
            self.on_new_line |= space == b'\n' || space == b'\r';
            self.at += 1;
        }
        let (start, byte) = (self.at, self.peek());
        self.at += 1;
        if self.on_new_line && self.last == Last::Operand {
            // None of these can go on from an operand, so a semicolon is implied.
            if matches!(byte, b'"' | b'\'')
                || byte == b'@' && !self.frames.has_prefix()
                || byte == b'!' && self.peek() != b'='
            {
                self.frames.end_statement();
            }
        }
        self.last = match byte {
            _ if is_word_byte(byte) => match skip::end_of_wide_space(self.bytes, start) {
                Some(end) => return self.at = end,
                None => self.word(start),
            },
            b'/' if matches!(self.peek(), b'/' | b'*') => {
                return self.at = end_of_comment(self.bytes, start);
            }
            b'"' | b'\'' => {
                self.at = end_of_string(self.bytes, start);
                Last::Operand
            }
            b'`' => self.open(Bracket::Template),
            b'(' if self.last == Last::Control => self.open(Bracket::Condition),
            b'(' => self.open(Bracket::Round),
            b'[' => self.open(Bracket::Square),
            b'{' => self.open(Bracket::Curly),
            b')' | b']' | b'}' => match self.frames.close_with(byte) {
                Some(Bracket::Condition) => Last::Operator,
                Some(Bracket::Curly) => Last::Brace,
                _ => Last::Operand,
            },
            b'/' => self.slash(start),
            b'<' => self.less_than(),
            b'.' => self.dot(),
            _ => self.operator(byte),
        };
        self.on_new_line = false;
    }

    fn word(&mut self, start: usize) -> Last {
        self.at = end_of_word(self.bytes, self.at);
        let word = &self.bytes[start..self.at];
        if self.last == Last::Dot {
            return Last::Operand;
        }
        let is_infix = || {
            matches!(
                word,
                b"in" | b"instanceof" | b"as" | b"satisfies" | b"extends" | b"is" | b"implements"
            )
        };
        let follows_operand = matches!(self.last, Last::Operand | Last::Contextual);
        let is_name = std::mem::take(&mut self.awaits_name);
        let starts_line = self.last == Last::Operand && self.on_new_line && !is_name;
        let is_decorated = || matches!(word, b"class" | b"abstract") && self.frames.has_prefix();
        if (self.last == Last::Brace || starts_line) && !is_infix() && !is_decorated() {
            self.frames.end_statement();
        }
        if !(2..=10).contains(&word.len()) || !word[0].is_ascii_lowercase() {
            // No keyword looks like this.
            return if self.last == Last::Namespace { Last::Namespace } else { Last::Operand };
        }
        match word {
            b"if" => self.frames.enter_if(),
            b"while" | b"for" | b"with" | b"do" | b"declare" => self.frames.nest_statement(),
            b"export" => {
                if ends_type(&self.bytes[..start]) {
                    self.frames.end_statement();
                }
                self.frames.nest_statement()
            }
            b"class" | b"function" | b"implements" => {
                self.awaits_name = true;
                return Last::Operand;
            }
            b"else" => self.frames.enter_else(),
            b"case" => self.frames.end_statement(),
            b"typeof" | b"void" | b"delete" | b"new" | b"await" | b"keyof" | b"readonly"
            | b"unique" | b"infer" | b"asserts" => self.frames.nest_prefix(),
            b"yield" | b"extends" | b"is" => self.frames.nest_expression(),
            b"return" | b"throw" | b"in" | b"instanceof" | b"default" => {}
            b"of" | b"as" | b"satisfies" if follows_operand => return Last::Contextual,
            b"namespace" | b"module" if self.types && self.peek() != b'.' => {
                return Last::Namespace;
            }
            _ if self.last == Last::Namespace => return Last::Namespace,
            _ => return Last::Operand,
        }
        match word {
            b"if" | b"while" | b"for" | b"with" => Last::Control,
            b"await" if self.last == Last::Control => Last::Control,
            b"await" | b"yield" | b"declare" | b"keyof" | b"readonly" | b"unique" | b"infer"
            | b"asserts" | b"is" => Last::Contextual,
            _ => Last::Operator,
        }
    }

    fn dot(&mut self) -> Last {
        if self.last == Last::Namespace {
            self.frames.nest_statement();
            return Last::Namespace;
        }
        if self.eat(b'.') && self.eat(b'.') {
            self.frames.nest_prefix();
            return Last::Operator;
        }
        let ends_number =
            self.at > 1 && self.bytes[self.at - 2].is_ascii_digit() && !is_word_byte(self.peek());
        if ends_number { Last::Operand } else { Last::Dot }
    }

    fn slash(&mut self, start: usize) -> Last {
        let is_doubtful = matches!(self.last, Last::Brace | Last::Contextual | Last::Namespace);
        let limit = if is_doubtful { start + MAX_DOUBTFUL_REGEX } else { usize::MAX };
        self.doubtful |= is_doubtful;
        if self.last != Last::Operand {
            match end_of_regex(&self.bytes[..limit.min(self.bytes.len())], start) {
                Ok(end) => {
                    self.at = end;
                    return Last::Operand;
                }
                // No parser reads past a literal that does not end.
                Err(line_end) if !is_doubtful => self.at = line_end,
                Err(_) => {}
            }
        }
        Last::Operator
    }

    fn less_than(&mut self) -> Last {
        let starts_operand = self.last != Last::Operand;
        if self.jsx
            && starts_operand
            && !(self.types && skip::starts_type_parameters(self.bytes, self.at))
        {
            self.doubtful |= self.last != Last::Operator;
            return self.open(Bracket::JsxTag);
        }
        let is_shift = !starts_operand && self.eat(b'<');
        if self.eat(b'=') {
            return if is_shift { self.operator(b'=') } else { Last::Operator };
        }
        let next = self.bytes[self.at..].trim_ascii_start().first();
        if self.types && !next.is_some_and(u8::is_ascii_digit) {
            if starts_operand {
                self.frames.nest_prefix();
            }
            return self.open(Bracket::Angle);
        }
        Last::Operator
    }

    fn operator(&mut self, byte: u8) -> Last {
        let follows_operand = self.last == Last::Operand;
        let is_postfix = follows_operand && !self.on_new_line;
        match byte {
            b';' => self.frames.end_statement(),
            b',' => self.frames.end_expression(),
            b'>' if self.frames.bracket() == Bracket::Angle => self.frames.close_angle(),
            b'=' | b'!' | b'>' if self.eat(b'=') => {
                self.eat(b'=');
                let shifts = byte == b'>' && self.at > 2 && self.bytes[self.at - 3] == b'>';
                if shifts { self.frames.nest_expression() } else { self.frames.end_operand() }
            }
            b'&' | b'|' | b'?' if self.eat(byte) => self.frames.end_operand(),
            b'?' if self.peek() == b'.'
                && !self.bytes.get(self.at + 1).is_some_and(u8::is_ascii_digit) =>
            {
                return self.last;
            }
            b'?' => self.frames.enter_conditional(),
            b':' => self.frames.colon(),
            b'=' => {
                self.eat(b'>');
                self.frames.nest_expression();
            }
            b'*' if self.eat(b'*') => self.frames.nest_expression(),
            b'+' | b'-' if self.eat(byte) && is_postfix => return Last::Operand,
            b'!' if is_postfix => return Last::Operand,
            b'+' | b'-' | b'*' | b'%' | b'^' | b'&' | b'|' if follows_operand => {
                self.frames.end_prefixes()
            }
            b'+' | b'-' | b'!' | b'~' | b'@' => self.frames.nest_prefix(),
            _ => {}
        }
        Last::Operator
    }

    fn template_text(&mut self) {
        let found = memchr::memchr3(b'`', b'\\', b'$', &self.bytes[self.at..]);
        let Some(offset) = found else { return self.at = self.bytes.len() };
        self.at += offset + 1;
        let byte = self.bytes[self.at - 1];
        match byte {
            b'\\' => self.at += 1,
            b'`' => {
                self.frames.close();
                self.last = Last::Operand;
            }
            _ if self.eat(b'{') => self.last = self.open(Bracket::Curly),
            _ => {}
        }
    }

    fn jsx_tag(&mut self) {
        let rest = &self.bytes[self.at..];
        let found =
            rest.iter().position(|byte| matches!(byte, b'"' | b'\'' | b'{' | b'/' | b'<' | b'>'));
        let Some(offset) = found else { return self.at = self.bytes.len() };
        let start = self.at + offset;
        self.at = start + 1;
        match self.bytes[start] {
            b'{' => self.last = self.open(Bracket::Curly),
            b'<' if self.bytes[..start].trim_ascii_end().ends_with(b"=") => {
                self.frames.open(Bracket::JsxTag)
            }
            b'<' => self.last = self.open(Bracket::Angle),
            b'>' => {
                self.frames.close();
                let may_be_generic =
                    self.types && self.bytes[self.at..].trim_ascii_start().starts_with(b"(");
                let inherits = self.frames.bracket() == Bracket::JsxOrGeneric;
                self.frames.open(if may_be_generic || inherits {
                    Bracket::JsxOrGeneric
                } else {
                    Bracket::JsxContent
                });
            }
            b'/' if matches!(self.peek(), b'/' | b'*') => {
                self.at = end_of_comment(self.bytes, start)
            }
            b'/' => self.end_element(),
            quote => self.skip_past(quote),
        }
    }

    fn jsx_text(&mut self) {
        let may_be_generic = self.frames.bracket() == Bracket::JsxOrGeneric;
        let ends_text = |byte: &u8| {
            matches!(byte, b'<' | b'{') || may_be_generic && matches!(byte, b'>' | b'}')
        };
        let found = self.bytes[self.at..].iter().position(ends_text);
        let (offset, byte) = found.map_or((0, 0), |offset| (offset, self.bytes[self.at + offset]));
        if may_be_generic && !matches!(byte, b'<' | b'{') {
            // This was the type `<T>(a: T) => T`, so the text is read again as code.
            self.frames.abandon_jsx();
            (self.last, self.doubtful) = (Last::Operator, true);
            return;
        }
        self.at += offset + 1;
        match byte {
            b'{' => self.last = self.open(Bracket::Curly),
            b'<' if skip::starts_closing_tag(self.bytes, self.at) => self.end_element(),
            b'<' => self.frames.open(Bracket::JsxTag),
            _ => self.at = self.bytes.len(),
        }
    }

    fn end_element(&mut self) {
        self.skip_past(b'>');
        self.frames.close();
        self.last = Last::Operand;
    }

    fn skip_past(&mut self, byte: u8) {
        self.at = memchr::memchr(byte, &self.bytes[self.at..])
            .map_or(self.bytes.len(), |offset| self.at + offset + 1);
    }
}
