//! What a merge keeps although the template does not ask for it.

use std::panic::RefUnwindSafe;

use potkit_po_model::Message;

use crate::history::History;

/// Says whether something holds for a message.
pub type MessageTest<'a> = &'a (dyn Fn(&Message) -> bool + Sync + RefUnwindSafe);

/// What a merge keeps although the template does not ask for it. By default, nothing: the template
/// is the whole truth.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Retention<'a> {
    /// With a history, only what the extraction once had can be retired or removed.
    pub history: Option<&'a History<'a>>,
    /// Whether an incomplete extraction may have missed a message, which then stays as it is.
    pub in_doubt: Option<MessageTest<'a>>,
    /// Whether a catalog keeps its own order, and new entries follow its way with references,
    /// comments and flags.
    pub habits: bool,
}

impl Retention<'_> {
    pub(crate) fn is_in_doubt(&self, message: &Message) -> bool {
        self.in_doubt.is_some_and(|test| test(message))
    }
}
