//! Finds the ends of tokens. Each function takes the offset at which the token starts.

use memchr::{memchr3, memmem};

#[inline]
pub fn is_word_byte(byte: u8) -> bool {
    const IN_WORD: [bool; 256] = {
        let (mut table, mut index) = ([true; 256], 0);
        while index < 0x80 {
            let byte = index as u8;
            table[index] =
                byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | b'#' | b'\\');
            index += 1;
        }
        table
    };
    IN_WORD[usize::from(byte)]
}

/// The end of a character outside ASCII that JavaScript takes for white space.
#[inline]
pub fn end_of_wide_space(bytes: &[u8], start: usize) -> Option<usize> {
    if bytes[start] < 0xC0 { None } else { end_of_space_character(bytes, start) }
}

#[cold]
fn end_of_space_character(bytes: &[u8], start: usize) -> Option<usize> {
    let chunk = bytes[start..bytes.len().min(start + 4)].utf8_chunks().next()?;
    let is_space = |c: &char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}');
    chunk.valid().chars().next().filter(is_space).map(|space| start + space.len_utf8())
}

#[inline]
pub fn end_of_word(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && is_word_byte(bytes[at]) && end_of_wide_space(bytes, at).is_none() {
        at += 1;
    }
    at
}

/// A line comment ends before its line break.
pub fn end_of_comment(bytes: &[u8], start: usize) -> usize {
    let mut at = start + 2;
    if bytes[start + 1] == b'*' {
        return memmem::find(&bytes[at..], b"*/").map_or(bytes.len(), |offset| at + offset + 2);
    }
    // U+2028 and U+2029 end a line too.
    while let Some(offset) = memchr3(b'\n', b'\r', 0xE2, &bytes[at..]) {
        at += offset;
        if matches!(bytes[at..], [b'\n' | b'\r', ..] | [0xE2, 0x80, 0xA8 | 0xA9, ..]) {
            return at;
        }
        at += 1;
    }
    bytes.len()
}

pub fn end_of_string(bytes: &[u8], start: usize) -> usize {
    let mut at = start + 1;
    while let Some(offset) =
        bytes.get(at..).and_then(|rest| memchr3(bytes[start], b'\\', b'\n', rest))
    {
        at += offset + 1;
        match bytes[at - 1..] {
            [b'\\', b'\r', b'\n', ..] => at += 2,
            [b'\\', ..] => at += 1,
            _ => return at,
        }
    }
    bytes.len()
}

/// The end of a regular expression, or else that of its line.
pub fn end_of_regex(bytes: &[u8], start: usize) -> Result<usize, usize> {
    let (mut at, mut in_class) = (start + 1, false);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'\n' | b'\r' => return Err(at),
            b'/' if !in_class => return Ok(at + 1),
            b'\\' => at += 1,
            b'[' | b']' => in_class = byte == b'[',
            _ => {}
        }
        at += 1;
    }
    Err(bytes.len())
}

/// Whether what follows a `<` in TSX is `T,`, `T =`, `T extends` or `const T`, and so no tag.
pub fn starts_type_parameters(bytes: &[u8], after_bracket: usize) -> bool {
    let rest = bytes[after_bracket..].trim_ascii_start();
    let (name, after) = rest.split_at(end_of_word(rest, 0));
    let after = after.trim_ascii_start();
    name == b"const"
        || after.starts_with(b",")
        || after.starts_with(b"=")
        || after.starts_with(b"extends ")
}

pub fn starts_closing_tag(bytes: &[u8], after_bracket: usize) -> bool {
    match bytes[after_bracket..].trim_ascii_start() {
        [b'/', next, ..] => !matches!(next, b'/' | b'*'),
        _ => false,
    }
}

/// Whether `before` ends as a type can, though in an expression an operand would have to follow.
pub fn ends_type(before: &[u8]) -> bool {
    let before = before.trim_ascii_end();
    before.ends_with(b">") || before.ends_with(b" void")
}
