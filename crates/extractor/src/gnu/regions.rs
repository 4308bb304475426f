//! The stretches of a file that only a parser can tell from ordinary code.

use std::ops::Range;

use crate::syntax::{Kind, Node, Tree};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Region {
    /// A regular expression, or text in JSX.
    Opaque,
    /// The quoted value of a JSX attribute, in which a backslash escapes nothing.
    Attribute,
    /// Type arguments or `?.` between a callee and its parenthesis.
    CallPunctuation,
}

/// The regions in source order.
pub(super) fn of(tree: &Tree<'_>) -> Vec<(Range<usize>, Region)> {
    let region = |node: Node<'_>| match node.kind() {
        Kind::JsxText => Some((node.span().range(), Region::Opaque)),
        Kind::Other if node.text().starts_with('/') => Some((node.span().range(), Region::Opaque)),
        Kind::JsxString => Some((node.span().range(), Region::Attribute)),
        Kind::Call => Some((call_punctuation(node)?, Region::CallPunctuation)),
        _ => None,
    };
    let mut regions: Vec<_> = tree.nodes().filter_map(region).collect();
    regions.retain(|(range, _)| !range.is_empty());
    regions.sort_unstable_by_key(|(range, _)| range.start);
    regions
}

fn call_punctuation(call: Node<'_>) -> Option<Range<usize>> {
    let callee = call.first_child()?;
    let start = callee.span().end as usize;
    let between = call.tree().source().get(start..callee.next_sibling()?.span().start as usize)?;
    let length = match between.as_bytes().first()? {
        b'?' => between.find('(')?,
        b'<' => between.rfind(">(")? + 1,
        _ => return None,
    };
    Some(start..start + length)
}
