//! Appends nodes to a tree, for the two lowerings.

use std::borrow::Cow;
use std::cell::OnceCell;

use potkit_po_model::{Diagnostic, Span};

use super::flow::Patch;
use super::nesting::{self, Level};
use super::tree::NodeData;
use super::{Comment, Kind, Snippet, SnippetKind, Tree};

pub(super) struct Builder<'s> {
    pub tree: Tree<'s>,
    /// Where the text that the parser saw starts in the file.
    offset: u32,
    parent: u32,
    scope: u32,
    /// Changes to the text of the current snippet, which only the parsers see.
    pub patches: Vec<Patch>,
    level: Level,
    /// Where the current snippet passes the limit on nesting.
    too_deep_at: Option<u32>,
}

impl<'s> Builder<'s> {
    /// A tree whose root is open.
    pub fn new(source: &'s str) -> Self {
        const BYTES_PER_NODE: usize = 8;
        const BYTES_PER_MINIFIED_NODE: usize = 2;
        const LARGE_SOURCE_BYTES: usize = 256 << 10;
        // Growing would hold a large tree twice, while room that stays unused takes no memory.
        let is_large = source.len() > LARGE_SOURCE_BYTES;
        let bytes_per_node = if is_large { BYTES_PER_MINIFIED_NODE } else { BYTES_PER_NODE };
        let mut nodes = Vec::new();
        let _ = nodes.try_reserve_exact(source.len() / bytes_per_node + 1);
        let tree = Tree {
            source,
            nodes,
            comments: Vec::new(),
            type_references: Vec::new(),
            diagnostics: Vec::new(),
            complete: true,
            declarations: OnceCell::new(),
        };
        let mut builder = Self {
            tree,
            offset: 0,
            parent: 0,
            scope: 0,
            patches: Vec::new(),
            level: Level::default(),
            too_deep_at: None,
        };
        builder.open(Kind::Program, 0, source.len() as u32);
        builder
    }

    /// Starts on `snippet`, and gives the text to parse. Parentheses make a program of an expression.
    pub fn begin(&mut self, snippet: Snippet) -> Cow<'s, str> {
        let mut text = Cow::from(&self.tree.source[snippet.span.range()]);
        for Patch { range, filler } in &self.patches {
            let start = range.start - snippet.span.start as usize;
            text.to_mut().replace_range(start..start + range.len(), &filler.repeat(range.len()));
        }
        let is_expression = snippet.kind == SnippetKind::Expression;
        self.offset = snippet.span.start.wrapping_sub(is_expression.into());
        if is_expression { format!("({text}\n)").into() } else { text }
    }

    /// Like [`span`](Self::span), for a range that may reach into those parentheses.
    pub fn span_within(&self, snippet: Snippet, start: u32, end: u32) -> Span {
        let first = u32::from(snippet.kind == SnippetKind::Expression);
        let span = self.span(start.max(first), end.max(first));
        Span { start: span.start.min(snippet.span.end), end: span.end.min(snippet.span.end) }
    }

    /// The place in the file of a range that a parser gave.
    fn span(&self, start: u32, end: u32) -> Span {
        Span { start: start.wrapping_add(self.offset), end: end.wrapping_add(self.offset) }
    }

    #[inline]
    pub fn leaf(&mut self, kind: Kind, start: u32, end: u32) {
        let (span, parent, scope) = (self.span(start, end), self.parent, self.scope);
        let end = self.tree.nodes.len() as u32 + 1;
        self.tree.nodes.push(NodeData { kind, optional: false, span, parent, end, scope });
    }

    #[inline]
    pub fn open(&mut self, kind: Kind, start: u32, end: u32) {
        self.leaf(kind, start, end);
        self.parent = self.tree.nodes.len() as u32 - 1;
        if kind.is_scope() {
            self.scope = self.parent;
        }
    }

    /// Goes into a construct that starts at `start`, and gives the level to [`leave`](Self::leave)
    /// it for. `None` means that it is past the limit, and must be skipped.
    #[inline]
    pub fn enter(&mut self, kind: Kind, start: u32) -> Option<Level> {
        let outer = self.level;
        match outer.inner(start) {
            Some(_) if nesting::is_part(kind) => {}
            Some(inner) => self.level = inner,
            None => {
                self.too_deep_at.get_or_insert(start.wrapping_add(self.offset));
                return None;
            }
        }
        Some(outer)
    }

    #[inline]
    pub fn leave(&mut self, outer: Level) {
        self.level = outer;
    }

    /// Runs `lower`, and takes back all that it added if the code nests too deeply.
    pub fn within_limit(&mut self, lower: impl FnOnce(&mut Self)) -> Result<(), Diagnostic> {
        let (nodes, references) = (self.tree.nodes.len(), self.tree.type_references.len());
        lower(self);
        let Some(offset) = self.too_deep_at.take() else { return Ok(()) };
        self.tree.nodes.truncate(nodes);
        self.tree.type_references.truncate(references);
        Err(nesting::too_deep(offset))
    }

    /// Says whether the open node is written with `?.`.
    pub fn set_optional(&mut self, optional: bool) {
        self.tree.nodes[self.parent as usize].optional = optional;
    }

    #[inline]
    pub fn close(&mut self) {
        let end = self.tree.nodes.len() as u32;
        let node = &mut self.tree.nodes[self.parent as usize];
        node.end = end;
        (self.parent, self.scope) = (node.parent, node.scope);
    }

    /// Opens `scope` and its ancestors again. No node may have been added after it.
    pub fn reopen(&mut self, scope: u32) {
        (self.parent, self.scope) = (scope, scope);
    }

    /// Closes the open node, which now reaches to `end` in the file.
    pub fn close_at(&mut self, end: u32) {
        self.tree.nodes[self.parent as usize].span.end = end;
        self.close();
    }

    pub fn comment(&mut self, start: u32, end: u32) {
        self.tree.comments.push(Comment { span: self.span(start, end) });
    }

    pub fn type_reference(&mut self, start: u32, end: u32) {
        self.tree.type_references.push(self.span(start, end));
    }

    pub fn finish(mut self) -> Tree<'s> {
        self.close();
        self.tree
    }
}
