//! Reads the translations out of a compiled file, whichever tool wrote it.

use potkit_compiler::Format;
use potkit_po_model::plural::Locale;
use potkit_po_model::ttag;
use serde_json::{Map, Value};

/// The keys under which vue-gettext and angular-gettext put the text that has no context.
const NO_CONTEXT: [&str; 2] = ["", "$$noContext"];

/// How a file arranges its messages.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// gettext-parser's and ttag's: `translations`, a context, a msgid, and an object.
    Parsed,
    /// ttag's compact one: `contexts`, a context, a msgid, and the forms.
    Compact,
    /// Jed's: `locale_data`, a domain, and the messages with a header under the empty key.
    Jed,
    /// The messages, with a header under the empty key.
    Headed,
    /// Only the messages.
    Bare,
}

/// The context, or none, and the msgid as runtimes compare it.
pub type Name = (String, String);

/// Backslashes do not count, since some tools leave a catalog's escapes in their keys.
pub fn name(context: &str, id: &str) -> Name {
    (context.to_owned(), ttag::runtime_key(id).replace('\\', ""))
}

/// One message of a file.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Row {
    pub context: String,
    pub id: String,
    /// The plural of the source text, in the few formats that have it.
    pub plural: Option<String>,
    pub forms: Vec<String>,
    pub storage: Storage,
}

/// How a file holds the forms of a message.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Storage {
    #[default]
    Text,
    List,
    /// A list that starts with the plural of the source text, or null.
    AfterPlural,
    /// A syntax tree. The one form is its JSON, and not its text.
    Parsed,
}

impl Row {
    pub fn name(&self) -> Name {
        name(&self.context, &self.id)
    }

    pub fn is_empty(&self) -> bool {
        self.forms.iter().all(String::is_empty)
    }

    /// Whether it has a text, and not merely its own msgid.
    pub fn is_translated(&self) -> bool {
        let is_source = |form: &String| *form == self.id || Some(form) == self.plural.as_ref();
        self.forms.iter().any(|form| !form.is_empty() && !is_source(form))
    }
}

impl Shape {
    pub fn of(file: &Value) -> Self {
        let has = |key: &str| file.get(key).is_some_and(Value::is_object);
        match () {
            () if has("locale_data") => Self::Jed,
            () if has("headers") && has("translations") => Self::Parsed,
            () if has("headers") && has("contexts") => Self::Compact,
            () if has("") => Self::Headed,
            () => Self::Bare,
        }
    }

    /// Whether the member at `path` is about the file or a message, and holds no translation.
    pub fn is_metadata(self, path: &[String]) -> bool {
        let path: Vec<&str> = path.iter().map(String::as_str).collect();
        match (self, &path[..]) {
            (Self::Parsed, ["translations", "", "", ..]) => true,
            (Self::Parsed, ["translations", _, _, field, ..]) => {
                !field.starts_with("msg") || *field == "msgctxt"
            }
            (Self::Parsed | Self::Compact, [top, ..]) => {
                !["translations", "contexts"].contains(top)
            }
            (Self::Jed, ["locale_data", _, "", ..]) | (Self::Headed, ["", ..]) => true,
            (Self::Jed, [top, ..]) => *top != "locale_data",
            _ => false,
        }
    }
}

/// The data of `locale`, if `file` has locales for its keys.
pub fn for_locale<'v>(file: &'v Value, locale: &str) -> Option<&'v Value> {
    let is_locale =
        |(key, value): (&String, &Value)| value.is_object() && Locale::parse(key).is_some();
    let object = file.as_object().filter(|object| object.iter().all(is_locale))?;
    let spelt_otherwise = || object.iter().find(|(key, _)| Locale::is_same(key, locale));
    object.get(locale).or_else(|| spelt_otherwise().map(|(_, value)| value))
}

/// The messages of `locale` in a file of its own, or of all locales.
pub fn rows_of(file: &Value, locale: &str, format: Format) -> Vec<Row> {
    rows(for_locale(file, locale).unwrap_or(file), format.is_keyed_by_locale())
}

/// The messages in the data of one locale. An object in place of a text holds its contexts if
/// `has_contexts`, and else messages whose ids go on after a dot.
fn rows(data: &Value, has_contexts: bool) -> Vec<Row> {
    let mut reader = Reader { has_contexts, has_plural_first: false, rows: Vec::new() };
    match Shape::of(data) {
        Shape::Parsed => reader.by_context(&data["translations"]),
        Shape::Compact => reader.by_context(&data["contexts"]),
        Shape::Jed => members(&data["locale_data"]).for_each(|(_, domain)| reader.by_key(domain)),
        Shape::Headed | Shape::Bare => reader.by_key(data),
    }
    reader.rows
}

fn members(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flat_map(Map::iter)
}

struct Reader {
    has_contexts: bool,
    /// Whether each list starts with the plural of the source text, or null, as po2json's do.
    has_plural_first: bool,
    rows: Vec<Row>,
}

impl Reader {
    fn by_context(&mut self, contexts: &Value) {
        for (context, messages) in members(contexts) {
            for (key, message) in members(messages).filter(|(key, _)| !key.is_empty()) {
                let text = |field| message.get(field).and_then(Value::as_str);
                let mut row = self.row(
                    context,
                    text("msgid").unwrap_or(key),
                    message.get("msgstr").unwrap_or(message),
                );
                row.plural = text("msgid_plural").map(str::to_owned);
                self.rows.push(row);
            }
        }
    }

    fn by_key(&mut self, messages: &Value) {
        self.has_plural_first =
            members(messages).any(|(_, value)| value.get(0) == Some(&Value::Null));
        for (key, value) in members(messages).filter(|(key, _)| !key.is_empty()) {
            let (context, id) = key.split_once('\u{4}').unwrap_or(("", key));
            self.add(context, id, value);
        }
    }

    fn add(&mut self, context: &str, id: &str, value: &Value) {
        match value {
            Value::Object(inner) if self.has_contexts => {
                for (context, value) in inner {
                    let context = if NO_CONTEXT.contains(&context.as_str()) { "" } else { context };
                    self.rows.push(self.row(context, id, value));
                }
            }
            Value::Object(inner) => {
                inner
                    .iter()
                    .for_each(|(key, value)| self.add(context, &format!("{id}.{key}"), value));
            }
            _ => self.rows.push(self.row(context, id, value)),
        }
    }

    fn row(&self, context: &str, id: &str, value: &Value) -> Row {
        let text = |value: &Value| value.as_str().map(str::to_owned);
        let mut items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        let mut row = Row { context: context.to_owned(), id: id.to_owned(), ..Row::default() };
        if items.iter().any(|item| item.is_object() || item.is_array()) {
            return Row { forms: vec![value.to_string()], storage: Storage::Parsed, ..row };
        }
        match items {
            _ if !value.is_array() => {}
            [plural, forms @ ..] if self.has_plural_first => {
                (row.plural, row.storage, items) = (text(plural), Storage::AfterPlural, forms);
            }
            _ => row.storage = Storage::List,
        }
        row.forms = items.iter().filter_map(text).collect();
        row
    }
}
