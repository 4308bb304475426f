//! Finds the call around a string by its text alone, so that it works in markup too.

use std::ops::Range;

/// How far before a string its call may start, in bytes.
const REACH: usize = 2000;

/// A call that has a string as one whole argument.
#[derive(Debug, PartialEq, Eq)]
pub struct Call<'t> {
    /// As written, such as `this.i18n.t`.
    pub callee: &'t str,
    pub arguments: Vec<&'t str>,
    /// That of the string among the arguments, from 0.
    pub position: usize,
}

/// The call that has the string at `literal` as an argument.
pub fn call_around<'t>(text: &'t str, literal: &Range<usize>) -> Option<Call<'t>> {
    let before = text.as_bytes()[..literal.start].iter().enumerate().rev().take(REACH);
    let opens = before.filter(|(_, byte)| **byte == b'(').map(|(at, _)| at);
    opens.take(8).find_map(|open| {
        let ranges = split(text, open + 1)?;
        let position = ranges.iter().position(|it| it.start == literal.start)?;
        let arguments = ranges.into_iter().map(|range| text[range].trim_end()).collect();
        let callee = path_before(text[..open].trim_end().trim_end_matches("?."));
        Some(Call { callee, arguments, position })
    })
}

/// The name or the chain of names at the end of `text`.
pub fn path_before(text: &str) -> &str {
    let in_path = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$' | '.');
    text[text.trim_end_matches(in_path).len()..].trim_start_matches('.')
}

/// The arguments from `start` up to the closing parenthesis, each without what precedes it.
fn split(text: &str, start: usize) -> Option<Vec<Range<usize>>> {
    let bytes = text.as_bytes();
    let (mut arguments, mut first, mut depth, mut at) = (Vec::new(), None, 0_usize, start);
    while at < start + REACH * 4 {
        let byte = *bytes.get(at)?;
        let comment_end = match (byte, bytes.get(at + 1)) {
            (b'/', Some(b'/')) => Some("\n"),
            (b'/', Some(b'*')) => Some("*/"),
            _ => None,
        };
        if let Some(end) = comment_end {
            at += text[at..].find(end)? + end.len();
            continue;
        }
        if depth == 0 && matches!(byte, b',' | b')') {
            arguments.extend(first.take().map(|first| first..at));
            if byte == b')' {
                return Some(arguments);
            }
        } else if !byte.is_ascii_whitespace() {
            first.get_or_insert(at);
            match byte {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth = depth.checked_sub(1)?,
                b'"' | b'\'' | b'`' => at = closing_quote(bytes, at)?,
                _ => {}
            }
        }
        at += 1;
    }
    None
}

fn closing_quote(bytes: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    while *bytes.get(at)? != bytes[open] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn around_text(source: &str) -> Option<(&str, usize, usize)> {
        let start = source.find("'Text'").unwrap();
        let call = call_around(source, &(start..start + 6))?;
        Some((call.callee, call.position, call.arguments.len()))
    }

    #[test]
    fn the_callee_and_the_position_are_found() {
        assert_eq!(around_text("show(this.$t('Text'))"), Some(("this.$t", 0, 1)));
        assert_eq!(
            around_text("n(count(a, b), '(', /* , */\n 'Text', {a, b},)"),
            Some(("n", 2, 4))
        );
        assert_eq!(around_text("<a :title=\"t('ä', 'Text')\">"), Some(("t", 1, 2)));
        assert_eq!(around_text("show({ label: 'Text' })"), None);
        assert_eq!(around_text("show(); const a = 'Text'"), None);
    }
}
