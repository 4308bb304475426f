//! What the libraries that look messages up by id know about a message.

use potkit_po_model::{Span, Text, icu};
use serde_json::Value;

use crate::Occurrence;
use crate::dialects::DialectName;

/// The part of an [`Occurrence`] that only a message with an id has.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Descriptor {
    /// The key of the message at run time.
    pub id: Text,
    /// The default message, which a use that only names the id lacks.
    pub text: Option<Text>,
    /// A string, or an object as FormatJS allows.
    pub description: Option<Value>,
}

impl Descriptor {
    /// The description as one text; an object is written as JSON.
    pub fn description_text(&self) -> Option<String> {
        self.description.as_ref().map(description_text)
    }

    /// The default message, unless it is missing or empty.
    pub(crate) fn wording(&self) -> Option<&Text> {
        self.text.as_ref().filter(|text| !text.is_empty())
    }

    /// The id is the context. It is the msgid too where there is no text, as a msgid cannot be empty.
    pub(crate) fn into_occurrence(self, dialect: DialectName, span: Span) -> Occurrence {
        let msgid = self.wording().unwrap_or(&self.id).clone();
        let mut occurrence = Occurrence::new(dialect, span, msgid);
        occurrence.context = Some(self.id.clone());
        let description = self.description_text().filter(|text| !text.trim().is_empty());
        let unindent =
            |text: String| text.trim().lines().map(str::trim).collect::<Vec<_>>().join("\n");
        occurrence.comments.extend(description.map(unindent).map(Text::from));
        occurrence.flags.push(icu::FLAG.into());
        occurrence.descriptor = Some(Box::new(self));
        occurrence
    }
}

pub(crate) fn description_text(description: &Value) -> String {
    description.as_str().map_or_else(|| description.to_string(), str::to_owned)
}
