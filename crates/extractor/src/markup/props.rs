//! The value of an attribute, or in Vue of a prop, in each way that it can be given.

use std::borrow::Cow;

use potkit_po_model::{Diagnostic, Span};

use super::entities;
use super::tag::{Attribute, Element};
use crate::syntax::{Kind, Language, Node, Parser, Tree};

/// The text that `element` has for `name`. The error is for a value that is computed.
pub(super) fn value<'s>(
    element: &Element<'s>,
    name: &str,
) -> Result<Option<Cow<'s, str>>, Box<Diagnostic>> {
    // A component takes `translateContext` for `translate-context`. A directive does not.
    let camel_case = element.is("translate").then(|| name.replace('-', ""));
    let is_name = |written: &str| {
        let is = |name: &str| written.eq_ignore_ascii_case(name);
        is(name) || camel_case.as_deref().is_some_and(is)
    };
    for attribute in &element.attributes {
        if is_name(attribute.name) {
            return Ok(Some(entities::decode(attribute.raw)));
        }
        let bound = ["v-bind:", ":", "."].iter().find_map(|it| attribute.name.strip_prefix(it));
        let given = match bound.and_then(|argument| argument.split('.').next()) {
            Some(argument) if is_name(argument) => {
                constant(attribute, |whole| Some(whole)).or(Some(None))
            }
            None if attribute.name == "v-bind" => constant(attribute, |object| {
                let mut properties = object.of_kind(Kind::Object)?.children();
                properties.find(|property| property.key().is_some_and(is_name))?.child(1)
            }),
            _ => None,
        };
        if let Some(text) = given {
            return text
                .map(|text| Some(text.into()))
                .ok_or_else(|| computed(name, attribute.span));
        }
    }
    Ok(None)
}

/// The text of the part that `select` takes from the expression in `attribute`. The outer `None`
/// means that there is no such part, the inner that it is no constant.
fn constant(
    attribute: &Attribute<'_>,
    select: impl for<'t> Fn(Node<'t>) -> Option<Node<'t>>,
) -> Option<Option<String>> {
    let code = format!("({}\n)", entities::decode(attribute.raw));
    let tree = Tree::parse(&code, Language::TypeScript, Parser::Oxc);
    let part = select(tree.root().first_child()?.first_child()?.unwrapped())?;
    Some(part.constant_string().map(Cow::into_owned))
}

fn computed(name: &str, span: Span) -> Box<Diagnostic> {
    let description = format!("`{name}` is not a literal, so this message cannot be extracted");
    let help = format!("write it as a plain attribute: `{name}=\"…\"`");
    Diagnostic::warning("non-literal", description).at(span).with_help(help).into()
}
