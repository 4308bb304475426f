//! Keeps a translator's text as a comment when an entry has no other place for it.

use potkit_po_model::{Message, Text};
use rustc_hash::FxHashSet;

/// Adds a comment to `message` for each form of `other` that it does not have.
pub(crate) fn keep_translation(message: &mut Message, other: &Message) {
    let held: FxHashSet<_> = message.translations.iter().cloned().collect();
    let forms = other.translations.iter().enumerate();
    let comments =
        forms.filter(|(_, text)| !text.is_empty() && !held.contains(*text)).map(|(form, text)| {
            let index = if other.plural.is_some() { format!("[{form}]") } else { String::new() };
            let one_line = text.replace('\n', "\\n").replace('\r', "\\r");
            Text::from(format!("Former msgstr{index}: {one_line}"))
        });
    add_comments(message, comments);
}

/// Adds the translator comments of `other` that `message` lacks.
pub(crate) fn keep_comments(message: &mut Message, other: &Message) {
    add_comments(message, other.translator_comments.iter().cloned());
}

fn add_comments(message: &mut Message, comments: impl Iterator<Item = Text>) {
    let own: FxHashSet<_> = message.translator_comments.iter().cloned().collect();
    message.translator_comments.extend(comments.filter(|comment| !own.contains(comment)));
}
