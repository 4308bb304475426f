//! Finds the place where a value can be declared as a `const` and still be the same.

use potkit_extractor::syntax::{Kind, Node};

use crate::placement::is_in_list;
use crate::scan::effects::{self, operator};

/// How many conditions a declaration may repeat before it is harder to read than what it replaces.
const MAX_GUARDS: usize = 3;

/// How far a value is moved out of its expression.
const MAX_LEVELS: usize = 256;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Declaration<'t> {
    /// The statement that it precedes, or the body of an arrow function, which becomes a block.
    pub anchor: Node<'t>,
    /// The conditions under which the value was evaluated, each with its `&&`.
    pub guard: String,
}

/// None if `value` cannot be moved.
pub(super) fn declaration_for(value: Node<'_>) -> Option<Declaration<'_>> {
    use Kind::*;
    let (mut inner, mut guards) = (value, Vec::new());
    let anchor = value.ancestors().take(MAX_LEVELS).find_map(|outer| {
        let first = outer.first_child().filter(|&first| first != inner);
        match (outer.kind(), first) {
            (Function, _) => return Some((inner.kind() != Parameters).then_some(inner)),
            (Loop | ClassMember | DefaultValue | Parameters | Case, _) => return Some(None),
            (Call, Some(callee)) if outer.is_optional() || callee.is_optional() => {
                guards
                    .push((if outer.is_optional() { callee } else { callee.first_child()? }, true));
            }
            (Conditional | If, Some(test)) => guards.push((test, outer.child(1) == Some(inner))),
            (Logical, Some(left)) => guards.push((left, operator(outer) == "&&")),
            _ => {}
        }
        inner = outer;
        is_in_list(outer).then_some(Some(outer))
    })??;

    // What the statement changes before the value, or declares, the value might have seen.
    let is_before = |node: &Node<'_>| node.span().end <= value.span().start;
    let bindings = value.tree().bindings();
    let declared = || variables(value).filter_map(|name| bindings.declaration(name));
    let reads_own = declared().any(|binding| anchor.contains(binding) && !value.contains(binding));
    let is_first = || {
        !effects::evaluated(anchor)
            .filter(is_before)
            .any(|it| it.kind() == Call || it.kind() == Identifier && is_reassignable(it))
    };
    if reads_own && !is_inert(value)
        || effects::evaluated(anchor).filter(is_before).any(effects::changes_state)
        || effects::may_change_state(value) && !is_first()
    {
        return None;
    }

    // A value that cannot fail needs only the conditions that narrow its types.
    let narrows =
        |test: Node<'_>| variables(test).any(|a| variables(value).any(|b| a.text() == b.text()));
    guards.retain(|&(test, _)| !is_inert(value) || narrows(test));
    let is_repeatable = |test: Node<'_>| {
        !test.text().contains('\n')
            && test.descendants().all(|node| !matches!(node.kind(), JsxElement | Function))
            && test.parent().is_none_or(|it| operator(it) != "??")
    };
    (guards.len() <= MAX_GUARDS && guards.iter().all(|&(test, _)| is_repeatable(test))).then(|| {
        Declaration {
            anchor,
            guard: guards.iter().rev().map(|&(test, holds)| guard(test, holds)).collect(),
        }
    })
}

fn variables(code: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::once(code).chain(code.descendants()).filter(|node| node.kind() == Kind::Identifier)
}

fn is_reassignable(name: Node<'_>) -> bool {
    let declarer = name.tree().bindings().declaration(name).map(Node::declarer);
    let list = declarer.and_then(|it| it.of_kind(Kind::Declarator)?.parent());
    list.is_some_and(|list| !list.text().starts_with("const"))
}

/// Whether evaluating `value` can neither fail nor run code: it reads no property and calls nothing.
fn is_inert(value: Node<'_>) -> bool {
    use Kind::*;
    !effects::evaluated(value)
        .any(|node| matches!(node.kind(), Member | Index | Call | New | Spread | Await))
}

fn guard(test: Node<'_>, holds: bool) -> String {
    use Kind::*;
    let is_tight =
        matches!(test.kind(), Identifier | Member | Index | Call | Parenthesized | Unary);
    let is_operand = is_tight || test.kind() == Comparison || operator(test) == "&&";
    match (holds, test.text()) {
        (true, test) if is_operand => format!("{test} && "),
        (true, test) => format!("({test}) && "),
        (false, test) if is_tight => format!("!{test} && "),
        (false, test) => format!("!({test}) && "),
    }
}
