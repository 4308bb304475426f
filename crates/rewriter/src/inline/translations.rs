//! Takes apart the text that ships for a message, and puts the message's values into it.

use potkit_compiler::{Lookup, Shipped};
use potkit_po_model::ttag::{self, Values};

use super::message::{Form, Message, Piece, Syntax};

/// How many unknown placeholders of one translation are looked at for a warning.
const MAX_UNKNOWN: usize = 16;

/// The text that ships for one message.
pub(super) struct Translated<'a> {
    pub forms: Vec<Form<'a>>,
    /// The first placeholder that the message does not have. It is text in `forms`.
    pub unknown: Option<&'a str>,
    /// Whether the source text stands in for a translation.
    pub is_source_text: bool,
}

/// None if nothing ships for `message`, or only a singular for a plural.
pub(super) fn translate<'a>(lookup: &'a Lookup, message: &Message<'_>) -> Option<Translated<'a>> {
    let shipped = find(lookup, message)?;
    // A catalog has only two forms of the source text, and the call may have more.
    if shipped.is_source_text && message.forms.len() > 2 {
        return None;
    }
    let wanted = if message.count.is_some() { lookup.rule().count() } else { 1 };
    let texts = shipped.forms.get(..wanted)?.iter();
    let mut unknown = Vec::new();
    let forms = if message.syntax == Syntax::Plain {
        texts.map(|text| vec![Piece::Text(text.as_str().into())]).collect()
    } else {
        let values = values(message, &shipped.id);
        texts.map(|text| split(text, message, &values, &mut unknown)).collect()
    };
    // The source may spell `\${a}` as text.
    let is_text = |unknown: &str| {
        let mut pieces = message.forms.iter().flatten();
        pieces.any(|piece| matches!(piece, Piece::Text(text) if text.contains(unknown)))
    };
    let unknown = unknown.into_iter().take(MAX_UNKNOWN).find(|unknown| !is_text(unknown));
    Some(Translated { forms, unknown, is_source_text: shipped.is_source_text })
}

fn find<'a>(lookup: &'a Lookup, message: &Message<'_>) -> Option<&'a Shipped> {
    if message.placeholders.is_empty() {
        return lookup.text(message.key());
    }
    // With an escaped `\${a}` in the source, the msgid has more placeholders than the call has values.
    let has_same_values = |shipped: &&Shipped| {
        ttag::placeholders(&shipped.id).count() == message.placeholders_in_id()
    };
    lookup.template(message.key()).filter(has_same_values).or_else(|| lookup.text(message.key()))
}

/// The message's placeholders, under the names that they have in translations of `id`.
fn values<'a>(message: &'a Message<'_>, id: &'a str) -> Values<'a> {
    let (in_id, in_plural) = message.placeholders.split_at(message.placeholders_in_id());
    let mut renamed = ttag::placeholders(id).filter(|_| id != message.id).map(|it| it.name);
    let in_id = in_id.iter().map(|(name, _)| renamed.next().unwrap_or(name));
    Values::new(in_id, in_plural.iter().map(|(name, _)| name.as_str()))
}

fn split<'a>(
    text: &'a str,
    message: &Message<'_>,
    values: &Values<'_>,
    unknown: &mut Vec<&'a str>,
) -> Form<'a> {
    let (mut form, mut copied) = (Form::new(), 0);
    for (placeholder, binding) in values.bind(text) {
        let range = placeholder.span.range();
        let Some(number) = binding.number() else {
            unknown.push(&text[range]);
            continue;
        };
        form.push(Piece::Text(text[copied..range.start].into()));
        form.push(Piece::Value(message.placeholders[number].1));
        copied = range.end;
    }
    form.push(Piece::Text(text[copied..].into()));
    form
}
