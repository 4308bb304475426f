//! The checks of each entry that is compiled.

use potkit_po_model::directive::{check_message, formats_of};
use potkit_po_model::gnu::FormUsage;

use super::collect::{Domain, Placed};
use super::errors::Errors;
use super::header_check;
use super::plural_check;
use super::settings::Settings;

pub fn check_domain(domain: &Domain<'_>, settings: &Settings, errors: &mut Errors<'_>) {
    let usage = if settings.check_header { plural_check::check(domain, errors) } else { None };
    for &placed in &domain.entries {
        let entry = placed.entry;
        if settings.check_header && entry.is_header() {
            header_check::check(errors.call, placed);
        }
        if entry.id.is_empty() {
            continue;
        }
        check_line_feeds(placed, "begin", |text| text.starts_with('\n'), errors);
        check_line_feeds(placed, "end", |text| text.ends_with('\n'), errors);
        if settings.check_compatibility && entry.plural.is_some() {
            errors.error(placed, "plural handling is a GNU gettext extension");
        }
        if settings.check_format {
            check_formats(placed, usage.as_ref(), errors);
        }
        if let Some(mark) = settings.accelerator.filter(|_| entry.plural.is_none()) {
            check_accelerators(placed, mark, errors);
        }
    }
}

fn check_line_feeds(
    placed: Placed<'_>,
    verb: &str,
    has_line_feed: impl Fn(&str) -> bool,
    errors: &mut Errors<'_>,
) {
    let entry = placed.entry;
    let differs = |text: &str| has_line_feed(text) != has_line_feed(&entry.id);
    let mut report = |name: &str| {
        errors.error(
            placed,
            format_args!("'msgid' and '{name}' entries do not both {verb} with '\\n'"),
        );
    };
    if entry.plural.as_deref().is_some_and(differs) {
        report("msgid_plural");
    }
    for (form, _) in entry.translations.iter().enumerate().filter(|(_, text)| differs(text)) {
        match entry.plural {
            Some(_) => report(&format!("msgstr[{form}]")),
            None => report("msgstr"),
        }
    }
}

fn check_formats(placed: Placed<'_>, usage: Option<&FormUsage>, errors: &mut Errors<'_>) {
    let (entry, version) = (placed.entry, errors.call.version);
    let needs_all = |form| usage.is_some_and(|usage| usage.serves_many_numbers(entry, form));
    for format in formats_of(&entry.flags, version) {
        match check_message(entry, format, version, needs_all) {
            Some(found) => found.iter().for_each(|error| errors.error(placed, &error.reason)),
            None => errors.unchecked(placed, format),
        }
    }
}

fn check_accelerators(placed: Placed<'_>, mark: char, errors: &mut Errors<'_>) {
    if placed.entry.id.matches(mark).count() != 1 {
        return;
    }
    // A doubled mark stands for the character itself.
    let runs = placed.entry.translation().split(|c| c != mark);
    match runs.filter(|run| run.len() % 2 == 1).count() {
        0 => errors
            .error(placed, format_args!("msgstr lacks the keyboard accelerator mark '{mark}'")),
        1 => {}
        _ => errors
            .error(placed, format_args!("msgstr has too many keyboard accelerator marks '{mark}'")),
    }
}
