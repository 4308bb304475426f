//! Keeps a translator's text as a comment when an entry has no other place for it.

use potkit_po_model::{Message, Text};
use rustc_hash::FxHashSet;

const FORMER: &str = "Former msgstr";
const SUGGESTION: &str = "Suggestion: \"";

/// Adds a comment to `message` for each form of `other` that it does not have.
pub(crate) fn keep_translation(message: &mut Message, other: &Message) {
    let held: FxHashSet<_> = message.translations.iter().cloned().collect();
    let forms = other.translations.iter().enumerate();
    let comments =
        forms.filter(|(_, text)| !text.is_empty() && !held.contains(*text)).map(|(form, text)| {
            let one_line = text.replace('\n', "\\n").replace('\r', "\\r");
            Text::from(label(other.plural.as_ref().map(|_| form)) + &one_line)
        });
    add_comments(message, comments);
}

/// Moves the forms that [`keep_translation`] made comments of back into the plural `message`.
pub(crate) fn restore_translation(message: &mut Message) {
    let has_lines = message.id.contains('\n');
    for form in 0..message.translations.len() {
        let (label, comments) = (label(Some(form)), &mut message.translator_comments);
        if let Some(at) = comments.iter().rposition(|comment| comment.starts_with(&label)) {
            let text = comments.remove(at).substr(label.len()..);
            message.translations[form] =
                if has_lines { text.replace("\\n", "\n").into() } else { text };
        }
    }
}

pub(crate) fn is_former_translation(comment: &str) -> bool {
    comment.starts_with(FORMER)
}

/// Offers the `translation` of `source` in a comment, for a runtime that would ship a fuzzy entry.
pub(crate) fn suggest(message: &mut Message, translation: &str, source: &str) {
    let comment = format!("{SUGGESTION}{translation}\" (for \"{source}\")");
    add_comments(message, [comment.replace(['\r', '\n'], " ").into()].into_iter());
}

pub(crate) fn is_suggestion(comment: &str) -> bool {
    suggested(comment).is_some()
}

/// The translation in a comment that [`suggest`] wrote, and its source text.
pub(crate) fn suggested(comment: &str) -> Option<(&str, &str)> {
    comment.strip_prefix(SUGGESTION)?.strip_suffix("\")")?.split_once("\" (for \"")
}

fn label(form: Option<usize>) -> String {
    form.map_or_else(|| format!("{FORMER}: "), |form| format!("{FORMER}[{form}]: "))
}

/// Adds the translator comments of `other` that `message` lacks.
pub(crate) fn keep_comments(message: &mut Message, other: &Message) {
    add_comments(message, other.translator_comments.iter().cloned());
}

fn add_comments(message: &mut Message, comments: impl Iterator<Item = Text>) {
    let own: FxHashSet<_> = message.translator_comments.iter().cloned().collect();
    message.translator_comments.extend(comments.filter(|comment| !own.contains(comment)));
}
