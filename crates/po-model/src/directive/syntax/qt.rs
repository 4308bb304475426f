//! `%1` and `%n`, as Qt and KDE have them, where a percent sign that starts no directive is text.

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

/// KDE's format inside XML markup. Of the markup, only the nesting of the tags is checked.
pub(super) fn kuit(scanner: &mut Scanner<'_>) -> Step {
    let malformed =
        |description: String| Err(Invalid(format!("error while parsing: {description}")));
    let (mut open, mut rest) = (Vec::new(), scanner.text);
    while let Some((_, after)) = rest.split_once('<') {
        let end = if after.starts_with("!--") { "-->" } else { ">" };
        let is_name = |c: char| c.is_alphabetic() || "_:/!?".contains(c);
        let Some((tag, after)) = after.split_once(end).filter(|(tag, _)| tag.starts_with(is_name))
        else {
            return malformed("a '<' starts no tag".into());
        };
        if let Some(name) = tag.strip_prefix('/') {
            if open.pop() != Some(name.trim_end()) {
                return malformed(format!("<{tag}> closes no open tag"));
            }
        } else if !tag.ends_with('/') && !tag.starts_with(['!', '?']) {
            open.extend(tag.split_whitespace().next());
        }
        rest = after;
    }
    open.pop().map_or_else(|| kde(scanner), |name| malformed(format!("<{name}> is not closed")))
}

/// Smalltalk and YCP: `%1` to `%9`, and `%%`. Here any other percent sign is an error.
pub(super) fn single_digit(scanner: &mut Scanner<'_>) -> Step {
    const WANTED: &str = "a digit between 1 and 9";
    while scanner.open(b'%') {
        if !scanner.eat("%") {
            let digit = scanner.take(&DIGITS[1..]).ok_or_else(|| scanner.unexpected(WANTED))?;
            scanner.push(ArgumentKey::Number((digit - b'0').into()), ArgumentType::Any);
        }
        scanner.close();
    }
    scanner.settle()
}
