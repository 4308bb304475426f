//! A text that nobody marked.

use potkit_extractor::syntax::Node;
use potkit_po_model::Span;

#[derive(Debug)]
pub(super) enum Part<'t> {
    Text(String),
    /// An expression, or an element inside a sentence.
    Hole(Node<'t>),
}

/// Where a text stands, which decides how it is wrapped.
#[derive(Debug, Clone, Copy)]
pub(super) enum Place<'t> {
    /// Among the children of a JSX element.
    Content,
    /// The quoted value of a JSX attribute.
    Attribute,
    /// A string, a template or a concatenation.
    Expression(Node<'t>),
}

#[derive(Debug)]
pub(super) struct Unmarked<'t> {
    pub span: Span,
    pub place: Place<'t>,
    /// No two texts are neighbours.
    pub parts: Vec<Part<'t>>,
    pub context: Option<&'t str>,
    /// Whether only the pattern found it, so that it may be the argument of a message.
    pub may_be_marked: bool,
    /// Whether it is evaluated while its module loads.
    pub at_load: bool,
    /// The statement that always evaluates it, if variables can be declared before that.
    pub statement: Option<Node<'t>>,
}

impl<'t> Unmarked<'t> {
    pub fn new(span: Span, place: Place<'t>) -> Self {
        Self {
            span,
            place,
            parts: Vec::new(),
            context: None,
            may_be_marked: false,
            at_load: false,
            statement: None,
        }
    }

    pub fn push_text(&mut self, text: &str) {
        match self.parts.last_mut() {
            Some(Part::Text(last)) => last.push_str(text),
            _ => self.parts.push(Part::Text(text.to_owned())),
        }
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.parts.iter().filter_map(|part| match part {
            Part::Text(text) => Some(text.as_str()),
            Part::Hole(_) => None,
        })
    }

    pub fn holes(&self) -> impl Iterator<Item = Node<'t>> {
        self.parts.iter().filter_map(|part| match part {
            Part::Hole(node) => Some(*node),
            Part::Text(_) => None,
        })
    }

    /// The text, with `hole` for each hole.
    pub fn outline(&self, hole: &str) -> String {
        let pieces = self.parts.iter().map(|part| match part {
            Part::Text(text) => text,
            Part::Hole(_) => hole,
        });
        pieces.collect()
    }

    /// Whether it needs `jt`: in JSX a hole may hold an element, or `null`, which shows nothing.
    pub fn is_array(&self) -> bool {
        matches!(self.place, Place::Content) && self.holes().next().is_some()
    }
}
