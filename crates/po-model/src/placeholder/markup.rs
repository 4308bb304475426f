//! HTML and XML tags, and the numbered ones of React libraries (`<0>…</0>`).

use std::ops::Range;

const VOID_ELEMENTS: [&str; 13] = [
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track",
    "wbr",
];

/// What a tag does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum TagKind {
    /// `<b>`.
    Open,
    /// `</b>`.
    Close,
    /// `<icon/>`, or an HTML element that has no content, such as `<br>`.
    Empty,
}

/// One tag in a text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Tag<'a> {
    /// What it does.
    pub kind: TagKind,
    /// The name of the element, as written.
    pub name: &'a str,
    /// What stands between the name and the end of the tag, trimmed.
    pub attributes: &'a str,
    /// All of it, as written.
    pub text: &'a str,
    /// The offset of its first byte.
    pub start: usize,
}

impl Tag<'_> {
    /// Its bytes in the text that was scanned.
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

/// The tags in `text`, in order. `a < b`, `<3` and `<me@example.org>` are none.
pub fn tags(text: &str) -> impl Iterator<Item = Tag<'_>> {
    memchr::memchr_iter(b'<', text.as_bytes()).filter_map(|start| read(text, start))
}

fn read(text: &str, start: usize) -> Option<Tag<'_>> {
    let rest = &text[start + 1..];
    let inner = &rest[..end_of_tag(rest)?];
    let body = inner.strip_prefix('/').unwrap_or(inner);
    let is_name_part = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | ':' | '.');
    let (name, after) = body.split_at(body.find(|c| !is_name_part(c)).unwrap_or(body.len()));
    let attributes = after.strip_suffix('/').unwrap_or(after);
    let is_tag = if name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        attributes.is_empty() || attributes.starts_with(|c: char| c.is_ascii_whitespace())
    } else {
        name.parse::<u8>().is_ok() && attributes.trim().is_empty()
    };
    let is_void = VOID_ELEMENTS.iter().any(|void| void.eq_ignore_ascii_case(name));
    let kind = match (inner.starts_with('/'), is_void || inner.ends_with('/')) {
        (true, _) => TagKind::Close,
        (false, true) => TagKind::Empty,
        (false, false) => TagKind::Open,
    };
    let text = &text[start..start + inner.len() + 2];
    is_tag.then(|| Tag { kind, name, attributes: attributes.trim(), text, start })
}

/// The first `>` outside an attribute's quotes, or the first at all if a quote is never closed.
/// No tag holds a `<`, which keeps a scan linear.
fn end_of_tag(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let bytes = &bytes[..memchr::memchr(b'<', bytes).unwrap_or(bytes.len())];
    let mut quote = None;
    for (at, &byte) in bytes.iter().enumerate() {
        match (quote, byte) {
            (None, b'>') => return Some(at),
            (None, b'"' | b'\'') if bytes[..at].ends_with(b"=") => quote = Some(byte),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
    }
    memchr::memchr(b'>', bytes)
}
