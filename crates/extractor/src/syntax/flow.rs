//! Spells the commonest Flow that TypeScript lacks as TypeScript, one error at a time.
//!
//! Types are left out of the tree, so only their length must stay the same.

use std::ops::Range;

use potkit_po_model::Span;

/// How far the other end of a cast is looked for.
const MAX_CAST_BYTES: usize = 2048;

/// Some text that a parser sees as one character, repeated.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Patch {
    pub range: Range<usize>,
    pub filler: &'static str,
}

/// What gets a TypeScript parser past its error at `error`, if that is a known piece of Flow.
pub(super) fn patches_for(source: &str, error: Span) -> Option<Vec<Patch>> {
    let at = error.start as usize;
    let patch = |range, filler| Patch { range, filler };
    match source.as_bytes().get(at..)? {
        // The function type `A => B` becomes the union `A | B`.
        [b'=', b'>', ..] => Some(vec![patch(at..at + 1, "|"), patch(at + 1..at + 2, " ")]),
        // The type `*`.
        [b'*', b'>' | b',', ..] => Some(vec![patch(at..at + 1, "_")]),
        [b':', ..] => Some(vec![patch(cast_from(source, at)?, " ")]),
        // `(a: T)` was taken for the parameters of an arrow.
        _ => {
            let before = source[..at].trim_end().strip_suffix(')')?;
            let colons = before
                .bytes()
                .enumerate()
                .rev()
                .take(MAX_CAST_BYTES)
                .filter(|&(_, byte)| byte == b':');
            let cast = colons
                .filter_map(|(colon, _)| cast_from(source, colon))
                .find(|cast| cast.end == before.len())?;
            Some(vec![patch(cast, " ")])
        }
    }
}

/// From `colon` to the `)` that ends the type after it. A type with quotes might hold a message.
fn cast_from(source: &str, colon: usize) -> Option<Range<usize>> {
    let mut depth = 0_u32;
    for (offset, byte) in source.as_bytes()[colon..].iter().enumerate().take(MAX_CAST_BYTES) {
        match byte {
            b')' if depth == 0 => return Some(colon..colon + offset),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.checked_sub(1)?,
            b'"' | b'\'' | b'`' | b'/' => return None,
            _ => {}
        }
    }
    None
}
