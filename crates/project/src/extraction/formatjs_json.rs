//! The file that `formatjs extract` writes, in its layout, so that switching tools makes no diff.

use std::collections::BTreeSet;
use std::fmt::Write;

use potkit_extractor::{Descriptor, Occurrence};
use potkit_po_model::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Map, Value, json};

use crate::wording::counted;

/// The shapes that FormatJS's `--format` chooses from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Formatter {
    /// `{id: {defaultMessage, description}}`.
    Default,
    /// `{id: text}`.
    Simple,
    /// For Crowdin.
    Crowdin,
    /// For Lokalise.
    Lokalise,
    /// For Smartling.
    Smartling,
    /// For Transifex.
    Transifex,
}

impl Formatter {
    /// The key under which Smartling's files hold their settings.
    pub(crate) const SETTINGS_KEY: &str = "smartling";

    /// The keys of the text and of the description in each shape that has them.
    pub(crate) const KEYS: [(Self, &str, &str); 5] = [
        (Self::Default, "defaultMessage", "description"),
        (Self::Crowdin, "message", "description"),
        (Self::Lokalise, "translation", "notes"),
        (Self::Smartling, "message", "description"),
        (Self::Transifex, "string", "developer_comment"),
    ];

    /// As in FormatJS, the last use of an id wins.
    pub(super) fn render<'a>(self, uses: impl Iterator<Item = &'a Occurrence>) -> String {
        let descriptors = uses.filter_map(|occurrence| occurrence.descriptor.as_deref());
        let by_id: FxHashMap<_, _> = descriptors.map(|it| (it.id.as_str(), it)).collect();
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

/// Warnings about what a template would hold, and these files do not.
pub fn left_out<'a>(uses: impl Iterator<Item = &'a Occurrence>) -> Vec<Diagnostic> {
    let (mut others, mut with_text, mut erased) =
        (FxHashSet::default(), FxHashSet::default(), BTreeSet::new());
    for occurrence in uses {
        match occurrence.descriptor.as_deref() {
            Some(Descriptor { id, text: Some(_), .. }) => {
                with_text.insert(id);
                erased.remove(id);
            }
            Some(Descriptor { id, .. }) => erased.extend(with_text.get(id).copied()),
            None => others.extend([(&occurrence.context, &occurrence.id)]),
        }
    }
    let erased = erased.into_iter().map(|id| {
        let description =
            format!("FormatJS's JSON has no text for \"{id}\", as its last use gives none");
        let help = "give that use the same `defaultMessage`, or share one descriptor";
        Diagnostic::warning("text-erased", description).with_help(help)
    });
    let count = counted(others.len(), "message");
    let description = format!("FormatJS's JSON leaves out {count} without an id");
    let help = "write a template to get them all, or choose `--dialect formatjs`";
    let warning = Diagnostic::warning("not-formatjs", description).with_help(help);
    erased.chain((!others.is_empty()).then_some(warning)).collect()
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
