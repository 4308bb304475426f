//! The charsets that a catalog header can name.

use std::borrow::Cow;

use encoding_rs::Encoding;

/// A charset in which ASCII bytes between characters mean ASCII.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Charset(Kind);

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Utf8,
    Ascii,
    /// An ISO charset that the web treats as this Windows code page, which differs in 0x80..0xA0.
    Iso(&'static str, &'static Encoding),
    Legacy(&'static Encoding),
}

impl Charset {
    /// UTF-8.
    pub const UTF_8: Self = Self(Kind::Utf8);
    /// Seven-bit ASCII.
    pub const ASCII: Self = Self(Kind::Ascii);

    /// Looks a name up, in any letter case and the usual spellings.
    pub fn from_name(name: &str) -> Option<Self> {
        let squeezed = name.replace(['-', '_'], "").to_ascii_lowercase();
        let kind = match squeezed.as_str() {
            "utf8" => Kind::Utf8,
            "ascii" | "usascii" | "ansix3.41968" => Kind::Ascii,
            "iso88591" | "latin1" => Kind::Iso("ISO-8859-1", encoding_rs::WINDOWS_1252),
            "iso88599" | "latin5" => Kind::Iso("ISO-8859-9", encoding_rs::WINDOWS_1254),
            "tis620" | "iso885911" => Kind::Iso("TIS-620", encoding_rs::WINDOWS_874),
            "cp874" => Kind::Legacy(encoding_rs::WINDOWS_874),
            "cp932" | "shiftjis" => Kind::Legacy(encoding_rs::SHIFT_JIS),
            "cp936" | "euccn" => Kind::Legacy(encoding_rs::GBK),
            "cp949" | "euckr" => Kind::Legacy(encoding_rs::EUC_KR),
            "cp950" => Kind::Legacy(encoding_rs::BIG5),
            "eucjp" => Kind::Legacy(encoding_rs::EUC_JP),
            _ => {
                let labelled = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
                let encoding = labelled(name).or_else(|| labelled(&squeezed))?;
                encoding.is_ascii_compatible().then_some(Kind::Legacy(encoding))?
            }
        };
        Some(if kind == Kind::Legacy(encoding_rs::UTF_8) { Self::UTF_8 } else { Self(kind) })
    }

    /// The usual name.
    pub fn name(self) -> &'static str {
        match self.0 {
            Kind::Utf8 => "UTF-8",
            Kind::Ascii => "ASCII",
            Kind::Iso(name, _) => name,
            Kind::Legacy(encoding) => encoding.name(),
        }
    }

    /// The text that `bytes` stand for, unless they are invalid in this charset.
    pub fn decode(self, bytes: &[u8]) -> Option<Cow<'_, str>> {
        match self.0 {
            Kind::Ascii if !bytes.is_ascii() => None,
            Kind::Utf8 | Kind::Ascii => simdutf8::basic::from_utf8(bytes).ok().map(Cow::Borrowed),
            Kind::Legacy(encoding) => {
                encoding.decode_without_bom_handling_and_without_replacement(bytes)
            }
            Kind::Iso(_, code_page) => {
                let text = Self(Kind::Legacy(code_page)).decode(bytes)?;
                let characters = text.chars().zip(bytes);
                let controls_restored =
                    characters.map(|(c, &byte)| if byte < 0xA0 { char::from(byte) } else { c });
                Some(controls_restored.collect())
            }
        }
    }

    /// Like [`decode`](Self::decode), with U+FFFD for invalid bytes.
    pub fn decode_lossily(self, bytes: &[u8]) -> Cow<'_, str> {
        match self.0 {
            Kind::Utf8 => String::from_utf8_lossy(bytes),
            Kind::Ascii => {
                let shown =
                    |byte: &u8| if byte.is_ascii() { char::from(*byte) } else { '\u{FFFD}' };
                bytes.iter().map(shown).collect()
            }
            Kind::Iso(_, encoding) | Kind::Legacy(encoding) => {
                self.decode(bytes).unwrap_or_else(|| encoding.decode_without_bom_handling(bytes).0)
            }
        }
    }

    /// The bytes for `text`, unless it has a character that would not read back the same.
    pub fn encode(self, text: &str) -> Option<Cow<'_, [u8]>> {
        if self == Self::UTF_8 || text.is_ascii() {
            return Some(Cow::Borrowed(text.as_bytes()));
        }
        let bytes = match self.0 {
            Kind::Utf8 | Kind::Ascii => return None,
            Kind::Legacy(encoding) => encoding.encode(text).0,
            Kind::Iso(_, code_page) => {
                let byte = |c: char| match u8::try_from(c) {
                    Ok(byte) if byte < 0xA0 => byte,
                    _ => code_page.encode(c.encode_utf8(&mut [0; 4])).0[0],
                };
                text.chars().map(byte).collect()
            }
        };
        (self.decode(&bytes)? == text).then_some(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn charset(name: &str) -> Charset {
        Charset::from_name(name).unwrap()
    }

    #[test]
    fn latin_1_is_not_windows_1252() {
        assert_eq!(charset("ISO-8859-1").decode(b"\x80\xE9").unwrap(), "\u{80}é");
        assert_eq!(charset("ISO-8859-1").encode("€"), None);
        assert_eq!(charset("CP1252").encode("€").unwrap(), &b"\x80"[..]);
    }

    #[test]
    fn a_character_that_would_change_does_not_fit() {
        assert_eq!(charset("Shift_JIS").encode("¥"), None);
        assert_eq!(charset("SHIFT_JIS").encode("表").unwrap(), &b"\x95\x5C"[..]);
    }

    #[test]
    fn spellings_are_accepted() {
        assert_eq!(charset("utf8"), Charset::UTF_8);
        assert_eq!(charset("ISO_8859-15").name(), "ISO-8859-15");
        assert_eq!(Charset::from_name("CHARSET"), None);
        assert_eq!(Charset::from_name("UTF-16"), None);
    }
}
