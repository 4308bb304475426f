//! Reads strings, templates and concatenations, and tells which of them only programs read.

use potkit_extractor::dialects::ttag::Ttag;
use potkit_extractor::syntax::{Kind, Node};

use super::text::{Part, Place, Unmarked};

/// Objects whose methods log, and functions that log or describe a test.
const LOGGERS: &[&str] =
    &["console", "log", "logger", "debug", "invariant", "assert", "describe", "it", "test"];

/// Functions and methods that take a key, a pattern or something to compare with.
pub(super) const LOOKUPS: &[&str] = &[
    "addEventListener",
    "classNames",
    "classnames",
    "clsx",
    "cx",
    "delete",
    "endsWith",
    "get",
    "getItem",
    "has",
    "hasOwnProperty",
    "includes",
    "indexOf",
    "lastIndexOf",
    "localeCompare",
    "match",
    "querySelector",
    "querySelectorAll",
    "RegExp",
    "removeItem",
    "require",
    "search",
    "split",
    "startsWith",
    "Symbol",
    "test",
];

/// Methods whose first argument is a key or a pattern, and whose second may be text.
pub(super) const KEYED: &[&str] = &["replace", "replaceAll", "set", "setAttribute", "setItem"];

/// Properties and attributes whose value is for programs, is a message already, or names a
/// language in that language.
const TECHNICAL_KEYS: &[&str] = &[
    "class",
    "className",
    "defaultMessage",
    "displayName",
    "htmlFor",
    "href",
    "id",
    "key",
    "native",
    "nativeName",
    "path",
    "pattern",
    "ref",
    "rel",
    "role",
    "src",
    "style",
    "testID",
    "to",
    "type",
];

/// Languages with a script of their own. A text under such a key, as in `{ru: 'Русский'}`, is meant
/// to stay in that language.
const LANGUAGES: &[&str] =
    &["ar", "be", "bg", "el", "fa", "he", "ja", "kk", "ko", "mk", "ru", "sr", "th", "uk", "zh"];

/// How far a value is followed out of conditionals and `||`, whose chains can be any length.
const MAX_ARMS: usize = 64;

/// The text of a string, a template or a `+` that has one of those among its operands, and the
/// nodes that it takes in.
pub(super) fn read(expression: Node<'_>) -> (Option<Unmarked<'_>>, Vec<Node<'_>>) {
    // Each operand from the last to the first, with the sum that it ends.
    let mut operands = Vec::new();
    let mut rest = expression;
    while let (Kind::Add, Some(left), Some(right)) =
        (rest.kind(), rest.first_child(), rest.child(1))
    {
        operands.push((right, rest));
        rest = left;
    }
    operands.push((rest, rest));
    let is_literal = |node: Node<'_>| matches!(node.kind(), Kind::String | Kind::Template);
    let parts = operands.iter().flat_map(|&(operand, sum)| [sum, operand]);
    let taken = parts.filter(|&node| is_literal(node) || is_partial_sum(node, expression));
    let taken = taken.collect();
    let Some(first) = operands.iter().rposition(|&(operand, _)| is_literal(operand)) else {
        return (None, taken);
    };

    let mut text = Unmarked::new(expression.span(), Place::Expression(expression));
    // What comes before the first string may be a sum of numbers, so it stays one value.
    text.parts.extend(operands.get(first + 1).map(|&(_, sum)| Part::Value(sum)));
    for &(operand, _) in operands[..=first].iter().rev() {
        let pieces = match operand.kind() {
            Kind::Template => operand.children().collect(),
            _ => vec![operand],
        };
        for piece in pieces {
            let is_text =
                piece.kind() == Kind::TemplateText || piece == operand && is_literal(piece);
            match is_text.then(|| piece.cooked()) {
                Some(Some(cooked)) => text.push_text(&cooked),
                Some(None) => return (None, taken),
                None => text.parts.push(Part::Value(piece)),
            }
        }
    }
    (Some(text), taken)
}

/// Whether `node` is one of the sums that `expression` is built from, left to right.
fn is_partial_sum(node: Node<'_>, expression: Node<'_>) -> bool {
    node.kind() == Kind::Add && node.span().start == expression.span().start
}

/// The last name in a callee, and that of the object that it is a method of.
pub(super) fn names_of(callee: Node<'_>) -> (&str, &str) {
    let name = |node| Node::key(node).or(node.of_kind(Kind::Identifier).map(Node::text));
    let callee = callee.unwrapped();
    let object = callee.of_kind(Kind::Member).and_then(Node::first_child);
    (name(callee).unwrap_or(""), object.and_then(name).unwrap_or(""))
}

/// Whether `call` logs, or makes an error, so that all the text in it is for programmers.
pub(super) fn is_for_programmers(call: Node<'_>) -> bool {
    let Some((name, object)) = call.first_child().map(names_of) else { return false };
    let logs = |name: &str| LOGGERS.iter().any(|logger| logger.eq_ignore_ascii_case(name));
    let makes_error = name.ends_with("Error") && name.starts_with(char::is_uppercase);
    makes_error || logs(if object.is_empty() { name } else { object })
}

/// Whether `expression` is used as a key, a name, something to compare with, or a message.
pub(super) fn is_technical(expression: Node<'_>, ttag: &Ttag) -> bool {
    let mut value = expression;
    for user in expression.ancestors().take(MAX_ARMS) {
        let is_first = user.first_child() == Some(value);
        match user.kind() {
            Kind::Conditional if is_first => return true,
            Kind::Parenthesized | Kind::Conditional | Kind::Logical | Kind::JsxExpression => {}
            // `['a', 'b'].includes(c)`
            Kind::Array => {
                let method = user.parent().and_then(|member| member.of_kind(Kind::Member)?.key());
                return method.is_some_and(|method| LOOKUPS.contains(&method));
            }
            Kind::Property | Kind::JsxAttribute | Kind::ClassMember => {
                return is_first || user.key().is_some_and(is_technical_key);
            }
            Kind::Member => return user.key().is_some_and(|method| LOOKUPS.contains(&method)),
            Kind::Call | Kind::New => return is_technical_argument(user, value, ttag),
            // A type, as in `'a' as const`, may need the literal.
            Kind::Cast | Kind::Comparison | Kind::Case | Kind::Switch | Kind::Index => return true,
            Kind::ComputedKey | Kind::ExpressionStatement | Kind::TaggedTemplate => return true,
            Kind::ImportCall | Kind::Export | Kind::ExportSpecifier | Kind::Statement => {
                return true;
            }
            Kind::Throw | Kind::Unary | Kind::Binary => return true,
            _ => return false,
        }
        value = user;
    }
    false
}

fn is_technical_key(key: &str) -> bool {
    TECHNICAL_KEYS.contains(&key) || key.starts_with("data-") || is_language(key)
}

pub(super) fn is_language(key: &str) -> bool {
    LANGUAGES.contains(&key.split(['-', '_']).next().unwrap_or(key))
}

fn is_technical_argument(call: Node<'_>, argument: Node<'_>, ttag: &Ttag) -> bool {
    let Some(callee) = call.first_child() else { return true };
    let (name, _) = names_of(callee);
    LOOKUPS.contains(&name)
        || KEYED.contains(&name) && call.child(1) == Some(argument)
        || ttag.function(callee).is_some()
}
