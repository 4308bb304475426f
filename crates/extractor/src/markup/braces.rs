//! Finds the end and the outer structure of JavaScript that stands in `{…}`, without parsing it.

/// The words after which a `/` starts a regular expression.
const OPERATOR_WORDS: [&str; 9] =
    ["return", "typeof", "case", "in", "of", "void", "await", "else", "if"];

/// The words, opening brackets and unmatched `}` that stand outside all brackets, strings,
/// templates, comments and regular expressions, each with its offset.
pub(super) struct TopLevel<'s> {
    source: &'s str,
    at: usize,
    /// The open brackets; `$` for a `${` of a template.
    open: Vec<u8>,
    after_value: bool,
    /// Whether a `<` that starts markup is a token, at any depth.
    has_markup: bool,
}

/// The offset of the `}` that ends the code that starts at `start`.
pub(super) fn closing_brace(source: &str, start: usize) -> Option<usize> {
    TopLevel::new(source, start).find(|&(_, token)| token == "}").map(|(at, _)| at)
}

/// The offset after the template that starts at `start`.
pub(super) fn end_of_template(source: &str, start: usize) -> Option<usize> {
    let mut lexer = TopLevel::new(source, start);
    lexer.step()?;
    while !lexer.open.is_empty() {
        lexer.step()?;
    }
    Some(lexer.at)
}

/// Whether `text` starts with a start tag, a fragment or a comment.
pub(super) fn starts_markup(text: &str) -> bool {
    text.strip_prefix('<').is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == '>') || rest.starts_with("!--")
    })
}

fn in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$') || !byte.is_ascii()
}

impl<'s> TopLevel<'s> {
    pub fn new(source: &'s str, start: usize) -> Self {
        Self { source, at: start, open: Vec::new(), after_value: false, has_markup: false }
    }

    /// Also stops at markup, which the caller must read before it resumes.
    pub fn with_markup(self) -> Self {
        Self { has_markup: true, ..self }
    }

    pub fn resume_after_value(&mut self, at: usize) {
        (self.at, self.after_value) = (at, true);
    }

    /// The offset of the first `mark` that starts a line outside templates and comments.
    pub fn until_line_that_starts_with(mut self, mark: &str) -> Option<usize> {
        loop {
            let (before, rest) = self.source.as_bytes().split_at(self.at);
            if rest.starts_with(mark.as_bytes()) && before.trim_ascii_end().len() < before.len() {
                let blank = &before[before.trim_ascii_end().len()..];
                if blank.contains(&b'\n') || blank.contains(&b'\r') {
                    return Some(self.at);
                }
            }
            self.step()?;
        }
    }

    fn peek(&self) -> Option<u8> {
        self.source.as_bytes().get(self.at).copied()
    }

    fn bump(&mut self) -> Option<u8> {
        self.peek().inspect(|_| self.at += 1)
    }

    fn skip_past(&mut self, end: &str) {
        let found = self.source[self.at..].find(end);
        self.at = found.map_or(self.source.len(), |offset| self.at + offset + end.len());
    }

    /// Skips a string or a regular expression. One that is not closed ends with its line.
    fn skip_literal(&mut self, delimiter: u8) {
        let mut in_class = false;
        while let Some(byte) = self.bump() {
            match byte {
                b'\\' if self.bump() == Some(b'\r') && self.peek() == Some(b'\n') => self.at += 1,
                b'[' | b']' if delimiter == b'/' => in_class = byte == b'[',
                b'\n' => break,
                _ if byte == delimiter && !in_class => break,
                _ => {}
            }
        }
        self.after_value = true;
    }

    /// Skips to the end of a template, or into its next `${`.
    fn skip_template_text(&mut self) {
        self.after_value = true;
        while let Some(byte) = self.bump() {
            match byte {
                b'\\' => _ = self.bump(),
                b'`' => break,
                b'$' if self.peek() == Some(b'{') => {
                    self.at += 1;
                    self.open.push(b'$');
                    self.after_value = false;
                    break;
                }
                _ => {}
            }
        }
    }

    /// False if no `{` or `${` is open.
    fn close_brace(&mut self) -> bool {
        self.after_value = true;
        let closed = std::iter::from_fn(|| self.open.pop()).find(|open| b"{$".contains(open));
        if closed == Some(b'$') {
            self.skip_template_text();
        }
        closed.is_some()
    }

    /// Passes one token or literal, and says whether it is to be given. `None` at the end.
    fn step(&mut self) -> Option<bool> {
        let (start, is_outside) = (self.at, self.open.is_empty());
        let mut is_token = false;
        match self.bump()? {
            b'/' if self.peek() == Some(b'/') => self.skip_past("\n"),
            b'/' if self.peek() == Some(b'*') => {
                self.at += 1;
                self.skip_past("*/");
            }
            b'/' if !self.after_value => self.skip_literal(b'/'),
            quote @ (b'"' | b'\'') => self.skip_literal(quote),
            b'<' if self.has_markup && !self.after_value => {
                is_token = starts_markup(&self.source[start..]);
            }
            b'`' => self.skip_template_text(),
            bracket @ (b'(' | b'[' | b'{') => {
                self.open.push(bracket);
                (self.after_value, is_token) = (false, is_outside);
            }
            b')' | b']' => {
                self.open.pop_if(|open| b"([".contains(open));
                self.after_value = true;
            }
            b'}' => is_token = !self.close_brace(),
            // `!`, `++` and `--` may stand before a value or after it.
            sign @ (b'+' | b'-') if self.peek() == Some(sign) => self.at += 1,
            byte if byte == b'!' || byte.is_ascii_whitespace() => {}
            byte if in_word(byte) => {
                while self.peek().is_some_and(in_word) {
                    self.at += 1;
                }
                let before = &self.source[..start];
                let is_member = before.ends_with('.') && !before.ends_with("...");
                self.after_value =
                    is_member || !OPERATOR_WORDS.contains(&&self.source[start..self.at]);
                is_token = is_outside && !is_member;
            }
            _ => self.after_value = false,
        }
        Some(is_token)
    }
}

impl<'s> Iterator for TopLevel<'s> {
    type Item = (usize, &'s str);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let start = self.at;
            if self.step()? {
                return Some((start, &self.source[start..self.at]));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn braces_in_literals_and_comments_end_nothing() {
        for code in [
            "f({a: '}'}, \"\\\"}\")",
            "`a}${ {b: `}`} }}`",
            "/[/}]'/.test(a) /* } */ // }\n",
            "a! / 2",
            "a++ / b.in / 2",
            "'\\é'",
        ] {
            assert_eq!(closing_brace(&format!("{code}}} / }}"), 0), Some(code.len()), "{code}");
        }
        assert_eq!(closing_brace("{ }", 0), None);
    }
}
