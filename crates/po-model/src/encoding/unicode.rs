//! Decodes files that mark their own encoding, or are plain UTF-8.

use std::borrow::Cow;

use crate::{Diagnostic, Span};

/// The ways a Unicode text is saved.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct UnicodeForm {
    /// Bytes per code unit, less one: 0 for UTF-8, 1 for UTF-16, 3 for UTF-32.
    extra_bytes: usize,
    big_endian: bool,
    byte_order_mark: bool,
}

impl UnicodeForm {
    /// Recognises a byte-order mark, or the zero bytes of wide text that starts with ASCII.
    pub fn detect(bytes: &[u8]) -> Self {
        let (extra_bytes, big_endian, byte_order_mark) = match bytes {
            [0xEF, 0xBB, 0xBF, ..] => (0, false, true),
            [0xFF, 0xFE, 0, 0, ..] => (3, false, true),
            [0, 0, 0xFE, 0xFF, ..] => (3, true, true),
            [0xFF, 0xFE, ..] => (1, false, true),
            [0xFE, 0xFF, ..] => (1, true, true),
            [1..0x80, 0, 1..0x80, 0, ..] => (1, false, false),
            [0, 1..0x80, 0, 1..0x80, ..] => (1, true, false),
            _ => (0, false, false),
        };
        Self { extra_bytes, big_endian, byte_order_mark }
    }

    /// Whether the bytes themselves say that they are Unicode, whatever a header claims.
    pub fn is_marked(self) -> bool {
        self != Self::default()
    }

    /// Whether this is UTF-16 or UTF-32.
    pub fn is_wide(self) -> bool {
        self.extra_bytes > 0
    }

    /// `bytes` without the byte-order mark.
    pub(super) fn body(self, bytes: &[u8]) -> &[u8] {
        let mark_length = if self.is_wide() { self.extra_bytes + 1 } else { 3 };
        &bytes[if self.byte_order_mark { mark_length } else { 0 }..]
    }

    /// The bytes of `text` in this form.
    pub fn encode(self, text: String) -> Vec<u8> {
        if !self.is_marked() {
            return text.into_bytes();
        }
        let text = if self.byte_order_mark { format!("\u{FEFF}{text}") } else { text };
        let units: Vec<u32> = match self.extra_bytes {
            0 => return text.into_bytes(),
            1 => text.encode_utf16().map(u32::from).collect(),
            _ => text.chars().map(u32::from).collect(),
        };
        let byte_of = |unit: u32, index: usize| {
            unit.to_le_bytes()[if self.big_endian { self.extra_bytes - index } else { index }]
        };
        let bytes_of = |unit| (0..=self.extra_bytes).map(move |index| byte_of(unit, index));
        units.into_iter().flat_map(bytes_of).collect()
    }

    /// The characters of wide text; `None` stands for each invalid unit.
    fn wide_characters(self, body: &[u8]) -> Vec<Option<char>> {
        let chunks = body.chunks_exact(self.extra_bytes + 1);
        let cut_short = !chunks.remainder().is_empty();
        let push_byte = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        let units = chunks.map(|chunk| match self.big_endian {
            true => chunk.iter().fold(0, push_byte),
            false => chunk.iter().rev().fold(0, push_byte),
        });
        let mut characters: Vec<_> = match self.extra_bytes {
            1 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
            _ => units.map(char::from_u32).collect(),
        };
        characters.extend(cut_short.then_some(None));
        characters
    }
}

/// A text, and the form it was saved in.
#[derive(Debug)]
pub struct DecodedText<'bytes> {
    /// The text, without a byte-order mark.
    pub text: Cow<'bytes, str>,
    /// How to save it the same way again.
    pub form: UnicodeForm,
}

/// Bytes that are not valid Unicode text.
#[derive(Debug)]
pub struct Undecodable {
    /// The text with U+FFFD for what is invalid. The diagnostic's span points into it.
    pub lossy_text: String,
    /// An `invalid-encoding` error at the first invalid byte.
    pub diagnostic: Diagnostic,
}

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Nothing else is guessed.
pub fn decode_text(bytes: &[u8]) -> Result<DecodedText<'_>, Box<Undecodable>> {
    let form = UnicodeForm::detect(bytes);
    let body = form.body(bytes);
    let (lossy_text, offset, description) = if form.is_wide() {
        let characters = form.wide_characters(body);
        let text: String = characters.iter().map(|c| c.unwrap_or('\u{FFFD}')).collect();
        if characters.iter().all(Option::is_some) {
            return Ok(DecodedText { text: text.into(), form });
        }
        let offset = characters.iter().map_while(|c| c.map(char::len_utf8)).sum();
        (text, offset, format!("this is not valid UTF-{}", (form.extra_bytes + 1) * 8))
    } else {
        let offset = match simdutf8::compat::from_utf8(body) {
            Ok(text) => return Ok(DecodedText { text: text.into(), form }),
            Err(error) => error.valid_up_to(),
        };
        let description = format!("byte 0x{:02X} is not valid UTF-8", body[offset]);
        (String::from_utf8_lossy(body).into_owned(), offset, description)
    };
    let diagnostic = Diagnostic::error("invalid-encoding", description)
        .at(Span::new(offset, offset + '\u{FFFD}'.len_utf8()))
        .with_help("the file is damaged or in a legacy encoding; save it as UTF-8");
    Err(Box::new(Undecodable { lossy_text, diagnostic }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_decodes_and_encodes_back() {
        let saved: [&[u8]; 6] = [
            b"ab\xC3\xA9",
            b"\xEF\xBB\xBFab\xC3\xA9",
            b"\xFF\xFEa\0b\0\xE9\0",
            b"\xFE\xFF\0a\0b\0\xE9",
            b"a\0b\0\xE9\0",
            b"\xFF\xFE\0\0a\0\0\0b\0\0\0\xE9\0\0\0",
        ];
        for bytes in saved {
            let decoded = decode_text(bytes).unwrap();
            assert_eq!(decoded.text, "abé");
            assert_eq!(decoded.form.encode(decoded.text.into_owned()), bytes);
        }
    }

    #[test]
    fn invalid_bytes_are_located() {
        let error = decode_text(b"caf\xE9!").unwrap_err();
        assert_eq!(error.diagnostic.message, "byte 0xE9 is not valid UTF-8");
        assert_eq!(&error.lossy_text[error.diagnostic.span.unwrap().range()], "\u{FFFD}");
        let error = decode_text(b"\xFF\xFEa\0\x00\xD8").unwrap_err();
        assert_eq!(error.diagnostic.span, Some(Span::new(1, 4)));
    }
}
