//! Looks for many texts at once in the content of one file.

use std::ops::Range;

use super::spelling::{QUOTES, Significant, decode, is_insignificant};

/// Texts to look for.
#[derive(Debug)]
pub struct Texts {
    /// The significant characters of each text, with its index, in order.
    sorted: Vec<(Vec<char>, usize)>,
}

/// A place where a text is a whole string, or all that is between two tags.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mention {
    /// The index of the text.
    pub text: usize,
    /// Where it is, with the character on each side that delimits it.
    pub range: Range<usize>,
}

impl Mention {
    /// Whether it is the name of a member of an object in `content`.
    pub fn is_key_in(&self, content: &str) -> bool {
        content[self.range.end..].trim_start().starts_with(':')
            && content[..self.range.start].trim_end().ends_with(['{', ','])
    }
}

impl Texts {
    /// A text is known by its index in `texts`.
    pub fn new<'t>(texts: impl IntoIterator<Item = &'t str>) -> Self {
        let keys = texts.into_iter().map(|rest| Significant { rest }.collect::<Vec<_>>());
        let mut sorted: Vec<_> = keys.zip(0..).filter(|(key, _)| !key.is_empty()).collect();
        sorted.sort_unstable();
        Self { sorted }
    }

    /// The mentions in `content`, the text of the file called `name`, in order.
    pub fn find(&self, name: &str, content: &str) -> Vec<Mention> {
        let has_bare_values =
            name.rsplit('.').take(3).any(|end| ["desktop", "directory", "ini"].contains(&end));
        let mut found = Vec::new();
        let bytes = content.as_bytes();
        for (at, &byte) in bytes.iter().enumerate() {
            let closer = match byte {
                b'"' | b'\'' | b'`' if at == 0 || bytes[at - 1] != b'\\' => char::from(byte),
                b'>' => '<',
                // The block of a template language: `{% trans %}Text{% endtrans %}`.
                b'}' if at > 0 && matches!(bytes[at - 1], b'%' | b'}') => '{',
                b'=' if has_bare_values => '\n',
                _ => continue,
            };
            self.find_at(content, at, closer, &mut found);
        }
        found
    }

    /// Narrows the texts down to those that start like what follows the delimiter at `start`.
    fn find_at(&self, content: &str, start: usize, closer: char, found: &mut Vec<Mention>) {
        let mut characters = Significant { rest: &content[start + 1..] };
        // Of a run of quotes, as in `"""Text"""`, the last one opens the string.
        if characters.rest.starts_with(closer) {
            return;
        }
        let mut candidates = &self.sorted[..];
        for depth in 0.. {
            let Some(next) = characters.next().filter(|_| !candidates.is_empty()) else { return };
            let first = candidates.partition_point(|(key, _)| key[depth] < next);
            candidates = &candidates[first..];
            candidates = &candidates[..candidates.partition_point(|(key, _)| key[depth] == next)];
            let whole = candidates.iter().take_while(|(key, _)| key.len() == depth + 1).count();
            let (ended, longer) = candidates.split_at(whole);
            if whole > 0
                && let Some(rest) = after(characters.rest, closer)
            {
                let range = start..content.len() - rest.len();
                found.extend(ended.iter().map(|&(_, text)| Mention { text, range: range.clone() }));
            }
            candidates = longer;
        }
    }
}

/// What follows `closer`, if nothing significant comes before it.
fn after(mut text: &str, closer: char) -> Option<&str> {
    loop {
        if let Some(rest) = text.strip_prefix(closer) {
            // An apostrophe, as in `"Don't"`, closes nothing.
            let goes_on = QUOTES.contains(&closer) && rest.starts_with(char::is_alphabetic);
            return (!goes_on).then_some(rest);
        }
        match decode(text) {
            Some((next, rest)) if is_insignificant(next) => text = rest,
            None if closer == '\n' => return Some(text),
            _ => return None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_found(text: &str, name: &str, content: &str) -> bool {
        !Texts::new(["Other", text, ""]).find(name, content).is_empty()
    }

    #[test]
    fn a_text_is_found_however_a_language_spells_it() {
        for (text, name, content) in [
            ("Invoice", "a.py", "_('Invoice')"),
            ("Don't go\n", "a.rb", r"_('Don\'t go\n')"),
            ("No such file '%s'.", "a.c", r#"_("No such file '%s'.")"#),
            ("One and two", "a.py", "_(\"One and \"\n  \"two\")"),
            ("One and two", "a.php", "__('One and ' . 'two')"),
            ("Two\nlines", "a.py", "_(\"\"\"Two\n    lines\"\"\")"),
            ("Wait…", "a.java", r#"tr("Wait\u2026")"#),
            ("Terms & fees", "a.ui", "<label translatable=\"yes\">\n Terms &amp; fees\n</label>"),
            ("Hello", "a.twig", "{% trans %}Hello{% endtrans %}"),
            ("My app", "a.desktop.in", "[Desktop Entry]\r\nName=My app\r\n"),
        ] {
            assert!(is_found(text, name, content), "{content}");
        }
    }

    #[test]
    fn a_part_of_a_string_or_of_code_is_no_mention() {
        for content in
            ["_('Open file')", "_('Re Open')", "Open()", "# Open", "x = Open\n", "'Open's'"]
        {
            assert!(!is_found("Open", "a.py", content), "{content}");
        }
    }
}
