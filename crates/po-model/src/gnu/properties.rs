//! Java `.properties` files, with comments and flags as GNU puts them there.
//!
//! An entry that must not be used, being fuzzy or untranslated, is commented out with `!`.

use std::borrow::Cow;
use std::fmt::Write;

use arcstr::ArcStr;

use super::read::Parsed;
use super::write::{write_flags, write_references};
use super::{GnuVersion, WriteOptions, read_comment};
use crate::po::render_comments;
use crate::{Message, Span};

const BLANKS: [char; 4] = [' ', '\t', '\r', '\u{C}'];

pub(super) fn read(bytes: &[u8], version: GnuVersion) -> Parsed {
    let text = utf8_or_latin1(bytes);
    let mut parsed = Parsed::of(&text);
    let mut message = Message::default();
    let mut rest = &*text;
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let line = take_line(&mut rest);
        let hidden = line.strip_prefix('!').filter(|it| !it.is_empty() && !it.starts_with(' '));
        if hidden.is_none() && line.starts_with(['#', '!']) {
            let comment = ArcStr::from(unescape_comment(line));
            read_comment(&comment, 0..comment.len(), version, &mut message);
            continue;
        }
        let line = continued(hidden.unwrap_or(line), &mut rest);
        let line = line.trim_start_matches(BLANKS);
        if line.is_empty() {
            continue;
        }
        let (key, value) = split_pair(line);
        match unescape(key).and_then(|key| Ok((key, unescape(value)?))) {
            Ok((key, value)) => {
                if hidden.is_some() && !key.is_empty() && !value.is_empty() {
                    message.set_fuzzy(true);
                }
                let span = Span::new(start, text.len() - rest.len());
                parsed.push(std::mem::take(&mut message), &key, &value, span);
            }
            Err(description) => parsed.error("invalid-escape", description, start),
        }
    }
    parsed
}

/// Java reads both, and tells them apart in this way.
pub(super) fn utf8_or_latin1(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => text.strip_prefix('\u{FEFF}').unwrap_or(text).into(),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    }
}

fn take_line<'a>(rest: &mut &'a str) -> &'a str {
    let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
    *rest = after;
    line.strip_suffix('\r').unwrap_or(line)
}

/// `line` and those that a final backslash joins to it.
fn continued<'a>(mut line: &'a str, rest: &mut &'a str) -> String {
    let mut joined = String::new();
    while line.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1 {
        joined.push_str(&line[..line.len() - 1]);
        line = take_line(rest).trim_start_matches(BLANKS);
    }
    joined + line
}

fn split_pair(line: &str) -> (&str, &str) {
    let mut escaped = false;
    let ends_key = |c: char| {
        let ends = !escaped && (BLANKS.contains(&c) || c == '=' || c == ':');
        escaped = !escaped && c == '\\';
        ends
    };
    let (key, rest) = line.split_at(line.find(ends_key).unwrap_or(line.len()));
    let rest = rest.trim_start_matches(BLANKS);
    (key, rest.strip_prefix(['=', ':']).unwrap_or(rest).trim_start_matches(BLANKS))
}

fn unescape(mut text: &str) -> Result<String, &'static str> {
    let mut value = String::with_capacity(text.len());
    while let Some(backslash) = text.find('\\') {
        value.push_str(&text[..backslash]);
        let mut after = text[backslash + 1..].chars();
        value.extend(match after.next() {
            Some('t') => Some('\t'),
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('f') => Some('\u{C}'),
            Some('u') => {
                let (character, rest) = unicode_escape(&text[backslash..])?;
                after = rest.chars();
                Some(character)
            }
            other => other,
        });
        text = after.as_str();
    }
    Ok(value + text)
}

/// In a comment, only valid `\u` escapes mean anything.
fn unescape_comment(mut text: &str) -> String {
    let mut comment = String::with_capacity(text.len());
    while let Some(backslash) = text.find("\\u") {
        comment.push_str(&text[..backslash]);
        let escape = &text[backslash..];
        let (character, rest) = unicode_escape(escape).unwrap_or(('\\', &escape[1..]));
        comment.push(character);
        text = rest;
    }
    comment + text
}

/// Reads `\uXXXX`, or two of them that make a surrogate pair, giving what follows too.
fn unicode_escape(text: &str) -> Result<(char, &str), &'static str> {
    fn unit(text: &str) -> Option<(u16, &str)> {
        let (digits, rest) = text.strip_prefix("\\u")?.split_at_checked(4)?;
        Some((u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?, rest))
    }
    let (first, rest) = unit(text).ok_or("invalid \\uxxxx syntax for Unicode character")?;
    if let Some(character) = char::from_u32(first.into()) {
        return Ok((character, rest));
    }
    let pair = unit(rest)
        .and_then(|(second, rest)| Some((char::decode_utf16([first, second]).next()?.ok()?, rest)));
    pair.ok_or("lone surrogate in a \\uxxxx escape")
}

pub(super) fn write(messages: &[Cow<'_, Message>], options: &WriteOptions) -> String {
    let options = WriteOptions { strict: false, ..*options };
    let mut out = String::new();
    for message in messages.iter().filter(|message| !message.obsolete) {
        if !out.is_empty() {
            out.push('\n');
        }
        let mut comments = String::new();
        render_comments(&mut comments, "#", &message.translator_comments);
        render_comments(&mut comments, "#.", &message.extracted_comments);
        for character in comments.chars() {
            if character.is_ascii() { out.push(character) } else { push_units(&mut out, character) }
        }
        write_references(&mut out, message, &options);
        write_flags(&mut out, message, &options);
        if message.id.is_empty() || message.translation().is_empty() || message.is_fuzzy() {
            out.push('!');
        }
        push_escaped(&mut out, &message.id, true);
        out.push('=');
        push_escaped(&mut out, message.translation(), false);
        out.push('\n');
    }
    out
}

fn push_escaped(out: &mut String, text: &str, is_key: bool) {
    for (at, character) in text.char_indices() {
        match character {
            ' ' if is_key || at == 0 => out.push_str("\\ "),
            '\t' => out.push_str("\\t"),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\u{C}' => out.push_str("\\f"),
            '\\' | '#' | '!' | '=' | ':' => out.extend(['\\', character]),
            ' '..='~' => out.push(character),
            _ => push_units(out, character),
        }
    }
}

fn push_units(out: &mut String, character: char) {
    for unit in character.encode_utf16(&mut [0; 2]) {
        let _ = write!(out, "\\u{unit:04x}");
    }
}
