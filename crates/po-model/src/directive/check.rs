//! The format check of a whole entry.

use super::compare::{Comparison, Strictness};
use super::{Format, Role};
use crate::Message;
use crate::gnu::GnuVersion;

/// A translation that does not fit its source text.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct FormatFault {
    /// The index of the `msgstr`.
    pub form: usize,
    /// What is wrong, in GNU's words.
    pub reason: String,
}

/// Checks each form of `message` against its id, or its plural id if it has one, as `format`.
///
/// Where there are several forms, one may leave arguments out unless `needs_all` holds for its
/// index. Take the formats to check from [`formats_of`](super::formats_of). `None` means that
/// potkit has no scanner for this format, so nothing was checked.
pub fn check_message(
    message: &Message,
    format: Format,
    version: GnuVersion,
    needs_all: impl Fn(usize) -> bool,
) -> Option<Vec<FormatFault>> {
    let source = message.plural.as_ref().unwrap_or(&message.id);
    let source = format.scan(source, Role::Source, version)?;
    let is_plural = message.plural.is_some();
    let is_one_of_several = is_plural && message.translations.len() > 1;
    let mut errors = Vec::new();
    for (form, translation) in message.translations.iter().enumerate() {
        let may_omit = is_one_of_several && !needs_all(form);
        let strictness = if may_omit { Strictness::MayOmit } else { Strictness::Same };
        let translation = format.scan(translation, Role::Translation, version)?;
        let reason =
            Comparison { format, strictness, is_plural, form }.mismatch(&source, &translation);
        errors.extend(reason.map(|reason| FormatFault { form, reason }));
    }
    Some(errors)
}
