//! Reads comment lines as GNU does.

use std::ops::Range;

use arcstr::ArcStr;
use rustc_hash::FxHashSet;

use super::{GnuVersion, flags};
use crate::po::{ISOLATE_END, ISOLATE_START, push_sparingly, split_number};
use crate::{ByteSet, Message, Reference};

const BLANKS: [char; 2] = [' ', '\t'];

/// Adds the comment at `line`, whose first byte is the comment mark, to `message`.
pub(crate) fn read_comment(
    source: &ArcStr,
    line: Range<usize>,
    version: GnuVersion,
    message: &mut Message,
) {
    let text = &source[line.start + 1..line.end];
    if ByteSet::of(b"\n").occurs_in(text) {
        let joined = source[line].replace("\\\n", "").replace('\n', "");
        return read_comment(&ArcStr::from(&joined), 0..joined.len(), version, message);
    }
    let without_space = |text: &str| source.substr_from(text.strip_prefix(' ').unwrap_or(text));
    match text.as_bytes().first() {
        Some(b':') => read_references(source, &text[1..], version, &mut message.references),
        Some(b',' | b'!') => {
            message.flags = flags::read(&text[1..], |flag| source.substr_from(flag), version);
        }
        Some(b'.') => push_sparingly(&mut message.extracted_comments, without_space(&text[1..])),
        _ => match solaris_reference(text) {
            Some((file, line)) => {
                message.references.push(Reference::new(source.substr_from(file), Some(line)));
            }
            None => message.translator_comments.push(without_space(text)),
        },
    }
}

/// Reads `name`, `name:12`, `name: 12` and `name : 12`.
fn read_references(source: &ArcStr, line: &str, version: GnuVersion, into: &mut Vec<Reference>) {
    let mut rest = line.trim_start_matches(BLANKS);
    while !rest.is_empty() {
        let isolated = rest.strip_prefix(ISOLATE_START).filter(|_| version > GnuVersion::V0_21);
        let (mut file, after) = match isolated {
            Some(name) => name.split_once(ISOLATE_END).unwrap_or(name.split_at(name.len())),
            None => first_word(rest),
        };
        rest = after.trim_start_matches(BLANKS);
        let mut line = None;
        if let Some((number, after)) = rest.strip_prefix(':').and_then(number_word) {
            (line, rest) = (Some(number), after);
        } else if isolated.is_none() {
            match file.strip_suffix(':').and_then(|name| Some((name, number_word(rest)?))) {
                Some((name, (number, after))) => (file, line, rest) = (name, Some(number), after),
                None => match split_number(file) {
                    ("", _) => {}
                    split => (file, line) = split,
                },
            }
        }
        push_sparingly(into, Reference::new(source.substr_from(file), line));
    }
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_at(ByteSet::of(b" \t").find(text).unwrap_or(text.len()))
}

/// The number that is the next word, and what follows it.
fn number_word(text: &str) -> Option<(u32, &str)> {
    let (word, after) = first_word(text.trim_start_matches(BLANKS));
    let number = word.parse().ok().filter(|_| !word.starts_with('+'))?;
    Some((number, after.trim_start_matches(BLANKS)))
}

/// Reads ` File: name, line:12`. With a blank before the number, GNU takes it for a plain comment.
fn solaris_reference(text: &str) -> Option<(&str, u32)> {
    let text = text.strip_prefix(" File:").or_else(|| text.strip_prefix(" file:"))?;
    let (text, line) = split_number(text.trim_end_matches(BLANKS));
    let text = text.trim_end_matches(BLANKS);
    let text = text.strip_suffix("number").unwrap_or(text).trim_end_matches(BLANKS);
    let file = text.strip_suffix("line")?.trim_end_matches(BLANKS).strip_suffix(',')?;
    Some((file.trim_matches(BLANKS), line?))
}

/// Keeps the first of each set of equal references.
pub(super) fn drop_repeats(references: &mut Vec<Reference>) {
    const FEW: usize = 16;
    let is_repeat = |at: usize| references[..at].contains(&references[at]);
    if references.len() > FEW || (1..references.len()).any(is_repeat) {
        let mut seen = FxHashSet::default();
        references.retain(|reference| seen.insert(reference.clone()));
    }
}
