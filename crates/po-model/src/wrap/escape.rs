//! Escapes a string for a PO file, and notes where that rules a line break out.

use std::fmt::Write;
use std::ops::Range;

use crate::encoding::Charset;

/// Whether `text` is written as it is, where octal escapes are not asked for.
#[inline]
pub(super) fn is_plain(text: &str) -> bool {
    // No early exit, so that the loop takes many bytes at a step.
    !text
        .bytes()
        .fold(false, |found, byte| found | (byte < 0x0E) | (byte == b'"') | (byte == b'\\'))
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
        for (at, character) in line.char_indices() {
            while ranges.first().is_some_and(|range| range.end <= offset + at) {
                ranges = &ranges[1..];
            }
            let joined =
                character == '\n' || ranges.first().is_some_and(|range| range.start < offset + at);
            match octal {
                _ if character.is_ascii() => {
                    self.push_byte(character as u8, joined, octal.is_some())
                }
                Some(charset) => {
                    let written = &line[at..at + character.len_utf8()];
                    let bytes = charset.encode(written).unwrap_or(written.as_bytes().into());
                    bytes.iter().for_each(|&byte| self.push_byte(byte, joined, true));
                }
                None => {
                    self.text.push(character);
                    self.note(joined);
                }
            }
        }
    }

    #[inline]
    fn push_byte(&mut self, byte: u8, joined: bool, octal: bool) {
        match byte {
            b'"' | b'\\' => self.text.extend(['\\', char::from(byte)]),
            b' '..=b'~' => self.text.push(char::from(byte)),
            0x07..=0x0D => self.text.extend(['\\', char::from(b"abtnvfr"[usize::from(byte - 7)])]),
            _ if octal || byte == 0 => drop(write!(self.text, "\\{byte:03o}")),
            _ => self.text.push(char::from(byte)),
        }
        self.note(joined);
    }

    /// Records the bytes just added as one piece.
    #[inline]
    fn note(&mut self, joined: bool) {
        self.joined.push(joined);
        self.joined.resize(self.text.len(), true);
    }
}
