//! The white space and the escapes that a JSON file uses, for writing more in the same way.

use std::fmt::Write;

use serde_json::Value;

use super::document::members;

#[derive(Debug, Clone)]
pub struct Style<'t> {
    /// What starts a line at the outermost level, and what each level adds. None if on one line.
    lines: Option<(&'t str, &'t str)>,
    colon: &'t str,
    /// What separates the members or items on one line.
    comma: &'t str,
    has_inline_arrays: bool,
    is_ascii: bool,
    has_upper_hex: bool,
    escapes_slash: bool,
    /// Whether `</` and `<!` are escaped, so that the text can stand in an HTML `<script>`.
    is_inert: bool,
}

impl<'t> Style<'t> {
    /// The style of potkit's own files.
    pub fn own(pretty: bool) -> Self {
        Self {
            lines: pretty.then_some(("\n", "  ")),
            colon: if pretty { ": " } else { ":" },
            comma: ",",
            has_inline_arrays: false,
            is_ascii: false,
            has_upper_hex: false,
            escapes_slash: false,
            is_inert: true,
        }
    }

    /// The style of the object `json`, unless it is empty.
    pub fn of(json: &'t str) -> Option<Self> {
        let first = members(json)?.into_iter().next()?;
        let inside = &json[1..json.len() - 1];
        let leading = &inside[..inside.len() - inside.trim_start().len()];
        let last_line = &inside[inside.trim_end().len()..];
        let after_key = &inside[leading.len() + first.raw_key.len()..];
        let is_separator = |character: char| character == ':' || character.is_whitespace();
        let colon =
            &after_key[..after_key.len() - after_key.trim_start_matches(is_separator).len()];
        let lines = leading.strip_prefix(last_line).filter(|_| last_line.contains('\n'));
        let is_spaced = colon.ends_with(' ');
        let escapes = json.match_indices("\\u").filter_map(|(at, _)| json.get(at + 2..at + 6));
        let beyond_ascii: Vec<_> = escapes
            .filter(|hex| u16::from_str_radix(hex, 16).is_ok_and(|unit| unit > 0x7f))
            .collect();
        Some(Self {
            lines: lines.map(|indent| (last_line, indent)),
            colon,
            comma: if is_spaced { ", " } else { "," },
            has_inline_arrays: json.contains(&format!("\"{colon}[\"")),
            is_ascii: json.is_ascii() && !beyond_ascii.is_empty(),
            has_upper_hex: beyond_ascii.iter().any(|hex| hex.contains(char::is_uppercase)),
            escapes_slash: json.contains('/')
                && json.matches("\\/").count() == json.matches('/').count()
                && json.matches("<\\/").count() < json.matches('/').count(),
            is_inert: !json.contains("</"),
        })
    }

    /// `value`, for a place that is `depth` levels deep.
    pub fn value(&self, value: &Value, depth: usize) -> String {
        match value {
            Value::String(text) => self.string(text),
            Value::Object(object) => {
                let member = |(key, value): (&String, _)| {
                    self.member(&self.string(key), &self.value(value, depth + 1))
                };
                self.object(&Vec::from_iter(object.iter().map(member)), depth)
            }
            Value::Array(items) => {
                let items: Vec<_> = items.iter().map(|item| self.value(item, depth + 1)).collect();
                let lines = self.lines.filter(|_| !self.has_inline_arrays);
                format!("[{}]", self.list(&items, lines, depth))
            }
            other => other.to_string(),
        }
    }

    pub fn member(&self, key: &str, value: &str) -> String {
        [key, self.colon, value].concat()
    }

    pub fn object(&self, members: &[String], depth: usize) -> String {
        format!("{{{}}}", self.list(members, self.lines, depth))
    }

    pub fn string(&self, text: &str) -> String {
        let plain = Value::from(text).to_string();
        let mut written = String::with_capacity(plain.len());
        for character in plain.chars() {
            let ends_element = self.is_inert && written.ends_with('<');
            let is_invisible =
                character.is_control() || matches!(character, '\u{2028}' | '\u{2029}');
            if character == '/' && (self.escapes_slash || ends_element) {
                written.push_str("\\/");
            } else if is_invisible
                || character == '!' && ends_element
                || self.is_ascii && !character.is_ascii()
            {
                self.escape(character, &mut written);
            } else {
                written.push(character);
            }
        }
        written
    }

    fn escape(&self, character: char, written: &mut String) {
        for unit in character.encode_utf16(&mut [0; 2]) {
            let result = match self.has_upper_hex {
                true => write!(written, "\\u{unit:04X}"),
                false => write!(written, "\\u{unit:04x}"),
            };
            result.expect("writing to a string cannot fail");
        }
    }

    fn list(&self, items: &[String], lines: Option<(&str, &str)>, depth: usize) -> String {
        let Some((start, indent)) = lines.filter(|_| !items.is_empty()) else {
            return items.join(self.comma);
        };
        let outer = format!("{start}{}", indent.repeat(depth));
        let inner = format!("{outer}{indent}");
        format!("{inner}{}{outer}", items.join(&format!(",{inner}")))
    }
}
