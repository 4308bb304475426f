//! `ruby-format`, where the parts of a directive come in almost any order.

use crate::directive::argument::{CHARACTER, FLOAT, INTEGER, STRING};
use crate::directive::scanner::{Invalid, Scanner, Step};
use crate::directive::{ArgumentKey, ArgumentType};

pub(super) fn scan(scanner: &mut Scanner<'_>) -> Step {
    while scanner.open(b'%') {
        Directive::default().read(scanner)?;
        scanner.close();
    }
    scanner.settle()
}

/// The parts that have been read so far.
#[derive(Default)]
struct Directive<'a> {
    key: Option<ArgumentKey<'a>>,
    has_width: bool,
    has_precision: bool,
}

impl<'a> Directive<'a> {
    fn read(&mut self, scanner: &mut Scanner<'a>) -> Step {
        while let Some(byte) = scanner.peek() {
            match byte {
                b' ' | b'+' | b'-' | b'#' | b'0' if self.has_width => {
                    return Err(scanner.error("a flag is given after the width"));
                }
                b' ' | b'+' | b'-' | b'#' | b'0' if self.has_precision => {
                    return Err(scanner.error("a flag is given after the precision"));
                }
                b' ' | b'+' | b'-' | b'#' | b'0' => scanner.at += 1,
                b'<' => self.name(scanner, b'>')?,
                b'{' => {
                    return self.name(scanner, b'}').and_then(|()| push(scanner, self.key, STRING));
                }
                b'1'..=b'9' => match scanner.position("the")? {
                    Some(number) => self.set_key(scanner, ArgumentKey::Number(number))?,
                    None => self.width(scanner)?,
                },
                b'*' => self.width(scanner)?,
                b'.' if self.has_precision => {
                    return Err(scanner.error("a precision is given twice"));
                }
                b'.' => {
                    scanner.at += 1;
                    self.has_precision = true;
                    amount(scanner)?;
                }
                _ => break,
            }
        }
        if scanner.take(b"%\n").is_some() {
            return Ok(());
        }
        let kind = scanner.conversion(|byte| match byte {
            b'd' | b'i' | b'u' | b'o' | b'x' | b'X' | b'b' | b'B' => Some(INTEGER),
            b'f' | b'e' | b'E' | b'g' | b'G' | b'a' | b'A' => Some(FLOAT),
            b'c' => Some(CHARACTER),
            b's' => Some(STRING),
            b'p' => Some(ArgumentType::Object),
            _ => None,
        })?;
        push(scanner, self.key, kind)
    }

    fn name(&mut self, scanner: &mut Scanner<'a>, closer: u8) -> Step {
        let start = scanner.at + 1;
        scanner.take_while(|byte| byte != closer);
        self.set_key(scanner, ArgumentKey::Name(&scanner.text[start..scanner.at]))?;
        scanner.take(&[closer]).map(drop).ok_or_else(Invalid::unterminated)
    }

    fn set_key(&mut self, scanner: &mut Scanner<'a>, key: ArgumentKey<'a>) -> Step {
        use ArgumentKey::{Name, Number};
        let first = scanner.scan.arguments.first().map(|first| first.key);
        match (self.key.replace(key), first, key) {
            (Some(Name(_)), _, Name(_)) => {
                Err(scanner.error("two names are given for the same argument"))
            }
            (Some(Number(_)), _, Number(_)) => {
                Err(scanner.error("two numbers are given for the same argument"))
            }
            (Some(_), ..) | (_, Some(Name(_)), Number(_)) | (_, Some(Number(_)), Name(_)) => {
                Err(Invalid::mixed_naming())
            }
            (.., Number(number)) => scanner.note_numbering(Some(number)),
            _ => Ok(()),
        }
    }

    fn width(&mut self, scanner: &mut Scanner<'a>) -> Step {
        if self.has_precision {
            return Err(scanner.error("the width is given after the precision"));
        } else if std::mem::replace(&mut self.has_width, true) {
            return Err(scanner.error("a width is given twice"));
        }
        amount(scanner)
    }
}

fn amount(scanner: &mut Scanner<'_>) -> Step {
    if scanner.number().is_some() || !scanner.eat("*") {
        return Ok(());
    }
    let position = scanner.position("the")?;
    push(scanner, position.map(ArgumentKey::Number), INTEGER)
}

fn push<'a>(scanner: &mut Scanner<'a>, key: Option<ArgumentKey<'a>>, kind: ArgumentType) -> Step {
    let next = ArgumentKey::Number(scanner.scan.arguments.len() as u32 + 1);
    scanner.push_named(key.unwrap_or(next), kind)?;
    match key {
        Some(ArgumentKey::Name(_)) => Ok(()),
        Some(ArgumentKey::Number(number)) => scanner.note_numbering(Some(number)),
        None => scanner.note_numbering(None),
    }
}
