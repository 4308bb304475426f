//! Escapes a string for a PO file, and notes where that rules a line break out.

use std::fmt::Write;
use std::ops::Range;

use crate::ByteSet;
use crate::encoding::Charset;

/// The bytes that may need an escape.
const SPECIAL: ByteSet<2> = ByteSet::of(b"\"\\").and_below(b'\r' + 1);

/// Whether `text` is written as it is, where octal escapes are not asked for.
#[inline]
pub(super) fn is_plain(text: &str) -> bool {
    !SPECIAL.occurs_in(text)
}

/// One line of a value, escaped.
#[derive(Debug, Default)]
pub(super) struct Escaped {
    pub text: String,
    /// For each byte of `text`, whether a break before it is ruled out.
    pub joined: Vec<bool>,
}

impl Escaped {
    /// Escapes `line`, which starts at `offset` in a value whose sorted ranges `unbreakable` must
    /// stay whole. With `octal`, all but printable ASCII becomes the bytes of that charset.
    pub fn set(
        &mut self,
        line: &str,
        offset: usize,
        unbreakable: &[Range<usize>],
        octal: Option<Charset>,
    ) {
        self.text.clear();
        self.joined.clear();
        let mut ranges = &unbreakable[unbreakable.partition_point(|range| range.end <= offset)..];
        let mut is_inside = |at: usize| {
            while ranges.first().is_some_and(|range| range.end <= offset + at) {
                ranges = &ranges[1..];
            }
            ranges.first().is_some_and(|range| range.start < offset + at)
        };
        let first_escaped = |text: &str| match octal {
            Some(_) => text
                .bytes()
                .position(|byte| !matches!(byte, b' '..=b'~') || b"\"\\".contains(&byte)),
            None => SPECIAL.find(text),
        };
        let mut start = 0;
        loop {
            let end = first_escaped(&line[start..]).map_or(line.len(), |at| start + at);
            self.text.push_str(&line[start..end]);
            if unbreakable.is_empty() {
                self.joined.resize(self.text.len(), false);
            } else {
                self.joined.extend((start..end).map(&mut is_inside));
            }
            let Some(character) = line[end..].chars().next() else { return };
            start = end + character.len_utf8();
            let (written, joined) = (&line[end..start], character == '\n' || is_inside(end));
            let encoded = octal.and_then(|charset| charset.encode(written));
            for &byte in encoded.as_deref().unwrap_or(written.as_bytes()) {
                self.push_byte(byte, joined, octal.is_some());
            }
        }
    }

    /// Adds one byte, in a form that no break may split.
    fn push_byte(&mut self, byte: u8, joined: bool, octal: bool) {
        match byte {
            b'"' | b'\\' => self.text.extend(['\\', char::from(byte)]),
            b' '..=b'~' => self.text.push(char::from(byte)),
            0x07..=0x0D => self.text.extend(['\\', char::from(b"abtnvfr"[usize::from(byte - 7)])]),
            _ if octal || byte == 0 => drop(write!(self.text, "\\{byte:03o}")),
            _ => self.text.push(char::from(byte)),
        }
        self.joined.push(joined);
        self.joined.resize(self.text.len(), true);
    }
}
