//! `%s`, `%1$.2f`, `%(name)s` and `%1`.

use super::{Argument, Match, Syntax};

/// Those of sprintf-js and WordPress, and Python's `r`, which catalogs shared with a server have.
const CONVERSIONS: &[u8] = b"bcdeEfFgGijorstTuvxX";

pub(super) fn read(text: &str) -> Match<'_> {
    let rest = text.strip_prefix('%')?;
    let (number, after_number) = split_digits(rest);
    let position = number.parse().ok().filter(|_| !number.starts_with('0'));
    let (argument, options) = match (position, after_number.strip_prefix('$')) {
        (Some(position), Some(options)) => (Argument::Position(position), options),
        _ => name(rest).unwrap_or((Argument::Next, rest)),
    };
    if let Some(after) = after_conversion(options) {
        return Some((Syntax::Printf, argument, text.len() - after.len()));
    }
    let position = position.filter(|_| argument == Argument::Next)?;
    Some((Syntax::PercentNumber, Argument::Position(position), 1 + number.len()))
}

fn name(text: &str) -> Option<(Argument<'_>, &str)> {
    let inner = text.strip_prefix('(')?;
    let (name, rest) = inner.split_at(inner.find(['(', ')', '%', '\n'])?);
    Some((Argument::Name(name), rest.strip_prefix(')').filter(|_| !name.is_empty())?))
}

/// What follows the flags, width, precision and conversion at the start of `text`.
fn after_conversion(text: &str) -> Option<&str> {
    let mut rest = text.trim_start_matches(['+', '-', '0', '#']);
    // sprintf-js pads with the character after an apostrophe. Without a width, this is prose.
    if let [b'\'', pad, b'0'..=b'9' | b'-', ..] = rest.as_bytes()
        && pad.is_ascii()
    {
        rest = rest[2..].trim_start_matches('-');
    }
    rest = after_amount(rest);
    if let Some(precision) = rest.strip_prefix('.') {
        rest = Some(after_amount(precision)).filter(|after| after.len() < precision.len())?;
    }
    rest = ["ll", "l", "z"].iter().find_map(|size| rest.strip_prefix(size)).unwrap_or(rest);
    CONVERSIONS.contains(rest.as_bytes().first()?).then(|| &rest[1..])
}

fn after_amount(text: &str) -> &str {
    text.strip_prefix('*').unwrap_or_else(|| split_digits(text).1)
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}
