//! Finds the macros that make a message of their own.

use potkit_po_model::{Diagnostic, Span};
use rustc_hash::FxHashSet;

use super::directives::Directives;
use super::fields::{Fields, constant, field, ignored, literal};
use super::names::{Name, Names, bare};
use super::options::Options;
use super::text::Writer;
use crate::dialects::{Found, non_literal};
use crate::syntax::{Kind, Node, Tree};

pub(super) fn extract<'t>(
    tree: &'t Tree<'t>,
    names: &Names<'t>,
    options: &Options,
    found: &mut Found,
) {
    let directives = Directives::of(tree, options, found);
    let mut absorbed = FxHashSet::default();
    // Parents come first, so a message has absorbed its parts before the walk reaches them.
    for node in tree.nodes() {
        let Some(name) = names.used_by(node).filter(|&name| name != Name::RuntimeTrans) else {
            continue;
        };
        if !found.claim(node) || absorbed.contains(&node.id()) {
            continue;
        }
        let absorbed = &mut absorbed;
        let mut writer =
            Writer { names, options, found, absorbed, values: Vec::new(), elements: 0 };
        if let Some((mut fields, span)) = read(node, name, &mut writer) {
            fields.placeholders = (0..).zip(writer.values).collect();
            directives.apply(span.start, &mut fields, options);
            fields.add_to(found, span, options);
        }
    }
}

/// The fields of the macro at `node`, and the place that its reference points to.
fn read<'t>(node: Node<'t>, name: Name, writer: &mut Writer<'_, 't>) -> Option<(Fields, Span)> {
    let text = match (node.kind(), name) {
        (Kind::TaggedTemplate, Name::T | Name::HookT | Name::Msg) => {
            writer.message(node).or_else(|| writer.message(node.child(1)?))
        }
        (Kind::Call, Name::T | Name::HookT | Name::Msg) => {
            let argument = bare(node.child(1)?);
            if argument.kind() == Kind::Object {
                return Some((descriptor(argument, writer)?, argument.span()));
            }
            // Anything else is taken for a message that is defined elsewhere.
            if matches!(argument.kind(), Kind::String | Kind::Template) {
                let help = "write the macro as a tag, as in t`Text`";
                writer.found.diagnostics.push(ignored("a text in parentheses", argument, help));
            }
            return None;
        }
        (Kind::Call, Name::Choice(_)) => {
            let text = writer.message(node);
            writer.found.diagnostics.extend(text.is_none().then(|| non_literal("choice", node)));
            text
        }
        (Kind::JsxElement, Name::Trans | Name::JsxChoice(_)) => {
            return Some((component(node, writer)?, node.span()));
        }
        _ => None,
    };
    Some((Fields { text: Some(text?), ..Fields::default() }, node.span()))
}

/// `{id, message, context, comment}`.
fn descriptor<'t>(object: Node<'t>, writer: &mut Writer<'_, 't>) -> Option<Fields> {
    let mut fields = Fields::default();
    for name in ["id", "message", "context", "comment"] {
        let Some(value) = field(object, name) else {
            let quoted = object.property(name).and_then(Node::parent);
            let warning = quoted.map(|key| ignored("a key in quotes", key, "remove the quotes"));
            writer.found.diagnostics.extend(warning);
            continue;
        };
        let text = if name == "message" { writer.message(value) } else { constant(value) };
        match (name, text) {
            ("id" | "message", None) => {
                writer.found.diagnostics.push(non_literal(name, value));
                return None;
            }
            (_, None) => writer.found.diagnostics.push(not_a_literal(name, value)),
            ("id", id) => fields.id = id,
            ("message", text) => fields.text = text,
            ("context", context) => fields.context = context,
            (_, comment) => fields.comment = comment,
        }
    }
    Some(fields)
}

fn component<'t>(element: Node<'t>, writer: &mut Writer<'_, 't>) -> Option<Fields> {
    let [id, context, comment] = ["id", "context", "comment"].map(|name| {
        let value = element.property(name)?;
        let text = literal(value);
        writer.found.diagnostics.extend(text.is_none().then(|| not_a_literal(name, value)));
        text
    });
    let text = writer.element(element);
    if text.is_none() {
        let warning = Diagnostic::warning("missing-argument", "this macro has no text")
            .with_help("give it children, or import `Trans` from `@lingui/react` to use an id");
        writer.found.diagnostics.push(warning.at(element.span()));
        return None;
    }
    Some(Fields { id, text, context, comment, placeholders: Vec::new() })
}

fn not_a_literal(name: &str, value: Node<'_>) -> Diagnostic {
    ignored(&format!("this {name}, since it is not a literal"), value, "write it as a string")
}
