//! The kinds of script that `lingui compile` writes.

use crate::Options;
use crate::json::Json;

/// How a script gives out its messages, as in Lingui's `compileNamespace`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Namespace {
    /// `module.exports = {messages}`.
    Cjs,
    /// `export const messages`.
    Es,
    /// `export const messages`, with their type.
    Ts,
}

impl Namespace {
    /// The script for `json`, which is what the format `lingui` has written.
    pub fn script(self, json: &[u8]) -> Vec<u8> {
        let json = String::from_utf8_lossy(json);
        let messages = json.split_once(':').and_then(|(_, rest)| rest.trim().strip_suffix('}'));
        // Engines parse a string of JSON faster than an object literal. The string escapes `</`
        // itself, so the JSON in it need not.
        let messages = messages.unwrap_or("{}").trim().replace("<\\/", "</");
        let string = Json::document(&Options::default(), messages.len(), |it| it.string(&messages));
        let (before, after) = match self {
            Self::Cjs => ("module.exports={messages:", "};"),
            Self::Es => ("export const messages=", ";"),
            Self::Ts => {
                ("import type{Messages}from\"@lingui/core\";export const messages=", "as Messages;")
            }
        };
        let (start, string) =
            (format!("/*eslint-disable*/{before}JSON.parse("), string.trim_ascii());
        [start.as_bytes(), string, b")", after.as_bytes()].concat()
    }
}
