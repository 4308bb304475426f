//! Which of a message's values each placeholder of a translation stands for.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use super::{Placeholder, placeholders, with_numbers};
use crate::Message;

/// The values of a message, numbered in the order of its placeholders: first those of the msgid,
/// then those of the plural.
///
/// ```
/// use potkit_po_model::ttag::{Binding, Values};
///
/// let values = Values::new(["a", "b"], ["n"]);
/// let bindings: Vec<_> = values.bind("${b} ${ b } ${n} ${x}").map(|(_, it)| it).collect();
/// use Binding::*;
/// assert_eq!(bindings, [Value(1), Repeated(1), OnlyInPlural(2), Unknown]);
/// ```
#[derive(Debug, Clone)]
pub struct Values<'a> {
    /// Each name with its number, sorted.
    numbers: SmallVec<[(&'a str, usize); 4]>,
    in_id: usize,
}

/// What one placeholder of a translation stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Binding {
    /// This value of the msgid.
    Value(usize),
    /// This value of the msgid, used once too often: at run time `jt` fills it in, and `t` does not.
    Repeated(usize),
    /// This value of the plural, which the runtime cannot fill in: it only has those of the msgid.
    OnlyInPlural(usize),
    /// The message has no value of this name.
    Unknown,
}

impl Binding {
    /// The number of the value, if the message has it.
    pub fn number(self) -> Option<usize> {
        match self {
            Self::Value(number) | Self::Repeated(number) | Self::OnlyInPlural(number) => {
                Some(number)
            }
            Self::Unknown => None,
        }
    }
}

impl<'a> Values<'a> {
    /// The values with these names.
    pub fn new(
        in_id: impl IntoIterator<Item = &'a str>,
        in_plural: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let mut numbers: SmallVec<_> = in_id.into_iter().zip(0..).collect();
        let in_id = numbers.len();
        numbers.extend(in_plural.into_iter().zip(in_id..));
        numbers.sort_unstable();
        Self { numbers, in_id }
    }

    /// The values that the msgid and the plural of `message` name.
    pub fn of(message: &'a Message) -> Self {
        Self::new(names(&message.id), names(message.plural.as_deref().unwrap_or_default()))
    }

    /// How many values the msgid has.
    pub fn in_id(&self) -> usize {
        self.in_id
    }

    /// The placeholders of `translation`, each with its value. Where the msgid has a name several
    /// times, its values are taken in turn, as the runtime does.
    pub fn bind<'t>(
        &self,
        translation: &'t str,
    ) -> impl Iterator<Item = (Placeholder<'t>, Binding)> {
        let mut uses: SmallVec<[usize; 4]> = smallvec![0; self.numbers.len()];
        placeholders(translation).map(move |placeholder| {
            let before =
                |number| self.numbers.partition_point(|&it| it < (placeholder.name, number));
            let (first, end_in_id, end) = (before(0), before(self.in_id), before(usize::MAX));
            if first == end {
                return (placeholder, Binding::Unknown);
            } else if first == end_in_id {
                return (placeholder, Binding::OnlyInPlural(self.numbers[first].1));
            }
            let (turn, available) = (uses[first], end_in_id - first);
            uses[first] += 1;
            let (_, number) = self.numbers[first + turn % available];
            let binding = if turn < available { Binding::Value } else { Binding::Repeated };
            (placeholder, binding(number))
        })
    }
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    placeholders(text).map(|placeholder| placeholder.name)
}

/// `translation` with `${0}`, `${1}`… in place of the placeholders that `msgid` has.
pub fn renumbered<'a>(msgid: &str, translation: &'a str) -> Cow<'a, str> {
    // As in `follows_order_of`, but with one pass over the translation.
    let (mut given, mut is_in_order) = (names(msgid), true);
    let used = placeholders(translation).inspect(|it| is_in_order &= given.next() == Some(it.name));
    let in_order = with_numbers(translation, used.zip(0..));
    if is_in_order {
        return in_order;
    }
    let values = Values::new(names(msgid), []);
    let bound = values.bind(translation);
    with_numbers(translation, bound.filter_map(|(it, binding)| Some((it, binding.number()?))))
}
