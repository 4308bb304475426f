//! The classes of characters that the syntax is built on.

/// Unicode's `Pattern_White_Space`, which may stand between the parts of an argument.
pub fn is_pattern_space(character: char) -> bool {
    matches!(
        character,
        '\t'..='\r' | ' ' | '\u{85}' | '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}'
    )
}

/// Whether `character` may be part of an argument's name or of a selector.
pub fn is_word_character(character: char) -> bool {
    !character.is_whitespace() && !is_pattern_syntax(character)
}

/// Unicode's `Pattern_Syntax`, a set that is fixed for all versions.
fn is_pattern_syntax(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_punctuation() && character != '_';
    }
    matches!(
        u32::from(character),
        0xa1..=0xa7 | 0xa9 | 0xab | 0xac | 0xae | 0xb0 | 0xb1 | 0xb6 | 0xbb | 0xbf | 0xd7 | 0xf7
            | 0x2010..=0x2027 | 0x2030..=0x203e | 0x2041..=0x2053 | 0x2055..=0x205e
            | 0x2190..=0x245f | 0x2500..=0x2775 | 0x2794..=0x2bff | 0x2e00..=0x2e7f
            | 0x3001..=0x3003 | 0x3008..=0x3020 | 0x3030 | 0xfd3e | 0xfd3f | 0xfe45 | 0xfe46
    )
}

/// What HTML allows in the name of a custom element, and capitals.
pub fn is_tag_character(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || matches!(character, '-' | '.' | '_')
        || matches!(
            u32::from(character),
            0xb7 | 0xc0..=0xd6 | 0xd8..=0xf6 | 0xf8..=0x37d | 0x37f..=0x1fff | 0x200c | 0x200d
                | 0x203f | 0x2040 | 0x2070..=0x218f | 0x2c00..=0x2fef | 0x3001..=0xd7ff
                | 0xf900..=0xfdcf | 0xfdf0..=0xfffd | 0x10000..=0xeffff
        )
}

/// Whether a `<` before `rest` begins an opening or closing tag.
pub fn continues_tag(rest: &str) -> bool {
    rest.starts_with(|next: char| next.is_ascii_alphabetic() || next == '/')
}
