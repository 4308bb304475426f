//! Gathers the keys of a plural into the forms of an entry.

use potkit_po_model::Text;
use potkit_po_model::i18next::{Suffix, Value, flags};

/// What a locale's file has for one plural.
#[derive(Default)]
pub(super) struct Gathered<'s> {
    pub forms: Vec<Text>,
    /// What makes the entry compile to these very keys.
    pub flags: Vec<String>,
    /// The suffixes of the keys that the entry stands for. Any others need entries of their own.
    pub covered: Vec<&'s str>,
}

/// `value` gives what the key with a suffix holds. `may_take_bare` is false if the key without one
/// is a singular's. `one` is the form for 1.
pub(super) fn gather<'s, 'v>(
    suffixes: &'s [Suffix],
    (count, one): (usize, usize),
    may_take_bare: bool,
    value: impl Fn(&str) -> Option<&'v Value>,
) -> Gathered<'s> {
    let text = |name: &str| {
        if let Some(Value::Text(text)) = value(name) { Some(text.as_str()) } else { None }
    };
    let mut gathered = Gathered { forms: vec![Text::new(); count], ..Gathered::default() };
    let bare = value("").and_then(Value::text).filter(|_| may_take_bare);
    if suffixes.iter().all(|suffix| suffix.name.is_empty() || text(&suffix.name).is_none()) {
        // i18next shows this text for every number.
        if let Some(bare) = bare {
            gathered.forms.fill(bare.into());
            gathered.flags.push(flags::BARE.to_owned());
            gathered.covered.push("");
        }
        return gathered;
    }
    for suffix in suffixes.iter().filter(|suffix| !suffix.is_borrowed) {
        let instead =
            bare.filter(|_| suffix.form == one && count > 1 && value(&suffix.name).is_none());
        gathered.forms[suffix.form] = text(&suffix.name).or(instead).unwrap_or_default().into();
        if instead.is_some() {
            gathered.flags.push(flags::BARE_ONE.to_owned());
            gathered.covered.push("");
        }
    }
    let has_blanks = suffixes.iter().any(|suffix| text(&suffix.name) == Some(""));
    gathered.flags.extend(has_blanks.then(|| flags::EMPTY.to_owned()));
    for suffix in suffixes {
        let form = gathered.forms[suffix.form].as_str();
        if text(&suffix.name) == Some(form) {
            gathered.covered.push(&suffix.name);
        } else if suffix.is_borrowed || form.is_empty() && (has_blanks || suffix.is_for_fractions) {
            gathered.flags.push(flags::without(&suffix.name));
        }
    }
    gathered
}
