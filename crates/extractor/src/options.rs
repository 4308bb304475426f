//! What counts as a message.

use crate::dialects::{DialectName, calls, ttag};
use crate::syntax::Parser;
use crate::{CommentOptions, ContentOptions};

/// What an [`Extractor`](crate::Extractor) looks for.
#[derive(Debug, Clone, Default)]
pub struct Options {
    /// The dialects to use in every file. If there are none, each file's imports decide.
    pub dialects: Vec<DialectName>,
    /// Which parser reads the sources.
    pub parser: Parser,
    /// Which comments go to translators.
    pub comments: CommentOptions,
    /// How ttag is recognised.
    pub ttag: ttag::Options,
    /// Which calls are messages.
    pub calls: calls::Options,
    /// How white space in the arguments of those calls is treated.
    pub content: ContentOptions,
}
