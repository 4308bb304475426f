//! ICU MessageFormat as Lingui reads it.
//!
//! It is more lenient than FormatJS: an apostrophe quotes only if another one closes it, a brace
//! that starts no argument is text, and a choice needs no `other`.

use std::borrow::Cow;

use icu_properties::CodePointSetData;
use icu_properties::props::{PatternSyntax, PatternWhiteSpace};

use super::tokens::{Case, SyntaxError, Token, TokenKind};
use super::{date_skeleton, is_space};
use crate::Span;
use crate::icu::{ChoiceKind, MAX_DEPTH};
use crate::plural::Category;

type Result<T> = std::result::Result<T, SyntaxError>;

const CHOICES: [ChoiceKind; 3] =
    [ChoiceKind::Plural, ChoiceKind::Select, ChoiceKind::SelectOrdinal];

/// The tokens of `message`.
///
/// # Errors
///
/// If `lingui compile` refuses the message, or it is nested deeper than [`MAX_DEPTH`].
pub fn parse(message: &str) -> Result<Vec<Token<'_>>> {
    Parser { message, at: 0, depth: 0, unclosed_quote: false, in_style: false }.tokens(false)
}

struct Parser<'a> {
    message: &'a str,
    at: usize,
    /// The number of arguments that are open.
    depth: usize,
    /// Whether a search for a closing quote has failed, as each later one then would.
    unclosed_quote: bool,
    /// Lingui parses the arguments inside a style, but never compiles them.
    in_style: bool,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.message[self.at..]
    }

    fn take_while(&mut self, accepts: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !accepts(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Takes `text` if it comes next, after any white space.
    fn take(&mut self, text: &str) -> bool {
        let Some(after) = self.rest().trim_start_matches(is_space).strip_prefix(text) else {
            return false;
        };
        self.at = self.message.len() - after.len();
        true
    }

    fn word(&mut self) -> &'a str {
        self.take_while(is_space);
        let syntax = CodePointSetData::new::<PatternSyntax>();
        let space = CodePointSetData::new::<PatternWhiteSpace>();
        self.take_while(|c| !syntax.contains(c) && !space.contains(c)).trim_end_matches(is_space)
    }

    /// An error about what has been read since `start`.
    fn error<T>(&self, start: usize, description: &'static str, help: &'static str) -> Result<T> {
        Err(SyntaxError { description, help, span: Span::new(start, self.at) })
    }

    /// Reads up to the brace that closes the innermost open argument or case.
    fn tokens(&mut self, in_plural: bool) -> Result<Vec<Token<'a>>> {
        let mut tokens: Vec<Token<'a>> = Vec::new();
        while let Some(&next) = self.rest().as_bytes().first() {
            let start = self.at;
            let kind = match next {
                b'}' if self.depth > 0 => break,
                b'#' if in_plural => {
                    self.at += 1;
                    TokenKind::Pound
                }
                b'{' => self.argument(in_plural)?,
                b'\'' => TokenKind::Text(self.apostrophe(in_plural)?),
                _ => {
                    let rest = self.rest().as_bytes();
                    self.at += 1 + rest[1..].iter().take_while(|b| !b"{}#'".contains(b)).count();
                    TokenKind::Text(self.message[start..self.at].into())
                }
            };
            match (tokens.last_mut(), kind) {
                (Some(Token { kind: TokenKind::Text(text), span }), TokenKind::Text(more)) => {
                    text.to_mut().push_str(&more);
                    span.end = self.at as u32;
                }
                (_, kind) => tokens.push(Token { span: Span::new(start, self.at), kind }),
            }
        }
        Ok(tokens)
    }

    fn apostrophe(&mut self, in_plural: bool) -> Result<Cow<'a, str>> {
        let (start, rest) = (self.at, self.rest());
        let opens = rest[1..].starts_with(['{', '}', '#']) && !self.unclosed_quote;
        let Some(end) = opens.then(|| closing_quote(rest)).flatten() else {
            self.unclosed_quote |= opens;
            self.at += if rest.starts_with("''") { 2 } else { 1 };
            return Ok("'".into());
        };
        self.at += end + 1;
        match rest.starts_with("'#") && !in_plural {
            true if rest[..end].contains('{') => {
                let help = "write `’`, or double the apostrophe: `''`";
                self.error(start, "an apostrophe before `#` quotes a brace here", help)
            }
            true => Ok(rest[..=end].into()),
            false => Ok(rest[1..end].replace("''", "'").into()),
        }
    }

    fn argument(&mut self, in_plural: bool) -> Result<TokenKind<'a>> {
        let start = self.at;
        self.at += 1;
        let name = self.word();
        if name.is_empty() {
            self.at = start + 1;
            return Ok(TokenKind::Text("{".into()));
        }
        if self.depth == MAX_DEPTH {
            return self.error(start, "the message is nested too deeply", "split it up");
        }
        self.depth += 1;
        let kind = match self.take(",") {
            true => self.typed(start, name, in_plural)?,
            false => TokenKind::Argument(name),
        };
        self.depth -= 1;
        if !self.take("}") {
            let help = "a name is one word: write `{name}`, or quote the brace as `'{'`";
            return self.error(start, "this argument is not closed with `}`", help);
        }
        Ok(kind)
    }

    /// What follows the comma after `name`.
    fn typed(&mut self, start: usize, name: &'a str, in_plural: bool) -> Result<TokenKind<'a>> {
        let format = self.word();
        let has_more = self.take(",");
        match CHOICES.iter().find(|kind| kind.keyword().eq_ignore_ascii_case(format)) {
            Some(&kind) if kind.keyword() == format && has_more => {
                self.choice(name, kind, in_plural || kind != ChoiceKind::Select)
            }
            Some(_) => self.error(
                start,
                "this choice is misspelt or has no cases",
                "write it as in `{n, plural, one {…} other {…}}`",
            ),
            None if format.is_empty() => {
                self.error(start, "no type follows the comma", "remove the comma")
            }
            None if has_more => self.styled(start, name, format, in_plural),
            None => Ok(TokenKind::Formatted { name, format, style: None }),
        }
    }

    fn styled(
        &mut self,
        start: usize,
        name: &'a str,
        format: &'a str,
        in_plural: bool,
    ) -> Result<TokenKind<'a>> {
        let was_in_style = std::mem::replace(&mut self.in_style, true);
        let tokens = self.tokens(in_plural)?;
        self.in_style = was_in_style;
        let style = match tokens.into_iter().next().map(|token| token.kind) {
            None => None,
            Some(TokenKind::Text(style)) => Some(style.trim_matches(is_space).to_owned()),
            Some(_) => {
                let help = "leave the style as it is in the source text";
                return self.error(start, "the style of this argument is not text", help);
            }
        };
        match style.as_deref().and_then(|style| style.strip_prefix("::")) {
            Some(skeleton) if format == "date" && !self.in_style => {
                match date_skeleton::options(skeleton) {
                    Some(options) => Ok(TokenKind::Date { name, options }),
                    None => self.error(
                        start,
                        "Lingui does not support this date skeleton",
                        "write only letters, and each field once, as in `::yMMMd`",
                    ),
                }
            }
            _ => Ok(TokenKind::Formatted { name, format, style }),
        }
    }

    fn choice(
        &mut self,
        name: &'a str,
        kind: ChoiceKind,
        in_plural: bool,
    ) -> Result<TokenKind<'a>> {
        let offset = self.offset(kind)?;
        let mut cases = Vec::new();
        loop {
            self.take_while(is_space);
            if self.rest().is_empty() || self.rest().starts_with('}') {
                return Ok(TokenKind::Choice { name, kind, offset, cases });
            }
            let start = self.at;
            let selector = self.selector(kind)?;
            let tokens = self.tokens(in_plural)?;
            if !self.take("}") {
                return self.error(start, "this case is not closed with `}`", "add the brace");
            }
            let selector_span = Span::new(start, start + selector.len());
            cases.push(Case { selector, selector_span, tokens });
        }
    }

    fn offset(&mut self, kind: ChoiceKind) -> Result<Option<u32>> {
        let start = self.at;
        if !(self.take("offset") && self.take(":")) {
            self.at = start;
            return Ok(None);
        }
        self.take_while(is_space);
        match self.take_while(|c| c.is_ascii_digit()).parse() {
            Ok(offset) if kind != ChoiceKind::Select => Ok(Some(offset)),
            _ => self.error(start, "this offset is invalid", "only a plural has one: `offset:1`"),
        }
    }

    /// Reads a selector, and the brace after it.
    fn selector(&mut self, kind: ChoiceKind) -> Result<&'a str> {
        let start = self.at;
        let is_exact = self.take("=");
        let word = if is_exact { self.take_while(|c| c.is_ascii_digit()) } else { self.word() };
        let selector = &self.message[start..self.at];
        if word.is_empty() || !self.rest().trim_start_matches(is_space).starts_with('{') {
            self.at += self.rest().chars().next().map_or(0, char::len_utf8);
            let help = "write cases as in `one {…} other {…}`, with nothing between them";
            return self.error(start, "a case is expected here", help);
        }
        if kind == ChoiceKind::Select && is_exact {
            return self.error(start, "a select has no exact numbers", "remove the `=`");
        }
        if kind != ChoiceKind::Select && !is_exact && Category::from_name(word).is_none() {
            let help = "use `zero`, `one`, `two`, `few`, `many` or `other`, untranslated, or `=1`";
            return self.error(start, "this case is no plural category", help);
        }
        self.take("{");
        Ok(selector)
    }
}

/// The first apostrophe after that at the start of `quoted` that is not one of a pair.
fn closing_quote(quoted: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        at += quoted[at..].find('\'')?;
        if !quoted[at + 1..].starts_with('\'') {
            return Some(at);
        }
        at += 2;
    }
}
