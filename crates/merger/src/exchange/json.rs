//! Work for a translator as JSON, which a language model can be given as it is.

use potkit_po_model::{Diagnostic, Entry, LineIndex, Span};
use serde_json::{Map, Value, json};

use super::handout::{Handout, Segment, comments};
use super::inline_codes::codes;
use super::row::{Form, MessageId, Origin, Returned, Row, unreadable};

pub(super) fn write(handout: &Handout<'_>) -> String {
    let Handout { locale, source_locale, .. } = handout;
    let instructions = [
        format!("These are texts of an app. Translate each `source` from {source_locale} into {locale}, and put the result into the `translation` beside it."),
        "Return this whole document as JSON, and change nothing else in it.".to_owned(),
        "Keep each of a message's `placeholders` exactly as it is written. You may move them.".to_owned(),
        "Keep line breaks, and spaces at either end. In ICU syntax such as `{n, plural, one {…} other {…}}`, translate only the text, and give the plural the categories of the language.".to_owned(),
        "A message with `forms` depends on a count. Word each form so that it fits its `exampleNumbers`; a form without any is for fractions.".to_owned(),
        "`context`, `comments` and `references` tell where a text is used. `previousTranslation` is a proposal that needs review, made for `previousSource`.".to_owned(),
        "Leave a `translation` empty if you cannot tell what is meant.".to_owned(),
    ];
    let messages = Vec::from_iter(handout.entries.iter().map(|entry| message(handout, entry)));
    let document = json!({ "instructions": instructions, "sourceLocale": source_locale, "locale": locale, "messages": messages });
    format!("{document:#}\n")
}

fn message<'a>(handout: &Handout<'a>, entry: &'a Entry) -> Value {
    let mut placeholders = Vec::new();
    for text in [&entry.id].into_iter().chain(&entry.plural) {
        let found = codes(text).into_iter().map(|range| &text[range]);
        found.for_each(|code| placeholders.extend((!placeholders.contains(&code)).then_some(code)));
    }
    let mut fields = without_empty(json!({
        "id": MessageId::of(entry.key()).to_string(),
        "context": entry.context.as_deref(),
        "comments": Vec::from_iter(comments(entry)),
        "references": Vec::from_iter(entry.references.iter().map(ToString::to_string)),
        "placeholders": placeholders,
    }));
    let mut segments = handout.segments(entry).map(|segment| texts(handout, &segment));
    if entry.plural.is_some() {
        fields.insert("forms".into(), segments.map(Value::Object).collect());
    } else {
        fields.extend(segments.next().unwrap_or_default());
    }
    fields.into()
}

fn texts(handout: &Handout<'_>, segment: &Segment<'_>) -> Map<String, Value> {
    without_empty(json!({
        "exampleNumbers": segment.form.map(|form| handout.examples(form.index)),
        "previousSource": segment.previous_source,
        "previousTranslation": Some(segment.previous_translation).filter(|text| !text.is_empty()),
        "source": segment.source,
        "translation": segment.translation,
    }))
}

fn without_empty(object: Value) -> Map<String, Value> {
    let Value::Object(mut fields) = object else { return Map::new() };
    fields.retain(|_, value| {
        !value.is_null() && value.as_array().is_none_or(|list| !list.is_empty())
    });
    fields
}

impl Returned {
    /// Reads what [`Format::Json`](super::Format::Json) wrote, or only its list of messages. None
    /// if `text` has another shape, as a file that is keyed by id has.
    pub fn from_json(text: &str) -> Result<Option<Self>, Diagnostic> {
        let (start, json) = without_fence(text);
        let document: Value = match serde_json::from_str(json) {
            Ok(document) => document,
            Err(error) if json.contains("\"sourceLocale\"") => {
                let line = LineIndex::new(json).line_range(error.line().max(1) as u32);
                let at = start + (line.start + error.column().saturating_sub(1)).min(line.end);
                let help = "mend the syntax; if the file ends early, ask for the rest";
                return Err(unreadable(
                    format!("this is not valid JSON: {error}"),
                    Span::new(at, at),
                    help,
                ));
            }
            Err(_) => return Ok(None),
        };
        let is_ours = |message: &Value| {
            message.get("source").is_some()
                || message["forms"].is_array()
                || own_id(message).is_some()
        };
        let has_our_head = document.get("sourceLocale").is_some();
        let messages = document.get("messages").unwrap_or(&document).as_array();
        let Some(messages) = messages.filter(|all| has_our_head || all.iter().any(is_ours)) else {
            return Ok(None);
        };

        let mut returned =
            Self { locale: document["locale"].as_str().map(str::to_owned), ..Self::default() };
        let mut cursor = 0;
        for (message, number) in messages.iter().zip(1..) {
            // serde_json keeps no places, but the ids stand in the text in this order.
            let id = own_id(message);
            let span = id.and_then(|id| {
                text[cursor..].find(id).map(|at| Span::new(cursor + at, cursor + at + id.len()))
            });
            cursor = span.map_or(cursor, |span| span.range().end);
            let origin = Origin { span, row: span.is_none().then_some(number) };
            match rows(message) {
                Some(rows) => {
                    returned.rows.extend(rows.into_iter().map(|row| Row { origin, ..row }))
                }
                None => {
                    let description = "this message is left out, since it lacks a `source`, or its `translation` is no text";
                    returned.errors.push(origin.place(unreadable(
                        description,
                        None,
                        "keep the shape that it was exported in",
                    )));
                }
            }
        }
        Ok(Some(returned))
    }
}

fn own_id(message: &Value) -> Option<&str> {
    message["id"].as_str().filter(|id| Row::default().set_id(id).is_some())
}

fn rows(message: &Value) -> Option<Vec<Row>> {
    let row = |texts: &Value, form: Option<Form>| {
        let text =
            |name: &str| texts.get(name).filter(|it| !it.is_null()).map_or(Some(""), Value::as_str);
        let context = message["context"].as_str().map(Into::into);
        // A model may answer with no more than ids and translations.
        let source = texts["source"].as_str().or(own_id(message))?.into();
        let mut row = Row { context, source, form, ..Row::default() };
        row.set_id(message["id"].as_str().unwrap_or_default());
        row.set_text(text("translation")?, text("previousTranslation")?);
        Some(row)
    };
    let Some(forms) = message["forms"].as_array() else { return Some(vec![row(message, None)?]) };
    let example =
        |texts: &Value| texts["exampleNumbers"].as_array()?.iter().filter_map(Value::as_u64).max();
    forms
        .iter()
        .zip(0..)
        .map(|(texts, index)| row(texts, Some(Form { index, example: example(texts) })))
        .collect()
}

/// Models often answer in a Markdown code block. Returns what is inside, and where that starts.
fn without_fence(text: &str) -> (usize, &str) {
    let inside = || {
        let opening = text.find("```").filter(|_| !text.trim_start().starts_with(['{', '[']))?;
        let start = opening + text[opening..].find('\n')?;
        Some((start, &text[start..text.rfind("```").filter(|&end| end > start)?]))
    };
    inside().unwrap_or((0, text))
}
