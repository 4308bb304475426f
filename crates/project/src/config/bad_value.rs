//! A value that parses but cannot be used, and where `potkit.toml` has it.

use std::fmt::Display;

use potkit_po_model::{Diagnostic, Span};
use toml::de::{DeTable, DeValue};

/// A value of a key, or of its flag, that cannot be used.
#[derive(Debug)]
pub struct BadValue {
    /// The key under which the value stands, at any depth.
    key: &'static str,
    value: String,
    pub diagnostic: Box<Diagnostic>,
}

impl BadValue {
    pub fn new(key: &'static str, value: &str, diagnostic: Diagnostic) -> Self {
        Self { key, value: value.to_owned(), diagnostic: Box::new(diagnostic) }
    }

    /// "invalid `what` `value`: `reason`".
    pub fn invalid(key: &'static str, what: &str, value: &str, reason: impl Display) -> Self {
        let description = format!("invalid {what} `{value}`: {reason}");
        Self::new(key, value, Diagnostic::error("invalid-config", description))
    }

    /// What is wrong in words of its own, and what to do about it.
    pub fn described(key: &'static str, value: &str, description: String, help: &str) -> Self {
        Self::new(key, value, Diagnostic::error("invalid-config", description).with_help(help))
    }

    /// Where the configuration `text` has this value under this key.
    pub fn span_in(&self, text: &str) -> Option<Span> {
        self.span_in_table(DeTable::parse(text).ok()?.get_ref(), false)
    }

    fn span_in_table(&self, table: &DeTable<'_>, is_under_key: bool) -> Option<Span> {
        let spans = table.iter().filter_map(|(key, value)| {
            match is_under_key && *key.get_ref() == self.value {
                true => Some(key.span().into()),
                false => self.span_in_value(value, is_under_key || key.get_ref() == self.key),
            }
        });
        spans.min()
    }

    fn span_in_value(
        &self,
        value: &toml::Spanned<DeValue<'_>>,
        is_under_key: bool,
    ) -> Option<Span> {
        match value.get_ref() {
            DeValue::String(text) => {
                (is_under_key && *text == self.value).then(|| value.span().into())
            }
            DeValue::Array(items) => {
                items.iter().find_map(|item| self.span_in_value(item, is_under_key))
            }
            DeValue::Table(table) => self.span_in_table(table, is_under_key),
            _ => None,
        }
    }
}
