//! `elisp-format` and `librep-format`, where `%2$s` also moves on to the third argument.

use crate::directive::argument::{CHARACTER, FLOAT, INTEGER, STRING};
use crate::directive::scanner::{Scanner, Step};
use crate::directive::{ArgumentKey, ArgumentType, Format};

pub(super) fn scan(scanner: &mut Scanner<'_>) -> Step {
    let is_emacs = scanner.format == Format::Elisp;
    let mut next = 1;
    while scanner.open(b'%') {
        let start = scanner.at;
        match scanner.number().filter(|&number| number > 0 && scanner.eat("$")) {
            Some(position) => next = position,
            None => scanner.at = start,
        }
        let mut push = |scanner: &mut Scanner<'_>, kind| {
            scanner.push(ArgumentKey::Number(next), kind);
            next = next.wrapping_add(1);
        };
        let mut amount = |scanner: &mut Scanner<'_>| {
            if scanner.number().is_none() && is_emacs && scanner.eat("*") {
                push(scanner, INTEGER);
            }
        };
        scanner.take_all(if is_emacs { b" +-#0" } else { b" +-^0" });
        amount(scanner);
        if scanner.eat(".") {
            amount(scanner);
        }
        if !scanner.eat("%") {
            let kind = scanner.conversion(|byte| match byte {
                b'c' => Some(CHARACTER),
                b's' => Some(STRING),
                b'S' => Some(ArgumentType::Object),
                b'd' | b'o' | b'x' | b'X' => Some(INTEGER),
                b'i' if is_emacs => Some(INTEGER),
                b'e' | b'E' | b'f' | b'g' | b'G' if is_emacs => Some(FLOAT),
                _ => None,
            })?;
            push(scanner, kind);
        }
        scanner.close();
    }
    scanner.settle()
}
