//! What a parsed message consists of.

use std::borrow::Cow;

use super::characters::is_pattern_space;
use crate::Span;

/// One piece of a message.
#[derive(Debug, Clone, PartialEq)]
pub struct Node<'a> {
    /// The bytes of the message that the piece was read from.
    pub span: Span,
    /// What it is.
    pub kind: Kind<'a>,
}

/// The kinds of [`Node`].
#[derive(Debug, Clone, PartialEq)]
pub enum Kind<'a> {
    /// Text, with its quoting resolved.
    Text(Cow<'a, str>),
    /// `{name}`.
    Argument(&'a str),
    /// `{name, number}`, `{name, date, short}` and the like.
    Formatted {
        /// The argument.
        name: &'a str,
        /// The word after the name.
        format: FormatKind,
        /// What follows the second comma.
        style: Option<Style<'a>>,
    },
    /// `select`, `plural` or `selectordinal`.
    Choice(Choice<'a>),
    /// `#` in a branch of a `plural` or `selectordinal`.
    Pound,
    /// `<name>…</name>`.
    Tag {
        /// The argument that renders the tag.
        name: &'a str,
        /// What stands between the two tags.
        children: Vec<Node<'a>>,
    },
    /// `<name/>`, which FormatJS shows as text.
    EmptyTag(&'a str),
}

/// How a [`Kind::Formatted`] argument is shown.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum FormatKind {
    /// `number`.
    Number,
    /// `date`.
    Date,
    /// `time`.
    Time,
}

impl FormatKind {
    /// The word that stands for it in a message.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Number => "number",
            Self::Date => "date",
            Self::Time => "time",
        }
    }
}

/// The third part of a formatted argument.
#[derive(Debug, Clone, PartialEq)]
pub enum Style<'a> {
    /// `short`, `percent`, or a name that the application defines.
    Named(&'a str),
    /// `::currency/EUR`, `::yMMMd`.
    Skeleton(Skeleton<'a>),
}

/// A style that begins with `::`.
#[derive(Debug, Clone, PartialEq)]
pub struct Skeleton<'a> {
    /// What follows the `::`.
    pub pattern: &'a str,
    /// What the pattern means to `Intl.NumberFormat` or `Intl.DateTimeFormat`.
    pub options: IntlOptions<'a>,
}

impl<'a> Skeleton<'a> {
    /// The stems of a number skeleton, each with its `/` options.
    pub fn tokens(&self) -> impl Iterator<Item = (&'a str, Vec<&'a str>)> + use<'a> {
        self.pattern.split(is_pattern_space).filter(|token| !token.is_empty()).map(|token| {
            let mut parts = token.split('/');
            (parts.next().unwrap_or_default(), parts.collect())
        })
    }
}

/// An options object for one of JavaScript's `Intl` formatters.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct IntlOptions<'a>(Vec<(&'static str, IntlValue<'a>)>);

impl<'a> IntlOptions<'a> {
    /// The names and values.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, IntlValue<'a>)> {
        self.0.iter().copied()
    }

    pub(super) fn set(&mut self, name: &'static str, value: IntlValue<'a>) {
        self.remove(name);
        self.0.push((name, value));
    }

    pub(super) fn set_text(&mut self, name: &'static str, text: &'a str) {
        self.set(name, IntlValue::Text(text));
    }

    pub(super) fn set_count(&mut self, name: &'static str, count: usize) {
        self.set(name, IntlValue::Number(count as f64));
    }

    pub(super) fn remove(&mut self, name: &str) {
        self.0.retain(|(present, _)| *present != name);
    }
}

/// A value in [`IntlOptions`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum IntlValue<'a> {
    /// A string.
    Text(&'a str),
    /// A finite number.
    Number(f64),
    /// A boolean.
    Flag(bool),
}

/// An argument that picks one of several messages.
#[derive(Debug, Clone, PartialEq)]
pub struct Choice<'a> {
    /// The argument.
    pub name: &'a str,
    /// The word after the name.
    pub kind: ChoiceKind,
    /// The value of `offset:`, or 0.
    pub offset: i64,
    /// The branches as written. One is called `other`.
    pub branches: Vec<Branch<'a>>,
}

/// How a [`Choice`] picks its branch.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ChoiceKind {
    /// `select`.
    Select,
    /// `plural`.
    Plural,
    /// `selectordinal`.
    SelectOrdinal,
}

impl ChoiceKind {
    /// The word that stands for it in a message.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Select => "select",
            Self::Plural => "plural",
            Self::SelectOrdinal => "selectordinal",
        }
    }
}

/// `selector {nodes}`.
#[derive(Debug, Clone, PartialEq)]
pub struct Branch<'a> {
    /// A word such as `one` or `female`, or an exact number such as `=0`.
    pub selector: &'a str,
    /// Where the selector stands.
    pub selector_span: Span,
    /// The message of the branch.
    pub nodes: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    /// The name of the value that the caller has to pass for this node.
    pub fn name(&self) -> Option<&'a str> {
        match self.kind {
            Kind::Argument(name)
            | Kind::Formatted { name, .. }
            | Kind::Choice(Choice { name, .. })
            | Kind::Tag { name, .. } => Some(name),
            Kind::Text(_) | Kind::Pound | Kind::EmptyTag(_) => None,
        }
    }
}

/// `nodes` and all nodes inside them, in the order written.
pub fn descendants<'n, 'a>(nodes: &'n [Node<'a>]) -> impl Iterator<Item = &'n Node<'a>> {
    let mut pending: Vec<&Node<'_>> = nodes.iter().rev().collect();
    std::iter::from_fn(move || {
        let node = pending.pop()?;
        match &node.kind {
            Kind::Tag { children, .. } => pending.extend(children.iter().rev()),
            Kind::Choice(choice) => {
                pending.extend(choice.branches.iter().flat_map(|branch| &branch.nodes).rev());
            }
            _ => {}
        }
        Some(node)
    })
}
