//! What one call or element asks i18next for. Which entries that makes depends on the JSON files.

use potkit_po_model::plural::PluralKind;

use crate::dialects::constant;
use crate::syntax::{Kind, Node};

/// How many keys the conditionals in one expression may spell out.
const MAX_VARIANTS: usize = 64;
/// How many conditionals, operators and constants are followed into each other.
const MAX_DEPTH: usize = 24;

/// One key, as the code spells it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Lookup {
    pub key: Pattern,
    pub scope: Scope,
    pub context: Option<Pattern>,
    pub count: Option<PluralKind>,
    /// Each `defaultValue`, by what follows that name: nothing, `_other`, `_ordinal_one`.
    pub defaults: Vec<(String, String)>,
}

impl Lookup {
    pub fn default_text(&self, suffix: &str) -> Option<&str> {
        self.defaults.iter().find(|(known, _)| known == suffix).map(|(_, text)| text.as_str())
    }
}

/// What a `t` function is bound to.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Scope {
    /// The namespaces, of which the first counts. None are named for the default one.
    pub namespaces: Vec<String>,
    pub key_prefix: Option<Pattern>,
    /// False for a `t` that is passed in from elsewhere, and so may be bound to anything.
    pub is_known: bool,
}

/// A text as its known pieces, with something that only the run time knows between each two.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Pattern(Vec<String>);

impl Default for Pattern {
    fn default() -> Self {
        Self::exact("")
    }
}

impl Pattern {
    pub fn exact(text: impl Into<String>) -> Self {
        Self(vec![text.into()])
    }

    pub fn anything() -> Self {
        Self(vec![String::new(); 2])
    }

    /// Each text that `expression` can have.
    pub fn of(expression: Node<'_>) -> Vec<Self> {
        Self::read(expression, 0, &mut (MAX_VARIANTS * MAX_DEPTH))
    }

    fn read(node: Node<'_>, depth: usize, budget: &mut usize) -> Vec<Self> {
        if let Some(text) = node.constant_string().or_else(|| node.cooked()) {
            return vec![Self::exact(text)];
        }
        if depth == MAX_DEPTH || *budget == 0 {
            return vec![Self::anything()];
        }
        *budget -= 1;
        let node = node.unwrapped();
        let mut read = |node| Self::read(node, depth + 1, budget);
        let variants: Vec<Self> = match node.kind() {
            Kind::Number => vec![Self::exact(node.text())],
            Kind::Conditional => node.children().skip(1).flat_map(read).collect(),
            Kind::Logical | Kind::JsxExpression => node.children().flat_map(read).collect(),
            Kind::Add | Kind::Template => {
                node.children().fold(vec![Self::default()], |heads, part| {
                    let tails = read(part);
                    let is_too_many = heads.len() * tails.len() > MAX_VARIANTS;
                    let tails = if is_too_many { vec![Self::anything()] } else { tails };
                    heads.iter().flat_map(|head| tails.iter().map(|tail| head.then(tail))).collect()
                })
            }
            Kind::Identifier if node.text() == "undefined" => vec![Self::default()],
            Kind::Null => vec![Self::default()],
            _ => values_of(node).into_iter().flat_map(read).collect(),
        };
        if (1..=MAX_VARIANTS).contains(&variants.len()) { variants } else { vec![Self::anything()] }
    }

    #[must_use]
    pub fn then(&self, tail: &Self) -> Self {
        let mut pieces = self.0.clone();
        let joint = pieces.pop().unwrap_or_default() + &tail.0[0];
        pieces.push(joint);
        pieces.extend_from_slice(&tail.0[1..]);
        Self(pieces)
    }

    /// The text, if all of it is known.
    pub fn text(&self) -> Option<&str> {
        if let [only] = self.0.as_slice() { Some(only) } else { None }
    }

    /// What is known of its start.
    pub fn start(&self) -> &str {
        &self.0[0]
    }

    #[must_use]
    pub fn without_start(&self, length: usize) -> Self {
        let mut rest = self.clone();
        rest.0[0].drain(..length);
        rest
    }

    /// Whether enough of it is known to tell which keys it is meant for.
    pub fn is_specific(&self) -> bool {
        self.0.iter().any(|piece| piece.contains(char::is_alphanumeric))
    }

    pub fn matches(&self, text: &str) -> bool {
        let [first, middle @ .., last] = self.0.as_slice() else { return self.start() == text };
        let inner = text.strip_prefix(first.as_str()).and_then(|it| it.strip_suffix(last.as_str()));
        let after = |rest: &'_ str, piece: &String| Some(rest.find(piece.as_str())? + piece.len());
        inner.is_some_and(|inner| {
            middle.iter().try_fold(0, |at, piece| Some(at + after(&inner[at..], piece)?)).is_some()
        })
    }

    /// With `*` for what is not known.
    pub fn shown(&self) -> String {
        self.0.join("*")
    }
}

/// The expressions that a constant, or a member of a constant object, stands for.
fn values_of(node: Node<'_>) -> Vec<Node<'_>> {
    let members = || {
        let object = constant::object(node.first_child()?)?;
        match node.key() {
            Some(name) => Some(vec![object.property(name)?]),
            None => object.children().map(|member| member.child(1)).collect(),
        }
    };
    match node.kind() {
        Kind::Member | Kind::Index => members().unwrap_or_default(),
        _ => constant::initializer(node).into_iter().collect(),
    }
}
