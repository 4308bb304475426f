//! Reads descriptors, and gives an id to those that have none.

use std::borrow::Cow;

use potkit_po_model::Diagnostic;
use rustc_hash::FxHashSet;

use super::{Form, Formatjs, Place, description, flatten};
use crate::Descriptor;
use crate::dialects::react_intl_auto::FileIds;
use crate::dialects::{constant, non_literal};
use crate::syntax::{Kind, Node, Tree};

/// The descriptors of one file.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Sites<'t> {
    /// Each descriptor once, in the order of the calls and elements that take them.
    pub sites: Vec<Site<'t>>,
    /// Warnings, most of them about descriptors that cannot be read.
    pub diagnostics: Vec<Diagnostic>,
}

/// One descriptor.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Site<'t> {
    /// The call or the element.
    pub node: Node<'t>,
    /// Which it is.
    pub form: Form,
    /// A [`Kind::Object`], which may be a constant outside of `node`; or the [`Kind::JsxElement`];
    /// or the bare text that react-intl-auto allows in `defineMessages`.
    pub descriptor: Node<'t>,
    /// The id, the text and the description.
    pub message: Descriptor,
    /// Whether the id is missing from the source.
    pub id_is_generated: bool,
    /// The value of `defaultMessage`.
    pub text_node: Option<Node<'t>>,
}

/// One file that is being read.
struct Reader<'a, 't> {
    formatjs: &'a Formatjs,
    path: &'a str,
    auto: Option<FileIds<'a, 't>>,
    diagnostics: Vec<Diagnostic>,
}

impl Formatjs {
    /// The descriptors in `tree`. `path` is relative to the project, and may be part of the ids.
    pub fn find<'t>(&self, path: &str, tree: &'t Tree<'t>) -> Sites<'t> {
        let mut places = Vec::new();
        for node in tree.nodes() {
            self.add_places(node, &mut places);
        }
        let mut seen = FxHashSet::default();
        places.retain(|place| seen.insert(place.descriptor.id()));
        let auto = self.auto.as_ref().map(|options| FileIds::new(options, path, tree));
        let mut reader = Reader { formatjs: self, path, auto, diagnostics: Vec::new() };
        let sites = places.into_iter().filter_map(|place| reader.site(place)).collect();
        Sites { sites, diagnostics: reader.diagnostics }
    }
}

impl<'t> Reader<'_, 't> {
    fn site(&mut self, place: Place<'t>) -> Option<Site<'t>> {
        let Place { node, form, descriptor, .. } = place;
        let has_fields = matches!(descriptor.kind(), Kind::Object | Kind::JsxElement);
        let field = |name| descriptor.property(name).filter(|_| has_fields);
        let (id_node, mut text_node) = (field("id"), field("defaultMessage"));
        if !has_fields {
            text_node = Some(self.bare_text(place)?);
        } else if text_node.is_none() && !names_an_id(place) {
            return None;
        }
        let text = match text_node {
            Some(node) => Some(self.literal("text", node)?),
            None => None,
        };
        let id = match id_node {
            Some(node) => Some(self.literal("id", node)?).filter(|id| !id.is_empty()),
            None => None,
        };
        let text = text.map(|text| self.tidy(&text, text_node.unwrap_or(descriptor)));
        let description = match field("description") {
            Some(node) => description::read(node, &mut self.diagnostics),
            None => self.auto.as_ref().and_then(|auto| auto.comment(place)).map(Into::into),
        };
        let id_is_generated = id.is_none();
        let id = match id {
            Some(id) => id.into_owned(),
            None => match self.auto.as_ref().and_then(|auto| auto.id(place, text_node?)) {
                Some(id) => id,
                None => {
                    let pattern = &self.formatjs.options.id_pattern;
                    pattern.id(self.path, text.as_deref()?, description.as_ref())
                }
            },
        };
        let message = Descriptor { id: id.into(), text: text.map(Into::into), description };
        Some(Site { node, form, descriptor, message, id_is_generated, text_node })
    }

    /// The value in `defineMessages({key: 'Text'})`, where that is a message.
    fn bare_text(&mut self, place: Place<'t>) -> Option<Node<'t>> {
        let value = place.descriptor;
        if value.kind() != Kind::Template && constant::string(value).is_none() {
            return None;
        }
        if self.auto.as_ref().is_some_and(|auto| auto.handles(place)) {
            return Some(value);
        }
        let help = "write `{defaultMessage: …}`; for babel-plugin-react-intl-auto, use the dialect `react-intl-auto`";
        let warning = Diagnostic::warning("not-a-descriptor", "this text is not in a descriptor");
        self.diagnostics.push(warning.at(value.span()).with_help(help));
        None
    }

    fn literal(&mut self, what: &str, node: Node<'t>) -> Option<Cow<'t, str>> {
        // Behind a Babel plugin, the entities of an attribute are decoded.
        let value = if self.auto.is_some() { constant::string(node) } else { literal(node) };
        if value.is_none() {
            self.diagnostics.push(non_literal(what, node));
        }
        value
    }

    fn tidy(&mut self, text: &str, node: Node<'t>) -> String {
        let options = &self.formatjs.options;
        let text = match options.preserve_whitespace {
            true => text.to_owned(),
            false => text.split_whitespace().collect::<Vec<_>>().join(" "),
        };
        match options.flatten.then(|| flatten::flatten(&text)) {
            Some(Ok(flat)) => flat,
            Some(Err(warning)) => {
                self.diagnostics.push(warning.at(node.span()));
                text
            }
            None => text,
        }
    }
}

/// A value as FormatJS reads it: an attribute keeps its entities, and a tag such as `dedent` is
/// passed over.
pub(super) fn literal(node: Node<'_>) -> Option<Cow<'_, str>> {
    let inner = node.of_kind(Kind::JsxExpression).and_then(Node::first_child);
    let node = inner.unwrap_or(node).unwrapped();
    match node.kind() {
        Kind::JsxString => node.text().get(1..node.text().len() - 1).map(Cow::from),
        Kind::TaggedTemplate => node.child(1)?.constant_string(),
        _ => constant::string(node),
    }
}

/// Whether something without a text refers to a message. Other code has a `formatMessage` too,
/// whose argument has more than an id.
fn names_an_id(place: Place<'_>) -> bool {
    let is_known = |field: Node<'_>| matches!(field.key(), Some("id" | "description" | "values"));
    let is_on_intl = || {
        let object = place.node.first_child().and_then(Node::first_child);
        object.is_some_and(|object| object.key().unwrap_or(object.text()) == "intl")
    };
    place.descriptor.property("id").is_some()
        && (place.form != Form::FormatMessage
            || place.descriptor.children().all(is_known)
            || is_on_intl())
}
