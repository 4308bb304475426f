//! `c-format` and `objc-format`.

use crate::directive::argument::INTEGER;
use crate::directive::scanner::{Invalid, Scanner, Step};
use crate::directive::{ArgumentType, Format, Role, Size};
use crate::gnu::GnuVersion;

const BIT_WIDTHS: [(&str, u8); 4] = [("8", 8), ("16", 16), ("32", 32), ("64", 64)];

pub(super) fn scan(scanner: &mut Scanner<'_>) -> Step {
    while scanner.open(b'%') {
        directive(scanner)?;
        scanner.close();
    }
    scanner.settle()?;
    match (1..).zip(scanner.numbers()).find(|(expected, number)| number != expected) {
        Some((ignored, number)) => Err(Invalid(format!(
            "The string refers to argument number {number} but ignores argument number {ignored}."
        ))),
        None => Ok(()),
    }
}

fn directive(scanner: &mut Scanner<'_>) -> Step {
    let position = scanner.position("the")?;
    scanner.take_all(b" +-#0'");
    while scanner.role == Role::Translation && scanner.eat("I") {
        scanner.scan.system_dependent.push(scanner.at - 1..scanner.at);
        scanner.take_all(b" +-#0'");
    }
    amount(scanner, "the width's")?;
    if scanner.eat(".") {
        amount(scanner, "the precision's")?;
    }
    let kind = if scanner.eat("<") { Some(inttypes_macro(scanner)?) } else { conversion(scanner)? };
    kind.map_or(Ok(()), |kind| scanner.push_positional(position, kind))
}

/// A width or precision: digits, `*` or `*N$`.
pub(super) fn amount(scanner: &mut Scanner<'_>, owner: &str) -> Step {
    if scanner.eat("*") {
        let position = scanner.position(owner)?;
        return scanner.push_positional(position, INTEGER);
    }
    scanner.number();
    Ok(())
}

/// The rest of `<PRIu64>` and the like.
fn inttypes_macro(scanner: &mut Scanner<'_>) -> Step<ArgumentType> {
    let start = scanner.at - 1;
    let Some((conversion, size)) = macro_name(scanner) else {
        return Err(scanner.error(
            "the token after '<' is not the name of a format specifier macro. The valid macro \
             names are listed in ISO C 99 section 7.8.1",
        ));
    };
    if !scanner.eat(">") {
        return Err(scanner.error("the token after '<' is not followed by '>'"));
    }
    scanner.scan.system_dependent.push(start..scanner.at);
    Ok(match conversion {
        b'd' | b'i' => ArgumentType::Integer(size),
        _ => ArgumentType::Unsigned(size),
    })
}

fn macro_name(scanner: &mut Scanner<'_>) -> Option<(u8, Size)> {
    let conversion = scanner.eat("PRI").then(|| scanner.take(b"diouxX"))??;
    let size = if scanner.eat("MAX") {
        Size::Max
    } else if scanner.eat("PTR") {
        Size::Pointer
    } else if scanner.eat("LEAST") {
        Size::Least(bit_width(scanner)?)
    } else if scanner.eat("FAST") {
        Size::Fast(bit_width(scanner)?)
    } else {
        Size::Exact(bit_width(scanner)?)
    };
    Some((conversion, size))
}

fn bit_width(scanner: &mut Scanner<'_>) -> Option<u8> {
    BIT_WIDTHS.iter().find(|(digits, _)| scanner.eat(digits)).map(|&(_, bits)| bits)
}

/// The size modifier and conversion character. `None` if they take no argument.
fn conversion(scanner: &mut Scanner<'_>) -> Step<Option<ArgumentType>> {
    let is_strict = scanner.version >= GnuVersion::V0_23;
    let size = if is_strict { one_size(scanner) } else { last_size(scanner) };
    let is_objc = scanner.format == Format::ObjC;
    let is_wide = size == Size::Long || (!is_strict && size == Size::LongLong);
    let text_size = if is_wide { Size::Long } else { Size::Plain };
    let float_size = if size == Size::LongLong { size } else { Size::Plain };
    let (kind, size_fits) = scanner.conversion(|byte| {
        Some(match byte {
            b'%' | b'm' => (None, true),
            b'c' => (Some(ArgumentType::Character(text_size)), size == text_size),
            b's' => (Some(ArgumentType::String(text_size)), size == text_size),
            b'C' => (Some(ArgumentType::Character(Size::Long)), true),
            b'S' => (Some(ArgumentType::String(Size::Long)), true),
            b'd' | b'i' => (Some(ArgumentType::Integer(size)), true),
            b'u' | b'o' | b'x' | b'X' => (Some(ArgumentType::Unsigned(size)), true),
            b'b' if is_strict => (Some(ArgumentType::Unsigned(size)), true),
            b'e' | b'E' | b'f' | b'F' | b'g' | b'G' | b'a' | b'A' => {
                (Some(ArgumentType::Float(float_size)), size == float_size)
            }
            b'@' if is_objc => (Some(ArgumentType::Object), true),
            b'p' => (Some(ArgumentType::Pointer), true),
            b'n' => (Some(ArgumentType::Count(size)), true),
            _ => return None,
        })
    })?;
    if is_strict && !size_fits {
        return Err(scanner.error("the argument size specifier is invalid"));
    }
    Ok(kind)
}

fn size_letter(scanner: &mut Scanner<'_>) -> Option<Size> {
    Some(match scanner.take(b"hlLqjzZt")? {
        b'h' => Size::Short,
        b'l' => Size::Long,
        b'j' => Size::Max,
        b'z' | b'Z' => Size::Memory,
        b't' => Size::PointerDifference,
        _ => Size::LongLong,
    })
}

/// 0.21 takes any run of modifiers.
fn last_size(scanner: &mut Scanner<'_>) -> Size {
    let mut size = Size::Plain;
    loop {
        let is_long = scanner.peek() == Some(b'l');
        size = match (size, size_letter(scanner)) {
            (_, None) => return size,
            (Size::Short | Size::Char, Some(Size::Short)) => Size::Char,
            (Size::Long | Size::LongLong, _) if is_long => Size::LongLong,
            (_, Some(next)) => next,
        };
    }
}

/// 0.23 takes one modifier, and knows those of C23.
fn one_size(scanner: &mut Scanner<'_>) -> Size {
    let start = scanner.at;
    if scanner.eat("hh") {
        Size::Char
    } else if scanner.eat("ll") {
        Size::LongLong
    } else if scanner.eat("w") {
        let size = if scanner.eat("f") { Size::Fast } else { Size::Least };
        bit_width(scanner).map(size).unwrap_or_else(|| {
            scanner.at = start;
            Size::Plain
        })
    } else {
        size_letter(scanner).unwrap_or_default()
    }
}
