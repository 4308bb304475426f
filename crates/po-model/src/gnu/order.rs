//! Sorts entries as GNU does: by the bytes that the file will hold.

use std::borrow::Cow;

use super::Order;
use crate::encoding::Charset;
use crate::{Message, Reference};

pub(super) fn sort(messages: &mut [Cow<'_, Message>], order: Order, charset: Charset) {
    if order == Order::AsGiven {
        return;
    }
    let bytes = |text: &str| charset.encode(text).unwrap_or(text.as_bytes().into()).into_owned();
    // A reference without a line follows those with one.
    let place = |it: &Reference| (it.file.clone(), it.line.is_none(), it.line);
    if order == Order::ByFile {
        for message in messages.iter_mut().filter(|it| !it.references.is_sorted_by_key(place)) {
            message.to_mut().references.sort_by_key(place);
        }
    }
    messages.sort_by_cached_key(|message| {
        let first_place = message.references.first().filter(|_| order == Order::ByFile);
        (first_place.map(place), bytes(&message.id), message.context.as_deref().map(bytes))
    });
}
