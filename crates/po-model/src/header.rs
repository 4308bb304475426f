//! The `Name: value` lines in the translation of the empty msgid.

use std::ops::Range;

/// The header text of a catalog. Field names match in any letter case.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Header<'a>(pub &'a str);

impl<'a> Header<'a> {
    /// Every field in order, trimmed. Lines without a colon are no fields.
    pub fn fields(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let fields = self.0.lines().filter_map(|line| line.split_once(':'));
        fields.map(|(name, value)| (name.trim(), value.trim()))
    }

    /// The value of the first field called `name`.
    pub fn get(self, name: &str) -> Option<&'a str> {
        self.fields().find(|(field, _)| field.eq_ignore_ascii_case(name)).map(|(_, value)| value)
    }

    /// The `Language` field, unless it is empty.
    pub fn language(self) -> Option<&'a str> {
        self.get("Language").filter(|language| !language.is_empty())
    }

    /// The name after `charset=`, unless it is empty.
    pub fn charset(self) -> Option<&'a str> {
        self.charset_range().map(|range| &self.0[range]).filter(|name| !name.is_empty())
    }

    /// The header text with the field `name` replaced in place, or appended.
    pub fn with(self, name: &str, value: &str) -> String {
        // A line break in a value would start another field.
        let field = format!("{name}: {}\n", value.replace(['\r', '\n'], " "));
        let text = self.0;
        match self.line_of(name) {
            Some(_) if self.get(name) == Some(value) => text.to_owned(),
            Some(line) => [&text[..line.start], &field, &text[line.end..]].concat(),
            None if text.is_empty() || text.ends_with('\n') => [text, &field].concat(),
            None => [text, "\n", &field].concat(),
        }
    }

    /// The header text without the first field called `name`.
    pub fn without(self, name: &str) -> String {
        let line = self.line_of(name).unwrap_or(0..0);
        [&self.0[..line.start], &self.0[line.end..]].concat()
    }

    /// The header text, declaring `charset`.
    pub fn with_charset(self, charset: &str) -> String {
        match self.charset_range() {
            Some(old) => [&self.0[..old.start], charset, &self.0[old.end..]].concat(),
            None => self.with("Content-Type", &format!("text/plain; charset={charset}")),
        }
    }

    fn line_of(self, name: &str) -> Option<Range<usize>> {
        let mut start = 0;
        self.0.split_inclusive('\n').find_map(|line| {
            let range = start..start + line.len();
            start = range.end;
            line.split_once(':')?.0.trim().eq_ignore_ascii_case(name).then_some(range)
        })
    }

    fn charset_range(self) -> Option<Range<usize>> {
        const MARK: &[u8] = b"charset=";
        let mut windows = self.0.as_bytes().windows(MARK.len());
        let after_mark = windows.position(|window| window.eq_ignore_ascii_case(MARK))? + MARK.len();
        let rest = self.0[after_mark..].trim_start_matches([' ', '"']);
        let start = self.0.len() - rest.len();
        let length = rest.find([' ', '\t', '\r', '\n', ';', '"']).unwrap_or(rest.len());
        Some(start..start + length)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_match_in_any_case() {
        let header = Header("language:  de \ncontent-type: text/plain; Charset=UTF-8;\n");
        assert_eq!(header.language(), Some("de"));
        assert_eq!(header.charset(), Some("UTF-8"));
    }

    #[test]
    fn edits_leave_other_lines_alone() {
        let header = Header("A:1\nB: 2");
        assert_eq!(header.with("a", "1"), "A:1\nB: 2");
        assert_eq!(header.with("A", "x\ny"), "A: x y\nB: 2");
        assert_eq!(header.with("C", "3"), "A:1\nB: 2\nC: 3\n");
        assert_eq!(header.without("A"), "B: 2");
    }
}
