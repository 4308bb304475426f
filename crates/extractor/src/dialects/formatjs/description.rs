//! Descriptions, which are part of a generated id and so are read exactly as FormatJS reads them.

use potkit_po_model::Diagnostic;
use serde_json::{Map, Value};

use super::sites::literal;
use crate::syntax::{Kind, Node};

/// A string, or the strings and numbers of an object in source order.
pub(super) fn read(node: Node<'_>, diagnostics: &mut Vec<Diagnostic>) -> Option<Value> {
    let inner = node.of_kind(Kind::JsxExpression).and_then(Node::first_child);
    let value = inner.unwrap_or(node).unwrapped();
    if value.kind() == Kind::Object {
        let fields: Map<_, _> = value.children().filter_map(field).collect();
        return (!fields.is_empty()).then_some(fields.into());
    }
    let text = literal(value);
    if text.is_none() {
        let problem = "the description is not a literal, so translators will not see it";
        let warning = Diagnostic::warning("non-literal", problem).at(value.span());
        diagnostics.push(warning.with_help("write the description in the descriptor"));
    }
    text.map(Value::from)
}

fn field(property: Node<'_>) -> Option<(String, Value)> {
    let key = property.first_child()?.of_kind(Kind::Name)?;
    let value = property.child(1)?;
    let value = match value.kind() {
        Kind::String => value.cooked()?.into(),
        _ => value.number()?.into(),
    };
    Some((key.text().to_owned(), value))
}
