//! A template as JSON, for programs.

use potkit_po_model::{Catalog, Message};
use serde_json::{Value, json};

/// An array with one object for each message.
pub fn to_json(template: &Catalog) -> Value {
    template.messages().map(|entry| message(entry)).collect()
}

fn message(message: &Message) -> Value {
    json!({
        "text": message.id.as_str(),
        "textPlural": message.plural.as_deref(),
        "context": message.context.as_deref(),
        "references": message.references.iter().map(ToString::to_string).collect::<Value>(),
        "comments": message.extracted_comments.iter().map(|line| line.as_str()).collect::<Value>(),
        "flags": message.flags.iter().collect::<Value>(),
    })
}
