//! Runs every family of rules on a catalog, and gives each diagnostic the level of its rule.

use potkit_po_model::i18next::is_keyed;
use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Diagnostic, Entry, Severity};

use crate::plurals::Plurals;
use crate::same_code::has_code_of_source;
use crate::silence::is_silenced;
use crate::subject::Subject;
use crate::{Level, Levels, Options, Role, Rule};
use crate::{
    coverage, forms, gnu, header, i18next, icu, keys, markup, placeholders, text, ttag_runtime,
};

/// The errors and warnings of `catalog`, in the order of the file.
///
/// Those from reading it, `read_diagnostics`, are among them, each at the level of its rule.
pub fn check(
    catalog: &Catalog,
    read_diagnostics: Vec<Diagnostic>,
    options: &Options<'_>,
) -> Vec<Diagnostic> {
    let was_read_whole = !read_diagnostics.iter().any(Diagnostic::is_error);
    let has_wrong_charset = read_diagnostics.iter().any(text::is_about_charset);
    let mut diagnostics = Diagnostics { levels: &options.levels, kept: Vec::new() };
    diagnostics.add(None, read_diagnostics.into_iter().map(raise_to_error));
    for (entry, duplicate) in keys::duplicates(catalog, options) {
        diagnostics.add(Some(entry), [duplicate]);
    }

    let locale = options.locale.and_then(Locale::parse).or_else(|| catalog.locale());
    let plurals = Plurals::of(catalog, locale.as_ref());
    let icu = icu::Checker::new(catalog, locale.as_ref(), options);
    let i18next_keys = i18next::Keys::of(catalog);
    let uses_ttag_runtime = options.uses_ttag_runtime();
    let mut found = Vec::new();
    for entry in catalog.messages() {
        let subject = icu.subject(entry);
        if options.role != Role::Translations {
            icu.check_source(&subject, &mut found);
        }
        if options.role == Role::Template {
            if uses_ttag_runtime {
                ttag_runtime::check_template(&subject, &mut found);
            }
        } else if entry.has_translation() {
            text::check_conflict(&subject, &mut found);
            if options.include_fuzzy || !entry.is_fuzzy() {
                found.extend(forms::check(entry, &plurals));
                check_code(&subject, &plurals, &icu, uses_ttag_runtime, &mut found);
                i18next_keys.check_nestings(&subject, &mut found);
                text::check_edges(&subject, &mut found);
                // A wrong charset garbles every entry, and has been reported once.
                if !has_wrong_charset {
                    text::check_garbled(&subject, &mut found);
                }
            }
        }
        diagnostics.add(Some(entry), found.drain(..));
    }

    if options.role != Role::Template {
        let collisions = uses_ttag_runtime.then(|| keys::collisions(catalog, options));
        for ([first, entry], collision) in collisions.into_iter().flatten() {
            if !is_silenced(first, collision.code) {
                diagnostics.add(Some(entry), [collision]);
            }
        }
        // A header that seems to be absent may be one of the entries that could not be read.
        if was_read_whole || catalog.header_entry().is_some() {
            header::check(catalog, locale.as_ref(), options, &mut found);
        }
        if was_read_whole {
            coverage::check(catalog, options, &mut found);
        }
        diagnostics.add(catalog.header_entry(), found);
    }
    diagnostics.kept.sort_by_key(|diagnostic| diagnostic.span.map(|span| span.start));
    diagnostics.kept
}

/// Warnings for compiling or inlining `catalog`: each error that [`check`] finds in a translation
/// that ships, and what casts doubt on the order of its plural forms.
///
/// What keeps a translation from shipping is not among them, since the compiler reports that.
pub fn check_shipped(catalog: &Catalog, options: &Options<'_>) -> Vec<Diagnostic> {
    let mut diagnostics = Diagnostics { levels: &options.levels, kept: Vec::new() };
    let locale = options.locale.and_then(Locale::parse).or_else(|| catalog.locale());
    let plurals = Plurals::of(catalog, locale.as_ref());
    let icu = icu::Checker::new(catalog, locale.as_ref(), options);
    let shipping = options.shipping(catalog);
    // A rule that the user has made an error may fire where the quick test sees nothing.
    let is_raised = |&rule: &Rule| {
        options.levels.of(rule) == Level::Error && rule.default_level() != Level::Error
    };
    let is_strict = Rule::ALL.iter().any(is_raised);
    let mut found = Vec::new();
    for entry in catalog.messages().filter(|entry| entry.has_translation()) {
        if entry.is_fuzzy() && !options.include_fuzzy {
            continue;
        }
        let subject = icu.subject(entry);
        text::check_conflict(&subject, &mut found);
        text::check_garbled(&subject, &mut found);
        if is_strict {
            text::check_edges(&subject, &mut found);
        }
        if is_strict || !has_code_of_source(entry) {
            check_code(&subject, &plurals, &icu, options.uses_ttag_runtime(), &mut found);
        }
        if !found.is_empty() && shipping.ships(entry) {
            diagnostics.add(Some(entry), found.drain(..));
        }
        found.clear();
    }
    diagnostics.kept.retain(Diagnostic::is_error);
    header::check_shipped(catalog, locale.as_ref(), options, &mut found);
    diagnostics.add(catalog.header_entry(), found);
    let lowered = |diagnostic| Diagnostic { severity: Severity::Warning, ..diagnostic };
    diagnostics.kept.into_iter().map(lowered).collect()
}

/// Checks what a runtime reads as syntax: placeholders, ICU and markup.
fn check_code(
    subject: &Subject<'_>,
    plurals: &Plurals,
    icu: &icu::Checker<'_>,
    uses_ttag_runtime: bool,
    found: &mut Vec<Diagnostic>,
) {
    if is_keyed(subject.entry) {
        return i18next::check(subject, plurals, found);
    }
    let before_placeholders = found.len();
    let is_icu = icu.check_translation(subject, found);
    if !is_icu {
        placeholders::check(subject, plurals, found);
        if uses_ttag_runtime {
            ttag_runtime::check_translation(subject, found);
        }
    }
    if found.len() == before_placeholders {
        gnu::check_formats(subject, plurals, found);
    }
    if !is_icu || found.len() == before_placeholders {
        markup::check(subject, found);
    }
}

/// Other commands go on after these warnings, but some tool will show the text garbled or cut short.
fn raise_to_error(mut diagnostic: Diagnostic) -> Diagnostic {
    if matches!(
        Rule::from_code(diagnostic.code),
        Some(Rule::CharsetMismatch | Rule::UnescapedQuote)
    ) {
        diagnostic.severity = Severity::Error;
    }
    diagnostic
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
                // A warning of the reader stays one, such as that about invalid bytes in a comment.
                diagnostic.severity = diagnostic.severity.min(severity);
            }
            if !entry.is_some_and(|entry| is_silenced(entry, diagnostic.code)) {
                self.kept.push(diagnostic);
            }
        }
    }
}
