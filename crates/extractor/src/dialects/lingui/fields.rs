//! The id, text, context and comment of one use, and the occurrence that they make.

use potkit_po_model::{Diagnostic, Span, Text};

use super::names::bare;
use super::options::Options;
use crate::Occurrence;
use crate::dialects::{DialectName, Found};
use crate::syntax::{Kind, Node};

/// The part of an [`Occurrence`] that only Lingui's messages have.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Use {
    /// Whether the msgid is an id, and not the text.
    pub is_explicit: bool,
    /// The text that belongs to an explicit id.
    pub text: Option<Text>,
    /// Lingui takes no other comment from the source.
    pub comment: Option<Text>,
    /// The number of each numbered placeholder, and the expression behind it.
    pub placeholders: Vec<(u32, Text)>,
    /// How many expressions the comments show for one placeholder.
    pub placeholder_comments: usize,
    /// Whether a path without a line is written again for each use in that file, as in Lingui 5.
    pub repeats_paths: bool,
}

#[derive(Debug, Default)]
pub(super) struct Fields {
    pub id: Option<String>,
    pub text: Option<String>,
    pub context: Option<String>,
    pub comment: Option<String>,
    pub placeholders: Vec<(u32, Text)>,
}

impl Fields {
    pub fn add_to(self, found: &mut Found, span: Span, options: &Options) {
        let filled = |text: Option<String>| text.filter(|text| !text.is_empty()).map(Text::from);
        let (is_explicit, mut text) = (self.id.is_some(), filled(self.text));
        let msgid = self.id.map(Text::from).or_else(|| text.take()).unwrap_or_default();
        let comment = filled(self.comment);
        let mut occurrence = Occurrence::new(DialectName::Lingui, span, msgid);
        occurrence.context = filled(self.context);
        occurrence.comments.extend(comment.clone());
        occurrence.lingui = Some(Box::new(Use {
            is_explicit,
            text,
            comment,
            placeholders: self.placeholders,
            placeholder_comments: options.placeholder_comments,
            repeats_paths: options.is_v5(),
        }));
        found.add(occurrence);
    }
}

/// The value of the property `name`. Lingui does not see one whose key is in quotes.
pub(super) fn field<'t>(object: Node<'t>, name: &str) -> Option<Node<'t>> {
    let is_named = |property: &Node<'_>| {
        property.first_child().is_some_and(|key| key.kind() == Kind::Name && key.text() == name)
    };
    object.children().filter(is_named).find_map(|property| property.child(1)).map(bare)
}

/// The value of a string or of a template without placeholders, also as that of a prop.
pub(super) fn literal(node: Node<'_>) -> Option<String> {
    let node = in_braces(node)?;
    let is_literal = matches!(node.kind(), Kind::String | Kind::JsxString | Kind::Template);
    node.constant_string().filter(|_| is_literal).map(String::from)
}

/// The value of a literal, or of a sum of such.
pub(super) fn constant(node: Node<'_>) -> Option<String> {
    let has_cast =
        node.kind() == Kind::Cast || node.descendants().any(|it| it.kind() == Kind::Cast);
    node.constant_string().filter(|_| !has_cast).map(String::from)
}

/// The expression in `{…}`, or else `node`.
pub(super) fn in_braces(node: Node<'_>) -> Option<Node<'_>> {
    if node.kind() == Kind::JsxExpression { node.first_child().map(bare) } else { Some(bare(node)) }
}

/// The warning that Lingui passes over `node`, which is `what`.
pub(super) fn ignored(what: &str, node: Node<'_>, help: &str) -> Diagnostic {
    let warning = Diagnostic::warning("ignored-by-lingui", format!("Lingui ignores {what}"));
    warning.at(node.span()).with_help(help.to_owned())
}
