//! NeXTstep and GNUstep `.strings` files, with comments and flags as GNU puts them there.

use std::borrow::Cow;
use std::fmt::Write;

use super::properties::utf8_or_latin1;
use super::read::Parsed;
use super::write::without_leading_dots;
use super::{GnuVersion, WriteOptions, flags};
use crate::encoding::{UnicodeForm, decode_text};
use crate::{Message, Reference, Span};

pub(super) fn read(bytes: &[u8], version: GnuVersion) -> Parsed {
    let text = match UnicodeForm::detect(bytes).is_marked().then(|| decode_text(bytes)) {
        None => utf8_or_latin1(bytes),
        Some(Ok(decoded)) => decoded.text,
        Some(Err(error)) => {
            return Parsed { diagnostics: vec![error.diagnostic], ..Parsed::of(&error.lossy_text) };
        }
    };
    let mut parsed = Parsed::of(&text);
    let mut reader = Reader { rest: &text, ..Reader::default() };
    while reader.skip_comments() {
        let start = text.len() - reader.rest.len();
        match reader.pair() {
            Ok((key, value)) => {
                let Reader { rest, mut message, flag_line, .. } = reader;
                message.flags = flags::read(&flag_line, |flag| flag.into(), version);
                parsed.push(message, &key, &value, Span::new(start, text.len() - rest.len()));
                reader = Reader { rest, ..Reader::default() };
            }
            Err(description) => {
                parsed.error("strings-syntax", description, text.len() - reader.rest.len());
                break;
            }
        }
    }
    parsed
}

/// The rest of the file, and what the comments have said about the next entry.
#[derive(Default)]
struct Reader<'a> {
    rest: &'a str,
    message: Message,
    flag_line: String,
    /// Whether the entry is untranslated, so that a comment after its value may hold a fuzzy one.
    is_untranslated: bool,
}

impl<'a> Reader<'a> {
    fn pair(&mut self) -> Result<(String, String), &'static str> {
        let key = self.string()?;
        if self.skip(';') {
            return Ok((key, String::new()));
        }
        if !self.skip('=') {
            return Err("syntax error, expected '=' or ';' after string");
        }
        self.skip_comments();
        let value = self.string()?;
        let mut fuzzy = self.fuzzy_value();
        if !self.skip(';') {
            return Err("syntax error, expected ';' after string");
        }
        fuzzy = fuzzy.or_else(|| self.fuzzy_value());
        Ok((key.clone(), fuzzy.filter(|_| value == key).unwrap_or(value)))
    }

    fn skip(&mut self, mark: char) -> bool {
        self.skip_comments();
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    /// Reads blanks and comments, and says whether anything follows.
    fn skip_comments(&mut self) -> bool {
        loop {
            self.rest = self.rest.trim_ascii_start();
            let Some((comment, rest)) = split_comment(self.rest) else {
                return !self.rest.is_empty();
            };
            self.rest = rest;
            comment.split('\n').for_each(|line| self.note(line.trim_matches([' ', '\t', '\r'])));
        }
    }

    fn note(&mut self, line: &str) {
        let place = line.strip_prefix("File: ").and_then(|place| match place.rsplit_once(':')? {
            (file, "-1") => Some((file, None)),
            (file, line) => Some((file, Some(line.trim_ascii_start().parse().ok()?))),
        });
        if let Some((file, line)) = place {
            self.message.references.push(Reference::new(file, line));
        } else if let Some(comment) = line.strip_prefix("Comment: ") {
            self.message.extracted_comments.push(comment.into());
        } else {
            match line.strip_prefix("Flag: ") {
                Some("untranslated") => {
                    self.flag_line.push_str(",fuzzy");
                    self.is_untranslated = true;
                }
                Some("unmatched") => self.message.obsolete = true,
                Some(flag) => self.flag_line.extend([",", flag]),
                None => self.message.translator_comments.push(line.into()),
            }
        }
    }

    /// Reads a comment of the form `= "value"` on the same line.
    fn fuzzy_value(&mut self) -> Option<String> {
        let text = self.rest.trim_start_matches(' ');
        let (comment, rest) = split_comment(text).filter(|_| self.is_untranslated)?;
        let (value, after) = quoted(comment.trim_ascii().strip_prefix("= \"")?)?;
        matches!(after, "" | ";").then(|| {
            self.rest = rest;
            value
        })
    }

    fn string(&mut self) -> Result<String, &'static str> {
        let (value, rest) = match self.rest.strip_prefix('"') {
            Some(inside) => quoted(inside).ok_or("unterminated string")?,
            None => {
                let is_plain =
                    |c: char| c.is_ascii_alphanumeric() || "!#$%&*+-./:?@|~_^".contains(c);
                let rest = self.rest.trim_start_matches(is_plain);
                let word = &self.rest[..self.rest.len() - rest.len()];
                (!word.is_empty()).then(|| (word.to_owned(), rest)).ok_or("syntax error")?
            }
        };
        self.rest = rest;
        Ok(value)
    }
}

/// The inside of the comment that `text` starts with, and what follows it.
fn split_comment(text: &str) -> Option<(&str, &str)> {
    let (inside, end) = match text.split_at_checked(2)? {
        ("/*", inside) => (inside, "*/"),
        ("//", inside) => (inside, "\n"),
        _ => return None,
    };
    Some(inside.split_once(end).unwrap_or((inside, "")))
}

/// The value of a string from after its opening quote, and what follows its closing one.
fn quoted(mut text: &str) -> Option<(String, &str)> {
    let mut units = Vec::new();
    loop {
        let (plain, rest) = text.split_at(text.find(['"', '\\'])?);
        units.extend(plain.encode_utf16());
        let Some(escape) = rest.strip_prefix('\\') else {
            return Some((String::from_utf16_lossy(&units), &rest[1..]));
        };
        let letter = escape.chars().next()?;
        let after = &escape[letter.len_utf8()..];
        let (digits, radix, most) = match letter {
            'u' | 'U' => (after, 16, 4),
            '0'..='7' => (escape, 8, 3),
            _ => {
                let named = "abtnvfr".find(letter).map(|index| char::from(7 + index as u8));
                units.extend_from_slice(named.unwrap_or(letter).encode_utf16(&mut [0; 2]));
                text = after;
                continue;
            }
        };
        let length = digits.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        units.push(u16::from_str_radix(&digits[..length], radix).unwrap_or(0));
        text = &digits[length..];
    }
}

pub(super) fn write(messages: &[Cow<'_, Message>], options: &WriteOptions) -> String {
    let entries: Vec<String> = messages.iter().map(|message| entry(message, options)).collect();
    let mark =
        if messages.iter().all(|message| super::is_ascii(message)) { "" } else { "\u{FEFF}" };
    mark.to_owned() + &entries.join("\n")
}

fn entry(message: &Message, options: &WriteOptions) -> String {
    let mut out = String::new();
    for line in message.translator_comments.iter().flat_map(|comment| comment.split('\n')) {
        push_comment(&mut out, line);
    }
    for line in message.extracted_comments.iter().flat_map(|comment| comment.split('\n')) {
        push_comment(&mut out, &format!("Comment: {line}"));
    }
    for Reference { file, line, .. } in &message.references {
        let file = without_leading_dots(file).replace('\n', " ");
        push_comment(&mut out, &format!("File: {file}:{}", line.map_or(-1, i64::from)));
    }
    let is_used = !message.is_fuzzy() && !message.translation().is_empty();
    let states = [(!is_used).then_some("untranslated"), message.obsolete.then_some("unmatched")];
    let others = flags::written(&message.flags, true, options).filter(|flag| *flag != "no-wrap");
    for flag in states.into_iter().flatten().chain(others) {
        push_comment(&mut out, &format!("Flag: {flag}"));
    }
    let (key, value) = (quote(&message.id), quote(message.translation()));
    let _ = match message.translation() {
        _ if is_used => writeln!(out, "{key} = {value};"),
        "" => writeln!(out, "{key} = {key};"),
        fuzzy if fuzzy.contains("*/") => writeln!(out, "{key} = {key}; // = {value};"),
        _ => writeln!(out, "{key} = {key} /* = {value} */;"),
    };
    out
}

fn push_comment(out: &mut String, line: &str) {
    let space = if line.is_empty() { "" } else { " " };
    let (open, close) = if line.contains("*/") { ("//", "\n") } else { ("/*", " */\n") };
    out.extend([open, space, line, close]);
}

fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '\t' => quoted.push_str("\\t"),
            '\n' => quoted.push_str("\\n"),
            '\r' => quoted.push_str("\\r"),
            '\u{C}' => quoted.push_str("\\f"),
            '\\' | '"' => quoted.extend(['\\', character]),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
