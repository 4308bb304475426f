//! Writes text as JavaScript literals that mean that text and nothing else.

/// How literals are written in one place.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Quoting {
    Script,
    /// Anywhere in a component, with this quote. The tools that look for the end of a piece of
    /// code there know little of JavaScript, so no character that means anything to them is left.
    Markup(char),
}

impl Quoting {
    pub fn string(self, text: &str) -> String {
        let quote = match self {
            Self::Script => '"',
            Self::Markup(quote) => quote,
        };
        format!("{quote}{}{quote}", self.escape(text, quote))
    }

    pub fn escape(self, text: &str, quote: char) -> String {
        const DELIMITERS: [char; 9] = ['<', '>', '{', '}', '&', '"', '\'', '`', '\\'];
        if matches!(self, Self::Script) {
            return escape(text, quote);
        }
        let piece = |piece: &str| match piece.strip_suffix(DELIMITERS) {
            Some(plain) => {
                format!("{}\\x{:02X}", escape(plain, quote), piece.as_bytes()[plain.len()])
            }
            None => escape(piece, quote),
        };
        text.split_inclusive(DELIMITERS).map(piece).collect()
    }
}

/// `text` as a string between two `quote`s.
pub(crate) fn string(text: &str, quote: char) -> String {
    format!("{quote}{}{quote}", escape(text, quote))
}

/// `text` for a place between `quote`s, which may be backticks.
///
/// The result has one line, and is safe inside an HTML `<script>`.
pub(crate) fn escape(text: &str, quote: char) -> String {
    let mut escaped = String::with_capacity(text.len());
    for (offset, character) in text.char_indices() {
        let rest = &text[offset + character.len_utf8()..];
        match character {
            '\n' => escaped.push_str("\\n"),
            '\r' => escaped.push_str("\\r"),
            '\t' => escaped.push_str("\\t"),
            '\\' => escaped.push_str("\\\\"),
            '$' if quote == '`' && rest.starts_with('{') => escaped.push_str("\\$"),
            '<' if disturbs_script(rest) => escaped.push_str("\\x3C"),
            _ if character == quote => escaped.extend(['\\', quote]),
            _ if is_invisible(character) => escaped.push_str(&unicode_escape(character)),
            _ => escaped.push(character),
        }
    }
    escaped
}

pub(crate) fn unicode_escape(character: char) -> String {
    character.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04X}")).collect()
}

/// Whether `<` and then `rest` ends a script element, or changes how HTML finds its end.
fn disturbs_script(rest: &str) -> bool {
    ["/script", "script", "!--"]
        .iter()
        .any(|word| rest.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word)))
}

/// Controls, line separators, a no-break space, and the marks that reorder code on the screen.
fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{a0}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_ends_the_literal_or_the_script() {
        let text = "`${a}` \"$\" C:\\t\n</SCRIPT><!--</b>\u{2028}";
        assert_eq!(escape(text, '`'), r#"\`\${a}\` "$" C:\\t\n\x3C/SCRIPT>\x3C!--</b>\u2028"#);
        assert_eq!(string("`${a}\"'", '"'), r#""`${a}\"'""#);
    }
}
