//! Tells the prose of a message from what a program reads.

use std::ops::Range;

use potkit_po_model::directive::{Format, Role};
use potkit_po_model::gnu::GnuVersion;
use potkit_po_model::icu::{self, Kind, ParseOptions};
use potkit_po_model::{placeholder, ttag};

/// The longest character reference in HTML has 33 bytes; i18next's keys are seldom longer.
const MAX_CODE_BYTES: usize = 100;

/// For each byte of `text`, whether it may be changed.
pub(super) fn mask(text: &str, formats: &[Format]) -> Vec<bool> {
    let mut is_prose = vec![false; text.len()];
    for range in outside_icu_syntax(text) {
        let piece = &text[range.clone()];
        let is_prose = &mut is_prose[range];
        is_prose.fill(true);
        // In a whole ICU message, the branch in `one {cat}` would pass for a placeholder.
        placeholder::scan(piece).for_each(|found| is_prose[found.range()].fill(false));
    }
    let tags = placeholder::tags(text).map(|tag| tag.range());
    let placeholders = ttag::placeholders(text).map(|found| found.span.range());
    let scans = formats.iter().filter_map(|it| it.scan(text, Role::Source, GnuVersion::default()));
    let directives = scans.flat_map(|scan| scan.directives);
    let code = tags.chain(placeholders).chain(directives).chain(codes(text));
    code.for_each(|range| is_prose[range].fill(false));
    is_prose
}

/// The text nodes of an ICU message, or all of a text that is none.
fn outside_icu_syntax(text: &str) -> Vec<Range<usize>> {
    let Ok(nodes) = icu::parse_with(text, ParseOptions { ignore_tags: true }) else {
        return std::iter::once(0..text.len()).collect();
    };
    let texts = icu::descendants(&nodes).filter(|node| matches!(node.kind, Kind::Text(_)));
    texts.map(|node| node.span.range()).collect()
}

/// Links, `&amp;`, i18next's `$t(key)` and the `%Y` of date patterns.
fn codes(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at + text[at..].find(['&', '$', '%', 'h', 'm'])?;
            let length = code_length(&text[start..]);
            at = start + length.unwrap_or(1);
            if length.is_some() {
                return Some(start..at);
            }
        }
    })
}

fn code_length(text: &str) -> Option<usize> {
    if ["https://", "http://", "mailto:"].iter().any(|scheme| text.starts_with(scheme)) {
        let ends_link = |character: char| character.is_whitespace() || "<>\"{}".contains(character);
        return Some(text.find(ends_link).unwrap_or(text.len()));
    }
    let bytes = &text.as_bytes()[..text.len().min(MAX_CODE_BYTES)];
    match bytes {
        [b'%', b'%', ..] => Some(2),
        [b'%', letter, ..] if letter.is_ascii_alphabetic() => Some(2),
        [b'$', b't', b'(', ..] => Some(bytes.iter().position(|&byte| byte == b')')? + 1),
        [b'&', name @ ..] => {
            let length =
                name.iter().position(|&byte| !byte.is_ascii_alphanumeric() && byte != b'#')?;
            (length > 0 && name[length] == b';').then_some(length + 2)
        }
        _ => None,
    }
}
