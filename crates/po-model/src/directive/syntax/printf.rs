//! Close relatives of C's `printf`.

use crate::directive::argument::{CHARACTER, FLOAT, INTEGER, STRING};
use crate::directive::scanner::{Invalid, Scanner, Step};
use crate::directive::{ArgumentKey, ArgumentType};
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
