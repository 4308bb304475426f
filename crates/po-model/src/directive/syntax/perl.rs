//! `perl-format` and `perl-brace-format`.

use crate::directive::argument::{CHARACTER, INTEGER, STRING};
use crate::directive::scanner::{Scanner, Step};
use crate::directive::{ArgumentKey, ArgumentType, Size};

pub(super) fn percent(scanner: &mut Scanner<'_>) -> Step {
    let mut unnumbered = 0;
    let mut push = |scanner: &mut Scanner<'_>, position: Option<u32>, kind| {
        unnumbered += u32::from(position.is_none());
        scanner.push(ArgumentKey::Number(position.unwrap_or(unnumbered)), kind);
    };
    while scanner.open(b'%') {
        let own_position = position(scanner);
        scanner.take_all(b" +-#0");
        let before_vector = scanner.at;
        let joiner = scanner.eat("*").then(|| position(scanner));
        let is_vector = scanner.eat("v");
        if is_vector {
            joiner.into_iter().for_each(|joiner| push(scanner, joiner, ArgumentType::Vector));
            push(scanner, own_position, ArgumentType::Vector);
        } else {
            scanner.at = before_vector;
        }
        let mut amount = |scanner: &mut Scanner<'_>, may_start_with_zero: bool| {
            if scanner.eat("*") {
                let position = position(scanner);
                push(scanner, position, INTEGER);
            } else if may_start_with_zero || scanner.peek() != Some(b'0') {
                scanner.number();
            }
        };
        amount(scanner, false);
        if scanner.eat(".") {
            amount(scanner, true);
        }
        if let Some(kind) = conversion(scanner)?.filter(|_| !is_vector) {
            push(scanner, own_position, kind);
        }
        scanner.close();
    }
    scanner.settle()
}

/// `N$`, which cannot start with a zero.
fn position(scanner: &mut Scanner<'_>) -> Option<u32> {
    if scanner.peek() == Some(b'0') { None } else { scanner.position("the").ok()? }
}

fn conversion(scanner: &mut Scanner<'_>) -> Step<Option<ArgumentType>> {
    const SIZES: [(&str, Size); 9] = [
        ("h", Size::Short),
        ("ll", Size::LongLong),
        ("l", Size::Long),
        ("L", Size::LongLong),
        ("q", Size::LongLong),
        ("V", Size::Max),
        ("I64", Size::LongLong),
        ("I32", Size::Plain),
        ("I", Size::Pointer),
    ];
    let size = SIZES.iter().find(|(name, _)| scanner.eat(name)).map_or(Size::Plain, |size| size.1);
    let letter = scanner.peek().map(char::from).unwrap_or_default();
    if "eEfFgG".contains(letter) && matches!(size, Size::Short | Size::Long) {
        return Err(scanner.error(format_args!(
            "the size specifier is incompatible with the conversion specifier '{letter}'"
        )));
    }
    scanner.conversion(|byte| {
        Some(Some(match byte {
            b'%' => return Some(None),
            b'c' => CHARACTER,
            b's' => STRING,
            b'_' => ArgumentType::Vector,
            b'D' => ArgumentType::Integer(Size::Max),
            b'U' | b'O' => ArgumentType::Unsigned(Size::Max),
            b'd' | b'i' => ArgumentType::Integer(size),
            b'u' | b'b' | b'o' | b'x' | b'X' => ArgumentType::Unsigned(size),
            b'e' | b'E' | b'f' | b'F' | b'g' | b'G' => ArgumentType::Float(size),
            b'p' => ArgumentType::Pointer,
            b'n' => ArgumentType::Count(size),
            _ => return None,
        }))
    })
}

/// A brace that starts no `{name}` is text.
pub(super) fn brace(scanner: &mut Scanner<'_>) -> Step {
    while scanner.open(b'{') {
        if let Some(name) = scanner.identifier().filter(|_| scanner.eat("}")) {
            scanner.push(ArgumentKey::Name(name), ArgumentType::Any);
            scanner.close();
        }
    }
    scanner.settle()
}
