//! The cursor that every format's syntax is written with, and what it yields.

use std::fmt;
use std::ops::Range;

use smallvec::SmallVec;

use super::{Argument, ArgumentKey, ArgumentType, Format, syntax};
use crate::gnu::GnuVersion;

/// Which side of an entry a string is on. C allows the `I` flag in translations only.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// `msgid`, `msgid_plural` or `msgctxt`.
    Source,
    /// `msgstr`.
    Translation,
}

/// Why a string is not a valid format string. It displays as a sentence in GNU's wording.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Invalid(pub(super) String);

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Invalid {}

impl Invalid {
    pub(super) fn new(sentence: impl Into<String>) -> Self {
        Self(sentence.into())
    }

    pub(super) fn mixed_numbering() -> Self {
        Self::new(
            "The string refers to arguments both through absolute argument numbers and through \
             unnumbered argument specifications.",
        )
    }

    pub(super) fn mixed_naming() -> Self {
        Self::new(
            "The string refers to arguments both through argument names and through unnamed \
             argument specifications.",
        )
    }

    pub(super) fn unclosed_brace() -> Self {
        Self::new("The string ends in the middle of a directive: found '{' without matching '}'.")
    }

    pub(super) fn unopened_brace() -> Self {
        Self::new("The string starts in the middle of a directive: found '}' without matching '{'.")
    }

    pub(super) fn unterminated() -> Self {
        Self::new("The string ends in the middle of a directive.")
    }
}

/// What a format string holds.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scan<'a> {
    /// The bytes of each directive, `%%` included, up to the first invalid one.
    pub directives: SmallVec<[Range<usize>; 4]>,
    /// The arguments, sorted by key and each listed once. Empty if the string is invalid.
    pub arguments: SmallVec<[Argument<'a>; 4]>,
    /// Why the string is invalid, if it is.
    pub invalid: Option<Invalid>,
    /// The parts that a C library spells its own way: each `<PRIu64>` and each `I` flag.
    pub(crate) system_dependent: Vec<Range<usize>>,
    /// How far into its directive an invalid string went wrong.
    error_offset: Option<usize>,
    /// Whether a Qt string has an `L` flag or a two-digit number.
    pub(super) is_elaborate: bool,
}

impl Format {
    /// Finds the directives of `text`. `None` means that potkit has no scanner for this format.
    pub fn scan(self, text: &str, role: Role, version: GnuVersion) -> Option<Scan<'_>> {
        let syntax = syntax::of(self)?;
        let (at, start, states_positions, scan) = (0, 0, None, Scan::default());
        let mut scanner =
            Scanner { text, at, start, format: self, role, version, states_positions, scan };
        if let Err(invalid) = syntax(&mut scanner) {
            scanner.scan.arguments.clear();
            scanner.scan.invalid = Some(invalid);
            scanner.scan.error_offset = Some(scanner.at.saturating_sub(scanner.start));
        }
        Some(scanner.scan)
    }

    /// The byte ranges of `text` inside which GNU never breaks a line.
    ///
    /// These are the directives, except in `python-brace-format`: there GNU measures every
    /// directive from the start of the string, so it protects as many leading bytes as the
    /// shortest directive has, unless an invalid one goes wrong sooner.
    pub fn unbreakable_ranges(
        self,
        text: &str,
        role: Role,
        version: GnuVersion,
    ) -> SmallVec<[Range<usize>; 4]> {
        let Scan { directives, error_offset, .. } =
            self.scan(text, role, version).unwrap_or_default();
        if self != Self::PythonBrace {
            return directives;
        }
        let shortest = directives.iter().map(Range::len).min();
        let protected = shortest.filter(|&length| error_offset.is_none_or(|at| at >= length));
        protected.map(|length| 0..length).into_iter().collect()
    }
}

pub(super) type Step<T = ()> = Result<T, Invalid>;

pub(super) struct Scanner<'a> {
    pub text: &'a str,
    pub at: usize,
    /// Where the current directive starts.
    pub start: usize,
    pub format: Format,
    pub role: Role,
    pub version: GnuVersion,
    states_positions: Option<bool>,
    pub scan: Scan<'a>,
}

impl<'a> Scanner<'a> {
    /// Moves past the next `opener`, which starts a directive.
    pub fn open(&mut self, opener: u8) -> bool {
        let Some(offset) = memchr::memchr(opener, self.rest()) else { return false };
        self.start = self.at + offset;
        self.at = self.start + 1;
        true
    }

    /// Ends the current directive before the cursor.
    pub fn close(&mut self) {
        self.scan.directives.push(self.start..self.at);
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    pub fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    /// Takes the next byte if it is in `set`.
    pub fn take(&mut self, set: &[u8]) -> Option<u8> {
        let byte = self.peek().filter(|byte| set.contains(byte))?;
        self.at += 1;
        Some(byte)
    }

    /// Takes `expected` if it comes next.
    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected.as_bytes());
        self.at += if found { expected.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let length = rest.iter().position(|&byte| !wanted(byte)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    pub fn take_all(&mut self, set: &[u8]) -> &'a [u8] {
        self.take_while(|byte| set.contains(&byte))
    }

    /// Takes a run of digits. Like GNU, it lets the value wrap around.
    pub fn number(&mut self) -> Option<u32> {
        let digits = self.take_while(|byte| byte.is_ascii_digit());
        let append =
            |value: u32, digit: &u8| value.wrapping_mul(10).wrapping_add(u32::from(digit - b'0'));
        (!digits.is_empty()).then(|| digits.iter().fold(0, append))
    }

    /// Takes an ASCII identifier.
    pub fn identifier(&mut self) -> Option<&'a str> {
        self.peek().filter(|&byte| byte.is_ascii_alphabetic() || byte == b'_')?;
        let start = self.at;
        self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        Some(&self.text[start..self.at])
    }

    /// Takes `N$` if it comes next. `owner` is "the", "the width's" or "the precision's".
    pub fn position(&mut self, owner: &str) -> Step<Option<u32>> {
        let start = self.at;
        match self.number().filter(|_| self.eat("$")) {
            Some(0) => {
                Err(self.error(format_args!("{owner} argument number 0 is not a positive integer")))
            }
            None => {
                self.at = start;
                Ok(None)
            }
            position => Ok(position),
        }
    }

    /// Takes a conversion character that `meaning` knows.
    pub fn conversion<T>(&mut self, meaning: impl FnOnce(u8) -> Option<T>) -> Step<T> {
        let meaning = self.peek().and_then(meaning);
        let meaning = meaning.ok_or_else(|| self.unexpected("a valid conversion specifier"))?;
        self.at += 1;
        Ok(meaning)
    }

    /// The error of a directive whose next byte is not what is `wanted`.
    pub fn unexpected(&self, wanted: &str) -> Invalid {
        match self.peek().map(char::from) {
            None => Invalid::unterminated(),
            Some(found @ ' '..='~') => {
                self.error(format_args!("the character '{found}' is not {wanted}"))
            }
            Some(_) => Invalid(format!(
                "The character that terminates the directive number {} is not {wanted}.",
                self.ordinal()
            )),
        }
    }

    /// The number of the current directive, from 1. In Lua alone, `%%` is not counted.
    pub fn ordinal(&self) -> usize {
        let Scan { arguments, directives, .. } = &self.scan;
        1 + if self.format == Format::Lua { arguments.len() } else { directives.len() }
    }

    pub fn error(&self, what: impl fmt::Display) -> Invalid {
        Invalid(format!("In the directive number {}, {what}.", self.ordinal()))
    }

    pub fn push(&mut self, key: ArgumentKey<'a>, kind: ArgumentType) {
        self.scan.arguments.push(Argument { key, kind });
    }

    /// For languages where either all directives state a position or none does.
    pub fn note_numbering(&mut self, position: Option<u32>) -> Step {
        let is_stated = position.is_some();
        let agrees = *self.states_positions.get_or_insert(is_stated) == is_stated;
        if agrees { Ok(()) } else { Err(Invalid::mixed_numbering()) }
    }

    /// Adds an argument in such a language.
    pub fn push_positional(&mut self, position: Option<u32>, kind: ArgumentType) -> Step {
        self.note_numbering(position)?;
        let next = self.scan.arguments.len() as u32 + 1;
        self.push(ArgumentKey::Number(position.unwrap_or(next)), kind);
        Ok(())
    }

    /// Adds an argument in a language where either all arguments have names or none has.
    pub fn push_named(&mut self, key: ArgumentKey<'a>, kind: ArgumentType) -> Step {
        let is_name = |key| matches!(key, ArgumentKey::Name(_));
        if self.scan.arguments.first().is_some_and(|first| is_name(first.key) != is_name(key)) {
            return Err(Invalid::mixed_naming());
        }
        self.push(key, kind);
        Ok(())
    }

    /// Sorts the arguments and lists each once. Its uses must agree on the type.
    pub fn settle(&mut self) -> Step {
        self.settle_with(|first, second| (first == second).then_some(first))
    }

    /// Like [`settle`](Self::settle), where a use that takes any type agrees with every other.
    pub fn settle_leniently(&mut self) -> Step {
        self.settle_with(|first, second| match (first, second) {
            (ArgumentType::Any, kind) | (kind, ArgumentType::Any) => Some(kind),
            _ => (first == second).then_some(first),
        })
    }

    fn settle_with(
        &mut self,
        combine: impl Fn(ArgumentType, ArgumentType) -> Option<ArgumentType>,
    ) -> Step {
        let mut conflict = None;
        self.scan.arguments.sort_by_key(|argument| argument.key);
        self.scan.arguments.dedup_by(|repeat, first| {
            if repeat.key == first.key {
                match combine(first.kind, repeat.kind) {
                    Some(kind) => first.kind = kind,
                    None => conflict = conflict.or(Some(first.key)),
                }
            }
            repeat.key == first.key
        });
        let which = match conflict {
            None => return Ok(()),
            Some(key @ ArgumentKey::Number(_)) => format!("argument number {key}"),
            Some(key @ ArgumentKey::Name(_)) => format!("the argument named {key}"),
        };
        Err(Invalid(format!("The string refers to {which} in incompatible ways.")))
    }

    /// The numbers of the numbered arguments.
    pub fn numbers(&self) -> impl Iterator<Item = u32> {
        self.scan.arguments.iter().filter_map(|argument| match argument.key {
            ArgumentKey::Number(number) => Some(number),
            ArgumentKey::Name(_) => None,
        })
    }
}
