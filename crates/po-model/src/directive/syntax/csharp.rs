//! `csharp-format`: `{0}`, `{0,-8}` and `{0:style}`.

use crate::directive::scanner::{Invalid, Scanner, Step};
use crate::directive::{ArgumentKey, ArgumentType};

pub(super) fn scan(scanner: &mut Scanner<'_>) -> Step {
    loop {
        scanner.take_while(|byte| byte != b'{' && byte != b'}');
        scanner.start = scanner.at;
        if scanner.eat("{{") || scanner.eat("}}") {
            continue;
        }
        match (scanner.take(b"{}"), scanner.ordinal() - 1) {
            (None, _) => return scanner.settle(),
            (Some(b'{'), _) => directive(scanner)?,
            (_, 0) => return Err(Invalid::unopened_brace()),
            (_, last) => {
                let description =
                    format!("The string contains a lone '}}' after directive number {last}.");
                return Err(Invalid(description));
            }
        }
        scanner.close();
    }
}

fn directive(scanner: &mut Scanner<'_>) -> Step {
    let number = scanner.number();
    let number =
        number.ok_or_else(|| scanner.error("'{' is not followed by an argument number"))?;
    if scanner.eat(",") {
        scanner.eat("-");
        scanner.number().ok_or_else(|| scanner.error("',' is not followed by a number"))?;
    }
    if scanner.eat(":") {
        scanner.take_while(|byte| byte != b'}');
    }
    if scanner.eat("}") {
        scanner.push(ArgumentKey::Number(number), ArgumentType::Any);
        return Ok(());
    }
    let found = char::from(scanner.peek().ok_or_else(Invalid::unclosed_brace)?);
    let shown = if (' '..='~').contains(&found) { format!(" '{found}'") } else { String::new() };
    Err(Invalid(format!(
        "The directive number {} ends with an invalid character{shown} instead of '}}'.",
        scanner.ordinal()
    )))
}
