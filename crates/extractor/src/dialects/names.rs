//! The names by which a function, a tag or a component is known.

use crate::syntax::{Kind, Node};

/// What `lookup` makes of the name that `node` is written with or, for an alias or a renamed
/// import, of the name that it stands for.
pub(super) fn look_up<'t, T>(node: Node<'t>, lookup: impl Fn(&'t str) -> Option<T>) -> Option<T> {
    let node = node.unwrapped();
    match node.kind() {
        Kind::Name => lookup(node.text()),
        Kind::Member | Kind::Index => lookup(node.key()?),
        Kind::Identifier | Kind::Sequence => {
            lookup(node.text()).or_else(|| lookup(node.tree().bindings().origin(node).name()?))
        }
        _ => None,
    }
}

/// Whether `node` is `name`, which may be a path such as `i18n.tag`, or an alias or a member of
/// that name.
pub(super) fn is_called(node: Node<'_>, name: &str) -> bool {
    let is = |node, name| look_up(node, |found| (found == name).then_some(())).is_some();
    let mut rest = Some(node);
    name.rsplit('.').all(|part| {
        let Some(node) = rest.take() else { return false };
        rest = node.unwrapped().first_child();
        node.text() == part || is(node, part)
    })
}

/// The last part of a path such as `i18n.tag`.
pub(super) fn last_part(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}
