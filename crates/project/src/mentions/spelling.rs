//! Reads a text through the ways in which languages spell it.

/// What opens and closes a string in most languages.
pub const QUOTES: [char; 3] = ['"', '\'', '`'];

/// The characters that tell one text from another. White space, quotes and backslashes are left
/// out, since a source may escape, indent or split a text; escapes and entities are decoded.
#[derive(Debug, Clone)]
pub struct Significant<'t> {
    /// What is not read yet.
    pub rest: &'t str,
}

impl Iterator for Significant<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        loop {
            let (found, rest) = decode(self.rest)?;
            let is_quote = self.rest.starts_with(QUOTES);
            self.rest = if is_quote { after_concatenation(rest).unwrap_or(rest) } else { rest };
            if !is_insignificant(found) {
                return Some(found);
            }
        }
    }
}

pub fn is_insignificant(character: char) -> bool {
    character.is_whitespace() || character == '\\' || QUOTES.contains(&character)
}

/// The first character that `text` stands for, and what follows it.
pub fn decode(text: &str) -> Option<(char, &str)> {
    let mut characters = text.chars();
    let first = characters.next()?;
    let rest = characters.as_str();
    let decoded = match first {
        '\\' => escape(rest),
        '&' => entity(rest),
        _ => None,
    };
    decoded.or(Some((first, rest)))
}

/// What follows the operator in `"one" + "two"`, or in PHP's `"one" . "two"`.
fn after_concatenation(text: &str) -> Option<&str> {
    let rest = text.trim_start().strip_prefix(['+', '.'])?;
    // `"'%s'."` ends in a full stop, and joins nothing.
    let is_spaced = text.starts_with(char::is_whitespace) || rest.starts_with(char::is_whitespace);
    let rest = rest.trim_start();
    (rest.starts_with(QUOTES) && is_spaced).then_some(rest)
}

fn escape(text: &str) -> Option<(char, &str)> {
    let (letter, rest) = text.split_at_checked(1)?;
    let (digits, rest) = match letter {
        "n" | "r" | "t" => return Some((' ', rest)),
        "\"" | "'" | "`" | "\\" | "/" | "$" => return Some((letter.chars().next()?, rest)),
        "x" => rest.split_at_checked(2)?,
        "u" => match rest.strip_prefix('{') {
            Some(braced) => split_soon(braced, b'}')?,
            None => rest.split_at_checked(4)?,
        },
        _ => return None,
    };
    Some((numbered(digits, 16)?, rest))
}

fn entity(text: &str) -> Option<(char, &str)> {
    let (name, rest) = split_soon(text, b';')?;
    let character = match name {
        "amp" => '&',
        "apos" => '\'',
        "gt" => '>',
        "lt" => '<',
        "nbsp" => '\u{a0}',
        "quot" => '"',
        _ => match name.strip_prefix("#x") {
            Some(digits) => numbered(digits, 16)?,
            None => numbered(name.strip_prefix('#')?, 10)?,
        },
    };
    Some((character, rest))
}

/// Splits at `end`, if that comes within the length of an escape.
fn split_soon(text: &str, end: u8) -> Option<(&str, &str)> {
    let at = text.bytes().take(9).position(|byte| byte == end)?;
    Some((&text[..at], &text[at + 1..]))
}

fn numbered(digits: &str, radix: u32) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}
