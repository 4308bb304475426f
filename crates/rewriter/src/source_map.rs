//! Writes source maps, version 3.

use oxc_sourcemap::SourceMapBuilder;

/// The map from `code` to `source`, which is called `name`, as JSON.
///
/// Every word and every sign is mapped, so that a bundler can chain this map with others.
pub(crate) fn to_json(name: &str, source: &str, code: &str, origin: impl Fn(u32) -> u32) -> String {
    let mut pairs: Vec<(u32, u32)> = Vec::new();
    let mut in_word = false;
    for (offset, character) in code.char_indices() {
        let continues_word = in_word;
        in_word = character.is_alphanumeric() || matches!(character, '_' | '$');
        if !(character.is_whitespace() || in_word && continues_word) {
            pairs.push((offset as u32, origin(offset as u32)));
        }
    }

    let mut by_origin: Vec<usize> = (0..pairs.len()).collect();
    by_origin.sort_by_key(|&index| pairs[index].1);
    let mut originals = vec![(0, 0); pairs.len()];
    let mut cursor = Cursor::new(source);
    for index in by_origin {
        originals[index] = cursor.advance_to(pairs[index].1);
    }

    let mut map = SourceMapBuilder::default();
    let id = map.set_source_and_content(name, source);
    let mut cursor = Cursor::new(code);
    let mut last = None;
    for (&(offset, _), original) in pairs.iter().zip(originals) {
        let (line, column) = cursor.advance_to(offset);
        if last.replace((line, original)) != Some((line, original)) {
            map.add_token(line, column, original.0, original.1, Some(id), None);
        }
    }
    map.into_sourcemap().to_json_string()
}

/// Counts lines and columns as JavaScript does: from 0, and in UTF-16 units.
struct Cursor<'a> {
    text: &'a str,
    offset: usize,
    line: u32,
    column: u32,
}

impl<'a> Cursor<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, offset: 0, line: 0, column: 0 }
    }

    fn advance_to(&mut self, offset: u32) -> (u32, u32) {
        let mut characters = self.text[self.offset..].chars();
        while self.offset < offset as usize
            && let Some(character) = characters.next()
        {
            self.offset += character.len_utf8();
            match character {
                '\r' if characters.as_str().starts_with('\n') => {}
                '\n' | '\r' | '\u{2028}' | '\u{2029}' => {
                    (self.line, self.column) = (self.line + 1, 0)
                }
                _ => self.column += character.len_utf16() as u32,
            }
        }
        (self.line, self.column)
    }
}
