//! The strings that code recognises by their spelling, so that a translation would break it.

use std::sync::LazyLock;

use potkit_extractor::syntax::{Kind, Node, Tree};
use regex::Regex;

use super::look::Look;
use super::vocabulary::Purpose;
use crate::scan::strings::{LOOKUPS, names_of};

/// A literal type, which the tree does not hold: in a union, or anywhere in a declaration.
static IN_UNION: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"[^|]\|\s*['"]([^'"\n]+)['"]|['"]([^'"\n]+)['"]\s*\|[^|]"#));
static QUOTED: LazyLock<Regex> = LazyLock::new(|| pattern(r#"'([^'\n]+)'|"([^"\n]+)""#));

fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("the pattern is valid")
}

/// The strings that `tree` compares with, looks up or has as types, as far as they read like text.
pub(in crate::scan) fn keys_in(tree: &Tree<'_>) -> Vec<String> {
    let mut keys = Vec::new();
    let mut add = |key: &str| {
        if Look::of(key).is_some() {
            keys.push(key.to_owned());
        }
    };
    let mut add_matches = |pattern: &Regex, code: &str| {
        for found in pattern.captures_iter(code) {
            found.iter().skip(1).flatten().for_each(|literal| add(literal.as_str()));
        }
    };
    add_matches(&IN_UNION, tree.source());
    tree.nodes_of(Kind::TypeDeclaration).for_each(|it| add_matches(&QUOTED, it.text()));
    for node in tree.nodes() {
        match node.kind() {
            Kind::String if is_key(node) => node.cooked().iter().for_each(|key| add(key)),
            // `icons[item.title]` may read `{Orders: …}`.
            Kind::Property if node.child(1).is_some_and(|value| value.span() != node.span()) => {
                node.key()
                    .filter(|key| !key.starts_with(char::is_lowercase))
                    .into_iter()
                    .for_each(&mut add);
            }
            _ => {}
        }
    }
    keys
}

fn is_key(string: Node<'_>) -> bool {
    let Some(user) = string.wrapped().parent() else { return false };
    let is_lookup = |member: Node<'_>| member.key().is_some_and(|name| LOOKUPS.contains(&name));
    match user.kind() {
        Kind::Comparison => !user.children().any(is_keyboard_key),
        Kind::Case => !user.parent().and_then(Node::first_child).is_some_and(is_keyboard_key),
        Kind::Index | Kind::Enum => true,
        Kind::Array => user.parent().is_some_and(is_lookup),
        Kind::Call => {
            user.first_child().is_some_and(|callee| is_lookup(callee) || sets_state(user, callee))
        }
        _ => false,
    }
}

fn is_keyboard_key(value: Node<'_>) -> bool {
    matches!(value.key().unwrap_or(value.text()), "key" | "code")
}

/// `useState('Orders')` or `setTab('Orders')`, which is then compared with each tab's title.
fn sets_state(call: Node<'_>, callee: Node<'_>) -> bool {
    let state = match names_of(callee).0 {
        "useState" => call.parent().and_then(|it| it.first_child()?.first_child()).map(Node::text),
        name => name.strip_prefix("set").filter(|rest| rest.starts_with(char::is_uppercase)),
    };
    state.is_some_and(|name| !Purpose::of(name).is_some_and(Purpose::is_text))
}

/// Whether programs have their own copy of `string` beside it, as in `{label: 'On', value: 'On'}`.
pub(in crate::scan) fn has_twin(string: Node<'_>) -> bool {
    let holder = string.parent().and_then(Node::parent);
    let mut twins = ["value", "id", "key"].into_iter().filter_map(|key| holder?.property(key));
    twins.any(|twin| twin != string && twin.constant_string().is_some())
}
