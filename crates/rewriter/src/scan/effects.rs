//! What evaluating code may change, and when it is evaluated.

use potkit_extractor::syntax::{Kind, Node};

use super::strings::names_of;

const MUTATORS: &[&str] = &[
    "add", "clear", "delete", "next", "pop", "push", "reverse", "set", "shift", "sort", "splice",
    "unshift",
];

/// Methods that call the function that they are given before they return.
const ITERATORS: &[&str] = &["filter", "flatMap", "forEach", "from", "map", "reduce"];

/// What stands between the two operands of a comparison, an assignment or a logical expression.
pub(super) fn operator(node: Node<'_>) -> &str {
    let has_operator = matches!(node.kind(), Kind::Comparison | Kind::Assignment | Kind::Logical);
    let operands = node.first_child().zip(node.child(1)).filter(|_| has_operator);
    let between =
        operands.map(|(left, right)| left.span().end as usize..right.span().start as usize);
    between.and_then(|range| node.tree().source().get(range)).unwrap_or_default().trim()
}

pub(super) fn changes_a_variable(node: Node<'_>) -> bool {
    let is_update =
        || ["++", "--"].iter().any(|s| node.text().starts_with(s) || node.text().ends_with(s));
    node.kind() == Kind::Assignment || node.kind() == Kind::Unary && is_update()
}

/// Whether `node` itself is seen to change something, or lets other code run. Any other call is
/// taken to be pure, as React requires of rendering.
pub(super) fn changes_state(node: Node<'_>) -> bool {
    let assigns = |callee: Node<'_>| {
        let binding =
            callee.of_kind(Kind::Identifier).and_then(|it| it.tree().bindings().declaration(it));
        let declarer = binding.map(Node::declarer);
        let declarer =
            declarer.filter(|it| matches!(it.kind(), Kind::Declarator | Kind::FunctionDeclaration));
        declarer.is_some_and(|it| it.descendants().any(changes_a_variable))
    };
    match (node.kind(), node.first_child()) {
        (Kind::Call, Some(callee)) => MUTATORS.contains(&names_of(callee).0) || assigns(callee),
        (Kind::Other, _) => node.text().starts_with("yield"),
        (kind, _) => kind == Kind::Await || changes_a_variable(node),
    }
}

/// The nodes that are evaluated with `code`, which those in its functions are not.
pub(super) fn evaluated(code: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::once(code).chain(code.descendants()).filter(move |node| node.scope() == code.scope())
}

pub(super) fn may_change_state(code: Node<'_>) -> bool {
    evaluated(code).any(changes_state)
}

/// Whether `function` is called where it stands.
pub(super) fn runs_at_once(function: Node<'_>) -> bool {
    let function = function.wrapped();
    let callee = function.parent().and_then(|call| call.of_kind(Kind::Call)?.first_child());
    callee.is_some_and(|callee| callee == function || ITERATORS.contains(&names_of(callee).0))
}

/// Whether `node` is evaluated while its module loads.
pub(super) fn runs_at_load(node: Node<'_>) -> bool {
    !node.ancestors().any(|outer| match outer.kind() {
        Kind::ClassMember => !outer.text().starts_with("static"),
        kind => kind.is_function() && !runs_at_once(outer),
    })
}
