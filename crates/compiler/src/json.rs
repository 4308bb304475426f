//! Writes JSON, or the same data as an ES module, straight into a buffer.

use std::fmt::Write;

use potkit_po_model::ByteSet;

use crate::Options;

/// The bytes at which a character that may need an escape begins.
const SUSPECT: ByteSet<6> = ByteSet::of(b"\"\\<\x7f\xc2\xe2").and_below(b' ');

pub(crate) struct Json {
    text: String,
    pretty: bool,
    module: bool,
    depth: usize,
    /// Whether the innermost open object or array has no member yet.
    is_empty: bool,
}

impl Json {
    /// The file whose one value `value` writes.
    pub fn document(options: &Options, capacity: usize, value: impl FnOnce(&mut Self)) -> Vec<u8> {
        let Options { pretty, module, .. } = *options;
        let text = String::with_capacity(capacity);
        let mut json = Self { text, pretty, module, depth: 0, is_empty: true };
        json.text.push_str(if module { "export default " } else { "" });
        value(&mut json);
        json.text.push_str(if module { ";\n" } else { "\n" });
        json.text.into_bytes()
    }

    pub fn object(&mut self, members: impl FnOnce(&mut Self)) {
        self.enclose('{', '}', members);
    }

    /// Begins a member of the open object; its value comes next.
    pub fn key(&mut self, key: &str) -> &mut Self {
        self.begin_member();
        if self.module && key == "__proto__" {
            // Without the brackets, a literal would set the object's prototype.
            self.text.push_str("[\"__proto__\"]");
        } else {
            self.string(key);
        }
        self.text.push(':');
        self.text.extend(self.pretty.then_some(' '));
        self
    }

    /// Like [`key`](Self::key), for a name of the format's own, which needs no escape.
    #[inline(always)]
    pub fn field(&mut self, name: &'static str) -> &mut Self {
        self.begin_member();
        self.text.push('"');
        self.text.push_str(name);
        self.text.push_str("\":");
        self.text.extend(self.pretty.then_some(' '));
        self
    }

    pub fn array<T>(&mut self, items: impl IntoIterator<Item = T>, write: impl Fn(&mut Self, T)) {
        self.enclose('[', ']', |json| {
            for item in items {
                json.begin_member();
                write(json, item);
            }
        });
    }

    pub fn strings(&mut self, texts: impl IntoIterator<Item = impl AsRef<str>>) {
        self.array(texts, |json, text| json.string(text.as_ref()));
    }

    /// Writes `text` so that it is also inert inside an HTML `<script>` and on a terminal.
    pub fn string(&mut self, mut text: &str) {
        self.text.push('"');
        while let Some(at) = SUSPECT.find(text) {
            self.text.push_str(&text[..at]);
            let mut rest = text[at..].chars();
            let character = rest.next().unwrap_or_default();
            text = rest.as_str();
            match character {
                '"' | '\\' => self.text.extend(['\\', character]),
                '\n' => self.text.push_str("\\n"),
                '\r' => self.text.push_str("\\r"),
                '\t' => self.text.push_str("\\t"),
                '<' if text.starts_with('/') => self.text.push_str("<\\"),
                '<' if text.starts_with('!') => self.escape(character),
                '\u{2028}' | '\u{2029}' => self.escape(character),
                _ if character.is_control() => self.escape(character),
                _ => self.text.push(character),
            }
        }
        self.text.push_str(text);
        self.text.push('"');
    }

    /// Writes a finite number, a boolean or `null`.
    pub fn literal(&mut self, value: impl std::fmt::Display) {
        write!(self.text, "{value}").expect("writing to a string cannot fail");
    }

    fn escape(&mut self, character: char) {
        self.literal(format_args!("\\u{:04x}", u32::from(character)));
    }

    fn enclose(&mut self, open: char, close: char, members: impl FnOnce(&mut Self)) {
        self.text.push(open);
        self.depth += 1;
        self.is_empty = true;
        members(self);
        self.depth -= 1;
        if !self.is_empty {
            self.new_line();
        }
        self.text.push(close);
        self.is_empty = false;
    }

    #[inline]
    fn begin_member(&mut self) {
        if !std::mem::take(&mut self.is_empty) {
            self.text.push(',');
        }
        self.new_line();
    }

    #[inline]
    fn new_line(&mut self) {
        if self.pretty {
            self.text.push('\n');
            self.text.extend(std::iter::repeat_n("  ", self.depth));
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    fn written(pretty: bool, key: &str, texts: &[String]) -> String {
        let options = Options { pretty, ..Options::default() };
        let bytes =
            Json::document(&options, 0, |json| json.object(|json| json.key(key).strings(texts)));
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn text_cannot_end_a_script_element_or_steer_a_terminal() {
        let text = written(false, "</script><!--", &["\u{1b}\u{9b}\u{2028}“ä<b>".into()]);
        assert_eq!(text, "{\"<\\/script>\\u003c!--\":[\"\\u001b\\u009b\\u2028“ä<b>\"]}\n");
    }

    #[test]
    fn pretty_output_is_indented_by_two() {
        assert_eq!(written(true, "a", &["b".into()]), "{\n  \"a\": [\n    \"b\"\n  ]\n}\n");
        assert_eq!(written(true, "a", &[]), "{\n  \"a\": []\n}\n");
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() })]

        #[test]
        fn any_text_reads_back(pretty: bool, key in "(?s).*", texts in prop::collection::vec("(?s)(</|<!|.)*", 0..3)) {
            let read: serde_json::Value = serde_json::from_str(&written(pretty, &key, &texts)).unwrap();
            prop_assert_eq!(read, serde_json::json!({ key: texts }));
        }
    }
}
