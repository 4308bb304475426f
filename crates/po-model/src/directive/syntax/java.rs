//! `java-printf-format`, and `java-format` for `MessageFormat`.

use crate::directive::argument::{CHARACTER, FLOAT, INTEGER};
use crate::directive::scanner::{Invalid, Scanner, Step};
use crate::directive::{ArgumentKey, ArgumentType};

/// Choices nest twice at most in real messages.
const MAX_DEPTH: usize = 16;

pub(super) fn printf(scanner: &mut Scanner<'_>) -> Step {
    let (mut unnumbered, mut previous) = (0, None);
    while scanner.open(b'%') {
        let position = match scanner.eat("<") {
            true => Some(previous.ok_or_else(|| {
                scanner.error("the reference to the argument of the previous directive is invalid")
            })?),
            false => scanner.position("the")?,
        };
        if let Some(kind) = printf_conversion(scanner)? {
            unnumbered += u32::from(position.is_none());
            let number = position.unwrap_or(unnumbered);
            scanner.push(ArgumentKey::Number(number), kind);
            previous = Some(number);
        }
        scanner.close();
    }
    scanner.settle()
}

/// Flags, width, precision and conversion, which must suit each other.
fn printf_conversion(scanner: &mut Scanner<'_>) -> Step<Option<ArgumentType>> {
    const FLAGS: &str = "-#+ 0,(";
    let flags = scanner.take_all(FLAGS.as_bytes());
    let has_width = scanner.number().is_some();
    let has_precision = scanner.eat(".");
    if has_precision && scanner.number().is_none() {
        scanner.peek().ok_or_else(Invalid::unterminated)?;
        return Err(scanner.error("the precision is missing"));
    }
    // In the list of allowed flags, a dot means that a precision is allowed.
    let (letter, (kind, allowed)) = scanner.conversion(|byte| {
        let meaning = match byte {
            b'b' | b'B' | b'h' | b'H' | b's' | b'S' => (Some(ArgumentType::Object), "-#."),
            b'c' | b'C' => (Some(CHARACTER), "-"),
            b'd' => (Some(INTEGER), "-+ 0,("),
            b'o' | b'x' | b'X' => (Some(INTEGER), "-#+ 0("),
            b'e' | b'E' | b'f' | b'g' | b'G' => (Some(FLOAT), "-#+ 0,(."),
            b'a' | b'A' => (Some(FLOAT), "-#+ 0."),
            b't' | b'T' => (Some(ArgumentType::Date), "-"),
            b'%' => (None, "-"),
            b'n' => (None, ""),
            _ => return None,
        };
        Some((char::from(byte), meaning))
    })?;
    let is_misplaced = |flag: &char| flags.contains(&(*flag as u8)) && !allowed.contains(*flag);
    let misplaced = match FLAGS.chars().find(is_misplaced) {
        Some(flag) => Some(format!("the flag '{flag}'")),
        None if has_width && letter == 'n' => Some("a width".into()),
        None => (has_precision && !allowed.contains('.')).then(|| "a precision".into()),
    };
    if let Some(what) = misplaced {
        return Err(scanner.error(format_args!("{what} is invalid for the conversion '{letter}'")));
    }
    if kind == Some(ArgumentType::Date)
        && scanner.take(b"HIklMSLNpzZsQBbhAaCYyjmdeRTrDFc").is_none()
    {
        let found = scanner.text[scanner.at..].chars().next().ok_or_else(Invalid::unterminated)?;
        return Err(scanner.error(format_args!(
            "for the conversion '{letter}', the character '{found}' is not a valid conversion suffix"
        )));
    }
    Ok(kind)
}

pub(super) fn message_format(scanner: &mut Scanner<'_>) -> Step {
    let text = scanner.text;
    Pattern { scanner, count: 0 }.message(text, 0)?;
    scanner.settle_leniently()
}

struct Pattern<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    /// The elements met so far, nested ones included.
    count: usize,
}

/// Each character with its offset and whether it is quoted, without the quotes themselves.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, char, bool)> {
    let (mut characters, mut is_quoted) = (text.char_indices().peekable(), false);
    std::iter::from_fn(move || {
        let mut next = characters.next()?;
        if next.1 == '\'' {
            next = characters.next()?;
            is_quoted ^= next.1 != '\'';
        }
        Some((next.0, next.1, is_quoted))
    })
}

impl Pattern<'_, '_> {
    fn error(&self, what: &str) -> Invalid {
        Invalid(format!("In the directive number {}, {what}.", self.count))
    }

    fn message(&mut self, text: &str, depth: usize) -> Step {
        let mut done = 0;
        let is_brace = |&(_, c, is_quoted): &(usize, char, bool)| !is_quoted && "{}".contains(c);
        while let Some((offset, brace, _)) = unquoted(&text[done..]).find(is_brace) {
            let start = done + offset;
            if brace == '}' {
                return Err(Invalid::unopened_brace());
            }
            let mut open = 0_usize;
            let length = text[start..].bytes().position(|byte| {
                open = open + usize::from(byte == b'{') - usize::from(byte == b'}');
                open == 0
            });
            done = start + length.ok_or_else(Invalid::unclosed_brace)? + 1;
            self.count += 1;
            self.element(&text[start + 1..done - 1], depth)?;
            if depth == 0 {
                self.scanner.scan.directives.push(start..done);
            }
        }
        Ok(())
    }

    fn element(&mut self, element: &str, depth: usize) -> Step {
        let rest = element.trim_start_matches(|c: char| c.is_ascii_digit());
        let number = element[..element.len() - rest.len()].parse();
        let number = number.map_err(|_| self.error("'{' is not followed by an argument number"))?;
        let named = |name| Some((name, rest.strip_prefix(',')?.strip_prefix(name)?));
        let kind = match ["time", "date", "number", "choice"].into_iter().find_map(named) {
            None if rest.is_empty() => ArgumentType::Any,
            None => {
                return Err(self.error(
                    "the argument number is not followed by a comma and one of \"time\", \"date\", \
                     \"number\", \"choice\"",
                ));
            }
            Some((name, style)) if !style.is_empty() && !style.starts_with(',') => {
                return Err(self.error(&format!("\"{name}\" is not followed by a comma")));
            }
            Some(("time" | "date", _)) => ArgumentType::Date,
            Some((_, "")) => FLOAT,
            Some(("number", style)) => self.number_style(&style[1..]).map(|()| FLOAT)?,
            Some((_, choices)) => self.choices(&choices[1..], depth).map(|()| FLOAT)?,
        };
        self.scanner.push(ArgumentKey::Number(number), kind);
        Ok(())
    }

    /// A named style, or a pattern with a digit for positive numbers and perhaps for negative ones.
    fn number_style(&self, style: &str) -> Step {
        let mut symbols = unquoted(style).filter(|&(.., is_quoted)| !is_quoted).map(|(_, c, _)| c);
        let is_digit = |c| c == '0' || c == '#';
        let is_pattern =
            symbols.any(is_digit) && (!symbols.any(|c| c == ';') || symbols.any(is_digit));
        if is_pattern || matches!(style, "currency" | "percent" | "integer") {
            return Ok(());
        }
        Err(self.error(&format!("the substring \"{style}\" is not a valid number style")))
    }

    /// `limit#message|limit<message|…`
    fn choices(&mut self, choices: &str, depth: usize) -> Step {
        if depth == MAX_DEPTH {
            return Err(self.error(&format!("choices nest more than {MAX_DEPTH} deep")));
        }
        let mut characters = unquoted(choices);
        loop {
            let is_separator =
                |&(_, c, is_quoted): &(usize, char, bool)| !is_quoted && "<#|".contains(c);
            let mut numbered = characters.by_ref().enumerate();
            match numbered.find(|(_, character)| is_separator(character)) {
                None => return Ok(()),
                Some((0, _)) => return Err(self.error("a choice contains no number")),
                Some((_, (_, '|', _))) => {
                    return Err(self.error(
                        "a choice contains a number that is not followed by '<', '#' or '\\u2264'",
                    ));
                }
                Some(_) => {}
            }
            let message =
                characters.by_ref().take_while(|&(_, c, is_quoted)| is_quoted || c != '|');
            self.message(&message.map(|(_, c, _)| c).collect::<String>(), depth + 1)?;
        }
    }
}
