//! Attempts at a placeholder that a runtime will not recognise.

use std::ops::Range;

use potkit_po_model::Diagnostic;
use potkit_po_model::directive::ArgumentKey;
use potkit_po_model::placeholder::Syntax;

use super::Sources;
use super::grammar::is_percent_encoding;
use super::reading::{Notation, Reading, Slot};
use crate::Rule;
use crate::subject::{Form, MAX_PER_FORM, quoted};

pub(super) fn find<'a>(
    form: Form<'a>,
    reading: &Reading<'a>,
    sources: &Sources<'a>,
) -> Option<Diagnostic> {
    if let Some((format, reason)) = &reading.invalid {
        let description = format!("{form} is not a valid {} format string", format.title());
        let diagnostic = Rule::MalformedPlaceholder.diagnostic(description).at(form.whole_span());
        return Some(diagnostic.with_help(reason.to_string()));
    }
    let (range, help) = misspelt(reading, sources)
        .or_else(|| width_for_position(reading, sources))
        .map(|(range, meant)| (range, format!("write it as {}", quoted(meant.spelling()))))
        .or_else(|| stray_sign(form.text, reading, sources))?;
    let description = format!("{} is no placeholder, in {form}", quoted(&form.text[range.clone()]));
    Some(Rule::MalformedPlaceholder.diagnostic(description).at(form.span(range)).with_help(help))
}

/// A name from the source text with the wrong signs around it, and what was meant.
fn misspelt<'s, 'a>(
    reading: &Reading<'a>,
    sources: &'s Sources<'a>,
) -> Option<(Range<usize>, &'s Slot<'a>)> {
    let is_spaced = |slot: &Slot<'_>| {
        slot.notation == Notation::Guessed(Syntax::Brace) && slot.text.contains(' ')
    };
    let spaced = reading.slots.iter().filter(|slot| is_spaced(slot)).find_map(|slot| {
        Some((slot.range.clone(), sources.matching(slot).next().filter(|meant| !is_spaced(meant))?))
    });
    let absent = sources.slots().filter(|slot| reading.find(slot).is_none());
    spaced.or_else(|| {
        absent.take(MAX_PER_FORM).find_map(|meant| {
            let ArgumentKey::Name(name) = meant.key else { return None };
            let is_in_other_syntax =
                |slot: &&Slot<'a>| slot.key == meant.key && sources.matching(slot).next().is_none();
            let other =
                reading.slots.iter().find(is_in_other_syntax).map(|slot| slot.range.clone());
            Some((other.or_else(|| half_written(name, reading))?, meant))
        })
    })
}

/// `%2s` for `%2$s`, where the next value is not the second, and what was meant.
fn width_for_position<'s, 'a>(
    reading: &Reading<'a>,
    sources: &'s Sources<'a>,
) -> Option<(Range<usize>, &'s Slot<'a>)> {
    reading.slots.iter().find_map(|slot| {
        let &[b'%', digit @ b'1'..=b'9', letter] = slot.text.as_bytes() else { return None };
        let key = ArgumentKey::Number((digit - b'0').into());
        let is_positional =
            |meant: &&Slot<'_>| meant.text.as_bytes() == [b'%', digit, b'$', letter];
        let meant = sources.matching(&Slot { key, ..slot.clone() }).find(is_positional)?;
        (slot.key != key).then(|| (slot.range.clone(), meant))
    })
}

/// `name` where it is not a placeholder, but has part of one around it: `{name`, `$(name)`.
fn half_written(name: &str, reading: &Reading<'_>) -> Option<Range<usize>> {
    const OPENINGS: [&str; 8] = ["${", "$(", "$ (", "%(", "% (", "{", "｛", "$"];
    const CLOSINGS: [&str; 4] = ["}", "｝", ")s", ")d"];
    reading.prose.iter().find_map(|&(offset, prose)| {
        prose.match_indices(name).find_map(|(at, _)| {
            let (before, after) = (&prose[..at], &prose[at + name.len()..]);
            let is_word = |c: char| c.is_ascii_alphanumeric();
            if before.ends_with(is_word) || after.starts_with(is_word) {
                return None;
            }
            // `$0` is a price.
            let mut openings =
                OPENINGS.iter().filter(|&&sign| sign != "$" || !name.starts_with(char::is_numeric));
            let opening = openings.find_map(|sign| before.trim_end().strip_suffix(sign));
            let closing = CLOSINGS.iter().find_map(|sign| after.trim_start().strip_prefix(sign));
            let (start, end) =
                (opening.unwrap_or(before).len(), prose.len() - closing.unwrap_or(after).len());
            opening.or(closing).map(|_| offset + start..offset + end)
        })
    })
}

/// A `${`, `%` or brace outside any placeholder, which the runtime would take for syntax. It does
/// not count if the source text has such a sign too.
fn stray_sign(
    text: &str,
    reading: &Reading<'_>,
    sources: &Sources<'_>,
) -> Option<(Range<usize>, String)> {
    let signs = [
        (Syntax::Template, "${", "close it with `}`"),
        (Syntax::PercentBrace, "%{", "close it with `}`"),
        (Syntax::DoubleBrace, "{{", "close it with `}}`"),
        (Syntax::Brace, "{", "copy the placeholder from the source text, and keep its name"),
        (Syntax::Brace, "}", "remove this brace"),
        (Syntax::Printf, "%", "copy the placeholder from the source text; a percent sign is `%%`"),
        (Syntax::Printf, "％", "copy the placeholder from the source text"),
    ];
    signs.into_iter().find_map(|(syntax, sign, help)| {
        let mut used =
            sources.slots().filter(|slot| slot.notation == Notation::Guessed(syntax)).peekable();
        let is_read = used.peek().is_some();
        let mut took_its_place = || used.any(|slot| reading.find(slot).is_none());
        let is_unpaired = || text.matches('{').count() != text.matches('}').count();
        let is_suspect = match sign {
            "${" => is_read || is_unpaired(),
            // A full-width sign is the right way to write "percent", and a pair of braces can be prose.
            "％" => took_its_place(),
            "{" => is_read && (took_its_place() || is_unpaired()),
            "}" => is_read && text.contains("}}") && is_unpaired(),
            _ => is_read,
        };
        if !is_suspect || sources.readings().any(|source| strays(source, sign).next().is_some()) {
            return None;
        }
        let start = strays(reading, sign).find(|&at| !is_percent_encoding(text, at))?;
        let is_part = |c: char| c.is_ascii_alphanumeric() || "$_".contains(c);
        let rest = text[start + sign.len()..].trim_start_matches(' ').trim_start_matches(is_part);
        Some((start..text[..text.len() - rest.len()].trim_end().len(), help.to_owned()))
    })
}

/// The offsets of `sign` outside placeholders. `%%` does not count.
fn strays<'r>(reading: &'r Reading<'_>, sign: &'r str) -> impl Iterator<Item = usize> + 'r {
    reading.prose.iter().flat_map(move |&(offset, prose)| {
        let pieces = prose.split("%%").scan(offset, |next, piece| {
            let start = std::mem::replace(next, *next + piece.len() + "%%".len());
            Some((start, piece))
        });
        pieces.flat_map(move |(start, piece)| {
            piece.match_indices(sign).map(move |(at, _)| start + at)
        })
    })
}
