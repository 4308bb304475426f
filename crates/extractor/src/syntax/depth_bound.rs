//! Upper bounds on how deeply a recursive parser can descend into a text.
//!
//! Each level of recursion owns a token, so the weight of all tokens is a bound. Only a parser can
//! tell code from strings, comments, regular expressions and JSX text, so nothing here tries to:
//! whatever might be a token counts. A bound can be far too high, but never too low.

use smallvec::SmallVec;

use super::MAX_NESTING;

/// The weight of `(`, `[`, `{` and `<`. Any other token that can start a level weighs 1.
const BRACKET: usize = 3;

/// How many deep places are worth a closer look.
const MAX_DEEP_PLACES: usize = 4;

/// The bound if every byte were a token, which takes no scan. `None` if the text has so many
/// brackets that they could nest past the limit.
pub(super) fn from_length(text: &str) -> Option<usize> {
    // Counting in chunks of bytes lets the compiler use vector instructions.
    let is_bracket = |byte: u8| (byte == b'(') | (byte | 0x20 == b'{') | (byte == b'<');
    let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(is_bracket(byte))).sum::<u8>();
    let brackets: usize = text.as_bytes().chunks(128).map(in_chunk).map(usize::from).sum();
    (brackets <= MAX_NESTING as usize).then_some(text.len() + brackets * (BRACKET - 1))
}

/// What a scan of a large text gives.
#[derive(Debug, Default)]
pub(super) struct Scan {
    /// A closer bound than [`from_length`].
    pub weight: usize,
    /// Where more brackets than the limit open inside each other, if those places are code.
    pub deep_places: SmallVec<[DeepPlace; MAX_DEEP_PLACES]>,
}

/// A run of brackets that are all code if the first one is.
#[derive(Debug, Clone, Copy)]
pub(super) struct DeepPlace {
    pub first: usize,
    pub last: usize,
}

/// Leaves out the tokens that a closing bracket is sure to have ended.
///
/// That holds for a pair of brackets with nothing between them that could start or end a string, a
/// comment, a regular expression or JSX: the two are both code, or both text.
pub(super) fn scan(text: &str, has_types: bool) -> Scan {
    let mut scanner = Scanner { bytes: text.as_bytes(), has_types, ..Scanner::default() };
    while scanner.at < text.len() {
        scanner.token();
    }
    scanner.note_peak();
    scanner.found
}

#[derive(Default)]
struct Scanner<'a> {
    bytes: &'a [u8],
    has_types: bool,
    at: usize,
    /// The offset of each bracket that can still pair up, and what `pending` was before it.
    open: Vec<(usize, usize)>,
    /// The weight that a closing bracket may take back.
    pending: usize,
    /// The weight that none may.
    lasting: usize,
    /// The first `<` and the number of them in `A<B, C<…`, which TypeScript tries as nested types.
    angles: (usize, u32),
    found: Scan,
}

impl Scanner<'_> {
    fn token(&mut self) {
        let (start, byte) = (self.at, self.bytes[self.at]);
        self.at += 1;
        match byte {
            b' ' | b'\t' | b'\r' | b'\n' | b',' => {}
            _ if is_in_name(byte) => {
                self.at += self.bytes[self.at..].iter().take_while(|&&it| is_in_name(it)).count();
                self.pending += usize::from(starts_level(&self.bytes[start..self.at]));
            }
            b'(' | b'[' | b'{' => {
                self.open.push((start, self.pending));
                self.pending += BRACKET;
                if self.open.len() == MAX_NESTING as usize + 1 {
                    self.note_deep_place(self.open[0].0, start);
                }
            }
            b'<' => self.angle(start),
            b'.' => self.pending += 1,
            _ => {
                self.angles.1 = 0;
                match byte {
                    b';' => {}
                    b')' | b']' | b'}' => self.close(byte),
                    b'"' | b'\'' => self.quote(byte),
                    b'`' | b'/' | b'\\' => self.lose_track(1),
                    // `-->` starts a comment in a script.
                    b'>' if self.bytes[..start].ends_with(b"--") => self.lose_track(1),
                    _ => self.pending += 1,
                }
            }
        }
    }

    fn close(&mut self, closer: u8) {
        self.note_peak();
        match self.open.pop().map(|(at, before)| ([self.bytes[at], closer], before)) {
            Some(([b'(', b')'] | [b'[', b']'] | [b'{', b'}'], before)) => self.pending = before,
            _ => self.lose_track(0),
        }
    }

    /// Two quotes with plain text between them leave the rest as code or as text, whichever it was.
    /// The text between them may be code that joins two strings, so its weight stays.
    fn quote(&mut self, quote: u8) {
        let rest = &self.bytes[self.at..];
        let is_plain = |byte: &&u8| !b"\"'`/\\<>()[]{}\r\n".contains(byte);
        let inside = &rest[..rest.iter().take_while(is_plain).count()];
        if rest.get(inside.len()) != Some(&quote) || has_unicode_line_break(inside) {
            return self.lose_track(0);
        }
        let punctuation = inside.iter().filter(|&&byte| !is_in_name(byte) && byte != b' ').count();
        let keywords = inside.split(|&byte| !is_in_name(byte)).filter(|word| starts_level(word));
        self.lasting += punctuation + keywords.count();
        self.at += inside.len() + 1;
    }

    fn angle(&mut self, start: usize) {
        self.angles = (if self.angles.1 == 0 { start } else { self.angles.0 }, self.angles.1 + 1);
        if self.has_types && self.angles.1 == MAX_NESTING + 1 {
            self.note_deep_place(self.angles.0, start);
        }
        // After a name of one letter, which is no keyword, neither JSX nor `<!--` starts.
        let follows_name = matches!(self.bytes[..start], [.., before, name]
            if !is_in_name(before) && name.is_ascii_alphabetic());
        if follows_name && self.bytes.get(self.at) != Some(&b'!') {
            // Inside JSX text it would open an element, which no bracket ends.
            self.lasting += 1;
            self.pending += BRACKET;
        } else {
            self.lose_track(BRACKET);
        }
    }

    /// Gives up on the brackets that are open: what closes them might be text.
    fn lose_track(&mut self, weight: usize) {
        self.open.clear();
        self.pending += weight;
    }

    fn note_peak(&mut self) {
        self.found.weight = self.found.weight.max(self.pending + self.lasting);
    }

    fn note_deep_place(&mut self, first: usize, last: usize) {
        if self.found.deep_places.len() < MAX_DEEP_PLACES {
            self.found.deep_places.push(DeepPlace { first, last });
        }
    }
}

/// Bytes beyond ASCII are left out, since they may be white space between two keywords.
fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$')
}

/// U+2028 and U+2029 end a line comment, but not a string.
fn has_unicode_line_break(text: &[u8]) -> bool {
    !text.is_ascii() && text.windows(3).any(|bytes| matches!(bytes, [0xE2, 0x80, 0xA8 | 0xA9]))
}

/// Whether `word` can keep a level open with no punctuation that is still open.
#[rustfmt::skip]
fn starts_level(word: &[u8]) -> bool {
    matches!(
        word,
        b"if" | b"do" | b"for" | b"while" | b"with" | b"class" | b"extends" | b"new" | b"await"
            | b"yield" | b"typeof" | b"void" | b"delete" | b"instanceof" | b"async" | b"export"
            | b"keyof" | b"readonly" | b"unique" | b"infer" | b"asserts" | b"is" | b"declare"
            | b"abstract"
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn weight(text: &str) -> usize {
        scan(text, true).weight
    }

    #[test]
    fn closed_brackets_give_their_weight_back() {
        let statement = "f(a => { return [a.b, 'Some text'] });";
        assert_eq!(weight(&statement.repeat(100)), weight(statement));
    }

    #[test]
    fn a_bracket_that_may_be_text_closes_nothing() {
        for level in ["(')',", "(/)/,", "(`)`,", "(/*)*/", "(<p>)</p>,", "(\n-->)\n", "(a<!--)\n"] {
            assert!(weight(&level.repeat(100)) >= 100 * BRACKET, "{level}");
        }
    }

    #[test]
    fn what_may_stand_between_two_strings_keeps_its_weight() {
        assert!(weight(&"'(' ? ')' : ".repeat(100)) >= 200);
    }
}
