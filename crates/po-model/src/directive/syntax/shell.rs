//! `sh-format`: `$name` and `${name}`.

use crate::directive::scanner::{Invalid, Scanner, Step};
use crate::directive::{ArgumentKey, ArgumentType};

const NON_ASCII: &str = "with a non-ASCII name";
const CONTEXT_DEPENDENT: &str = "whose value may be different inside shell functions";
const COMPLEX: &str =
    "with complex shell brace syntax. This syntax is unsupported here due to security reasons";

pub(super) fn scan(scanner: &mut Scanner<'_>) -> Step {
    while scanner.open(b'$') {
        let name = if scanner.eat("{") { braced(scanner)? } else { bare(scanner)? };
        scanner.push(ArgumentKey::Name(name), ArgumentType::Any);
        scanner.close();
    }
    scanner.settle()
}

fn bare<'a>(scanner: &mut Scanner<'a>) -> Step<&'a str> {
    scanner.identifier().ok_or_else(|| match scanner.peek() {
        None => Invalid::unterminated(),
        Some(byte) => bad_variable(if byte.is_ascii() { CONTEXT_DEPENDENT } else { NON_ASCII }),
    })
}

fn braced<'a>(scanner: &mut Scanner<'a>) -> Step<&'a str> {
    let name = scanner.identifier();
    match (name, scanner.peek()) {
        (_, None) => Err(Invalid::unterminated()),
        (None, Some(b'}')) => Err(bad_variable("with an empty name")),
        (Some(name), _) if scanner.eat("}") => Ok(name),
        (_, Some(0x80..)) => Err(bad_variable(NON_ASCII)),
        (Some(_), Some(b'-' | b'=' | b'+' | b'?' | b':')) => Err(bad_variable(COMPLEX)),
        _ => Err(bad_variable(CONTEXT_DEPENDENT)),
    }
}

fn bad_variable(why: &str) -> Invalid {
    Invalid(format!("The string refers to a shell variable {why}."))
}
