//! Makes a new expression parse as the one that it replaces did.

use potkit_extractor::syntax::{Kind, Node};

use crate::edits::{Code, Edits};

/// A line that starts with one of these continues the line above, if that has no semicolon.
pub(crate) const CONTINUATIONS: &[char] = &['(', '[', '`', '+', '-', '/', '<'];

/// Replaces `node`, a call, template or literal, with `code`, which is one of those too.
pub(crate) fn replace_expression(edits: &mut Edits, node: Node<'_>, mut code: Code) {
    let start = node.span().start;
    let mut leading = node.ancestors().take_while(|outer| outer.span().start == start);
    let statement = leading.find(|outer| outer.kind() == Kind::ExpressionStatement);
    // A string that is a whole statement could be a directive, such as "use strict".
    let is_directive = code.starts_with(&['"']) && statement == node.parent();
    if is_directive || code.starts_with(&['(']) && is_constructor(node) {
        code = code.between("(", ")");
    }
    if code.starts_with(CONTINUATIONS) && statement.is_some_and(is_in_list) {
        code = code.between(";", "");
    }
    edits.replace(node.span(), code);
}

/// Whether `node` begins what follows `new`, which would take the arguments of a call for its own.
fn is_constructor(node: Node<'_>) -> bool {
    let outer = node.ancestors().find(|outer| outer.span().start != node.span().start);
    outer.is_some_and(|outer| {
        outer.kind() == Kind::New && outer.first_child().is_some_and(|first| first.contains(node))
    })
}

/// Whether more statements can be put beside `statement`, unlike the body in `if (a) b`.
pub(crate) fn is_in_list(statement: Node<'_>) -> bool {
    let kind = statement.parent().map(Node::kind);
    matches!(kind, Some(Kind::Program | Kind::Block | Kind::Case))
}
