//! `${ x }`, `%{x}`, `{{x}}` and `{x}`.

use super::{Argument, Match, Syntax};
use crate::ttag;

pub(super) fn read(text: &str) -> Match<'_> {
    let named = |syntax, (name, length)| (syntax, Argument::Name(name), length);
    if text.starts_with("${") {
        let found = ttag::placeholder_at(text, 0)?;
        Some(named(Syntax::Template, (found.name, found.span.end as usize)))
    } else if text.starts_with("%{") {
        let found = enclosed(text, "%{", "}").filter(|(inner, _)| is_name(inner))?;
        Some(named(Syntax::PercentBrace, found))
    } else if text.starts_with("{{") {
        let (inner, length) =
            enclosed(text, "{{{", "}}}").or_else(|| enclosed(text, "{{", "}}"))?;
        // i18next has `{{- raw}}` and `{{price, currency}}`; Angular has `{{price | currency}}`.
        let name = inner.trim_start_matches('-').split([',', '|']).next()?.trim();
        is_name(name).then(|| named(Syntax::DoubleBrace, (name, length)))
    } else {
        let (inner, length) = enclosed(text, "{", "}")?;
        let (name, format) = inner.split_once([':', '!']).unwrap_or((inner, ""));
        let argument = if name.is_empty() { Argument::Next } else { Argument::Name(name) };
        // `{color: red}`, `{ }` and `{name-of-file}` are prose.
        let is_bare = argument == Argument::Next && length == inner.len() + 2;
        ((is_bare || is_name(name) && name.matches('-').count() < 2) && !format.starts_with(' '))
            .then_some((Syntax::Brace, argument, length))
    }
}

/// The trimmed text between `open` and `close`, which holds no brace, and the length of the whole.
fn enclosed<'a>(text: &'a str, open: &str, close: &str) -> Option<(&'a str, usize)> {
    let rest = text.strip_prefix(open)?;
    let end = memchr::memchr2(b'{', b'}', rest.as_bytes())?;
    rest[end..].starts_with(close).then(|| (rest[..end].trim(), open.len() + end + close.len()))
}

/// Any letter counts, so that a name that was translated by mistake is still found.
fn is_name(name: &str) -> bool {
    let is_part = |c: char| {
        c.is_ascii_alphanumeric() || "_.-$[]".contains(c) || !c.is_ascii() && !c.is_whitespace()
    };
    name.chars().all(is_part) && name.chars().any(|c| c.is_alphanumeric() || c == '_')
}
