//! Keeps a translator's text as a comment when an entry has no other place for it.

use potkit_po_model::{Message, Text};

/// Notes in `message` each form of `other` that it does not hold.
pub(crate) fn keep_translation(message: &mut Message, other: &Message) {
    for (form, text) in other.translations.iter().enumerate() {
        if text.is_empty() || message.translations.contains(text) {
            continue;
        }
        let index = if other.plural.is_some() { format!("[{form}]") } else { String::new() };
        let one_line = text.replace('\n', "\\n").replace('\r', "\\r");
        let note = Text::from(format!("Former msgstr{index}: {one_line}"));
        if !message.translator_comments.contains(&note) {
            message.translator_comments.push(note);
        }
    }
}

/// Adds the translator comments of `other` that `message` lacks.
pub(crate) fn keep_comments(message: &mut Message, other: &Message) {
    let own: rustc_hash::FxHashSet<_> = message.translator_comments.iter().cloned().collect();
    let missing = other.translator_comments.iter().filter(|comment| !own.contains(*comment));
    message.translator_comments.extend(missing.cloned());
}
