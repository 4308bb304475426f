//! The kinds of file that `lingui compile` writes.

/// How a file gives out its messages, as in Lingui's `compileNamespace`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Namespace {
    /// `{"messages": …}`.
    Json,
    /// `module.exports = {messages}`.
    Cjs,
    /// `export const messages`.
    Es,
    /// `export const messages`, with their type.
    Ts,
}

impl Namespace {
    /// The file for `json`, which is what the format `lingui` has written.
    pub fn file(self, json: &[u8]) -> Vec<u8> {
        // Lingui leaves closing tags unescaped, and a committed file should not change for that.
        let json = String::from_utf8_lossy(json.trim_ascii_end()).replace("<\\/", "</");
        let (before, after) = match self {
            Self::Json => return json.into_bytes(),
            Self::Cjs => ("module.exports={messages:", "};"),
            Self::Es => ("export const messages=", ";"),
            Self::Ts => {
                ("import type{Messages}from\"@lingui/core\";export const messages=", "as Messages;")
            }
        };
        let messages = json.split_once(':').and_then(|(_, rest)| rest.strip_suffix('}'));
        // Engines parse a string of JSON faster than an object literal.
        let string = escaped(messages.unwrap_or("{}").trim());
        format!("/*eslint-disable*/{before}JSON.parse(\"{string}\"){after}").into_bytes()
    }
}

/// `json` as the content of a string in JavaScript.
fn escaped(json: &str) -> String {
    let mut string = String::with_capacity(json.len() + json.len() / 4);
    for character in json.chars() {
        match character {
            '"' | '\\' => string.extend(['\\', character]),
            '\n' => string.push_str("\\n"),
            '\u{a0}' => string.push_str("\\xA0"),
            '\u{100}'.. if character.is_whitespace() => {
                string.push_str(&format!("\\u{:04X}", u32::from(character)));
            }
            _ => string.push(character),
        }
    }
    string
}
