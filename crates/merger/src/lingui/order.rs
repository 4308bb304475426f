//! The order of entries and of references.

use std::cmp::{Ordering, Reverse};

use potkit_po_model::lingui::{Conventions, Version};
use potkit_po_model::{Message, Reference, Text};

use super::options::OrderBy;
use crate::collation::locale_compare;

/// What decides where an entry stands. One catalog has only one kind.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Place {
    /// A text or an id, and a context.
    Collated(Text, Text),
    Origin(Option<Reference>),
}

impl Place {
    /// `text` is that of the message, if its id is explicit. A catalog does not have it.
    pub fn of(message: &Message, text: Text, order: OrderBy, conventions: Conventions) -> Self {
        match order {
            OrderBy::Message => {
                let text = if conventions.is_explicit(message) { text } else { message.id.clone() };
                Self::Collated(text, message.context.clone().unwrap_or_default())
            }
            OrderBy::MessageId => {
                Self::Collated(conventions.runtime_id(message).as_ref().into(), Text::new())
            }
            OrderBy::Origin => Self::Origin(message.references.iter().min().cloned()),
        }
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Collated(a, a_context), Self::Collated(b, b_context)) => {
                locale_compare(a, b).then_with(|| locale_compare(a_context, b_context))
            }
            (Self::Origin(a), Self::Origin(b)) => (a.is_none(), a).cmp(&(b.is_none(), b)),
            _ => Ordering::Equal,
        }
    }

    /// As Lingui 4 compares ids.
    pub fn compare_code_units(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Collated(a, _), Self::Collated(b, _)) => a.encode_utf16().cmp(b.encode_utf16()),
            _ => Ordering::Equal,
        }
    }

    /// Whether `places` follow [`compare_code_units`](Self::compare_code_units), and only that.
    pub fn are_by_code_units(places: &[Self]) -> bool {
        places.is_sorted_by(|a, b| a.compare_code_units(b).is_le())
            && !places.is_sorted_by(|a, b| a.compare(b).is_le())
    }
}

pub(super) fn sort_references(references: &mut [Reference], order: OrderBy) {
    match order {
        OrderBy::Origin => references.sort(),
        _ => references.sort_by(|a, b| locale_compare(&a.file, &b.file).then(a.line.cmp(&b.line))),
    }
}

/// Equal texts stand in the order in which Lingui reads the sources: the files of a folder, and then
/// its folders from the last. Lingui 5 takes the files from the last too.
pub(super) fn compare_first_uses(a: &Message, b: &Message, version: Version) -> Ordering {
    let compare = |a: &&Reference, b: &&Reference| {
        let [(a_folder, a_name), (b_folder, b_name)] =
            [a, b].map(|it| it.file.rsplit_once('/').unwrap_or(("", &it.file)));
        let steps = |folder| str::split_terminator(folder, '/').map(Reverse);
        let by_name = if version == Version::V5 { b_name.cmp(a_name) } else { a_name.cmp(b_name) };
        steps(a_folder).cmp(steps(b_folder)).then(by_name).then(a.line.cmp(&b.line))
    };
    let [a, b] = [a, b].map(|message| message.references.iter().min_by(compare));
    a.zip(b).map_or(Ordering::Equal, |(a, b)| compare(&a, &b))
}
