//! Where descriptors stand.

use super::Formatjs;
use crate::dialects::{constant, names};
use crate::syntax::{Kind, Node};

/// What takes a descriptor.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// `formatMessage`, `$t`, or a function of the user's.
    FormatMessage,
    /// `defineMessage`.
    DefineMessage,
    /// `defineMessages`, which takes an object of them.
    DefineMessages,
    /// `<FormattedMessage>`, or a component of the user's.
    Element,
}

pub(super) const NAMES: [(&str, Form); 8] = [
    ("formatHTMLMessage", Form::FormatMessage),
    ("formatMessage", Form::FormatMessage),
    ("$formatMessage", Form::FormatMessage),
    ("$t", Form::FormatMessage),
    ("defineMessage", Form::DefineMessage),
    ("defineMessages", Form::DefineMessages),
    ("FormattedMessage", Form::Element),
    ("FormattedHTMLMessage", Form::Element),
];

/// Something that may be a descriptor.
#[derive(Debug, Clone, Copy)]
pub(in crate::dialects) struct Place<'t> {
    /// The call or the element.
    pub node: Node<'t>,
    pub form: Form,
    /// An object, the element, or any value in the argument of `defineMessages`.
    pub descriptor: Node<'t>,
    /// The property of that argument.
    pub entry: Option<Node<'t>>,
}

impl Formatjs {
    /// Adds the descriptors that `node` takes, if it is one of the calls or elements.
    pub(super) fn add_places<'t>(&self, node: Node<'t>, places: &mut Vec<Place<'t>>) -> Option<()> {
        let form = self.form_of(node)?;
        let place = |descriptor, entry| Place { node, form, descriptor, entry };
        match form {
            Form::Element => {
                places.push(place(node, None));
                // An id that is generated for the object would take the place of the element's.
                let keeps_id = |object: &Node<'_>| {
                    object.property("id").is_some() || node.property("id").is_none()
                };
                let spread = spread_objects(node.first_child()?).filter(has_text).filter(keeps_id);
                places.extend(spread.map(|object| place(object, None)));
            }
            Form::DefineMessages => {
                let table = constant::object(node.child(1)?)?;
                for entry in table.children() {
                    let Some(value) = entry.of_kind(Kind::Property).and_then(|it| it.child(1))
                    else {
                        continue;
                    };
                    places.push(place(
                        constant::object(value).unwrap_or(value.unwrapped()),
                        Some(entry),
                    ));
                    let nested = grouped_descriptors(value);
                    places.extend(nested.map(|object| place(object, object.wrapped().parent())));
                }
            }
            Form::FormatMessage | Form::DefineMessage => {
                let objects =
                    node.child(1)?.alternatives().into_iter().filter_map(constant::object);
                places.extend(objects.map(|object| place(object, None)));
            }
        }
        Some(())
    }

    fn form_of(&self, node: Node<'_>) -> Option<Form> {
        let (name, own, own_form) = match node.kind() {
            Kind::Call => {
                node.child(1)?;
                (node.first_child()?, &self.options.functions, Form::FormatMessage)
            }
            Kind::JsxElement => (node.jsx_name()?, &self.options.components, Form::Element),
            _ => return None,
        };
        let built_in = |name| NAMES.iter().find(|(known, _)| *known == name).map(|&(_, form)| form);
        names::look_up(name, built_in)
            .filter(|&form| (form == Form::Element) == (own_form == Form::Element))
            .or_else(|| own.iter().any(|own| names::is_called(name, own)).then_some(own_form))
    }
}

fn has_text(object: &Node<'_>) -> bool {
    object.property("defaultMessage").is_some()
}

/// The object literals and constants that are spread among the children of `node`.
fn spread_objects(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let spreads = node.children().filter_map(|child| child.of_kind(Kind::Spread)?.first_child());
    spreads.flat_map(Node::alternatives).filter_map(constant::object)
}

/// The descriptors in an entry of `defineMessages` that only groups them, at any depth. They work
/// at run time if they have an id.
fn grouped_descriptors(value: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let group = value.unwrapped().of_kind(Kind::Object).filter(|object| !has_text(object));
    let objects = group.into_iter().flat_map(Node::descendants);
    objects.filter(|it| it.kind() == Kind::Object && has_text(it) && it.property("id").is_some())
}
