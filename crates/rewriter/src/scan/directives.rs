//! The comments that silence the scan, or give texts a context.

use std::cmp::Reverse;

use potkit_extractor::syntax::{Comment, Kind, Node, Tree};
use potkit_po_model::Span;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Directive<'t> {
    Ignore,
    Context(&'t str),
}

/// What the comments say about one text.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Ruling<'t> {
    pub is_ignored: bool,
    pub context: Option<&'t str>,
}

/// The directives of a file, to be asked about places in source order.
pub(super) struct Directives<'t> {
    /// What each applies to, the last to start first.
    pending: Vec<(Span, Directive<'t>)>,
    ignored_until: u32,
    contexts: Vec<(Span, &'t str)>,
}

impl<'t> Directives<'t> {
    pub fn new(tree: &'t Tree<'t>) -> Self {
        let mut pending: Vec<_> =
            tree.comments().iter().filter_map(|&comment| read(tree, comment)).collect();
        pending.sort_by_key(|(span, _)| (Reverse(span.start), span.end));
        Self { pending, ignored_until: 0, contexts: Vec::new() }
    }

    pub fn at(&mut self, offset: u32) -> Ruling<'t> {
        while let Some((span, directive)) = self.pending.pop_if(|(span, _)| span.start <= offset) {
            match directive {
                Directive::Ignore => self.ignored_until = self.ignored_until.max(span.end),
                Directive::Context(context) => self.contexts.push((span, context)),
            }
        }
        while self.contexts.pop_if(|(span, _)| span.end <= offset).is_some() {}
        let context = self.contexts.last().map(|&(_, context)| context);
        Ruling { is_ignored: offset < self.ignored_until, context }
    }
}

fn read<'t>(tree: &'t Tree<'t>, comment: Comment) -> Option<(Span, Directive<'t>)> {
    let body = comment.body(tree.source());
    let words = body.trim_start_matches(|c: char| c == '*' || c.is_whitespace());
    let whole_file = Span::new(0, tree.source().len());
    if words.starts_with("potkit-ignore-file") {
        return Some((whole_file, Directive::Ignore));
    }
    if words.starts_with("potkit-ignore") {
        return Some((subject(tree, comment)?, Directive::Ignore));
    }
    // A message in a disabled block would never be extracted.
    if words.starts_with("disable ttag") {
        return Some((tree.node_around(comment.span).span(), Directive::Ignore));
    }
    let rest = words.strip_prefix("potkit-context:").or(words.strip_prefix("@tx-i18n context:"))?;
    let context = rest.lines().next().map(str::trim).filter(|context| !context.is_empty())?;
    let next = tree.node_after(comment.span.end);
    let heads_file = next.is_some_and(|next| next.kind() == Kind::Import);
    let span = if heads_file { whole_file } else { subject(tree, comment)? };
    Some((span, Directive::Context(context)))
}

/// What a comment speaks of: the line that it ends, or else what follows it.
fn subject(tree: &Tree<'_>, comment: Comment) -> Option<Span> {
    let around = tree.node_around(comment.span);
    if around.kind() == Kind::JsxExpression && around.first_child().is_none() {
        let is_blank = |node: &Node<'_>| node.text().trim().is_empty();
        let mut siblings = std::iter::successors(around.next_sibling(), |node| node.next_sibling());
        return siblings.find(|node| !is_blank(node)).map(Node::span);
    }
    let (before, after) = (
        &tree.source()[..comment.span.start as usize],
        &tree.source()[comment.span.end as usize..],
    );
    let ends_line = after.is_empty() || after.trim_start_matches(' ').starts_with(['\r', '\n']);
    if ends_line {
        let line = before.rfind('\n').map_or(0, |line_feed| line_feed + 1);
        if !before[line..].trim().is_empty() {
            return Some(Span::new(line, before.len()));
        }
    }
    tree.node_after(comment.span.end).map(Node::span)
}
