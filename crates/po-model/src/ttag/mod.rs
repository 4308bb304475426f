//! How ttag spells a message, and under which key its runtime looks it up.
//!
//! ```
//! use potkit_po_model::ttag;
//!
//! assert_eq!(ttag::dedent("\n    Dear ${ user.name },\n    welcome\n"), "Dear ${ user.name },\nwelcome");
//! let names: Vec<_> = ttag::placeholders("${ a['k'] } of ${total}").map(|p| p.name).collect();
//! assert_eq!(names, ["a['k']", "total"]);
//! assert_eq!(ttag::runtime_key("${ a['k'] } of ${total}"), "${0} of ${1}");
//! ```

mod values;

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::{ByteSet, Key, Span};
pub use values::{Binding, Values, renumbered};

/// Longer text between `${` and `}` is no placeholder. This keeps the search linear.
const MAX_PLACEHOLDER_BYTES: usize = 1024;

/// Whether JavaScript's `\s` and `trim` take `character` for white space.
pub fn is_space(character: char) -> bool {
    character == '\u{feff}' || (character.is_whitespace() && character != '\u{85}')
}

/// Removes the common indentation of text that holds a line feed, and trims it.
///
/// ttag goes on to turn each backslash and `n` into a line feed, which damages `C:\new`. A msgid
/// is spared that; [`runtime_key`] accounts for it.
pub fn dedent(text: &str) -> Cow<'_, str> {
    if !text.contains('\n') {
        return Cow::Borrowed(text);
    }
    let indents = text.split('\n').filter_map(|line| line.chars().position(|c| !is_space(c)));
    let Some(indent) = indents.filter(|&indent| indent > 0).min() else {
        return Cow::Borrowed(text.trim_matches(is_space));
    };
    let lines = text.split('\n').map(|line| match line.starts_with([' ', '\t']) {
        true => line.char_indices().nth(indent).map_or("", |(cut, _)| &line[cut..]),
        false => line,
    });
    Cow::Owned(lines.collect::<Vec<_>>().join("\n").trim_matches(is_space).to_owned())
}

/// One `${ … }` in a msgid or a translation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Placeholder<'a> {
    /// From the `$` to the `}`.
    pub span: Span,
    /// The expression, without the white space around it.
    pub name: &'a str,
}

impl Placeholder<'_> {
    /// Whether `addLocale` itself recognises this placeholder; `${ $a }` and `${ ü }` it does not.
    pub fn is_known_to_runtime(&self) -> bool {
        self.name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_.+[]".contains(&byte))
    }
}

/// The placeholders of `text`, in order.
///
/// A placeholder holds any expression of one line in which braces occur only inside quotes.
pub fn placeholders(text: &str) -> impl Iterator<Item = Placeholder<'_>> {
    let mut from = 0;
    std::iter::from_fn(move || {
        loop {
            let start = from + ByteSet::of(b"$").find(&text.as_bytes()[from..])?;
            from = start + 1;
            if let Some(placeholder) = placeholder_at(text, start) {
                from = placeholder.span.end as usize;
                return Some(placeholder);
            }
        }
    })
}

/// The placeholder that begins at byte `start` of `text`, if one does.
#[inline]
pub fn placeholder_at(text: &str, start: usize) -> Option<Placeholder<'_>> {
    let inside = text.get(start..)?.strip_prefix("${")?;
    let window = &inside.as_bytes()[..inside.len().min(MAX_PLACEHOLDER_BYTES)];
    let stop = ByteSet::of(b"{}'\"").and_below(b' ').find(window)?;
    let (length, name) = if window[stop] == b'}' && window[..stop].is_ascii() {
        (stop, inside[..stop].trim_ascii())
    } else {
        let length = closing_brace(window)?;
        (length, Some(inside[..length].trim_matches(is_space)).filter(|it| !it.contains('\n'))?)
    };
    let span = Span::new(start, start + "${".len() + length + "}".len());
    (!name.is_empty()).then_some(Placeholder { span, name })
}

/// Whether `translation` names the first values of `msgid`, each once and in their order, and no
/// others. Nearly all do, and then [`Values`] would bind the placeholders to 0, 1 and so on.
pub fn follows_order_of(msgid: &str, translation: &str) -> bool {
    let mut given = placeholders(msgid);
    placeholders(translation).all(|used| given.next().is_some_and(|it| it.name == used.name))
}

fn closing_brace(inside: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        match *inside.get(at)? {
            b'}' => return Some(at),
            b'{' => return None,
            // After a letter it is a translator's apostrophe, as in `${ l'heure }`.
            b'\'' | b'"' if at == 0 || b" [(,+?:".contains(&inside[at - 1]) => {
                at += string_length(&inside[at..])?;
            }
            _ => at += 1,
        }
    }
}

/// The length of the string literal that `text` begins with.
fn string_length(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *text.get(at)? != text[0] {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

/// `msgid` with `${0}`, `${1}`… in place of its placeholders.
pub fn numbered(msgid: &str) -> Cow<'_, str> {
    with_numbers(msgid, placeholders(msgid).zip(0..))
}

/// `text` with the number of each of `placeholders` in place of its name.
fn with_numbers<'a>(
    text: &'a str,
    placeholders: impl Iterator<Item = (Placeholder<'a>, usize)>,
) -> Cow<'a, str> {
    let (mut new, mut copied) = (String::new(), 0);
    for (placeholder, number) in placeholders {
        if copied == 0 {
            new = String::with_capacity(text.len());
        }
        new.push_str(&text[copied..placeholder.span.start as usize]);
        new.push_str("${");
        match u32::try_from(number).ok().and_then(|number| char::from_digit(number, 10)) {
            Some(digit) => new.push(digit),
            None => new.push_str(&number.to_string()),
        }
        new.push('}');
        copied = placeholder.span.end as usize;
    }
    if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(new + &text[copied..]) }
}

/// The key that `t`, `jt` and `ngettext` look up for the template that gave `msgid`.
pub fn runtime_key(msgid: &str) -> Cow<'_, str> {
    let key = numbered(msgid);
    if ByteSet::of(b"\n").occurs_in(&*key) && key.contains("\\n") {
        key.replace("\\n", "\n").into()
    } else {
        key
    }
}

/// The groups of two or more `keys` that the runtime cannot tell apart, as ascending positions.
///
/// To ttag an empty context and no context are the same.
pub fn collisions<'a>(keys: impl IntoIterator<Item = Key<'a>>) -> Vec<Vec<usize>> {
    let mut firsts = FxHashMap::default();
    let mut groups: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    for (position, key) in keys.into_iter().enumerate() {
        let runtime_key = (key.context.unwrap_or(""), runtime_key(key.id));
        let first = *firsts.entry(runtime_key).or_insert(position);
        if first != position {
            groups.entry(first).or_insert_with(|| vec![first]).push(position);
        }
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort_unstable();
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(text: &str) -> Vec<&str> {
        placeholders(text).map(|placeholder| placeholder.name).collect()
    }

    #[test]
    fn dedent_touches_only_text_with_a_line_feed() {
        assert_eq!(dedent("  a  "), "  a  ");
        assert_eq!(dedent("a\n"), "a");
        assert_eq!(dedent("a\n    b\n      c"), "a\nb\n  c");
        assert_eq!(dedent(" a\n \n\t\tb"), "a\n\n\tb");
    }

    #[test]
    fn a_backslash_and_n_stay_in_the_msgid_but_not_in_the_key() {
        assert_eq!(dedent("in\n  C:\\new"), "in\nC:\\new");
        assert_eq!(runtime_key("in\nC:\\new"), "in\nC:\new");
        assert_eq!(runtime_key("in C:\\new"), "in C:\\new");
    }

    #[test]
    fn placeholders_hold_any_expression() {
        assert_eq!(names("${ $a }${ü} $${ a['}'] } ${ 's' }"), ["$a", "ü", "a['}']", "'s'"]);
        assert_eq!(names("${ l'heure } d'${ b }"), ["l'heure", "b"]);
        assert_eq!(names("${} ${ ${ a } $ { b } ${ c"), ["a"]);
    }

    #[test]
    fn messages_that_differ_only_in_names_collide() {
        let key = |context, id| Key { context, id };
        let keys = [key(None, "v ${ a }"), key(Some("k"), "v ${ b }"), key(Some(""), "v ${c}")];
        assert_eq!(collisions(keys), [[0, 2]]);
    }
}
