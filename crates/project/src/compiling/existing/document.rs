//! Finds the JSON in a file, and the members of an object without building them.

use serde::de::IgnoredAny;
use serde_json::{Deserializer, Value};

/// How many braces of a script may fail to open JSON before the search ends.
const MAX_FALSE_STARTS: usize = 32;

/// A JSON object, with the script or the white space around it.
#[derive(Debug, Clone, Copy)]
pub struct Document<'t> {
    pub before: &'t str,
    pub json: &'t str,
    pub after: &'t str,
}

/// A member of an object, as it is written.
pub struct Member<'t> {
    pub key: String,
    pub raw_key: &'t str,
    pub raw_value: &'t str,
}

impl<'t> Document<'t> {
    /// The longest JSON object in `text`. A file that starts as JSON must be JSON.
    pub fn find(text: &'t str) -> Option<Self> {
        let is_json = text.trim_start_matches('\u{feff}').trim_start().starts_with(['{', '[']);
        let (mut longest, mut from, mut false_starts) = (0..0, 0, 0);
        while let Some(start) = text[from..].find('{').map(|at| from + at) {
            match value_at(&text[start..]) {
                Some(json) => {
                    from = start + json.len();
                    longest = if json.len() >= longest.len() { start..from } else { longest };
                }
                None if is_json || false_starts == MAX_FALSE_STARTS => return None,
                None => (from, false_starts) = (start + 1, false_starts + 1),
            }
        }
        let (before, after) = (&text[..longest.start], &text[longest.end..]);
        let document = Self { before, json: &text[longest], after };
        (!document.json.is_empty() && is_json != document.is_wrapped()).then_some(document)
    }

    /// Whether there is more than white space around the JSON.
    pub fn is_wrapped(&self) -> bool {
        [self.before, self.after].iter().any(|text| !trimmed(text).is_empty())
    }

    pub fn value(&self) -> Option<Value> {
        serde_json::from_str(self.json).ok()
    }

    /// Whether the JSON is on one line.
    pub fn is_minified(&self) -> bool {
        !self.json.contains('\n')
    }

    /// The same file with `json` in place of its own.
    pub fn with(&self, json: &str) -> String {
        [self.before, json, self.after].concat()
    }
}

/// `text` without the white space and the byte order mark at its ends.
pub fn trimmed(text: &str) -> &str {
    text.trim_start_matches('\u{feff}').trim()
}

/// The members of `json`, if it is an object.
pub fn members(json: &str) -> Option<Vec<Member<'_>>> {
    let mut rest = json.strip_prefix('{')?.trim_start();
    let mut members = Vec::new();
    while !rest.starts_with('}') {
        let raw_key = value_at(rest)?;
        rest = rest[raw_key.len()..].trim_start().strip_prefix(':')?.trim_start();
        let raw_value = value_at(rest)?;
        rest = rest[raw_value.len()..].trim_start().trim_start_matches(',').trim_start();
        members.push(Member { key: serde_json::from_str(raw_key).ok()?, raw_key, raw_value });
    }
    Some(members)
}

/// The JSON value that `text` starts with.
fn value_at(text: &str) -> Option<&str> {
    let mut values = Deserializer::from_str(text).into_iter::<IgnoredAny>();
    values.next()?.ok()?;
    text.get(..values.byte_offset())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_data_of_a_script_is_its_longest_object() {
        let found = Document::find("run(() => { all = all || {}; all.de = {\"a\": 1}; })").unwrap();
        assert_eq!((found.json, found.after), ("{\"a\": 1}", "; })"));
    }

    #[test]
    fn a_piece_of_broken_json_is_not_taken_for_the_whole() {
        assert!(Document::find("{\"a\": {\"b\": \"c\"},").is_none());
        assert!(Document::find("[{\"b\": \"c\"}]").is_none());
    }
}
