//! The arena that holds the nodes of one file.

use std::cell::OnceCell;

use potkit_po_model::{Diagnostic, Span};

use super::{Bindings, Kind, Node, NodeId};

#[derive(Debug, Clone, Copy)]
pub(super) struct NodeData {
    pub kind: Kind,
    /// `?.` on a call, member or index.
    pub optional: bool,
    pub span: Span,
    pub parent: u32,
    /// One past the last descendant.
    pub end: u32,
    /// The nearest ancestor that is a scope.
    pub scope: u32,
}

/// The nodes of one file in source order, parents first. No walk over it needs recursion.
#[derive(Debug)]
pub struct Tree<'s> {
    pub(super) source: &'s str,
    pub(super) nodes: Vec<NodeData>,
    pub(super) comments: Vec<Comment>,
    /// The names that types mention.
    pub(super) type_references: Vec<Span>,
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) complete: bool,
    pub(super) declarations: OnceCell<super::bindings::Declarations>,
}

/// A line or block comment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Comment {
    /// The whole comment, delimiters included.
    pub span: Span,
}

impl Comment {
    /// Whether this is a `/* … */` comment.
    pub fn is_block(self, source: &str) -> bool {
        source[self.span.range()].starts_with("/*")
    }

    /// The text between the delimiters.
    pub fn body(self, source: &str) -> &str {
        let text = &source[self.span.range()];
        match text.strip_prefix("/*") {
            Some(rest) => rest.strip_suffix("*/").unwrap_or(rest),
            None => text.strip_prefix("//").unwrap_or(text),
        }
    }
}

impl<'s> Tree<'s> {
    /// The text that all spans point into.
    pub fn source(&self) -> &'s str {
        self.source
    }

    /// The [`Kind::Program`].
    pub fn root(&self) -> Node<'_> {
        self.node(NodeId(0))
    }

    /// The node with an id from this tree.
    pub fn node(&self, id: NodeId) -> Node<'_> {
        Node { tree: self, index: id.0 }
    }

    /// Every node, in source order.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_>> {
        (0..self.nodes.len() as u32).map(|index| Node { tree: self, index })
    }

    /// Every node of one kind, in source order.
    pub fn nodes_of(&self, kind: Kind) -> impl Iterator<Item = Node<'_>> {
        let matching = self.nodes.iter().zip(0..).filter(move |(data, _)| data.kind == kind);
        matching.map(|(_, index)| Node { tree: self, index })
    }

    /// The outermost of the first nodes that start at or after `offset`, the root aside.
    pub fn node_after(&self, offset: u32) -> Option<Node<'_>> {
        let index = 1 + self.nodes[1..].partition_point(|data| data.span.start < offset);
        (index < self.nodes.len()).then_some(Node { tree: self, index: index as u32 })
    }

    /// The innermost node around `span`, which lies between tokens, as a comment does.
    pub fn node_around(&self, span: Span) -> Node<'_> {
        let before = self.nodes[1..].partition_point(|data| data.span.start < span.start);
        let last = Node { tree: self, index: before as u32 };
        let mut outwards = std::iter::once(last).chain(last.ancestors());
        outwards.find(|node| node.span().end >= span.end).unwrap_or(self.root())
    }

    /// The comments, in source order.
    pub fn comments(&self) -> &[Comment] {
        &self.comments
    }

    /// What each name refers to. This is worked out on first use.
    pub fn bindings(&self) -> Bindings<'_> {
        Bindings::of(self)
    }

    /// Warnings about syntax errors and limits.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether all the code is in the tree. If not, messages may be missing from it.
    pub fn is_complete(&self) -> bool {
        self.complete
    }
}
