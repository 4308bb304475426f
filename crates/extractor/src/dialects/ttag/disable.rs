//! `/* disable ttag */`, which switches off the file or block that it stands in.

use crate::syntax::{Kind, Node, Tree};

/// The disabled files and blocks: in source order, and none inside another.
pub(super) struct Disabled<'t>(Vec<Node<'t>>);

impl<'t> Disabled<'t> {
    pub fn new(tree: &'t Tree<'t>) -> Self {
        let comments =
            tree.comments().iter().filter(|comment| disables(comment.body(tree.source())));
        let blocks = comments.filter_map(|comment| {
            let block = tree.node_around(comment.span);
            let precedes_statement = tree.node_after(comment.span.end)?.parent() == Some(block);
            (precedes_statement && matches!(block.kind(), Kind::Program | Kind::Block))
                .then_some(block)
        });
        let mut blocks: Vec<_> = blocks.collect();
        blocks.sort_by_key(|block| block.id());
        blocks.dedup_by(|inner, outer| outer.contains(*inner));
        Self(blocks)
    }

    pub fn covers(&self, node: Node<'_>) -> bool {
        let after = self.0.partition_point(|block| block.id() <= node.id());
        self.0[..after].last().is_some_and(|block| block.contains(node))
    }
}

/// ttag's plugin wants white space on both sides of the words. Any other comment leaves its
/// messages in the catalogs that exist, so it must leave them in ours.
fn disables(comment: &str) -> bool {
    ["disable ttag", "disable c-3po"].iter().any(|words| {
        comment.match_indices(words).any(|(at, _)| {
            comment[..at].ends_with(char::is_whitespace)
                && comment[at + words.len()..].starts_with(char::is_whitespace)
        })
    })
}
