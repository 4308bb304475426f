//! Reads translations from the JSON that react-intl projects and their platforms keep.

use potkit_merger::Translation;
use potkit_po_model::{Diagnostic, LineIndex, Span};
use serde_json::{Map, Value};

use crate::extraction::Formatter;

/// What a descriptor may hold besides the text and the description.
const DETAILS: [&str; 7] = ["id", "file", "start", "end", "line", "col", "meta"];

/// The translations in `text`, and a warning about the values that are none.
///
/// `{"a": {"message": "x"}}` may be the message `a` or, nested, `a.message`; `is_known` says which
/// ids there are.
pub fn read(
    text: &str,
    is_known: &dyn Fn(&str) -> bool,
) -> Result<(Vec<Translation>, Option<Diagnostic>), Diagnostic> {
    let mut reader = Reader { is_known, translations: Vec::new(), others: Vec::new() };
    match serde_json::from_str(text).map_err(|error| invalid_json(text, &error))? {
        Value::Object(mut object) => {
            let has_paths = |settings: &Value| settings.get("translate_paths").is_some();
            object.retain(|key, value| !(key == Formatter::SETTINGS_KEY && has_paths(value)));
            object.iter().for_each(|(id, value)| reader.add(id, value));
        }
        Value::Array(descriptors) => {
            for (index, descriptor) in descriptors.iter().enumerate() {
                match descriptor.get("id").and_then(Value::as_str) {
                    Some(id) => reader.add(id, descriptor),
                    None => reader.others.push(format!("[{index}]")),
                }
            }
        }
        _ => {
            let error = Diagnostic::error("invalid-json", "this is not an object of translations");
            return Err(error.with_help(SHAPE_HELP));
        }
    }
    let warning =
        super::ids::about_ids("not-a-translation", "no text is given for", &reader.others);
    Ok((reader.translations, warning.map(|warning| warning.with_help(SHAPE_HELP))))
}

const SHAPE_HELP: &str =
    "write `{\"id\": \"text\"}`; messages compiled with `--ast` cannot be read";

struct Reader<'a> {
    is_known: &'a dyn Fn(&str) -> bool,
    translations: Vec<Translation>,
    /// The ids whose values are no text.
    others: Vec<String>,
}

impl Reader<'_> {
    fn add(&mut self, id: &str, value: &Value) {
        match value {
            Value::Null => {}
            Value::String(text) => {
                let (id, text) = (id.into(), text.into());
                self.translations.push(Translation { id, text, ..Translation::default() });
            }
            Value::Object(object) => match self.text_key(id, object) {
                Some(key) => self.add(id, object.get(key).unwrap_or(&Value::Null)),
                None => {
                    object.iter().for_each(|(key, value)| self.add(&format!("{id}.{key}"), value))
                }
            },
            _ => self.others.push(id.to_owned()),
        }
    }

    /// The key of the text, if `object` is one message and not a group of them.
    fn text_key(&self, id: &str, object: &Map<String, Value>) -> Option<&'static str> {
        let is_nested = object.keys().any(|key| (self.is_known)(&format!("{id}.{key}")));
        if is_nested && !(self.is_known)(id) {
            return None;
        }
        let is_only = |text, description| {
            object.keys().all(|key| key == text || key == description || DETAILS.contains(&&**key))
        };
        // A file with both has the source text in `defaultMessage`, which is first in the list.
        let mut shapes = Formatter::KEYS.iter().rev();
        let with_text = shapes.clone().find(|(_, text, _)| object.contains_key(*text));
        let shape = with_text.filter(|_| (self.is_known)(id) || object.contains_key("id"));
        shape
            .or_else(|| shapes.find(|(_, text, notes)| is_only(*text, *notes)))
            .map(|shape| shape.1)
    }
}

pub(crate) fn invalid_json(text: &str, error: &serde_json::Error) -> Diagnostic {
    let lines = LineIndex::new(text);
    let last = lines.line(text.len());
    let line = lines.line_range(u32::try_from(error.line()).unwrap_or(last).clamp(1, last));
    let at = (line.start + error.column().saturating_sub(1)).min(text.len());
    let message = error.to_string();
    let reason = message.rsplit_once(" at line ").map_or(&*message, |(reason, _)| reason);
    Diagnostic::error("invalid-json", format!("this is not JSON: {reason}"))
        .at(Span::new(at, at))
        .with_help("mend the file; one that is a JavaScript module must be saved as JSON first")
}
