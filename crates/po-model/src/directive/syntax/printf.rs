//! Close relatives of C's `printf`.

use super::c::amount;
use crate::directive::argument::{CHARACTER, FLOAT, INTEGER, STRING, UNSIGNED};
use crate::directive::scanner::{Invalid, Scanner, Step};
use crate::directive::{ArgumentKey, ArgumentType, Size};
use crate::gnu::GnuVersion;

pub(super) fn javascript(scanner: &mut Scanner<'_>) -> Step {
    while scanner.open(b'%') {
        let position = scanner.position("the")?;
        scanner.take_all(b"-+ 0I");
        scanner.number();
        if scanner.eat(".") {
            scanner.number();
        }
        if !scanner.eat("%") {
            let kind = scanner.conversion(|byte| match byte {
                b'c' => Some(CHARACTER),
                b's' => Some(STRING),
                b'b' | b'd' | b'o' | b'x' | b'X' => Some(INTEGER),
                b'f' => Some(FLOAT),
                b'j' => Some(ArgumentType::Any),
                _ => None,
            })?;
            scanner.push_positional(position, kind)?;
        }
        scanner.close();
    }
    scanner.settle()
}

pub(super) fn php(scanner: &mut Scanner<'_>) -> Step {
    let has_more_floats = scanner.version >= GnuVersion::V0_23;
    let mut unnumbered = 0;
    while scanner.open(b'%') {
        if !scanner.eat("%") {
            let number = scanner.position("the")?.unwrap_or_else(|| {
                unnumbered += 1;
                unnumbered
            });
            while let Some(flag) = scanner.take(b"0- '") {
                if flag == b'\'' {
                    scanner.peek().ok_or_else(Invalid::unterminated)?;
                    scanner.at += 1;
                }
            }
            scanner.number();
            if matches!(scanner.rest(), [b'.', b'0'..=b'9', ..]) {
                scanner.eat(".");
                scanner.number();
            }
            scanner.eat("l");
            let kind = scanner.conversion(|byte| match byte {
                b'b' | b'd' | b'u' | b'o' | b'x' | b'X' => Some(INTEGER),
                b'e' | b'f' => Some(FLOAT),
                b'E' | b'F' | b'g' | b'G' | b'h' | b'H' if has_more_floats => Some(FLOAT),
                b'c' => Some(CHARACTER),
                b's' => Some(STRING),
                _ => None,
            })?;
            scanner.push(ArgumentKey::Number(number), kind);
        }
        scanner.close();
    }
    scanner.settle()
}

/// What C's plain conversions take.
fn c_conversion(byte: u8, size: Size) -> Option<ArgumentType> {
    match byte {
        b'c' => Some(CHARACTER),
        b's' => Some(STRING),
        b'd' | b'i' => Some(ArgumentType::Integer(size)),
        b'u' | b'o' | b'x' | b'X' => Some(ArgumentType::Unsigned(size)),
        b'e' | b'E' | b'f' | b'g' | b'G' => Some(FLOAT),
        _ => None,
    }
}

pub(super) fn awk(scanner: &mut Scanner<'_>) -> Step {
    while scanner.open(b'%') {
        let position = scanner.position("the")?;
        scanner.take_all(b" +-#0");
        amount(scanner, "the width's")?;
        if scanner.eat(".") {
            amount(scanner, "the precision's")?;
        }
        if !scanner.eat("%") {
            let kind = scanner.conversion(|byte| c_conversion(byte, Size::Plain))?;
            scanner.push_positional(position, kind)?;
        }
        scanner.close();
    }
    scanner.settle()
}

pub(super) fn lua(scanner: &mut Scanner<'_>) -> Step {
    while scanner.open(b'%') {
        if !scanner.eat("%") {
            scanner.number();
            if scanner.eat(".") {
                scanner.number();
            }
            let kind =
                scanner.conversion(|byte| match (byte, c_conversion(byte, Size::Plain)) {
                    (b'a' | b'A', _) => Some(FLOAT),
                    (b'q', _) => Some(ArgumentType::Object),
                    (_, Some(UNSIGNED)) => Some(INTEGER),
                    (_, kind) => kind,
                })?;
            scanner.push_positional(None, kind)?;
        }
        scanner.close();
    }
    Ok(())
}

/// A `*` takes the argument before the directive's own, also where positions are stated.
pub(super) fn tcl(scanner: &mut Scanner<'_>) -> Step {
    while scanner.open(b'%') {
        if !scanner.eat("%") {
            let mut position = scanner.position("the")?;
            scanner.note_numbering(position)?;
            let mut amount = |scanner: &mut Scanner<'_>| {
                if scanner.number().is_none() && scanner.eat("*") {
                    scanner.push_positional(position, INTEGER)?;
                    position = position.map(|position| position.wrapping_add(1));
                }
                Ok(())
            };
            scanner.take_all(b" +-#0");
            amount(scanner)?;
            if scanner.eat(".") {
                amount(scanner)?;
            }
            let size = if scanner.take(b"hl") == Some(b'h') { Size::Short } else { Size::Plain };
            let kind = scanner.conversion(|byte| c_conversion(byte, size))?;
            scanner.push_positional(position, kind)?;
        }
        scanner.close();
    }
    scanner.settle()
}
