//! The values of literals. They are read from the source text, so both parsers agree on them.

use std::borrow::Cow;
use std::iter::Peekable;
use std::str::Chars;

use oxc_syntax::xml_entities::XML_ENTITIES;

use super::{Kind, Node};

impl<'t> Node<'t> {
    /// The text of a string, a piece of a template, a JSX string or JSX text, with escapes or
    /// entities decoded and line ends as LF. A template with an invalid escape has none.
    pub fn cooked(self) -> Option<Cow<'t, str>> {
        match self.kind() {
            Kind::String => unescape(self.unquoted()),
            Kind::TemplateText => unescape(self.text()),
            Kind::JsxString => Some(decode_jsx_entities(self.unquoted())),
            Kind::JsxText => Some(decode_jsx_entities(self.text())),
            _ => None,
        }
    }

    /// The value of a string, a template without placeholders or a `+` of such, seen through parentheses,
    /// casts and JSX braces.
    pub fn constant_string(self) -> Option<Cow<'t, str>> {
        let mut value = Cow::Borrowed("");
        for node in std::iter::once(self).chain(self.descendants()) {
            match node.kind() {
                Kind::String | Kind::JsxString | Kind::TemplateText => value += node.cooked()?,
                Kind::Template if node.holes().next().is_none() => {}
                Kind::Add | Kind::Parenthesized | Kind::Cast | Kind::JsxExpression => {
                    node.first_child()?;
                }
                _ => return None,
            }
        }
        Some(value)
    }

    /// The arms of a conditional and the operands of `||`, `??` and `&&`, nested ones included, or
    /// else this expression alone.
    pub fn alternatives(self) -> Vec<Self> {
        let (mut arms, mut pending) = (Vec::new(), vec![self]);
        while let Some(node) = pending.pop() {
            let choice = node.unwrapped();
            let children = |last_first: [usize; 2]| last_first.map(|arm| choice.child(arm));
            match choice.kind() {
                Kind::Conditional => pending.extend(children([2, 1]).into_iter().flatten()),
                Kind::Logical => {
                    // In `label || ''` the empty text only stands for no message.
                    let is_text = |operand: &Self| !matches!(operand.text(), "''" | "\"\"");
                    pending.extend(children([1, 0]).into_iter().flatten().filter(is_text));
                    arms.extend((arms.is_empty() && pending.is_empty()).then_some(node));
                }
                _ => arms.push(node),
            }
        }
        arms
    }

    /// The value of a number literal.
    pub fn number(self) -> Option<f64> {
        let text = self.of_kind(Kind::Number)?.text().replace('_', "").to_ascii_lowercase();
        let (radix, digits) = match text.as_bytes() {
            [b'0', b'x', ..] => (16, &text[2..]),
            [b'0', b'o', ..] => (8, &text[2..]),
            [b'0', b'b', ..] => (2, &text[2..]),
            [b'0', rest @ ..] if rest.iter().all(|b| (b'0'..b'8').contains(b)) => (8, &text[1..]),
            _ => return text.parse().ok(),
        };
        let push = |value, c: char| Some(value * f64::from(radix) + f64::from(c.to_digit(radix)?));
        digits.chars().try_fold(0.0, push)
    }
}

pub(crate) fn unescape(raw: &str) -> Option<Cow<'_, str>> {
    if memchr::memchr2(b'\\', b'\r', raw.as_bytes()).is_none() {
        return Some(raw.into());
    }
    // Escapes may spell the halves of a surrogate pair, so the text is gathered as UTF-16.
    let mut units = Vec::with_capacity(raw.len());
    let mut characters = raw.chars().peekable();
    while let Some(character) = characters.next() {
        let code = match character {
            '\r' if characters.peek() == Some(&'\n') => continue,
            '\r' => '\n'.into(),
            '\\' => match characters.next()? {
                '\r' => {
                    characters.next_if_eq(&'\n');
                    continue;
                }
                '\n' | '\u{2028}' | '\u{2029}' => continue,
                escaped => escape_value(escaped, &mut characters)?,
            },
            other => other.into(),
        };
        match u16::try_from(code) {
            Ok(unit) => units.push(unit),
            Err(_) => units.extend(&*char::from_u32(code)?.encode_utf16(&mut [0; 2])),
        }
    }
    Some(String::from_utf16_lossy(&units).into())
}

fn escape_value(escaped: char, rest: &mut Peekable<Chars<'_>>) -> Option<u32> {
    let push_hex = |code: u32, c: char| code.checked_mul(16)?.checked_add(c.to_digit(16)?);
    Some(match escaped {
        'b' => 8,
        't' => 9,
        'n' => 10,
        'v' => 11,
        'f' => 12,
        'r' => 13,
        'u' if rest.next_if_eq(&'{').is_some() => {
            rest.take_while(|&c| c != '}').try_fold(0, push_hex)?
        }
        'u' | 'x' => {
            let digits = if escaped == 'u' { 4 } else { 2 };
            (0..digits).try_fold(0, |code, _| push_hex(code, rest.next()?))?
        }
        '0'..='7' => {
            let more = if escaped < '4' { 2 } else { 1 };
            let digits = (0..more).map_while(|_| rest.next_if(|c| c.is_digit(8))?.to_digit(8));
            digits.fold(escaped.to_digit(8)?, |code, digit| code * 8 + digit)
        }
        other => other.into(),
    })
}

/// Decodes the entities that JSX knows, and turns CRLF into LF.
pub fn decode_jsx_entities(raw: &str) -> Cow<'_, str> {
    const LONGEST_ENTITY: usize = 10;
    if !raw.contains(['&', '\r']) {
        return raw.into();
    }
    let entity = |after: &str| {
        let length = after.bytes().take(LONGEST_ENTITY).position(|byte| byte == b';')?;
        let character = match after[..length].strip_prefix('#') {
            Some(number) => char::from_u32(match number.strip_prefix('x') {
                Some(hex) => u32::from_str_radix(hex, 16).ok()?,
                None => number.parse().ok()?,
            })?,
            None => *XML_ENTITIES.get(&after[..length])?,
        };
        Some((character, length + 1))
    };
    let raw = raw.replace("\r\n", "\n");
    let mut pieces = raw.split('&');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (character, length) = entity(piece).unwrap_or(('&', 0));
        text.push(character);
        text.push_str(&piece[length..]);
    }
    text.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_are_decoded() {
        let raw = "\\x41\\101\\q\\u{41}\\uD83D\\uDE00\\uD83D \\\r\nb\r\nc\\`";
        assert_eq!(unescape(raw).unwrap(), "AAqA😀\u{FFFD} b\nc`");
        assert_eq!(unescape("\\unicode"), None);
        assert_eq!(unescape("\\u{110000}"), None);
    }

    #[test]
    fn entities_are_decoded() {
        assert_eq!(decode_jsx_entities("a &amp; b & &#65;&#x42;&nope;"), "a & b & AB&nope;");
    }
}
