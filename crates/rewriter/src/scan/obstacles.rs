//! Finds what wrapping a text would break.

use potkit_extractor::syntax::{Kind, Node};

use super::text::{Obstacle, Unmarked};
use super::{choices, edges, effects, judging};

/// The obstacle for `text`, which is the value of `node`. `is_key` tells the strings that code
/// recognises by their spelling.
pub(super) fn of_string(
    text: &Unmarked<'_>,
    node: Node<'_>,
    is_key: impl Fn(&str) -> bool,
) -> Option<Obstacle> {
    let is_arm = |outer: &Node<'_>| {
        matches!(outer.kind(), Kind::Conditional | Kind::Logical | Kind::Parenthesized)
    };
    let user = node.ancestors().find(|outer| !is_arm(outer))?;
    let is_plain = text.values().next().is_none();
    if is_plain && !ends_on_screen(user) && is_key(&text.outline("")) && !judging::has_twin(node) {
        Some(Obstacle::Key)
    } else if is_joined(user) || ends_on_screen(user) && is_middle_of_sentence(text) {
        Some(Obstacle::Piece)
    } else {
        None
    }
}

/// The obstacle for a sentence among the children of `element`.
pub(super) fn of_content(text: &Unmarked<'_>, element: Node<'_>) -> Option<Obstacle> {
    let is_option = element.jsx_name().is_some_and(|name| name.text() == "option");
    let mut attributes = element.first_child()?.children();
    let has_value = attributes.any(|it| it.kind() == Kind::Spread || it.key() == Some("value"));
    let is_plain = text.values().next().is_none();
    if is_option && !has_value && is_plain {
        Some(Obstacle::OptionValue)
    } else {
        edges::runs_into_next(element).then_some(Obstacle::Piece)
    }
}

/// Whether `text` is spaced to stand between two others, as `' paid '` is.
fn is_middle_of_sentence(text: &Unmarked<'_>) -> bool {
    let outline = text.outline("0");
    outline
        .strip_prefix(' ')
        .is_some_and(|it| it.starts_with(char::is_lowercase) && it.ends_with(' '))
}

/// Whether what `user` gets is shown, and no code of the app can read it.
fn ends_on_screen(user: Node<'_>) -> bool {
    let user = user.of_kind(Kind::JsxExpression).and_then(Node::parent).unwrap_or(user);
    let tag = || user.parent().and_then(Node::first_child);
    match user.kind() {
        Kind::JsxElement => true,
        Kind::JsxAttribute => {
            tag().is_some_and(|tag| tag.kind() == Kind::Name)
                || user.key().is_some_and(|key| {
                    ["alt", "placeholder"].contains(&key)
                        || key.starts_with("aria-")
                        || key.ends_with("Text")
                })
        }
        _ => false,
    }
}

/// Whether `user` makes its string a part of a longer one.
fn is_joined(user: Node<'_>) -> bool {
    let is_in_sentence = |used: Node<'_>| {
        let is_beside_text = |element: Node<'_>| {
            element
                .jsx_content()
                .any(|it| it.kind() == Kind::JsxText && !it.text().trim().is_empty())
        };
        choices::is_chosen_word(used)
            && used.parent().is_some_and(|it| match it.kind() {
                Kind::JsxExpression => it.parent().is_some_and(is_beside_text),
                kind => matches!(kind, Kind::Template | Kind::Add),
            })
    };
    match user.kind() {
        Kind::Assignment => effects::operator(user) == "+=",
        Kind::Array => {
            user.parent().is_some_and(|it| it.kind() == Kind::Member && it.key() == Some("join"))
        }
        Kind::Declarator => {
            user.first_child().and_then(|it| it.of_kind(Kind::Binding)).is_some_and(|binding| {
                let is_extended =
                    |used: Node<'_>| used.parent().is_some_and(|it| effects::operator(it) == "+=");
                binding
                    .tree()
                    .bindings()
                    .uses(binding)
                    .any(|used| is_extended(used) || is_in_sentence(used))
            })
        }
        _ => false,
    }
}
