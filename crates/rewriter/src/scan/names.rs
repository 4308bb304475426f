//! Names for placeholders, and for the functions that wrapping imports.

use potkit_extractor::syntax::{Kind, Node};
use rustc_hash::{FxHashMap, FxHashSet};

const FALLBACK: &str = "value";

const RESERVED: &str = "arguments await break case catch class const continue debugger default \
    delete do else enum eval export extends false finally for function if implements import in \
    instanceof interface let new null package private protected public return static super switch \
    this throw true try typeof undefined var void while with yield";

/// Names that are taken, and a source of others.
#[derive(Debug, Default)]
pub(super) struct Names {
    taken: FxHashSet<String>,
    /// The last number that was put after each stem.
    numbers: FxHashMap<String, usize>,
}

impl Names {
    pub fn of<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: names.into_iter().map(str::to_owned).collect(), ..Self::default() }
    }

    /// `stem`, or else `stem2`, `stem3` and so on.
    pub fn fresh(&mut self, stem: &str) -> String {
        let number = self.numbers.entry(stem.to_owned()).or_insert(1);
        let mut name = stem.to_owned();
        while !self.taken.insert(name.clone()) {
            *number += 1;
            name = format!("{stem}{number}");
        }
        name
    }
}

/// Every name that is declared or used in `code`.
pub(super) fn variables(code: Node<'_>) -> impl Iterator<Item = &str> {
    let is_variable = |node: &Node<'_>| matches!(node.kind(), Kind::Identifier | Kind::Binding);
    code.descendants().filter(is_variable).map(Node::text)
}

/// The variable that `placeholder` starts from, if ttag's plugin and its runtime both accept the placeholder.
pub(super) fn root_of_path(placeholder: Node<'_>) -> Option<&str> {
    let is_plain =
        placeholder.text().bytes().all(|b| b.is_ascii_alphanumeric() || b"_.".contains(&b));
    let is_path = matches!(placeholder.kind(), Kind::Identifier | Kind::This | Kind::Member);
    placeholder.text().split('.').next().filter(|_| is_path && is_plain)
}

/// A name that tells a translator what `placeholder` shows.
pub(super) fn describe(placeholder: Node<'_>) -> String {
    let name = match placeholder.jsx_name() {
        Some(name) if name.text() == "span" => shown_value(placeholder).unwrap_or("text"),
        Some(name) => describe_element(name.key().unwrap_or(name.text())),
        None => describe_value(placeholder.unwrapped()).unwrap_or(FALLBACK),
    };
    let mut name: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    if name.len() < 3 || !name.starts_with(char::is_alphabetic) {
        return FALLBACK.to_owned();
    }
    let is_constant = !name.contains(char::is_lowercase);
    let capitals = if is_constant { name.len() } else { 1 };
    name[..capitals].make_ascii_lowercase();
    if is_reserved(&name) { FALLBACK.to_owned() } else { name }
}

pub(super) fn is_reserved(name: &str) -> bool {
    RESERVED.split(' ').any(|word| word == name)
}

/// The name of the value in `<span>{value}</span>`.
fn shown_value(element: Node<'_>) -> Option<&str> {
    let mut content = element.jsx_content().filter(|child| !child.text().trim().is_empty());
    describe_value(content.next()?.of_kind(Kind::JsxExpression)?.first_child()?)
}

pub(super) fn describe_element(name: &str) -> &str {
    match name {
        "b" | "strong" => "bold",
        "i" | "em" => "emphasis",
        "br" => "lineBreak",
        "img" => "image",
        _ if name == "a" || name.ends_with("Link") => "link",
        _ => name,
    }
}

fn describe_value(value: Node<'_>) -> Option<&str> {
    let name = |node: Node<'_>| matches!(node.kind(), Kind::Identifier | Kind::Member);
    let named = match value.kind() {
        Kind::TaggedTemplate | Kind::Template => return Some("text"),
        Kind::Call if value.first_child()?.text().ends_with("gettext") => return Some("text"),
        // `format(price)`, or `price.toFixed(2)`
        Kind::Call => value.child(1).filter(|&argument| name(argument)).or_else(|| {
            let callee = value.first_child()?;
            callee.first_child().filter(|&object| name(object)).or(Some(callee))
        })?,
        Kind::Logical | Kind::Await | Kind::Add | Kind::Binary => value.first_child()?,
        _ => value,
    };
    named.of_kind(Kind::Identifier).map(Node::text).or(named.key())
}
