//! What a returned file says, whichever format it has.

use std::fmt;

use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Diagnostic, Key, Span, Text};

/// A file that has come back from a translator.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Returned {
    /// The locale that it says it is in.
    pub locale: Option<String>,
    /// An error for each part of it that cannot be trusted, and is left out.
    pub errors: Vec<Diagnostic>,
    pub(super) rows: Vec<Row>,
    /// The rule that it declares for its plural forms.
    pub(super) rule: Option<PluralRule>,
}

/// Where a returned file has a translation.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// The place in the file's text.
    pub span: Option<Span>,
    /// The row that a spreadsheet shows, from 1. It differs from the line if cells have line breaks.
    pub row: Option<usize>,
}

impl Origin {
    /// Places `diagnostic` here.
    pub fn place(self, mut diagnostic: Diagnostic) -> Diagnostic {
        if let Some(row) = self.row {
            diagnostic.message = format!("row {row}: {}", diagnostic.message);
        }
        diagnostic.related.clear();
        diagnostic.at(self.span)
    }
}

/// One translated text: a singular, or one form of a plural.
#[derive(Debug, Clone, Default)]
pub(super) struct Row {
    pub id: Option<MessageId>,
    pub context: Option<Text>,
    /// Whether an absent context is known to be none. A file may have lost it, or its emptiness.
    pub has_exact_context: bool,
    /// The msgid, or for a plural form perhaps the msgid_plural.
    pub source: Text,
    pub form: Option<Form>,
    pub text: Text,
    /// Whether a line break in `text` may have become CR LF with those of the file.
    pub has_raw_line_breaks: bool,
    pub is_fuzzy: bool,
    pub comments: Vec<Text>,
    pub origin: Origin,
}

impl Row {
    /// Takes the message and the form from a name that [`Segment::id`](super::handout::Segment::id) gave.
    pub fn set_id(&mut self, name: &str) -> Option<()> {
        let mut parts = name.trim().split('.');
        let digits = parts.next()?.strip_prefix('m').filter(|digits| digits.len() == 16)?;
        self.id = Some(MessageId(u64::from_str_radix(digits, 16).ok()?));
        let mut number = |mark| parts.next()?.strip_prefix(mark)?.parse::<u64>().ok();
        if let Some(index) = number('f') {
            self.form = Some(Form { index: index as usize, example: number('n') });
        }
        Some(())
    }

    /// Whether the file has left out the source text, so that the id stands in for it.
    pub fn has_only_id(&self) -> bool {
        self.id.is_some_and(|id| self.source == id.to_string())
    }

    /// Without a translation, the one that awaited review comes back as it went out.
    pub fn set_text(&mut self, translation: &str, previous_translation: &str) {
        let is_untouched = translation.is_empty() && !previous_translation.is_empty();
        self.is_fuzzy |= is_untouched;
        self.text = if is_untouched { previous_translation } else { translation }.into();
    }
}

/// Which form of a plural a text is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Form {
    pub index: usize,
    /// A number that takes it, which still tells after the rule has changed.
    pub example: Option<u64>,
}

/// Stands for a context and a msgid in places that cannot hold them, or that a tool may change.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct MessageId(u64);

impl MessageId {
    /// FNV-1a, which is the same in every release and on every machine.
    pub fn of(Key { context, id }: Key<'_>) -> Self {
        let context = context.into_iter().flat_map(|context| context.bytes().chain([4]));
        let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        Self(context.chain(id.bytes()).fold(0xcbf2_9ce4_8422_2325, step))
    }
}

impl fmt::Display for MessageId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "m{:016x}", self.0)
    }
}

/// The error for a file that is not in the format that it seems to have.
pub(super) fn unreadable(
    description: impl Into<String>,
    span: impl Into<Option<Span>>,
    help: &str,
) -> Diagnostic {
    Diagnostic::error("invalid-import", description).at(span).with_help(help)
}
