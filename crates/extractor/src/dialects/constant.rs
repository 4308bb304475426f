//! Values that are known without running the code.

use std::borrow::Cow;

use crate::syntax::{Kind, Node};

/// How many constants one text may be made of. This ends cycles, and texts that double at each step.
const MAX_CONSTANTS: usize = 64;

/// The value that a `const` gives to `identifier`.
pub(super) fn initializer(identifier: Node<'_>) -> Option<Node<'_>> {
    let binding =
        identifier.tree().bindings().declaration(identifier.of_kind(Kind::Identifier)?)?;
    let declarator = binding.parent()?.of_kind(Kind::Declarator)?;
    let is_constant = declarator.parent()?.text().starts_with("const");
    declarator.child(1).filter(|_| is_constant).map(Node::unwrapped)
}

/// The object literal that `node` is, or that is the value of the constant that it names. It may
/// be in `Object.freeze(…)`.
pub(super) fn object(node: Node<'_>) -> Option<Node<'_>> {
    let node = node.unwrapped();
    let value = initializer(node).unwrap_or(node);
    let freezes = |call: &Node<'_>| call.first_child().is_some_and(|f| f.text() == "Object.freeze");
    let frozen = value.of_kind(Kind::Call).filter(freezes).and_then(|call| call.child(1));
    frozen.map_or(value, Node::unwrapped).of_kind(Kind::Object)
}

/// The value of a text that is made of literals and of the file's constants: `` `${scope}.title` ``.
pub(super) fn string(node: Node<'_>) -> Option<Cow<'_, str>> {
    if let Some(text) = node.constant_string() {
        return Some(text);
    }
    let (mut text, mut pending, mut constants) = (String::new(), vec![node], 0);
    while let Some(node) = pending.pop() {
        match node.kind() {
            Kind::String | Kind::TemplateText => text += &node.cooked()?,
            Kind::Identifier if constants < MAX_CONSTANTS => {
                constants += 1;
                pending.push(initializer(node)?);
            }
            Kind::Add | Kind::Template | Kind::Parenthesized | Kind::Cast | Kind::JsxExpression => {
                node.first_child()?;
                let start = pending.len();
                pending.extend(node.children());
                pending[start..].reverse();
            }
            _ => return None,
        }
    }
    Some(text.into())
}
