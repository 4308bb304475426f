//! The charset names that GNU calls portable, and conversion between them.

use super::header::placeholder;
use crate::encoding::Charset;
use crate::wrap::Measure;
use crate::{Diagnostic, Entry, Header, Message};

/// GNU's spelling of each name.
#[rustfmt::skip]
const PORTABLE: &[&str] = &[
    "ASCII", "UTF-8", "ISO-8859-1", "ISO-8859-2", "ISO-8859-3", "ISO-8859-4", "ISO-8859-5",
    "ISO-8859-6", "ISO-8859-7", "ISO-8859-8", "ISO-8859-9", "ISO-8859-13", "ISO-8859-14",
    "ISO-8859-15", "KOI8-R", "KOI8-U", "KOI8-T", "CP850", "CP866", "CP874", "CP932", "CP949",
    "CP950", "CP1250", "CP1251", "CP1252", "CP1253", "CP1254", "CP1255", "CP1256", "CP1257",
    "GB2312", "EUC-JP", "EUC-KR", "EUC-TW", "BIG5", "BIG5-HKSCS", "GBK", "GB18030", "SHIFT_JIS",
    "JOHAB", "TIS-620", "VISCII", "GEORGIAN-PS",
];

/// GNU's spelling of a charset's name, if it converts from and to that charset.
pub fn portable_charset(name: &str) -> Option<&'static str> {
    let name = name.to_ascii_uppercase().replacen("ISO_8859", "ISO-8859", 1);
    let name = if name == "US-ASCII" || name == "ANSI_X3.4-1968" { "ASCII" } else { &name };
    PORTABLE.iter().copied().find(|portable| *portable == name)
}

/// What GNU takes for the charset in a header's text: all from `charset=` to the next blank.
pub fn declared_charset(header: &str) -> Option<&str> {
    header.split_once("charset=")?.1.split([' ', '\t', '\n']).next()
}

/// `header` with `name` in place of its declared charset, if it has one.
fn with_declared_charset(header: &str, name: &str) -> Option<String> {
    let old = declared_charset(header)?;
    Some(header.replacen(&format!("charset={old}"), &format!("charset={name}"), 1))
}

/// The text of `header` for an MO file in UTF-8. If it declares no charset, it gains one only if
/// some of the file's `messages` are not ASCII.
pub fn utf8_header<'a>(header: &str, messages: impl IntoIterator<Item = &'a Message>) -> String {
    let utf8 = Charset::UTF_8.name();
    match with_declared_charset(header, utf8) {
        Some(converted) => converted,
        None if messages.into_iter().all(is_ascii) => header.to_owned(),
        None => Header(header).with_charset(utf8),
    }
}

/// How GNU measures the text under this header, which is in `charset`.
pub(super) fn measure(header: &str, charset: Charset) -> Measure {
    match declared_charset(header)
        .filter(|&name| name != placeholder::CHARSET)
        .map(portable_charset)
    {
        Some(Some(
            "EUC-JP" | "EUC-KR" | "EUC-TW" | "GB2312" | "GBK" | "BIG5" | "CP949" | "JOHAB",
        )) => Measure::Cjk,
        Some(None) => Measure::Bytes(charset),
        _ => Measure::Unicode,
    }
}

/// Declares the charset `name` in each header that declares one, so that it is written in it.
///
/// # Errors
///
/// If some entry has a character that the charset lacks.
pub fn convert(entries: &mut [Entry], name: &str) -> Result<(), Diagnostic> {
    let charset = Charset::from_name(name);
    if charset != Some(Charset::UTF_8) {
        // These two names get the encoders of their Windows extensions, which use further bytes.
        let is_euc = matches!(name, "GB2312" | "EUC-KR");
        let fits = |text: &str| {
            let bytes = charset.unwrap_or(Charset::ASCII).encode(text);
            bytes.is_some_and(|bytes| !is_euc || is_within_euc(&bytes, text))
        };
        if let Some(misfit) = entries.iter().find(|entry| !texts(entry).all(fits)) {
            return Err(if charset.is_some() { does_not_fit(misfit, name) } else { lacking(name) });
        }
    }
    for header in entries.iter_mut().filter(|entry| entry.is_header()) {
        if let Some(text) = with_declared_charset(header.translation(), name) {
            header.translations[0] = text.into();
        }
    }
    Ok(())
}

/// Whether each character of `text` beyond ASCII became two of the `bytes` from 0xA1 up.
fn is_within_euc(bytes: &[u8], text: &str) -> bool {
    let high_bytes = bytes.iter().filter(|&&byte| byte >= 0xA1).count();
    high_bytes == 2 * text.chars().filter(|character| !character.is_ascii()).count()
}

/// Whether the strings and comments of a message are the same in every portable charset.
pub fn is_ascii(message: &Message) -> bool {
    texts(message).all(str::is_ascii)
}

/// The strings and comments of a message.
pub(super) fn texts(message: &Message) -> impl Iterator<Item = &str> {
    let comments = message.translator_comments.iter().chain(&message.extracted_comments);
    strings(message).chain(comments.map(|comment| comment.as_str()))
}

/// What a message has in quotes.
pub(super) fn strings(message: &Message) -> impl Iterator<Item = &str> {
    let previous = message.previous.iter().flat_map(|it| [&it.context, &it.id, &it.plural]);
    let optional = [&message.context, &message.plural].into_iter().chain(previous).flatten();
    optional.chain([&message.id]).chain(&message.translations).map(|text| text.as_str())
}

pub(super) fn does_not_fit(message: &Message, name: &str) -> Diagnostic {
    let description = format!("the entry {} has a character that {name} lacks", message.key());
    Diagnostic::error("charset-too-small", description).with_help("use UTF-8")
}

/// The refusal of a charset that only GNU converts.
pub(super) fn lacking(name: &str) -> Diagnostic {
    Diagnostic::error("unknown-charset", format!("potkit does not support the charset {name}"))
        .with_help("use GNU msgconv to convert from or to it")
}
