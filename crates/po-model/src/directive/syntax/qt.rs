//! `%1` and `%n`, as Qt and KDE have them. A percent sign that starts no directive is text.

use crate::directive::scanner::{Invalid, Scanner, Step};
use crate::directive::{ArgumentKey, ArgumentType};

const DIGITS: &[u8] = b"0123456789";

pub(super) fn qt(scanner: &mut Scanner<'_>) -> Step {
    while scanner.open(b'%') {
        let is_localized = scanner.eat("L");
        let Some(first) = scanner.take(DIGITS) else { continue };
        let second = scanner.take(DIGITS);
        let number = second.map_or(first - b'0', |second| (first - b'0') * 10 + (second - b'0'));
        scanner.scan.is_elaborate |= is_localized || second.is_some();
        scanner.push(ArgumentKey::Number(number.into()), ArgumentType::Any);
        scanner.close();
    }
    scanner.settle()
}

pub(super) fn qt_plural(scanner: &mut Scanner<'_>) -> Step {
    while scanner.open(b'%') {
        if scanner.eat("n") || scanner.eat("Ln") {
            scanner.push(ArgumentKey::Number(1), ArgumentType::Any);
            scanner.close();
        }
    }
    scanner.settle()
}

/// One argument may go unused: the count of a plural.
pub(super) fn kde(scanner: &mut Scanner<'_>) -> Step {
    while scanner.open(b'%') {
        if scanner.peek() != Some(b'0')
            && let Some(number) = scanner.number()
        {
            scanner.push(ArgumentKey::Number(number), ArgumentType::Any);
            scanner.close();
        }
    }
    scanner.settle()?;
    let mut first_gap = None;
    for (index, number) in (1..).zip(scanner.numbers()) {
        if number > index {
            let first = *first_gap.get_or_insert(index);
            if number > index + 1 {
                return Err(Invalid(format!(
                    "The string refers to argument number {number} but ignores the arguments \
                     {first} and {}.",
                    index + 1
                )));
            }
        }
    }
    Ok(())
}
