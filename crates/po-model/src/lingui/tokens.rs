//! What a message consists of, to Lingui.

use crate::Span;
use crate::icu::ChoiceKind;

/// One piece of a message.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// The bytes of the message that the piece was read from.
    pub span: Span,
    /// What it is.
    pub kind: TokenKind<'a>,
}

/// The kinds of [`Token`]. Tags such as `<0>` are text, which the runtime searches after formatting.
#[derive(Debug, Clone, PartialEq)]
pub enum TokenKind<'a> {
    /// Text, with its quoting resolved.
    Text(std::borrow::Cow<'a, str>),
    /// `#` in a plural.
    Pound,
    /// `{name}`.
    Argument(&'a str),
    /// `{name, number}` or `{name, date, short}`. Any word is accepted as the format.
    Formatted {
        /// The argument.
        name: &'a str,
        /// The word after the name.
        format: &'a str,
        /// What follows the second comma.
        style: Option<String>,
    },
    /// `{name, date, ::yMMMd}`.
    Date {
        /// The argument.
        name: &'a str,
        /// What the skeleton means to `Intl.DateTimeFormat`.
        options: Vec<(&'static str, &'static str)>,
    },
    /// `select`, `plural` or `selectordinal`. It need not have `other`.
    Choice {
        /// The argument.
        name: &'a str,
        /// The word after the name.
        kind: ChoiceKind,
        /// The value of `offset:`.
        offset: Option<u32>,
        /// The cases as written.
        cases: Vec<Case<'a>>,
    },
}

/// `selector {tokens}`.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Case<'a> {
    /// A word such as `one` or `female`, or an exact number such as `=0`.
    pub selector: &'a str,
    /// Where the selector stands.
    pub selector_span: Span,
    /// The message of the case.
    pub tokens: Vec<Token<'a>>,
}

/// Why Lingui refuses a message.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{description}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// What is wrong.
    pub description: &'static str,
    /// How to mend it.
    pub help: &'static str,
    /// The bytes of the message that are wrong.
    pub span: Span,
}
