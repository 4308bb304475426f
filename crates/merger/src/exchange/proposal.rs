//! Joins the rows of a returned file that are about one message.

use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Message, Previous, Text};

use super::matching::Fit;
use super::row::{Origin, Row};
use crate::comments;

/// All that a file says about one message.
pub(super) struct Proposal {
    pub message: Message,
    pub origins: Vec<Origin>,
    /// Why it is fuzzy, if the file did not say so itself.
    pub doubt: Option<&'static str>,
}

pub(super) const SOURCE_CHANGED: &str = "its source text has changed meanwhile";

/// The message that rows without an entry were about.
pub(super) fn message_of(rows: &[(&Row, Fit)]) -> Message {
    let (first, last) = (rows[0].0, rows[rows.len() - 1].0);
    let plural = first.form.map(|_| last.source.clone());
    Message { context: first.context.clone(), plural, ..Message::new(first.source.clone()) }
}

impl Proposal {
    pub fn new(entry: &Message, rows: &[(&Row, Fit)], rule: &PluralRule) -> Self {
        let count = if entry.plural.is_some() { rule.count() } else { 1 };
        let (context, plural) = (entry.context.clone(), entry.plural.clone());
        let mut message = Message {
            context,
            plural,
            translations: vec![Text::new(); count],
            ..Message::new(entry.id.clone())
        };
        let (mut origins, mut doubt) = (vec![rows[0].0.origin; count], None);
        // A proposal that came back untouched counts only if nothing else did.
        let has_finished = rows.iter().any(|(row, _)| !row.is_fuzzy && !row.text.is_empty());
        for &(row, fit) in rows.iter().filter(|(row, _)| !row.text.is_empty()) {
            let form = row.form.filter(|_| entry.plural.is_some());
            let form =
                form.map_or(0, |form| form.example.map_or(form.index, |number| rule.form(number)));
            let text = fitted(row, entry, fit);
            match message.translations.get_mut(form) {
                Some(slot) if slot.is_empty() || *slot == text => {
                    (*slot, origins[form]) = (text, row.origin)
                }
                _ if row.is_fuzzy && has_finished => continue,
                _ => {
                    let other = Message { translations: vec![text], ..Message::default() };
                    comments::keep_translation(&mut message, &other);
                    doubt = Some("the file has more translations for it than it has forms");
                }
            }
            let has_its_text = entry.id == row.source || entry.plural.as_ref() == Some(&row.source);
            if entry.plural.is_some() && has_its_text && row.form.is_none() && row.id.is_none() {
                doubt = Some("the file does not say which form of the plural this is");
            } else if fit == Fit::Changed {
                doubt = Some(SOURCE_CHANGED);
                message.previous.get_or_insert_with(|| {
                    Box::new(Previous {
                        context: row.context.clone(),
                        id: Some(row.source.clone()),
                        plural: None,
                    })
                });
            }
            message.set_fuzzy(message.is_fuzzy() || row.is_fuzzy || doubt.is_some());
            comments::keep_comments(
                &mut message,
                &Message { translator_comments: row.comments.clone(), ..Message::default() },
            );
        }
        Self { message, origins, doubt }
    }
}

/// The text of `row` without what the tool that saved it has done to line ends and to the edges.
fn fitted(row: &Row, entry: &Message, fit: Fit) -> Text {
    let (source, text) = (entry.id.as_str(), &row.text);
    let is_its_own = source.contains('\r') || entry.translations.contains(text);
    let text = if is_its_own || !row.has_raw_line_breaks {
        text.clone()
    } else {
        text.replace("\r\n", "\n").into()
    };
    if fit != Fit::Respaced || is_its_own {
        return text;
    }
    let (start, end) = (source.len() - source.trim_start().len(), source.trim_end().len());
    [&source[..start], text.trim(), &source[end.max(start)..]].concat().into()
}
