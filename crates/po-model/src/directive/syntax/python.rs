//! `python-format` and `python-brace-format`.

use crate::directive::argument::{CHARACTER, FLOAT, INTEGER, STRING};
use crate::directive::scanner::{Invalid, Scanner, Step};
use crate::directive::{ArgumentKey, ArgumentType};
use crate::gnu::GnuVersion;

pub(super) fn percent(scanner: &mut Scanner<'_>) -> Step {
    while scanner.open(b'%') {
        let name = if scanner.eat("(") { Some(mapping_key(scanner)?) } else { None };
        scanner.take_all(b"-+ #0");
        amount(scanner)?;
        // `%.0s` shows nothing, which is how a translation leaves an argument out.
        let shows_nothing = scanner.eat(".") && amount(scanner)? == Some(0);
        scanner.take(b"hlL");
        let kind = scanner.conversion(|byte| match byte {
            b'%' => Some(ArgumentType::Unused),
            b'c' => Some(CHARACTER),
            b's' | b'r' => Some(if shows_nothing { ArgumentType::Any } else { STRING }),
            b'i' | b'd' | b'u' | b'o' | b'x' | b'X' => Some(INTEGER),
            b'e' | b'E' | b'f' | b'g' | b'G' => Some(FLOAT),
            _ => None,
        })?;
        if name.is_some() || kind != ArgumentType::Unused {
            push(scanner, name, kind)?;
        }
        scanner.close();
    }
    scanner.settle_leniently()
}

/// The rest of `(name)`, in which parentheses nest.
fn mapping_key<'a>(scanner: &mut Scanner<'a>) -> Step<&'a str> {
    let (start, mut depth) = (scanner.at, 1_usize);
    while depth > 0 {
        scanner.take_while(|byte| byte != b'(' && byte != b')');
        let parenthesis = scanner.take(b"()").ok_or_else(Invalid::unterminated)?;
        depth = if parenthesis == b'(' { depth + 1 } else { depth - 1 };
    }
    Ok(&scanner.text[start..scanner.at - 1])
}

fn amount(scanner: &mut Scanner<'_>) -> Step<Option<u32>> {
    if scanner.eat("*") {
        push(scanner, None, INTEGER).map(|()| None)
    } else {
        Ok(scanner.number())
    }
}

fn push<'a>(scanner: &mut Scanner<'a>, name: Option<&'a str>, kind: ArgumentType) -> Step {
    let next = ArgumentKey::Number(scanner.scan.arguments.len() as u32 + 1);
    scanner.push_named(name.map_or(next, ArgumentKey::Name), kind)
}

/// GNU takes all that stands between the braces for the argument's name.
pub(super) fn brace(scanner: &mut Scanner<'_>) -> Step {
    while scanner.open(b'{') {
        if !scanner.eat("{") {
            field(scanner, true)?;
            let name = &scanner.text[scanner.start + 1..scanner.at - 1];
            scanner.push(ArgumentKey::Name(name), ArgumentType::Any);
            scanner.close();
        }
    }
    scanner.settle()
}

/// What follows an opening brace, up to and including the closing one.
fn field(scanner: &mut Scanner<'_>, is_outermost: bool) -> Step {
    name_or_number(scanner, "a field name")?;
    while let Some(accessor) = scanner.take(b".[") {
        if accessor == b'.' {
            scanner.identifier().ok_or_else(|| cannot_start(scanner, "a getattr argument"))?;
        } else {
            name_or_number(scanner, "a getitem argument")?;
            if !scanner.eat("]") {
                return Err(unterminated(scanner, "getitem argument"));
            }
        }
    }
    if scanner.eat(":") {
        if !is_outermost {
            return Err(brace_error(scanner, "no more nesting is allowed in a format specifier"));
        }
        if !scanner.eat("{") {
            specifier(scanner);
        } else if !scanner.eat("{") {
            // An error in a nested field is measured from that field's brace.
            let outer = std::mem::replace(&mut scanner.start, scanner.at - 1);
            field(scanner, false)?;
            scanner.start = outer;
        }
        if scanner.peek() != Some(b'}') {
            return Err(unterminated(scanner, "format directive"));
        }
    }
    if !scanner.eat("}") {
        return Err(brace_error(scanner, "there is an unterminated format directive"));
    }
    Ok(())
}

fn name_or_number(scanner: &mut Scanner<'_>, what: &str) -> Step {
    let found = scanner.identifier().is_some() || scanner.number().is_some();
    if found { Ok(()) } else { Err(cannot_start(scanner, what)) }
}

fn specifier(scanner: &mut Scanner<'_>) {
    const ALIGNMENTS: &[u8] = b"<>=^";
    if scanner.rest().get(1).is_some_and(|second| ALIGNMENTS.contains(second)) {
        scanner.at += 1;
    }
    scanner.take(ALIGNMENTS);
    scanner.take(b"+- ");
    scanner.eat("#");
    scanner.number();
    let has_digits = scanner.rest().get(1).is_some_and(u8::is_ascii_digit);
    if (has_digits || scanner.version < GnuVersion::V0_23) && scanner.eat(".") {
        scanner.number();
    }
    scanner.take(b"bcdoxXneEfFgG%");
}

/// Directives of this format are counted from 0.
fn brace_error(scanner: &Scanner<'_>, what: &str) -> Invalid {
    Invalid(format!("In the directive number {}, {what}.", scanner.ordinal() - 1))
}

fn cannot_start(scanner: &Scanner<'_>, what: &str) -> Invalid {
    match scanner.text.get(scanner.at..).and_then(|rest| rest.chars().next()) {
        Some(found) => brace_error(scanner, &format!("'{found}' cannot start {what}")),
        None => Invalid::unterminated(),
    }
}

fn unterminated(scanner: &Scanner<'_>, what: &str) -> Invalid {
    match scanner.version {
        GnuVersion::V0_21 => Invalid::unterminated(),
        GnuVersion::V0_23 => brace_error(scanner, &format!("there is an unterminated {what}")),
    }
}
