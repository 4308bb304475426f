//! Character references such as `&amp;`, as they are read in an attribute.

use std::borrow::Cow;

use html5gum::{Token, Tokenizer};
use potkit_po_model::Span;

use super::mapped::Mapped;

/// `raw` with its references decoded, and its line ends as LF.
pub(super) fn decode(raw: &str) -> Cow<'_, str> {
    if !raw.contains(['&', '\r']) {
        return raw.into();
    }
    let tag = format!("<a b=\"{}\">", raw.replace('"', "&quot;"));
    let Some(Ok(Token::StartTag(tag))) = Tokenizer::new(&tag).next() else { return raw.into() };
    let value = tag.attributes.values().next();
    value.map_or(raw.into(), |value| String::from_utf8_lossy(value).into_owned().into())
}

/// Adds what is at `span` to `text`, with its references decoded.
pub(super) fn copy_decoded(text: &mut Mapped, source: &str, span: Span) {
    let (mut copied, end) = (span.start as usize, span.end as usize);
    for (offset, _) in source[span.range()].match_indices('&') {
        let start = span.start as usize + offset;
        let rest = &source.as_bytes()[start + 1..end];
        let name = rest.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'#');
        let length = name.count();
        // A name without `;` is no reference if `=` follows it.
        let length = length + usize::from(matches!(rest.get(length), Some(b';' | b'=')));
        let reference = Span::new(start, start + 1 + length);
        if length > 1 {
            text.copy(source, Span::new(copied, start));
            text.substitute(&decode(&source[reference.range()]), reference);
            copied = reference.end as usize;
        }
    }
    text.copy(source, Span::new(copied, end));
}
