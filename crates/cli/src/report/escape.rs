//! Keeps text from sources and catalogs from acting as anything but text.

use std::borrow::Cow;
use std::fmt::Write;

use serde::Serialize;

/// Whether `character` can move the cursor, break the line or reorder what follows it.
pub(super) fn steers_display(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with control characters and bidirectional overrides written as escapes.
/// So is the bracket of `##[error]`: CI runners obey such commands anywhere in a line.
pub fn for_terminal(text: &str) -> Cow<'_, str> {
    if !text.contains(steers_display) && !text.contains("##[") {
        return Cow::Borrowed(text);
    }
    let mut safe = String::with_capacity(text.len() + 8);
    for character in text.chars() {
        if steers_display(character) {
            safe.extend(character.escape_default());
        } else if character == '[' && safe.ends_with("##") {
            safe.push_str("\\[");
        } else {
            safe.push(character);
        }
    }
    Cow::Owned(safe)
}

/// `text` for a cell of a Markdown table, where it makes no markup, link or mention.
pub fn for_markdown(text: &str) -> String {
    let text = for_terminal(text);
    let mut safe = String::with_capacity(text.len());
    let mut previous = ' ';
    for (at, character) in text.char_indices() {
        let is_inside_word =
            || previous.is_alphanumeric() && text[at + 1..].starts_with(char::is_alphanumeric);
        match character {
            // As in `pt_BR` and `sr@latin`, which mean nothing to Markdown.
            '_' | '@' if is_inside_word() => safe.push(character),
            // GitHub finds mentions after escapes are resolved.
            '@' => safe.push_str("@&#8203;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '~' | '&' | '#' | '$' | ':' => {
                safe.extend(['\\', character]);
            }
            _ => safe.push(character),
        }
        previous = character;
    }
    safe
}

/// `text` as the content of an HTML or SVG element, or of an attribute in double quotes.
pub(super) fn for_html(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\n' | '\t' => safe.push(character),
            _ if character.is_control() => safe.extend(character.escape_default()),
            _ => safe.push(character),
        }
    }
    safe
}

/// Indented JSON with a final line end, which is also safe to print to a terminal.
pub(super) fn to_json(value: &impl Serialize) -> String {
    let json = serde_json::to_string_pretty(value).expect("reports have string keys only");
    let mut safe = String::with_capacity(json.len() + 1);
    for character in json.chars() {
        // Those below the space are escaped already, or are the indentation.
        if character > ' ' && steers_display(character) {
            let _ = write!(safe, "\\u{:04x}", u32::from(character));
        } else {
            safe.push(character);
        }
    }
    safe + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_become_escapes() {
        assert_eq!(for_terminal("ü\n\x1b[2J\u{9b}\u{202e}"), r"ü\n\u{1b}[2J\u{9b}\u{202e}");
    }

    #[test]
    fn markdown_stays_text() {
        assert_eq!(for_markdown("pt_BR sr@latin"), "pt_BR sr@latin");
        assert_eq!(for_markdown("_a_|<b>\n @all"), r"\_a\_\|\<b\>\\n @&#8203;all");
    }

    #[test]
    fn json_keeps_its_value() {
        let text = "a\u{9b}\u{202e}\n";
        assert_eq!(to_json(&text), "\"a\\u009b\\u202e\\n\"\n");
    }
}
