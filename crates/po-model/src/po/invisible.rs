//! Characters that editors and chat programs slip into a file, and that nobody can see there.

/// The name of `character` for a message, if it is invisible and means nothing in PO syntax.
pub fn invisible_name(character: char) -> Option<String> {
    let name = match character {
        '\u{a0}' | '\u{202f}' => "a no-break space",
        '\u{ad}' => "a soft hyphen",
        '\u{feff}' => "a byte-order mark",
        '\u{200b}'..='\u{200d}' | '\u{2060}' => "a zero-width character",
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            "a direction mark"
        }
        '\u{1a}' => "an end-of-file mark",
        _ if character.is_whitespace() && !character.is_ascii() => "an unusual space",
        _ => return None,
    };
    Some(format!("{name} (U+{:04X})", u32::from(character)))
}
