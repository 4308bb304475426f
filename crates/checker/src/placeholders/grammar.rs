//! Which placeholder syntaxes count in an entry, and what a text holds in them.
//!
//! A format flag names a language whose scanner is exact. Without one, the source text decides
//! whether a `%` or a brace is code or prose.

use potkit_po_model::directive::{self, ArgumentKey, Format, FormatFlag, Role};
use potkit_po_model::gnu::GnuVersion;
use potkit_po_model::placeholder::{self, Argument, Placeholder, Syntax};

use super::reading::{Notation, Reading, Slot};
use crate::subject::Subject;

pub(super) struct Grammar {
    declared: Vec<Format>,
    percent: Usage,
    braces: Usage,
    has_percent_number: bool,
    /// Whether `{name}` is the only syntax with braces in the source text.
    has_plain_braces: bool,
    /// Whether the source text has `%{name}` and no printf directive, so that `%%` is no escape.
    has_percent_braces: bool,
}

/// What the source text does with `%`, or with braces.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Usage {
    /// It has placeholders, so the runtime reads every such sign in a translation.
    Placeholders,
    /// It has none, so only what is clearly a placeholder counts in a translation.
    Absent,
    /// The signs are prose, or the scanner of a declared format reads them.
    Ignored,
}

impl Grammar {
    pub fn of(subject: &Subject<'_>) -> Self {
        let version = GnuVersion::default();
        let is_valid = |format: Format| {
            let mut scans = subject.sources().map(|text| format.scan(text, Role::Source, version));
            scans.all(|scan| scan.is_some_and(|scan| scan.invalid.is_none()))
        };
        // ttag flags `${ x }` as `javascript-format`, and sprintf-js reads more than GNU's scanner.
        let flagged = || directive::formats_of(&subject.entry.flags, version);
        let declared: Vec<_> =
            flagged().filter(|&format| format != Format::JavaScript && is_valid(format)).collect();
        let is_left_alone = |braces: bool| {
            let mut flags = FormatFlag::all_in(&subject.entry.flags, version);
            declared.iter().any(|&format| uses_braces(format) == braces)
                || flags.any(|flag| uses_braces(flag.format) == braces)
                    && !flagged().any(|format| uses_braces(format) == braces)
        };
        let in_source =
            || subject.sources().flat_map(|text| scan_outside_urls(text).map(move |p| (text, p)));

        let has_printf = in_source()
            .any(|(text, found)| found.syntax == Syntax::Printf && !starts_word(text, &found));
        let percent = if is_left_alone(false) || subject.sources().any(is_date_pattern) {
            Usage::Ignored
        } else if has_printf {
            Usage::Placeholders
        } else {
            Usage::Absent
        };
        let braces = if is_left_alone(true) {
            Usage::Ignored
        } else if in_source().any(|(_, found)| found.text.ends_with('}')) {
            Usage::Placeholders
        } else if subject.sources().any(|text| text.contains('{')) {
            Usage::Ignored
        } else {
            Usage::Absent
        };
        let has_percent_number =
            !is_left_alone(false) && in_source().any(|(_, found)| is_percent_number(&found));
        // Turkish writes five percent as `%5`.
        let may_be_percentage = subject.sources().any(|text| {
            text.contains(|c: char| c.is_ascii_digit() || c == '%') || text.contains("ercent")
        });
        let has_percent_number =
            has_percent_number || percent == Usage::Absent && !may_be_percentage;
        let mut braced = in_source().filter(|(_, found)| found.text.ends_with('}'));
        let has_plain_braces =
            braces == Usage::Placeholders && braced.all(|(_, found)| found.syntax == Syntax::Brace);
        let has_percent_braces =
            !has_printf && in_source().any(|(_, found)| found.syntax == Syntax::PercentBrace);
        Self { declared, percent, braces, has_percent_number, has_plain_braces, has_percent_braces }
    }

    pub fn read<'a>(&self, text: &'a str) -> Reading<'a> {
        let mut reading = Reading::default();
        let (mut next_printf, mut next_brace, mut at) = (0, 0, 0);
        let mut uncounted = Vec::new();
        for found in scan_outside_urls(text).map(|found| self.without_unit(text, found)) {
            let key = match found.argument {
                Argument::Name(name) => ArgumentKey::Name(name),
                Argument::Position(position) => ArgumentKey::Number(position),
                // The first `{}` and `{0}` are the same value.
                Argument::Next if found.syntax == Syntax::Brace => {
                    next_brace += 1;
                    let digit = "0123456789".get(next_brace as usize - 1..next_brace as usize);
                    digit.map_or(ArgumentKey::Number(next_brace), ArgumentKey::Name)
                }
                Argument::Next => {
                    next_printf += 1;
                    ArgumentKey::Number(next_printf)
                }
            };
            let (notation, range) = (Notation::Guessed(found.syntax), found.range());
            let slot = Slot { notation, key, text: found.text, range, declared_type: None };
            if self.counts(text, &found) {
                reading.prose.push((at, &text[at..found.start]));
                at = slot.range.end;
                reading.slots.push(slot);
            } else {
                uncounted.push(slot);
            }
        }
        reading.prose.push((at, &text[at..]));
        uncounted.sort_by_key(|slot| slot.key);
        self.declared.iter().for_each(|&format| reading.add_declared(format, text, &uncounted));
        reading.slots.sort_by_key(Slot::identity);
        reading
    }

    /// Tells a placeholder from a currency or percent sign before it. Where the runtime fills in
    /// `{n}`, that is the first character of `${n}` or the Turkish `%{n}`; where it fills in `%{n}`,
    /// that of `%%{n}`.
    fn without_unit<'a>(&self, text: &'a str, found: Placeholder<'a>) -> Placeholder<'a> {
        let follows_percent = || text[..found.start].ends_with("%%");
        if self.has_percent_braces && found.syntax == Syntax::Brace && follows_percent() {
            let start = found.start - 1;
            let text = &text[start..found.range().end];
            Placeholder { syntax: Syntax::PercentBrace, text, start, ..found }
        } else if self.has_plain_braces
            && matches!(found.syntax, Syntax::Template | Syntax::PercentBrace)
        {
            Placeholder {
                syntax: Syntax::Brace,
                text: &found.text[1..],
                start: found.start + 1,
                ..found
            }
        } else {
            found
        }
    }

    fn counts(&self, text: &str, found: &Placeholder<'_>) -> bool {
        match found.syntax {
            Syntax::PercentNumber => self.has_percent_number && is_percent_number(found),
            // German has `100%ig`, and Hungarian `5%-os`.
            Syntax::Printf if self.percent == Usage::Absent => {
                !follows_digit(text, found)
                    && !precedes_letter(text, found)
                    && !found.text.starts_with("%-")
            }
            Syntax::Printf => self.percent == Usage::Placeholders,
            _ if self.braces == Usage::Absent => found.argument != Argument::Next,
            _ => self.braces == Usage::Placeholders,
        }
    }
}

fn uses_braces(format: Format) -> bool {
    use Format::{CSharp, Cxx, Java, PerlBrace, PythonBrace, Sh};
    matches!(format, PythonBrace | PerlBrace | Java | CSharp | Cxx | Sh)
}

fn is_percent_number(found: &Placeholder<'_>) -> bool {
    found.syntax == Syntax::PercentNumber && found.text.len() == "%1".len()
}

fn follows_digit(text: &str, found: &Placeholder<'_>) -> bool {
    text[..found.start].ends_with(|c: char| c.is_ascii_digit())
}

fn precedes_letter(text: &str, found: &Placeholder<'_>) -> bool {
    text[found.range().end..].starts_with(|c: char| c.is_ascii_alphabetic())
}

/// `50%off` and `%-encoding` are prose, but `%dx%d` and `%sth` are not.
fn starts_word(text: &str, found: &Placeholder<'_>) -> bool {
    let letters =
        text[found.range().end..].bytes().take(2).take_while(u8::is_ascii_lowercase).count();
    letters > 0 && follows_digit(text, found)
        || letters == 2 && !found.text.ends_with(['s', 'd', 'f'])
}

/// `%b %d, %Y` is for strftime, and each language picks its own fields.
fn is_date_pattern(text: &str) -> bool {
    memchr::memchr_iter(b'%', text.as_bytes()).any(|at| {
        let mut rest = text[at + 1..].trim_start_matches('-').chars();
        rest.next().is_some_and(|field| "YymHMSBbAaIpZ".contains(field))
            && !rest.next().is_some_and(|next| next.is_ascii_alphanumeric())
    })
}

/// Leaves out the `%20s` of `https://example.org/a%20site`.
fn scan_outside_urls(text: &str) -> impl Iterator<Item = Placeholder<'_>> {
    let has_url = text.contains("://");
    placeholder::scan(text)
        .filter(move |found| !(has_url && is_percent_encoding(text, found.start)))
}

/// Whether the byte at `at` is a `%` before two hexadecimal digits in a URL.
pub(super) fn is_percent_encoding(text: &str, at: usize) -> bool {
    const LONGEST_URL: usize = 512;
    let is_hex = matches!(text.as_bytes()[at..], [b'%', a, b, ..] if a.is_ascii_hexdigit() && b.is_ascii_hexdigit());
    let before = &text[text.floor_char_boundary(at.saturating_sub(LONGEST_URL))..at];
    is_hex && before.rsplit(char::is_whitespace).next().is_some_and(|word| word.contains("://"))
}
