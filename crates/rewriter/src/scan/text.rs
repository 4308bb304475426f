//! A text that nobody marked.

use potkit_extractor::syntax::Node;
use potkit_po_model::Span;

#[derive(Debug, Clone)]
pub(super) enum Part<'t> {
    Text(String),
    /// An expression, or an element inside a sentence.
    Value(Node<'t>),
}

impl<'t> Part<'t> {
    pub fn value(&self) -> Option<Node<'t>> {
        if let Self::Value(node) = self { Some(*node) } else { None }
    }

    /// The text of `parts`, with `placeholder` for each value.
    pub fn outline(parts: &[Self], placeholder: &str) -> String {
        let pieces = parts.iter().map(|part| match part {
            Self::Text(text) => text,
            Self::Value(_) => placeholder,
        });
        pieces.collect()
    }
}

/// Adds `part` so that no two texts are neighbours.
pub(super) fn push_part<'t>(parts: &mut Vec<Part<'t>>, part: Part<'t>) {
    match (parts.last_mut(), part) {
        (Some(Part::Text(last)), Part::Text(text)) => last.push_str(&text),
        (_, part) => parts.push(part),
    }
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

/// The messages that a text becomes.
#[derive(Debug)]
pub(super) enum Wording<'t> {
    Message(Vec<Part<'t>>),
    Plural { count: Node<'t>, forms: [Vec<Part<'t>>; 2] },
    Choice { test: Node<'t>, arms: Box<[Wording<'t>; 2]> },
}

impl<'t> Wording<'t> {
    /// The values of each message.
    pub fn values(&self) -> Vec<Vec<Node<'t>>> {
        match self {
            Self::Message(parts) => vec![parts.iter().filter_map(Part::value).collect()],
            Self::Plural { count, forms } => {
                vec![forms.iter().flatten().filter_map(Part::value).chain([*count]).collect()]
            }
            Self::Choice { arms, .. } => arms.iter().flat_map(Self::values).collect(),
        }
    }
}

/// Why a text is reported but not wrapped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Obstacle {
    AtLoad,
    Conditions,
    Doubtful,
    Indented,
    Inflection,
    Key,
    OptionValue,
    Piece,
    Plural,
    Unnamed,
    Unsure,
}

impl Obstacle {
    pub fn help(self) -> &'static str {
        match self {
            Self::AtLoad => {
                "move it into a function first: here it would be translated before a locale is loaded"
            }
            Self::Conditions => "write a whole sentence for each case, and wrap each",
            Self::Doubtful => "nothing shows that users see it: wrap it by hand if they do",
            Self::Indented => "wrap it by hand: ttag would remove the indentation of its lines",
            Self::Inflection => {
                "one of its words is put together at run time: write a whole sentence for each case"
            }
            Self::Key => {
                "code or a type depends on this spelling: keep a key apart from the text that is shown"
            }
            Self::OptionValue => {
                "give the option a `value` first, since the form now submits this text"
            }
            Self::Piece => {
                "it is joined with other text at run time: write the whole sentence in one place"
            }
            Self::Plural => "it needs a plural: write it with `ngettext`",
            Self::Unnamed => {
                "put its values in variables first, since ttag takes only names in placeholders"
            }
            Self::Unsure => {
                "wrap it by hand if no code depends on it, or put `potkit-ignore` in a comment before it"
            }
        }
    }
}

#[derive(Debug)]
pub(super) struct Unmarked<'t> {
    pub span: Span,
    pub place: Place<'t>,
    /// No two texts are neighbours.
    pub parts: Vec<Part<'t>>,
    pub context: Option<&'t str>,
    /// Whether it stands outside JSX's own text, so that it may be the argument of a message.
    pub may_be_marked: bool,
    /// Whether it is evaluated while its module loads.
    pub at_load: bool,
    /// The statement that always evaluates it, if variables can be declared before that.
    pub statement: Option<Node<'t>>,
    pub obstacle: Option<Obstacle>,
    /// What the full rules wrap it as, unless there is an obstacle.
    pub wording: Option<Wording<'t>>,
    /// The property that holds it and becomes a getter, so that it is translated when it is read.
    pub getter: Option<Node<'t>>,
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
            obstacle: None,
            wording: None,
            getter: None,
        }
    }

    pub fn push_text(&mut self, text: &str) {
        push_part(&mut self.parts, Part::Text(text.to_owned()));
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.parts.iter().filter_map(|part| match part {
            Part::Text(text) => Some(text.as_str()),
            Part::Value(_) => None,
        })
    }

    pub fn values(&self) -> impl Iterator<Item = Node<'t>> {
        self.parts.iter().filter_map(Part::value)
    }

    /// The text, with `placeholder` for each value.
    pub fn outline(&self, placeholder: &str) -> String {
        Part::outline(&self.parts, placeholder)
    }

    /// Whether it needs `jt`: in JSX a value may be an element, or `null`, which shows nothing.
    pub fn is_array(&self) -> bool {
        matches!(self.place, Place::Content) && self.values().next().is_some()
    }
}
