//! The placeholder grammars that JavaScript runtimes fill in, and markup tags.
//!
//! The scanners find what looks like a placeholder in any text, whatever its flags say. They take
//! linear time.
//!
//! ```
//! use potkit_po_model::placeholder::{self, Argument, Syntax};
//!
//! let found: Vec<_> = placeholder::scan("100% of %1$s, {{ user }}").collect();
//! assert_eq!((found[0].syntax, found[0].argument), (Syntax::Printf, Argument::Position(1)));
//! assert_eq!((found[1].text, found[1].argument), ("{{ user }}", Argument::Name("user")));
//! ```

mod braces;
mod count;
mod markup;
mod printf;

use std::ops::Range;

use crate::ByteSet;
pub use count::is_count_name;
pub use markup::{Tag, TagKind, tags};

/// A way to write placeholders.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// `${ name }`, as in ttag.
    Template,
    /// `%s`, `%1$d` and `%(name)s`, as in sprintf-js and WordPress.
    Printf,
    /// `%1`, as in gettext.js.
    PercentNumber,
    /// `%{name}`, as in vue-gettext.
    PercentBrace,
    /// `{name}`, `{0}` and `{}`.
    Brace,
    /// `{{name}}`, as in i18next and Angular.
    DoubleBrace,
}

/// The value that a placeholder stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Argument<'a> {
    /// The one after the last that was used: `%s`, `{}`.
    Next,
    /// The one with this number: `%2$s`, `%2`.
    Position(u32),
    /// The one with this name, which is trimmed. `{0}` has a name too.
    Name(&'a str),
}

/// One placeholder in a text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Placeholder<'a> {
    /// How it is written.
    pub syntax: Syntax,
    /// What it stands for.
    pub argument: Argument<'a>,
    /// All of it, as written.
    pub text: &'a str,
    /// The offset of its first byte.
    pub start: usize,
}

impl Placeholder<'_> {
    /// Its bytes in the text that was scanned.
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// The letter that ends a printf directive.
    pub fn conversion(&self) -> Option<char> {
        self.text.chars().next_back().filter(|_| self.syntax == Syntax::Printf)
    }
}

/// What a grammar found at the start of a text: its syntax, argument and length.
type Match<'a> = Option<(Syntax, Argument<'a>, usize)>;

/// The placeholders of every syntax in `text`, in order and without overlaps.
///
/// `%%` is none, and neither is the `% d` in `100% done`.
pub fn scan(text: &str) -> impl Iterator<Item = Placeholder<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at + ByteSet::of(b"$%{").find(&text.as_bytes()[at..])?;
            let rest = &text[start..];
            match braces::read(rest).or_else(|| printf::read(rest)) {
                Some((syntax, argument, length)) => {
                    at = start + length;
                    return Some(Placeholder { syntax, argument, text: &rest[..length], start });
                }
                None => at = start + if rest.starts_with("%%") { 2 } else { 1 },
            }
        }
    })
}
