//! What does no harm at run time, but fails `msgfmt --check` and the platforms that run it.

use potkit_po_model::directive::{check_message, formats_of};
use potkit_po_model::gnu::GnuVersion;
use potkit_po_model::plural::{PluralRule, PluralRuleError};
use potkit_po_model::{Catalog, Diagnostic, Part};

use crate::Rule;
use crate::plurals::Plurals;
use crate::subject::Subject;

pub(crate) fn refusal(reason: impl std::fmt::Display) -> Diagnostic {
    Rule::GnuIncompatible.diagnostic(format!("GNU's `msgfmt --check` refuses this: {reason}"))
}

/// For an entry in whose placeholders nothing else was found.
pub(crate) fn check_formats(subject: &Subject<'_>, plurals: &Plurals, found: &mut Vec<Diagnostic>) {
    let (entry, version) = (subject.entry, GnuVersion::default());
    let first_error = formats_of(&entry.flags, version).find_map(|format| {
        let errors = check_message(entry, format, version, |form| plurals.needs_count(form))?;
        let error = errors.into_iter().find(|error| !entry.translations[error.form].is_empty())?;
        Some((format.name(), error))
    });
    found.extend(first_error.map(|(name, error)| {
        refusal(&error.reason).at(entry.span_of(Part::Translation(error.form))).with_help(format!(
            "follow the source text, or flag it `no-{name}-format` if it is no format string"
        ))
    }));
}

/// For a header in whose plural rule nothing else was found.
pub(crate) fn check_header(catalog: &Catalog) -> Option<Diagnostic> {
    let header = catalog.header();
    if header.0.is_empty() {
        let help =
            "start the file with an entry for `msgid \"\"` that has Language and Content-Type";
        return catalog.messages().next().map(|_| refusal("there is no header").with_help(help));
    }
    let error = PluralRule::parse_strict(header.0).err()?;
    let is_absent =
        matches!(error, PluralRuleError::MissingCount | PluralRuleError::MissingFormula);
    let is_needed = || catalog.messages().any(|e| e.plural.is_some() && e.has_translation());
    (!is_absent || is_needed()).then(|| {
        let rule = catalog.plural_rule(None).unwrap_or_default();
        refusal(format!("in Plural-Forms, {error}"))
            .at(catalog.plural_rule_span())
            .with_help(format!("spell it `{rule}`"))
    })
}
