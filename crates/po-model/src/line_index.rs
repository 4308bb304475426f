//! Turns byte offsets into lines and columns.

use std::ops::Range;

use crate::ByteSet;

/// Counting characters restarts this often, so that a column on a huge line costs little.
const CHECKPOINT_BYTES: usize = 4096;

const USUAL_LINE_BYTES: usize = 24;

/// A place in a text. Both numbers start at 1; the column counts characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: u32,
    /// The column.
    pub column: u32,
}

/// The line starts of one text. Lines end at LF, or at CR in a text that has no LF.
#[derive(Debug)]
pub struct LineIndex<'text> {
    text: &'text str,
    starts: Vec<u32>,
    characters_before: std::sync::OnceLock<Vec<u32>>,
}

impl<'text> LineIndex<'text> {
    /// Indexes `text`.
    pub fn new(text: &'text str) -> Self {
        let bytes = text.as_bytes();
        let end = if memchr::memchr(b'\n', bytes).is_some() { b'\n' } else { b'\r' };
        let mut starts = Vec::with_capacity(1 + bytes.len() / USUAL_LINE_BYTES);
        starts.push(0);
        starts.extend(ByteSet::of(&[end]).find_all(bytes).map(|at| at as u32 + 1));
        Self { text, starts, characters_before: std::sync::OnceLock::new() }
    }

    /// The indexed text.
    pub fn text(&self) -> &'text str {
        self.text
    }

    /// The line that holds the byte at `offset`.
    pub fn line(&self, offset: usize) -> u32 {
        self.starts.partition_point(|&start| start as usize <= offset) as u32
    }

    /// The line and column of the byte at `offset`.
    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        let line = self.line(offset);
        let start = self.starts[line as usize - 1] as usize;
        let before = if offset - start < CHECKPOINT_BYTES {
            count_characters(&self.text.as_bytes()[start..offset])
        } else {
            self.characters_up_to(offset) - self.characters_up_to(start)
        };
        Position { line, column: before + 1 }
    }

    /// The bytes of `line`, without its line end. Empty past the last line.
    pub fn line_range(&self, line: u32) -> Range<usize> {
        let start_of =
            |index: usize| self.starts.get(index).map_or(self.text.len(), |&at| at as usize);
        let index = line.saturating_sub(1) as usize;
        let start = start_of(index);
        start..start + self.text[start..start_of(index + 1)].trim_end_matches(['\r', '\n']).len()
    }

    fn characters_up_to(&self, offset: usize) -> u32 {
        let bytes = self.text.as_bytes();
        let checkpoints = self.characters_before.get_or_init(|| {
            let totals = bytes.chunks(CHECKPOINT_BYTES).scan(0, |total, chunk| {
                *total += count_characters(chunk);
                Some(*total)
            });
            std::iter::once(0).chain(totals).collect()
        });
        let checkpoint = offset / CHECKPOINT_BYTES;
        checkpoints[checkpoint] + count_characters(&bytes[checkpoint * CHECKPOINT_BYTES..offset])
    }
}

fn count_characters(bytes: &[u8]) -> u32 {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters() {
        let index = LineIndex::new("a\r\nдверь x\n");
        assert_eq!(index.position(14), Position { line: 2, column: 7 });
        assert_eq!(index.line_range(1), 0..1);
        assert_eq!(index.line_range(9), 16..16);
    }

    #[test]
    fn columns_are_right_on_a_long_line() {
        let text = format!("a\n{}x", "é".repeat(10_000));
        assert_eq!(LineIndex::new(&text).position(20_002), Position { line: 2, column: 10_001 });
    }

    #[test]
    fn a_text_without_line_feeds_breaks_at_carriage_returns() {
        assert_eq!(LineIndex::new("a\rb\rc").line(4), 3);
    }
}
