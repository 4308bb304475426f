//! Turns a date skeleton into options for `Intl.DateTimeFormat`.

use super::{IntlOptions, IntlValue};

const DIGITS: [&str; 2] = ["numeric", "2-digit"];
const MONTHS: [&str; 5] = ["numeric", "2-digit", "short", "long", "narrow"];
const NAMES: [&str; 6] = ["short", "short", "short", "long", "narrow", "short"];
const ZONES: [&str; 4] = ["short", "short", "short", "long"];

/// The options for `pattern`, or the field that FormatJS refuses.
pub fn options(pattern: &str) -> Result<IntlOptions<'static>, &str> {
    let mut options = IntlOptions::default();
    for mut rest in pattern.split('\'').step_by(2) {
        while let Some(first) = rest.chars().next() {
            let length = field_length(rest, first);
            let field = &rest[..length];
            apply(first, length, &mut options).ok_or(field)?;
            rest = &rest[length..];
        }
    }
    Ok(options)
}

/// Related letters run together into one field, up to the width that the field can have.
fn field_length(text: &str, first: char) -> usize {
    let families = [
        ("Eec", 6),
        ("G", 5),
        ("yYur", usize::MAX),
        ("ML", 5),
        ("d", 2),
        ("abB", 5),
        ("hkHKJ", 2),
        ("j", 2),
        ("m", 2),
        ("s", 2),
        ("zZOvVxX", 4),
    ];
    let family = families.iter().find(|(letters, _)| letters.contains(first));
    family.map_or(first.len_utf8(), |&(letters, widest)| {
        text.chars().take(widest).take_while(|&letter| letters.contains(letter)).count()
    })
}

fn apply(letter: char, width: usize, options: &mut IntlOptions<'static>) -> Option<()> {
    let index = width - 1;
    match letter {
        'G' => options.set_text("era", NAMES[index]),
        'y' => options.set_text("year", DIGITS[usize::from(width == 2)]),
        'M' | 'L' => options.set_text("month", MONTHS[index]),
        'd' => options.set_text("day", DIGITS[index]),
        'e' | 'c' if width < 4 => return None,
        'E' | 'e' | 'c' => options.set_text("weekday", NAMES[index]),
        'a' => options.set("hour12", IntlValue::Flag(true)),
        'h' | 'H' | 'J' | 'K' | 'k' => {
            let cycle = match letter {
                'K' => "h11",
                'h' => "h12",
                'k' => "h24",
                _ => "h23",
            };
            options.set_text("hourCycle", cycle);
            options.set_text("hour", DIGITS[index]);
        }
        // Without a cycle, `Intl` takes that of the locale, which is what `j` asks for.
        'j' => options.set_text("hour", DIGITS[index]),
        'm' => options.set_text("minute", DIGITS[index]),
        's' => options.set_text("second", DIGITS[index]),
        'z' => options.set_text("timeZoneName", ZONES[index]),
        _ if "YuUrqQwWDFbBZOvVxX".contains(letter) => return None,
        _ => {}
    }
    Some(())
}
