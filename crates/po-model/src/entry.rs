//! A message together with the text that it was read from.

use std::ops::{Deref, DerefMut};

use crate::{Message, Span, Text, po};

/// One part of an entry. The order is the conventional one in a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// The `# ` lines.
    TranslatorComments,
    /// The `#.` lines.
    ExtractedComments,
    /// The `#:` lines.
    References,
    /// The `#,` lines.
    Flags,
    /// The `#|` lines.
    Previous,
    /// `msgctxt`.
    Context,
    /// `msgid`.
    Id,
    /// `msgid_plural`.
    Plural,
    /// `msgstr`, or `msgstr[n]`.
    Translation(usize),
}

/// Where an entry came from.
#[derive(Debug, Clone)]
pub(crate) struct Origin {
    /// The entry's lines, as a slice of the whole file.
    pub raw: Text,
    /// Where the previous entry ended; blank lines and broken entries lie between.
    pub gap_start: u32,
    /// Whether the message may differ from `raw`.
    pub touched: bool,
}

/// A [`Message`] that remembers its layout. It dereferences to the message.
#[derive(Debug, Clone)]
pub struct Entry {
    message: Message,
    pub(crate) origin: Option<Origin>,
}

impl Entry {
    pub(crate) fn with_origin(message: Message, origin: Origin) -> Self {
        Self { message, origin: Some(origin) }
    }

    /// Replaces the content, keeping the layout of every part that stays the same.
    pub fn update(&mut self, message: Message) {
        if self.message != message {
            **self = message;
        }
    }

    /// Like [`update`](Self::update), but makes a new entry.
    #[must_use]
    pub fn updated(&self, message: Message) -> Self {
        let mut origin = self.origin.clone();
        if let Some(origin) = &mut origin {
            origin.touched |= self.message != message;
        }
        Self { message, origin }
    }

    /// The content, without the layout.
    pub fn into_message(self) -> Message {
        self.message
    }

    /// The entry's lines in the text it was read from.
    pub fn span(&self) -> Option<Span> {
        self.origin.as_ref().map(|origin| origin.raw.range().into())
    }

    /// Where `part` stands in the text the entry was read from, or else where its `msgid` does.
    ///
    /// This reads the entry again, so it is meant for diagnostics.
    pub fn span_of(&self, part: Part) -> Option<Span> {
        let layout = po::layout_of(&self.origin.as_ref()?.raw)?;
        let find = |part| layout.iter().find(|segment| segment.part == part);
        find(part).or_else(|| find(Part::Id)).map(|segment| segment.content.clone().into())
    }

    /// Like [`span_of`](Self::span_of), narrowed to the first place where `needle` is written.
    pub fn span_of_text(&self, part: Part, needle: &str) -> Option<Span> {
        let whole = self.span_of(part)?;
        let written = &self.origin.as_ref()?.raw.parent()[whole.range()];
        let after_keyword = written.find('"').map_or(0, |quote| quote + 1);
        let found = written[after_keyword..].find(needle).filter(|_| !needle.is_empty());
        Some(found.map_or(whole, |at| {
            let start = whole.start as usize + after_keyword + at;
            Span::new(start, start + needle.len())
        }))
    }
}

impl From<Message> for Entry {
    fn from(message: Message) -> Self {
        Self { message, origin: None }
    }
}

impl PartialEq for Entry {
    /// Compares content, not layout.
    fn eq(&self, other: &Self) -> bool {
        self.message == other.message
    }
}

impl Deref for Entry {
    type Target = Message;

    fn deref(&self) -> &Message {
        &self.message
    }
}

impl DerefMut for Entry {
    fn deref_mut(&mut self) -> &mut Message {
        if let Some(origin) = &mut self.origin {
            origin.touched = true;
        }
        &mut self.message
    }
}
