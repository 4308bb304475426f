//! Carries edits from the code of a Vue, Svelte or Astro file over to that file.

use potkit_extractor::markup::{Component, Embedding};

use crate::edits::Edits;

/// Moves `edits` to their places in the file, and spells their text as each place requires.
pub(super) fn embed(edits: &mut Edits, component: &Component<'_>) {
    edits.relocate(
        |span| component.origin(span),
        |text, offset| spell(text, component.embedding_at(offset)),
    );
}

fn spell(code: &str, embedding: Embedding) -> String {
    let needs_reference = |character: char| match embedding {
        // Vue 2 looks for tags before it looks for `{{`.
        Embedding::Interpolation => "&<".contains(character),
        Embedding::Attribute(Some(quote)) => character == '&' || character == quote,
        Embedding::Attribute(None) => "&<>\"'`= ".contains(character),
        _ => false,
    };
    let mut spelled = String::with_capacity(code.len());
    for character in code.chars() {
        match character {
            _ if !needs_reference(character) => spelled.push(character),
            '&' => spelled.push_str("&amp;"),
            '<' => spelled.push_str("&lt;"),
            '"' => spelled.push_str("&quot;"),
            _ => spelled.push_str(&format!("&#{};", u32::from(character))),
        }
    }
    // A brace at either end could meet one of the source, and so end the interpolation.
    if embedding == Embedding::Interpolation {
        spelled = spelled.replace("}}", "}\\x7D");
        spelled.extend(code.ends_with(" }").then_some(' '));
        spelled.insert_str(0, if code.starts_with('}') { " " } else { "" });
    }
    spelled
}
