//! Decodes a catalog by its declared charset, and encodes it back to the same bytes.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Charset, UnicodeForm, decode_text};
use crate::{Diagnostic, Header, Span};

/// How lines end.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum LineEnd {
    /// Unix.
    #[default]
    Lf,
    /// Windows.
    CrLf,
    /// Classic Mac OS. Such text is held with LF, and changed back when it is encoded.
    Cr,
}

impl LineEnd {
    /// The ending of the first line of `text`.
    pub fn of(text: &str) -> Self {
        match text.find('\n') {
            Some(at) if text[..at].ends_with('\r') => Self::CrLf,
            None if text.contains('\r') => Self::Cr,
            _ => Self::Lf,
        }
    }
}

/// How a catalog's text is stored as bytes. The default is plain UTF-8 with LF.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct FileEncoding {
    /// The charset of the bytes, and of `\351`-style escapes.
    pub charset: Charset,
    /// The byte-order mark or wide form of a Unicode file.
    pub form: UnicodeForm,
    /// The ending for new lines.
    pub line_end: LineEnd,
    /// Lines whose text would not encode back to what was read: invalid bytes in a comment, or a
    /// character that the charset can spell in two ways.
    original_lines: Option<Arc<Spellings>>,
}

/// For a line of text, the bytes of each of its occurrences.
type Spellings = FxHashMap<String, Vec<Vec<u8>>>;

impl FileEncoding {
    /// The same line ends, in `charset`, with no byte-order mark.
    #[must_use]
    pub fn converted_to(&self, charset: Charset) -> Self {
        Self { charset, line_end: self.line_end, ..Self::default() }
    }

    /// The bytes for `text`, unless it does not fit the charset.
    pub fn encode(&self, mut text: String) -> Option<Vec<u8>> {
        let mut bytes = if let Some(originals) = &self.original_lines {
            let mut bytes = self.form.encode(String::new());
            let in_turn = originals.iter().map(|(line, all)| (line.as_str(), all.iter().cycle()));
            let mut in_turn: FxHashMap<_, _> = in_turn.collect();
            for line in text.split_inclusive('\n') {
                match in_turn.get_mut(line).and_then(Iterator::next) {
                    Some(original) => bytes.extend_from_slice(original),
                    None => bytes.extend_from_slice(&self.charset.encode(line)?),
                }
            }
            bytes
        } else if self.charset == Charset::UTF_8 {
            if self.line_end == LineEnd::Cr {
                text = text.replace('\n', "\r");
            }
            return Some(self.form.encode(text));
        } else {
            self.charset.encode(&text)?.into_owned()
        };
        if self.line_end == LineEnd::Cr {
            swap_byte(&mut bytes, b'\n', b'\r');
        }
        Some(bytes)
    }
}

fn swap_byte(bytes: &mut [u8], from: u8, to: u8) {
    bytes.iter_mut().filter(|byte| **byte == from).for_each(|byte| *byte = to);
}

pub(crate) struct DecodedCatalog<'bytes> {
    pub text: Cow<'bytes, str>,
    pub encoding: FileEncoding,
    pub diagnostics: Vec<Diagnostic>,
}

/// The charset name on the first `Content-Type` line, found without decoding.
pub(crate) fn sniff_charset(bytes: &[u8]) -> Option<String> {
    let at = memchr::memmem::find(bytes, b"Content-Type:")?;
    let line = bytes[at..].split(|byte| matches!(byte, b'\\' | b'\n' | b'\r')).next()?;
    Header(&String::from_utf8_lossy(line)).charset().map(str::to_owned)
}

/// Decodes `bytes` as `declared`, unless they carry a mark of their own.
pub(crate) fn decode_catalog(bytes: &[u8], declared: Charset) -> DecodedCatalog<'_> {
    let form = UnicodeForm::detect(bytes);
    let charset = if form.is_marked() { Charset::UTF_8 } else { declared };
    let mut decoded = DecodedCatalog {
        text: Cow::Borrowed(""),
        encoding: FileEncoding { charset, form, ..FileEncoding::default() },
        diagnostics: Vec::new(),
    };
    let body = form.body(bytes);
    if form.is_wide() {
        decoded.text = decode_text(bytes).map(|wide| wide.text).unwrap_or_else(|undecodable| {
            decoded.diagnostics.push(undecodable.diagnostic);
            undecodable.lossy_text.into()
        });
    } else if let Some(text) = decode_reversibly(body, charset) {
        decoded.text = text;
    } else if !body.contains(&b'\n') && body.contains(&b'\r') {
        let mut with_line_feeds = body.to_vec();
        swap_byte(&mut with_line_feeds, b'\r', b'\n');
        decoded.decode_line_by_line(&with_line_feeds);
        decoded.encoding.line_end = LineEnd::Cr;
        return decoded;
    } else {
        decoded.decode_line_by_line(body);
    }
    decoded.encoding.line_end = LineEnd::of(&decoded.text);
    if decoded.encoding.line_end == LineEnd::Cr {
        decoded.text = decoded.text.replace('\r', "\n").into();
    }
    decoded
}

fn decode_reversibly(bytes: &[u8], charset: Charset) -> Option<Cow<'_, str>> {
    let text = charset.decode(bytes)?;
    (charset == Charset::UTF_8 || charset.encode(&text)? == bytes).then_some(text)
}

impl DecodedCatalog<'_> {
    fn decode_line_by_line(&mut self, bytes: &[u8]) {
        let charset = self.encoding.charset;
        let mut text = String::with_capacity(bytes.len());
        let mut originals = Spellings::default();
        let lines = || bytes.split_inclusive(|&byte| byte == b'\n');
        for line in lines() {
            if let Some(decoded) = decode_reversibly(line, charset) {
                text.push_str(&decoded);
                continue;
            }
            let decoded = charset.decode_lossily(line);
            if charset.decode(line).is_none() {
                self.diagnostics.push(invalid_bytes(&decoded, text.len(), charset));
            }
            text.push_str(&decoded);
            originals.insert(decoded.into_owned(), Vec::new());
        }
        for (decoded, line) in text.split_inclusive('\n').zip(lines()) {
            if let Some(spellings) = originals.get_mut(decoded) {
                spellings.push(line.to_vec());
            }
        }
        self.text = text.into();
        self.encoding.original_lines = Some(Arc::new(originals));
    }
}

/// Invalid bytes are an error in a string. In a comment they are kept as they are, with a warning.
fn invalid_bytes(line: &str, line_start: usize, charset: Charset) -> Diagnostic {
    let in_comment =
        line.trim_start().strip_prefix('#').is_some_and(|c| !c.starts_with(['~', '|']));
    let report = if in_comment { Diagnostic::warning } else { Diagnostic::error };
    let start = line_start + line.find('\u{FFFD}').unwrap_or(0);
    report("invalid-encoding", format!("these bytes are not valid {}", charset.name()))
        .at(Span::new(start, start + '\u{FFFD}'.len_utf8()))
        .with_help("save the file as UTF-8, or name its real charset in the Content-Type header")
}
