//! Optional tidying of the white space in a message.

use std::borrow::Cow;

/// How the white space in a text is treated. By default it is left as it is.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct ContentOptions {
    /// Removes blank lines from the start and white space from the end.
    pub trim: bool,
    /// Removes the spaces and tabs at the start of each line.
    pub strip_indentation: bool,
    /// What replaces each line break.
    pub replace_newlines: Option<String>,
}

impl ContentOptions {
    /// Trims, strips indentation and replaces line breaks, in that order.
    pub fn apply<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let text = if self.trim { without_blank_start(text).trim_end() } else { text };
        if !self.strip_indentation && self.replace_newlines.is_none() {
            return text.into();
        }
        let indentation: &[char] = if self.strip_indentation { &[' ', '\t'] } else { &[] };
        let lines: Vec<_> =
            text.split('\n').map(|line| line.trim_start_matches(indentation)).collect();
        lines.join(self.replace_newlines.as_deref().unwrap_or("\n")).into()
    }
}

fn without_blank_start(text: &str) -> &str {
    let blank = &text[..text.len() - text.trim_start().len()];
    &text[blank.rfind('\n').map_or(0, |at| at + 1)..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_steps_combine() {
        let apply = |trim, strip_indentation, newline: Option<&str>| {
            let replace_newlines = newline.map(str::to_owned);
            ContentOptions { trim, strip_indentation, replace_newlines }
                .apply("\n  a  b \n    c\n ")
        };
        assert_eq!(apply(false, false, None), "\n  a  b \n    c\n ");
        assert_eq!(apply(true, false, None), "  a  b \n    c");
        assert_eq!(apply(true, true, None), "a  b \nc");
        assert_eq!(apply(false, true, Some(" ")), " a  b  c ");
    }
}
