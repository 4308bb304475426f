//! Joins two versions of a header, field by field.

use potkit_po_model::Header;
use potkit_po_model::plural::PluralRule;

use super::{Versions, changed_side};
use crate::header::CREATION_DATE;

const REVISION_DATE: &str = "PO-Revision-Date";
const PLURAL_FORMS: &str = "Plural-Forms";

/// A real header has about fifteen fields. Beyond this many, it is joined as one piece.
const MAX_FIELDS: usize = 200;

/// The joined text, and a second one with their plural rule if the rules conflict.
pub(super) fn join(headers: Versions<Header<'_>>) -> (String, Option<String>) {
    let Versions { base, ours, theirs } = headers;
    if ours == theirs || ours == base || theirs == base {
        return (changed_side(Some(base), ours, theirs).0.to_owned(), None);
    }
    if [base, ours, theirs].iter().any(|header| header.0.lines().count() > MAX_FIELDS) {
        return (ours.0.to_owned(), Some(theirs.0.to_owned()));
    }
    let theirs_is_later = |name| date(theirs, name) > date(ours, name);
    let mut text = ours.0.to_owned();
    let mut conflicting_rule = None;
    for (name, _) in theirs.fields().chain(ours.fields()) {
        let [old, our_value, their_value] = [base, ours, theirs].map(|header| header.get(name));
        let takes_theirs = if their_value == old || their_value == our_value {
            false
        } else if our_value == old {
            true
        } else if name.eq_ignore_ascii_case(PLURAL_FORMS) {
            let [ours, theirs] = [our_value, their_value].map(|rule| PluralRule::parse(rule?).ok());
            let differ = ours.as_ref().zip(theirs).is_some_and(|(a, b)| !are_equivalent(a, &b));
            conflicting_rule = their_value.filter(|_| differ);
            ours.is_none()
        } else {
            // The other fields, such as Last-Translator, describe the latest edit.
            let is_creation = name.eq_ignore_ascii_case(CREATION_DATE);
            theirs_is_later(if is_creation { CREATION_DATE } else { REVISION_DATE })
        };
        if takes_theirs {
            let header = Header(&text);
            text = their_value.map_or_else(|| header.without(name), |new| header.with(name, new));
        }
    }
    let conflicting = conflicting_rule.map(|rule| Header(&text).with(PLURAL_FORMS, rule));
    (text, conflicting)
}

/// A date that has been filled in. Such dates sort as text, give or take a time zone.
fn date<'a>(header: Header<'a>, name: &str) -> Option<&'a str> {
    header.get(name).filter(|date| date.starts_with(|first: char| first.is_ascii_digit()))
}

pub(super) fn are_equivalent(a: &PluralRule, b: &PluralRule) -> bool {
    a.numbers_by_form() == b.numbers_by_form()
}
