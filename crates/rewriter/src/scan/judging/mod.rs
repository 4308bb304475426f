//! Judges a string by what it looks like and by where it goes.

mod flow;
mod keys;
mod look;
mod vocabulary;

use potkit_extractor::syntax::Node;

use flow::Destination;
pub(super) use flow::Flow;
pub(super) use keys::{has_twin, keys_in};
use look::Look;
pub(super) use vocabulary::{is_instrumentation, words_of};

/// Whether a string is text for people.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Text,
    /// It is reported, but code may depend on it, so it is not wrapped.
    Probable,
    /// It reads like text, but nothing says that it is shown.
    Doubtful,
    Code,
}

/// The verdict on `expression`, which reads as `text` with a digit for each placeholder.
pub(super) fn judge<'t>(text: &str, expression: Node<'t>, flow: &mut Flow<'t>) -> Verdict {
    use {Destination as To, Look::*};
    let Some(look) = Look::of(text) else { return Verdict::Code };
    match (flow.destination(expression), look) {
        (To::Program, _) => Verdict::Code,
        (To::Screen, _) => Verdict::Text,
        (_, LowerWord) => Verdict::Code,
        (To::Caption, _) => Verdict::Text,
        (_, Name) => Verdict::Code,
        (To::Text, _) | (To::Prop | To::Likely, Phrase) | (To::Prop, Title) => Verdict::Text,
        (To::Prop | To::Likely | To::Unknown, Sentence) => Verdict::Text,
        (_, Sentence | Phrase) => Verdict::Probable,
        (_, Word) if vocabulary::is_in_calendar(text) => Verdict::Probable,
        (To::Prop | To::Likely, Title | Word) => Verdict::Probable,
        _ => Verdict::Doubtful,
    }
}
