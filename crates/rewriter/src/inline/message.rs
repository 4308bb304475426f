//! A message as the source has it, whichever library marks it.

use std::borrow::Cow;

use potkit_extractor::syntax::Node;
use potkit_po_model::Key;

/// A part of a text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Piece<'a> {
    Text(Cow<'a, str>),
    /// An index into [`Message::values`].
    Value(usize),
}

pub(super) type Form<'a> = Vec<Piece<'a>>;

/// How the texts of a message hold values.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    /// ttag's `${ name }`, in a string.
    Template,
    /// ttag's `${ name }`, in an array of text and values.
    Array,
    /// There are no placeholders.
    Plain,
}

#[derive(Debug)]
pub(super) struct Message<'t> {
    /// The expression that the text replaces.
    pub node: Node<'t>,
    pub syntax: Syntax,
    pub context: Option<String>,
    pub id: String,
    /// The source text: one form, or those of a plural.
    pub forms: Vec<Form<'t>>,
    /// Every expression that the call evaluates, in source order.
    pub values: Vec<Node<'t>>,
    /// The name of each placeholder and its value, those of the first form first.
    pub placeholders: Vec<(String, usize)>,
    /// The value that chooses the plural form.
    pub count: Option<usize>,
}

impl<'t> Message<'t> {
    /// A message without placeholders, context or plural.
    pub fn plain(node: Node<'t>, id: String, text: Cow<'t, str>) -> Self {
        Self {
            node,
            syntax: Syntax::Plain,
            context: None,
            id,
            forms: vec![vec![Piece::Text(text)]],
            values: Vec::new(),
            placeholders: Vec::new(),
            count: None,
        }
    }

    pub fn key(&self) -> Key<'_> {
        Key { context: self.context.as_deref(), id: &self.id }
    }

    /// Adds an expression that the call evaluates, and gives its index.
    pub fn evaluate(&mut self, value: Node<'t>) -> usize {
        self.values.push(value);
        self.values.len() - 1
    }

    /// How many placeholders the first form has, which are those of the msgid.
    pub fn placeholders_in_id(&self) -> usize {
        self.forms[0].iter().filter(|piece| matches!(piece, Piece::Value(_))).count()
    }
}
