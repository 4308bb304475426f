//! The keys and values that one entry has in i18next's JSON.

use potkit_po_model::i18next::{Layout, Path, Suffix, Value, flags};
use potkit_po_model::{Entry, Message};

/// Decides between two entries that have the same key. The last variant wins.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    /// It only holds a place.
    Blank,
    /// A plural form that is written for another key too.
    Borrowed,
    Singular,
    Form,
}

pub(super) struct Placed {
    pub path: Path,
    pub value: Value,
    pub claim: Claim,
}

/// The value of a singular entry with this text.
pub(super) fn singular(entry: &Message, text: &str) -> Value {
    let is_literal = entry.flags.contains(flags::LITERAL);
    match is_literal.then(|| serde_json::from_str(text).ok()).flatten() {
        Some(serde_json::Value::String(text)) => Value::Text(text),
        Some(literal) => Value::Literal(literal.to_string()),
        None => Value::Text(text.to_owned()),
    }
}

/// What stands in the file for a singular entry without a translation.
pub(super) fn blank(entry: &Message) -> Option<Value> {
    if entry.flags.contains(flags::NULL) {
        return Some(Value::Literal("null".to_owned()));
    }
    entry.flags.contains(flags::EMPTY).then(|| Value::Text(String::new()))
}

/// The keys of a plural. An empty form gets none, so that i18next falls back for its numbers.
///
/// `written` are the forms as the catalog has them, and `forms` those that ship. `one` is the form for 1.
pub(super) fn plural(
    entry: &Entry,
    [written, forms]: [&[&str]; 2],
    (suffixes, one): (&[Suffix], usize),
    layout: &Layout,
) -> Vec<Placed> {
    let (path, has) = (layout.path_of(entry), |flag: &str| entry.flags.contains(flag));
    let placed = |name: &str, text: &str, claim| Placed {
        path: path.with_suffix(&layout.suffix(name)),
        value: Value::Text(text.to_owned()),
        claim,
    };
    let mut values = Vec::new();
    if let Some(last) = forms.iter().rfind(|text| !text.is_empty()).filter(|_| has(flags::BARE)) {
        values.push(placed("", last, Claim::Borrowed));
        if forms.iter().all(|form| form == last) {
            return values;
        }
    }
    for suffix in suffixes {
        let is_own =
            !suffix.is_borrowed && written.get(suffix.form).is_some_and(|it| !it.is_empty());
        if !is_own && has(&flags::without(&suffix.name)) {
            continue;
        }
        let is_bare = is_own && suffix.form == one && has(flags::BARE_ONE);
        let name = if is_bare { "" } else { &suffix.name };
        values.extend(match forms.get(suffix.form).filter(|text| !text.is_empty()) {
            Some(text) => {
                Some(placed(name, text, if is_own { Claim::Form } else { Claim::Borrowed }))
            }
            None => has(flags::EMPTY).then(|| placed(name, "", Claim::Blank)),
        });
    }
    values
}
