//! What a format string expects to be given.

use std::fmt;

/// How a directive picks its argument.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ArgumentKey<'a> {
    /// By position, stated or implied.
    Number(u32),
    /// By name.
    Name(&'a str),
}

impl fmt::Display for ArgumentKey<'_> {
    /// Writes `2` or `'name'`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Name(name) => write!(f, "'{name}'"),
        }
    }
}

/// The width of a number, in languages where it is part of the type.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Size {
    /// No modifier.
    #[default]
    Plain,
    /// `hh`.
    Char,
    /// `h`.
    Short,
    /// `l`.
    Long,
    /// `ll`, `L` or `q`.
    LongLong,
    /// `j`.
    Max,
    /// `z`.
    Memory,
    /// `t`.
    PointerDifference,
    /// As wide as a pointer.
    Pointer,
    /// Exactly this many bits.
    Exact(u8),
    /// The smallest type with this many bits.
    Least(u8),
    /// The fastest type with this many bits.
    Fast(u8),
}

/// The type of value that a directive formats.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ArgumentType {
    /// Anything, as with `%j` or in a language without typed directives.
    Any,
    /// Nothing is formatted, though the argument must exist.
    Unused,
    /// One character.
    Character(Size),
    /// Text.
    String(Size),
    /// A signed integer.
    Integer(Size),
    /// An unsigned integer.
    Unsigned(Size),
    /// A floating-point number.
    Float(Size),
    /// An address.
    Pointer,
    /// Where the count of characters written is stored.
    Count(Size),
    /// An object, or a value shown as source text.
    Object,
    /// Text whose characters are printed as numbers, as with Perl's `%vd`.
    Vector,
    /// A date or time.
    Date,
}

/// One argument of a format string.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Argument<'a> {
    /// Its number or name.
    pub key: ArgumentKey<'a>,
    /// Its type.
    pub kind: ArgumentType,
}

pub(super) const CHARACTER: ArgumentType = ArgumentType::Character(Size::Plain);
pub(super) const STRING: ArgumentType = ArgumentType::String(Size::Plain);
pub(super) const INTEGER: ArgumentType = ArgumentType::Integer(Size::Plain);
pub(super) const UNSIGNED: ArgumentType = ArgumentType::Unsigned(Size::Plain);
pub(super) const FLOAT: ArgumentType = ArgumentType::Float(Size::Plain);
