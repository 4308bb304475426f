//! Reads the four kinds of comment line into a message.

use std::ops::Range;

use arcstr::ArcStr;

use crate::{ByteSet, Message, Part, Reference};

/// GNU 0.22 and later put these around a file name that holds blanks.
pub(crate) const ISOLATE_START: char = '\u{2068}';
pub(crate) const ISOLATE_END: char = '\u{2069}';

/// Adds the comment at `line`, which starts with `#`, to `message`.
pub(super) fn read_comment(source: &ArcStr, line: Range<usize>, message: &mut Message) -> Part {
    let text = &source[line.start + 1..line.end];
    let text = text.trim_end_matches('\r');
    let without_space = |text: &str| source.substr_from(text.strip_prefix(' ').unwrap_or(text));
    match text.as_bytes().first() {
        Some(b':') => {
            read_references(source, &text[1..], &mut message.references);
            Part::References
        }
        Some(b',' | b'!' | b'=') => {
            let flags = &mut message.flags.0;
            match only_flag(&text[1..]) {
                Some(flag) => push_sparingly(flags, source.substr_from(flag)),
                None => flags.extend(split_flags(&text[1..]).map(|flag| source.substr_from(flag))),
            }
            Part::Flags
        }
        Some(b'.') => {
            push_sparingly(&mut message.extracted_comments, without_space(&text[1..]));
            Part::ExtractedComments
        }
        _ => {
            message.translator_comments.push(without_space(text));
            Part::TranslatorComments
        }
    }
}

/// Most lists in a catalog have one item, for which `push` would take the room of four.
pub(crate) fn push_sparingly<T>(list: &mut Vec<T>, item: T) {
    if list.is_empty() { *list = vec![item] } else { list.push(item) }
}

/// The flag on a line that plainly has just one, as most do.
fn only_flag(line: &str) -> Option<&str> {
    let is_plain =
        |flag: &&str| flag.is_ascii() && !ByteSet::of(b",").and_below(b'!').occurs_in(flag);
    line.strip_prefix(' ').filter(|flag| !flag.is_empty()).filter(is_plain)
}

/// Blanks separate flags as commas do, except in one with a value, such as `range: 1..5`.
fn split_flags(line: &str) -> impl Iterator<Item = &str> {
    let mut quotes_left = line.bytes().filter(|&byte| byte == b'"').count();
    let (mut in_value, mut in_quotes) = (false, false);
    let at_comma = move |c| {
        match c {
            ':' => in_value = true,
            ',' => in_value = in_quotes,
            '"' => {
                quotes_left -= 1;
                // A stray quote must not swallow the flags after it, `fuzzy` least of all.
                in_quotes = !in_quotes && in_value && quotes_left > 0;
            }
            _ => {}
        }
        c == ',' && !in_quotes
    };
    let flags = line.split(at_comma).map(str::trim).flat_map(|item| {
        let has_value = item.contains(':');
        item.split(move |c: char| !has_value && c.is_whitespace())
    });
    flags.filter(|flag| !flag.is_empty())
}

/// Whether a quote in a later flag on the same line would be taken to close one in `flag`.
pub(super) fn has_open_quote(flag: &str) -> bool {
    flag.split_once(':').is_some_and(|(_, value)| value.matches('"').count() % 2 == 1)
}

fn read_references(source: &ArcStr, line: &str, into: &mut Vec<Reference>) {
    let mut rest = line;
    loop {
        rest =
            &rest[rest.bytes().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\r')).count()..];
        if rest.is_empty() {
            return;
        }
        let isolated = rest.strip_prefix(ISOLATE_START).and_then(|r| r.split_once(ISOLATE_END));
        let unread = isolated.map_or(rest, |(_, after)| after);
        let length = ByteSet::of(b" \t\r").find(unread).unwrap_or(unread.len());
        let (mut file, mut line) = split_number(&unread[..length]);
        let mut column = None;
        if line.is_some()
            && let (shorter, earlier @ Some(_)) = split_number(file)
        {
            (file, line, column) = (shorter, earlier, line);
        }
        file = match isolated {
            Some((name, _)) if file.is_empty() => name,
            Some(_) => &rest[..rest.len() - unread.len() + file.len()],
            None => file,
        };
        push_sparingly(into, Reference { file: source.substr_from(file), line, column });
        rest = &unread[length..];
    }
}

/// Splits a final `:digits` off `word`.
pub(crate) fn split_number(word: &str) -> (&str, Option<u32>) {
    let digits = word.bytes().rev().take_while(u8::is_ascii_digit).count();
    let (before, number) = word.split_at(word.len() - digits);
    match (before.strip_suffix(':'), number.parse()) {
        (Some(name), Ok(number)) => (name, Some(number)),
        _ => (word, None),
    }
}
