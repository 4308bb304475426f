//! The `Name: value` lines in the translation of the empty msgid.

use std::ops::Range;

/// The fields that are found even where the line before them lacks its line break.
const VITAL_FIELDS: [&str; 3] = ["Plural-Forms", "Language", "Content-Type"];

/// The header text of a catalog. Field names match in any letter case.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Header<'a>(pub &'a str);

impl<'a> Header<'a> {
    /// Every field in order, trimmed. Lines without a colon are no fields.
    pub fn fields(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let fields = self.lines().filter_map(move |line| self.0[line].split_once(':'));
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

    /// The text that holds the plural rule: the `Plural-Forms` field, or else the rest of the header
    /// from `nplurals=` on, which is all that GNU gettext looks for.
    pub fn plural_forms(self) -> Option<&'a str> {
        let field = self.get("Plural-Forms");
        let anywhere = || {
            let (count, formula) = (self.0.find("nplurals=")?, self.0.find("plural=")?);
            Some(&self.0[count.min(formula)..])
        };
        let is_whole = |value: &&str| value.to_ascii_lowercase().matches("plural").count() > 1;
        field.filter(is_whole).or_else(anywhere).or(field)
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
            Some(line) => [&ended(&text[..line.start]), &*field, &text[line.end..]].concat(),
            None => ended(text) + &field,
        }
    }

    /// The header text without the first field called `name`.
    pub fn without(self, name: &str) -> String {
        let line = self.line_of(name).unwrap_or(0..0);
        ended(&self.0[..line.start]) + &self.0[line.end..]
    }

    /// The header text, declaring `charset`.
    pub fn with_charset(self, charset: &str) -> String {
        match self.charset_range() {
            Some(old) => [&self.0[..old.start], charset, &self.0[old.end..]].concat(),
            None => self.with("Content-Type", &format!("text/plain; charset={charset}")),
        }
    }

    /// The bytes of each line, with its line break. Fields that run together are lines of their own.
    fn lines(self) -> impl Iterator<Item = Range<usize>> {
        let (mut start, mut end_of_line) = (0, 0);
        std::iter::from_fn(move || {
            if start == end_of_line {
                end_of_line += self.0[start..].split_inclusive('\n').next()?.len();
            }
            let end =
                run_on_field(&self.0[start..end_of_line]).map_or(end_of_line, |at| start + at);
            Some(std::mem::replace(&mut start, end)..end)
        })
    }

    fn line_of(self, name: &str) -> Option<Range<usize>> {
        self.lines().find(|line| {
            let field = self.0[line.clone()].split_once(':');
            field.is_some_and(|(field, _)| field.trim().eq_ignore_ascii_case(name))
        })
    }

    fn charset_range(self) -> Option<Range<usize>> {
        const MARK: &[u8] = b"charset=";
        let mut windows = self.0.as_bytes().windows(MARK.len());
        let after_mark = windows.position(|window| window.eq_ignore_ascii_case(MARK))? + MARK.len();
        let end = self.lines().map(|line| line.end).find(|&end| end >= after_mark)?;
        let rest = self.0[after_mark..end].trim_start_matches([' ', '"']);
        let start = end - rest.len();
        let length = rest.find([' ', '\t', '\r', '\n', ';', '"']).unwrap_or(rest.len());
        Some(start..start + length)
    }
}

/// Where a second field starts in `line`, as in `Language: plPlural-Forms: …`.
fn run_on_field(line: &str) -> Option<usize> {
    line.match_indices(':').skip(1).find_map(|(colon, _)| {
        let before = VITAL_FIELDS.iter().find_map(|name| line[..colon].strip_suffix(name))?;
        // `X-Source-Language` is another field.
        (!before.ends_with('-')).then_some(before.len())
    })
}

/// `text`, ending in a line break unless it is empty.
fn ended(text: &str) -> String {
    [text, if text.is_empty() || text.ends_with('\n') { "" } else { "\n" }].concat()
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
    fn a_field_is_found_after_a_line_without_its_break() {
        let header = Header("Content-Type: a; charset=KOI8-RLanguage: ruPlural-Forms: x\nB: 2\n");
        assert_eq!((header.charset(), header.language()), (Some("KOI8-R"), Some("ru")));
        assert!(
            header.with("Plural-Forms", "y").ends_with("Language: ru\nPlural-Forms: y\nB: 2\n")
        );
        assert_eq!(Header("A: 1X-Source-Language: en\n").language(), None);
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
