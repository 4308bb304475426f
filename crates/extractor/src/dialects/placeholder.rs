//! What stands in a msgid for a value in the text.

use std::str::FromStr;

use rustc_hash::FxHashMap;
use serde::Deserialize;

use crate::syntax::{Kind, Node};

/// How placeholders are written, given by example. In the example `name` stands for the name of
/// the value, and `0` or `1` for its number, counted from there.
#[derive(Debug, Clone, Deserialize)]
#[serde(try_from = "String")]
pub struct Placeholder {
    before: String,
    label: Label,
    after: String,
}

#[derive(Debug, Clone, Copy)]
enum Label {
    None,
    Number { first: usize },
    Name,
}

/// Why a text is not a [`Placeholder`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("write a placeholder as the first one would look: `{{0}}`, `%1`, `{{name}}` or `%s`")]
pub struct InvalidPlaceholder;

impl Placeholder {
    /// `{0}` or `{1}`.
    pub(super) fn braces(one_based: bool) -> Self {
        let label = Label::Number { first: one_based.into() };
        Self { before: "{".into(), label, after: "}".into() }
    }

    /// The text of `template` with placeholders for its values; none if it has an invalid escape.
    pub(super) fn fill(&self, template: Node<'_>) -> Option<String> {
        let mut placeholder_for = self.in_turn();
        let parts = template.children().map(|part| match part.kind() {
            Kind::TemplateText => part.cooked(),
            _ => Some(placeholder_for(part).into()),
        });
        parts.collect()
    }

    /// Gives the placeholder for each value of one message in turn.
    pub(super) fn in_turn<'t>(&self) -> impl FnMut(Node<'t>) -> String {
        let (mut expressions, mut count) = (FxHashMap::default(), 0);
        move |value| {
            let position = count;
            count += 1;
            let label = match self.label {
                Label::None => String::new(),
                Label::Number { first } => (first + position).to_string(),
                // In `${a.size} ${b.size}` only the first can be called `size`.
                Label::Name => name_of(value)
                    .filter(|&name| {
                        *expressions.entry(name).or_insert(value.text()) == value.text()
                    })
                    .map_or_else(|| position.to_string(), str::to_owned),
            };
            [self.before.as_str(), &label, &self.after].concat()
        }
    }

    /// `{name}`.
    pub(super) fn named() -> Self {
        Self { label: Label::Name, ..Self::default() }
    }
}

/// The `name` of `name`, of `user.name` and of `{name}`.
pub(super) fn name_of(value: Node<'_>) -> Option<&str> {
    let value = value.unwrapped();
    match value.kind() {
        Kind::Identifier => Some(value.text()),
        Kind::Object if value.child(1).is_none() => value.first_child()?.key(),
        _ => value.of_kind(Kind::Member)?.key(),
    }
}

impl Default for Placeholder {
    fn default() -> Self {
        Self::braces(false)
    }
}

impl FromStr for Placeholder {
    type Err = InvalidPlaceholder;

    fn from_str(example: &str) -> Result<Self, Self::Err> {
        if example.chars().all(char::is_alphanumeric) {
            return Err(InvalidPlaceholder);
        }
        let number = |first| Label::Number { first };
        let labels = [("name", Label::Name), ("0", number(0)), ("1", number(1))];
        let found =
            labels.iter().find_map(|&(word, label)| Some((example.split_once(word)?, label)));
        let ((before, after), label) = found.unwrap_or(((example, ""), Label::None));
        Ok(Self { before: before.to_owned(), label, after: after.to_owned() })
    }
}

impl TryFrom<String> for Placeholder {
    type Error = InvalidPlaceholder;

    fn try_from(example: String) -> Result<Self, Self::Error> {
        example.parse()
    }
}
