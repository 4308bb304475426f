//! Runs every family of rules on a catalog, and settles the severity of what they find.

use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Diagnostic, Entry, Severity};

use crate::plurals::Plurals;
use crate::silence::is_silenced;
use crate::subject::Subject;
use crate::{Levels, Options, Role, Rule};
use crate::{coverage, gnu, header, icu, keys, markup, placeholders, text};

/// The errors of `catalog`, in the order of the file.
///
/// `read_diagnostics` are the diagnostics from reading it. They come back too, at the level of their rule.
pub fn check(
    catalog: &Catalog,
    read_diagnostics: Vec<Diagnostic>,
    options: &Options<'_>,
) -> Vec<Diagnostic> {
    let is_whole = !read_diagnostics.iter().any(Diagnostic::is_error);
    let is_misread = read_diagnostics.iter().any(text::is_about_charset);
    let mut diagnostics = Diagnostics { levels: &options.levels, kept: Vec::new() };
    diagnostics.add(None, read_diagnostics.into_iter().map(raise_charset_mismatch));
    for (entry, duplicate) in keys::duplicates(catalog) {
        diagnostics.add(Some(entry), [duplicate]);
    }

    let locale = options.locale.and_then(Locale::parse).or_else(|| catalog.locale());
    let plurals = Plurals::of(catalog, locale.as_ref());
    let icu = icu::Checker::new(catalog, locale.as_ref(), options);
    let mut found = Vec::new();
    for entry in catalog.messages() {
        let subject = Subject::new(catalog, entry);
        if options.role != Role::Translations {
            icu.check_source(&subject, &mut found);
        }
        if options.role == Role::Template {
            placeholders::check_template(&subject, &mut found);
        } else if entry.has_translation() {
            text::check_conflict(&subject, &mut found);
            if options.include_fuzzy || !entry.is_fuzzy() {
                check_translation(&subject, &plurals, &icu, &mut found);
                // A wrong charset garbles every entry, and has been reported once.
                if !is_misread {
                    text::check_garbled(&subject, &mut found);
                }
            }
        }
        diagnostics.add(Some(entry), found.drain(..));
    }

    if options.role != Role::Template {
        for ([first, entry], collision) in keys::collisions(catalog, options.include_fuzzy) {
            if !is_silenced(first, collision.code) {
                diagnostics.add(Some(entry), [collision]);
            }
        }
        // What an unreadable entry would have said is not known, and it may be the header.
        if is_whole || catalog.header_entry().is_some() {
            header::check(catalog, locale.as_ref(), options, &mut found);
        }
        if is_whole {
            coverage::check(catalog, options, &mut found);
        }
        diagnostics.add(catalog.header_entry(), found);
    }
    diagnostics.kept.sort_by_key(|diagnostic| diagnostic.span.map(|span| span.start));
    diagnostics.kept
}

fn check_translation(
    subject: &Subject<'_>,
    plurals: &Plurals,
    icu: &icu::Checker<'_>,
    found: &mut Vec<Diagnostic>,
) {
    plurals.check(subject, found);
    let before_placeholders = found.len();
    let is_icu = icu.check_translation(subject, found);
    if !is_icu {
        placeholders::check(subject, plurals, found);
    }
    if found.len() == before_placeholders {
        gnu::check_formats(subject, plurals, found);
    }
    if !is_icu || found.len() == before_placeholders {
        markup::check(subject, found);
    }
    text::check_edges(subject, found);
}

/// Other commands can go on with such a file, but what they ship from it is garbled.
fn raise_charset_mismatch(mut error: Diagnostic) -> Diagnostic {
    if error.code == Rule::CharsetMismatch.code() {
        error.severity = Severity::Error;
    }
    error
}

struct Diagnostics<'a> {
    levels: &'a Levels,
    kept: Vec<Diagnostic>,
}

impl Diagnostics<'_> {
    /// Keeps those of `found` that are neither off nor silenced on `entry`.
    fn add(&mut self, entry: Option<&Entry>, found: impl IntoIterator<Item = Diagnostic>) {
        for mut diagnostic in found {
            if let Some(rule) = Rule::from_code(diagnostic.code) {
                let Some(severity) = self.levels.of(rule).severity() else { continue };
                // The reader has mild cases of grave rules, such as invalid bytes in a comment.
                diagnostic.severity = diagnostic.severity.min(severity);
            }
            if !entry.is_some_and(|entry| is_silenced(entry, diagnostic.code)) {
                self.kept.push(diagnostic);
            }
        }
    }
}
