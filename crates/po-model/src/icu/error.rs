//! Why a message is not valid.

use super::MAX_DEPTH;
use crate::Span;

/// The first error of a message.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{kind}")]
pub struct Error {
    /// What is wrong.
    pub kind: ErrorKind,
    /// The bytes of the message that are wrong.
    pub span: Span,
}

/// The kinds of [`Error`]. Each displays as one line.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// `{name`.
    #[error("this `{{` is not closed")]
    UnclosedBrace,
    /// `{}`, `{a b}`, `{a.b}`.
    #[error("an argument's name must be one word without punctuation")]
    InvalidName,
    /// `{n, choice, …}`; holds the word, which may be empty.
    #[error("`{0}` is not a type of argument")]
    UnknownType(String),
    /// `{n, number, }`.
    #[error("a style must follow this comma")]
    MissingStyle,
    /// `{n, number, 'a}`.
    #[error("this quote in a style is not closed")]
    UnclosedQuote,
    /// `{d, date, ::Q}`; holds the part that FormatJS refuses.
    #[error("FormatJS does not support `{0}` in a skeleton")]
    InvalidSkeleton(String),
    /// `{n, plural}`.
    #[error("this argument has no branches")]
    MissingBranches,
    /// `offset:x`, `=1.5`.
    #[error("a whole number is needed here")]
    InvalidNumber,
    /// `one cat`; holds the selector.
    #[error("a message in braces must follow `{0}`")]
    MissingBranchMessage(String),
    /// Holds the selector.
    #[error("there are two `{0}` branches")]
    DuplicateSelector(String),
    /// `{n, plural, one {cat}}`.
    #[error("this argument has no `other` branch")]
    MissingOther,
    /// `<a href="x">`, `<b`.
    #[error("a tag must be just a name in angle brackets")]
    InvalidTag,
    /// Holds the tag's name.
    #[error("`<{0}>` is not closed")]
    UnclosedTag(String),
    /// Holds the name in the closing tag.
    #[error("`</{0}>` closes no open tag")]
    UnmatchedTag(String),
    /// More than [`MAX_DEPTH`] branches and tags inside one another.
    #[error("the message is nested more than {MAX_DEPTH} levels deep")]
    TooDeep,
}

impl ErrorKind {
    /// What to do about it.
    pub fn help(&self) -> &'static str {
        match self {
            Self::UnclosedBrace | Self::InvalidName => {
                "write an argument as `{name}`, and a brace that is text as `'{'`"
            }
            Self::UnknownType(_) => {
                "the types are number, date, time, plural, selectordinal and select, in English"
            }
            Self::MissingStyle => "name a style such as `short`, or remove the comma",
            Self::UnclosedQuote => "close the quote",
            Self::InvalidSkeleton(_) => {
                "copy the skeleton from the source text, or use a named style"
            }
            Self::MissingBranches | Self::MissingBranchMessage(_) | Self::InvalidNumber => {
                "write branches as in `{n, plural, offset:1 =0 {none} other {# more}}`"
            }
            Self::DuplicateSelector(_) => "keep one of them",
            Self::MissingOther => "add `other {…}`; the word `other` is not translated",
            Self::InvalidTag | Self::UnclosedTag(_) | Self::UnmatchedTag(_) => {
                "write tags as `<b>…</b>` or `<br/>`, and a bracket that is text as `'<'`"
            }
            Self::TooDeep => "split it into several messages",
        }
    }
}
