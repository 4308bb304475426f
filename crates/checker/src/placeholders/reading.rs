//! The placeholders of one text, in the same shape whichever scanner found them.

use std::borrow::Cow;
use std::ops::Range;

use potkit_po_model::directive::{self, ArgumentKey, ArgumentType, Format, Role};
use potkit_po_model::gnu::GnuVersion;
use potkit_po_model::placeholder::Syntax;

use crate::subject::quoted;

/// The syntax of a placeholder: that of a format flag, or one guessed from the source text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Notation {
    Declared(Format),
    Guessed(Syntax),
}

/// A use of one value in a text.
#[derive(Debug, Clone)]
pub(super) struct Slot<'a> {
    pub notation: Notation,
    pub key: ArgumentKey<'a>,
    /// As written; empty if only a declared format's scanner knows it.
    pub text: &'a str,
    pub range: Range<usize>,
    pub declared_type: Option<ArgumentType>,
}

impl<'a> Slot<'a> {
    pub fn identity(&self) -> (Notation, ArgumentKey<'a>) {
        (self.notation, self.key)
    }

    pub fn spelling(&self) -> Cow<'a, str> {
        if self.text.is_empty() {
            format!("argument {}", self.key).into()
        } else {
            self.text.into()
        }
    }

    /// The spelling in backticks, with the position if the spelling does not show it.
    pub fn describe(&self) -> String {
        match self.key {
            ArgumentKey::Number(number @ 2..) if !self.text.contains(&number.to_string()) => {
                format!("{} (value {number})", quoted(self.spelling()))
            }
            _ => quoted(self.spelling()),
        }
    }

    pub fn needs_number(&self) -> bool {
        use ArgumentType::{Float, Integer, Unsigned};
        match self.declared_type {
            Some(declared) => matches!(declared, Integer(_) | Unsigned(_) | Float(_)),
            None => {
                self.notation == Notation::Guessed(Syntax::Printf)
                    && self.text.ends_with(|letter| "bcdeEfFgGiouxX".contains(letter))
            }
        }
    }

    /// Whether the value that the source text shows as `given` can be shown this way.
    pub fn can_show(&self, given: &Self) -> bool {
        match self.notation {
            Notation::Declared(Format::C | Format::ObjC) => {
                self.declared_type == given.declared_type
            }
            _ => !self.needs_number() || given.needs_number(),
        }
    }
}

/// The placeholders of one text, and the prose between them.
#[derive(Debug, Default)]
pub(super) struct Reading<'a> {
    /// Sorted by notation and key.
    pub slots: Vec<Slot<'a>>,
    /// The stretches between the placeholders, each with its offset.
    pub prose: Vec<(usize, &'a str)>,
    /// The declared format that the text is not valid in, and why.
    pub invalid: Option<(Format, directive::Invalid)>,
}

impl<'a> Reading<'a> {
    /// A slot for the same value as `slot`.
    pub fn find(&self, slot: &Slot<'a>) -> Option<&Slot<'a>> {
        let index = self.slots.binary_search_by_key(&slot.identity(), Slot::identity).ok()?;
        Some(&self.slots[index])
    }

    /// `spellings`, sorted by key, show where and how the arguments are written.
    pub fn add_declared(&mut self, format: Format, text: &'a str, spellings: &[Slot<'a>]) {
        let Some(scan) = format.scan(text, Role::Translation, GnuVersion::default()) else {
            return;
        };
        self.slots.extend(scan.arguments.iter().map(|argument| {
            let same_key = &spellings[spellings.partition_point(|slot| slot.key < argument.key)..];
            let written = same_key.first().filter(|slot| slot.key == argument.key);
            Slot {
                notation: Notation::Declared(format),
                key: argument.key,
                text: written.map_or("", |slot| slot.text),
                range: written.map_or(0..text.len(), |slot| slot.range.clone()),
                declared_type: Some(argument.kind),
            }
        }));
        self.invalid = self.invalid.take().or(scan.invalid.map(|reason| (format, reason)));
    }
}
