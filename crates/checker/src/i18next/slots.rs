//! Finds `{{value}}` and `$t(key)` in a text, as i18next does.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Value,
    /// `{{- value}}`, which is not escaped.
    RawValue,
    Nesting,
}

pub(super) struct Slot<'a> {
    pub kind: Kind,
    /// The name of the value, or the key that is nested.
    pub name: &'a str,
    pub text: &'a str,
    pub range: Range<usize>,
}

impl Slot<'_> {
    pub fn is_like(&self, other: &Slot<'_>) -> bool {
        self.name == other.name && (self.kind == Kind::Nesting) == (other.kind == Kind::Nesting)
    }
}

/// Values first, then nestings. i18next ends each at the first closing mark on its line.
pub(super) fn slots(text: &str) -> Vec<Slot<'_>> {
    let mut slots = Vec::new();
    for (open, close) in [("{{", "}}"), ("$t(", ")")] {
        let mut at = 0;
        while let Some(start) = text[at..].find(open).map(|offset| at + offset) {
            at = start + open.len();
            let Some(length) = text[at..].find(close) else { break };
            let inner = &text[at..at + length];
            if inner.is_empty() || inner.contains('\n') {
                continue;
            }
            at += length + close.len();
            let (kind, inner) = match inner.strip_prefix('-') {
                _ if close == ")" => (Kind::Nesting, inner),
                Some(raw) => (Kind::RawValue, raw),
                None => (Kind::Value, inner),
            };
            let name = inner.split(',').next().unwrap_or(inner).trim();
            slots.push(Slot { kind, name, text: &text[start..at], range: start..at });
        }
    }
    slots
}
