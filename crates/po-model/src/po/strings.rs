//! Joins quoted pieces into one value and resolves their escapes.

use crate::encoding::Charset;
use crate::{ByteSet, Diagnostic, Span, Text};

/// A buffer for the value being read, reused from one string to the next.
#[derive(Debug, Default)]
pub(super) struct StringBuilder {
    text: String,
    /// Bytes above 127 written as escapes, each with its offset in `text`. They are bytes of the
    /// catalog's charset, so they become characters only when the whole value is known.
    high_bytes: Vec<(usize, u8)>,
    /// GNU drops the rest of a quoted piece after a NUL, and refuses a backslash before CRLF.
    pub as_gnu: bool,
}

impl StringBuilder {
    pub fn push_plain(&mut self, piece: &str) {
        self.text.push_str(piece);
    }

    /// Appends the inside of a quoted piece that starts at `offset` in the file.
    pub fn push_escaped(&mut self, piece: &str, offset: usize, errors: &mut Vec<Diagnostic>) {
        let mut rest = piece;
        while let Some(backslash) = ByteSet::of(b"\\").find(rest) {
            self.text.push_str(&rest[..backslash]);
            let escape = &rest[backslash + 1..];
            let is_refused = self.as_gnu && escape.starts_with('\r');
            let Some((byte, length)) = read_escape(escape.as_bytes()).filter(|_| !is_refused)
            else {
                let start = offset + piece.len() - escape.len() - 1;
                errors.push(unknown_escape(escape, start));
                rest = escape;
                continue;
            };
            match byte {
                Some(0) if self.as_gnu => return,
                Some(byte) if byte.is_ascii() => self.text.push(char::from(byte)),
                Some(byte) => self.high_bytes.push((self.text.len(), byte)),
                None => {}
            }
            rest = &escape[length..];
        }
        self.text.push_str(rest);
    }

    /// Takes the value, unless its byte escapes are invalid in `charset`.
    pub fn finish(&mut self, charset: Charset) -> Option<Text> {
        let value = match self.high_bytes.is_empty() {
            true => Some(Text::from(self.text.as_str())),
            false => self.decode_high_bytes(charset),
        };
        self.text.clear();
        self.high_bytes.clear();
        value
    }

    fn decode_high_bytes(&self, charset: Charset) -> Option<Text> {
        let mut bytes = Vec::new();
        let mut done = 0;
        for &(offset, byte) in &self.high_bytes {
            bytes.extend_from_slice(&charset.encode(&self.text[done..offset])?);
            bytes.push(byte);
            done = offset;
        }
        bytes.extend_from_slice(&charset.encode(&self.text[done..])?);
        Some(Text::from(&*charset.decode(&bytes)?))
    }
}

/// Reads what follows a backslash: the byte it stands for (none for a line break), and its length.
fn read_escape(escape: &[u8]) -> Option<(Option<u8>, usize)> {
    let byte = match escape {
        [b'n', ..] => b'\n',
        [b't', ..] => b'\t',
        [b'r', ..] => b'\r',
        [b'a', ..] => 0x07,
        [b'b', ..] => 0x08,
        [b'v', ..] => 0x0B,
        [b'f', ..] => 0x0C,
        [byte @ (b'\\' | b'"'), ..] => *byte,
        [b'\n', ..] => return Some((None, 1)),
        [b'\r', b'\n', ..] => return Some((None, 2)),
        [b'x', digits @ ..] => {
            return low_byte(digits, 16).map(|(b, length)| (Some(b), length + 1));
        }
        _ => {
            return low_byte(&escape[..escape.len().min(3)], 8)
                .map(|(b, length)| (Some(b), length));
        }
    };
    Some((Some(byte), 1))
}

fn low_byte(digits: &[u8], radix: u8) -> Option<(u8, usize)> {
    let values = digits.iter().map_while(|&digit| char::from(digit).to_digit(radix.into()));
    let (byte, length) = values.fold((0u8, 0), |(byte, length), value| {
        (byte.wrapping_mul(radix).wrapping_add(value as u8), length + 1)
    });
    (length > 0).then_some((byte, length))
}

fn unknown_escape(escape: &str, start: usize) -> Diagnostic {
    let letter: String = escape.chars().take(1).collect();
    Diagnostic::error("invalid-escape", format!("`\\{letter}` is not an escape in a PO string"))
        .at(Span::new(start, start + 1 + letter.len()))
        .with_help("write `\\\\` for a backslash; other characters need no escape")
}
