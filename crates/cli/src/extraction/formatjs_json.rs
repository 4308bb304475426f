//! The file that `formatjs extract` writes, in its layout, so that switching tools makes no diff.

use std::fmt::Write;

use potkit_extractor::{Descriptor, Occurrence};
use potkit_po_model::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Map, Value, json};

use crate::report::counted;

/// The shapes that FormatJS's `--format` chooses from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Formatter {
    Default,
    Simple,
    Crowdin,
    Lokalise,
    Smartling,
    Transifex,
}

impl Formatter {
    /// The key under which Smartling's files hold their settings.
    pub const SETTINGS_KEY: &str = "smartling";

    /// The keys of the text and of the description in each shape that has them.
    pub const KEYS: [(Self, &str, &str); 5] = [
        (Self::Default, "defaultMessage", "description"),
        (Self::Crowdin, "message", "description"),
        (Self::Lokalise, "translation", "notes"),
        (Self::Smartling, "message", "description"),
        (Self::Transifex, "string", "developer_comment"),
    ];

    /// As in FormatJS, the last text of an id wins; but a use without a text does not erase one.
    pub fn render<'a>(self, uses: impl Iterator<Item = &'a Occurrence>) -> String {
        let mut by_id = FxHashMap::<&str, &Descriptor>::default();
        for descriptor in uses.filter_map(|occurrence| occurrence.descriptor.as_deref()) {
            let known = by_id.entry(&descriptor.id).or_insert(descriptor);
            if descriptor.text.is_some() || known.text.is_none() {
                *known = descriptor;
            }
        }
        let rows = by_id.into_iter().filter_map(|(id, message)| Some((id, self.row(message)?)));
        let mut rows: Vec<_> = rows.collect();
        sort(&mut rows);
        if self == Self::Smartling {
            rows.insert(0, (Self::SETTINGS_KEY, smartling_settings()));
        }
        let mut text = String::new();
        write_list(&mut text, "{}", &mut rows.iter().map(|(id, row)| (Some(*id), row)), 0);
        text + "\n"
    }

    fn row(self, message: &Descriptor) -> Option<Value> {
        let text = message.text.as_deref().map(Value::from);
        let Some((_, text_key, description_key)) = Self::KEYS.iter().find(|(it, ..)| *it == self)
        else {
            return text;
        };
        let description = message.description.clone().map(|mut description| {
            let fields = description.as_object_mut().into_iter().flat_map(Map::values_mut);
            fields.for_each(drop_zero_fraction);
            match description {
                Value::Object(_) if self != Self::Default => description.to_string().into(),
                _ => description,
            }
        });
        let fields = [(text_key, text), (description_key, description)].into_iter();
        Some(fields.filter_map(|(key, value)| Some((key.to_string(), value?))).collect())
    }
}

/// The warning for messages that these files have no place for.
pub fn left_out<'a>(uses: impl Iterator<Item = &'a Occurrence>) -> Option<Diagnostic> {
    let others = uses.filter(|occurrence| occurrence.descriptor.is_none());
    let count = others.map(|it| (&it.context, &it.id)).collect::<FxHashSet<_>>().len();
    let problem = format!("FormatJS's JSON leaves out {} without an id", counted(count, "message"));
    let help = "write a template to get them all, or choose `--dialect formatjs`";
    (count > 0).then(|| Diagnostic::warning("not-formatjs", problem).with_help(help))
}

fn smartling_settings() -> Value {
    let paths = json!({"path": "*/message", "key": "{*}/message", "instruction": "*/description"});
    json!({"translate_paths": [paths], "variants_enabled": true, "string_format": "icu"})
}

/// JavaScript writes `1.0` as `1`.
fn drop_zero_fraction(value: &mut Value) {
    if let Some(whole) = value.as_f64().filter(|&number| number == (number as i64) as f64) {
        *value = (whole as i64).into();
    }
}

/// By UTF-16 units, as JavaScript compares.
fn sort<T>(fields: &mut [(&str, T)]) {
    fields.sort_unstable_by(|(a, _), (b, _)| a.encode_utf16().cmp(b.encode_utf16()));
}

/// Unlike serde_json, this gives an empty object two lines.
fn write_list<'a>(
    out: &mut String,
    brackets: &str,
    items: &mut dyn Iterator<Item = (Option<&'a str>, &'a Value)>,
    depth: usize,
) {
    out.push_str(&brackets[..1]);
    for (index, (key, value)) in items.enumerate() {
        out.extend([if index == 0 { "\n" } else { ",\n" }, &"  ".repeat(depth + 1)]);
        if let Some(key) = key {
            let _ = write!(out, "{}: ", Value::from(key));
        }
        match value {
            Value::Array(list) => {
                write_list(out, "[]", &mut list.iter().map(|v| (None, v)), depth + 1)
            }
            Value::Object(object) => {
                let mut fields: Vec<_> = object.iter().map(|(key, v)| (key.as_str(), v)).collect();
                sort(&mut fields);
                write_list(
                    out,
                    "{}",
                    &mut fields.into_iter().map(|(key, v)| (Some(key), v)),
                    depth + 1,
                );
            }
            _ => out.push_str(&value.to_string()),
        }
    }
    out.extend(["\n", &"  ".repeat(depth), &brackets[1..]]);
}
