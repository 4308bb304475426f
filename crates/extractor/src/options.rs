//! What counts as a message.

use crate::dialects::{
    DialectName, calls, components, formatjs, options_object, react_intl_auto, tags, ttag, yesplan,
};
use crate::markup::HtmlOptions;
use crate::syntax::Parser;
use crate::{CommentOptions, ContentOptions};

/// What an [`Extractor`](crate::Extractor) looks for.
#[derive(Debug, Clone, Default)]
pub struct Options {
    /// The dialects to use, also where no import gives them away. If there are none, all are used
    /// that need no options.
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
    /// Which keys of an object after a keyword's text give the plural, the context and a comment.
    pub options_object: options_object::Options,
    /// How FormatJS is recognised.
    pub formatjs: formatjs::Options,
    /// If present, FormatJS's messages get the ids of babel-plugin-react-intl-auto.
    pub react_intl_auto: Option<react_intl_auto::Options>,
    /// If present, Yesplan's forms are messages.
    pub yesplan: Option<yesplan::Options>,
    /// The components that take a message, besides `LocalizedString`.
    pub components: Vec<components::Component>,
    /// The tags whose templates are messages.
    pub tags: Vec<tags::Tag>,
    /// If present, HTML files are sources, and this says what is a message in HTML.
    pub html: Option<HtmlOptions>,
}
