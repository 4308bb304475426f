//! ttag's runtime takes its values from the msgid alone, and `t` puts each in only once.
//!
//! The spans are the same as in the compiler's warnings, so that callers can drop duplicates.

use potkit_po_model::ttag::{Binding, Values};
use potkit_po_model::{Diagnostic, Entry, Part};

use crate::Rule;
use crate::subject::{Form, Subject, quoted};

pub(crate) fn check_template(subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
    found.extend(unfillable(subject.entry, subject.entry.plural.as_deref().into_iter()));
}

pub(crate) fn check_translation(subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
    let entry = subject.entry;
    found.extend(unfillable(entry, subject.forms().map(|form| form.text)));
    // Other runtimes with `${name}` have no such limit. Only ttag puts spaces inside the braces.
    if entry.id.contains("${ ") {
        found.extend(subject.forms().find_map(|form| repeated(entry, form)));
    }
}

fn unfillable<'a>(entry: &Entry, mut texts: impl Iterator<Item = &'a str>) -> Option<Diagnostic> {
    let values = entry.plural.is_some().then(|| Values::of(entry))?;
    texts.find_map(|text| {
        let (used, _) = values.bind(text).find(|(_, it)| matches!(it, Binding::OnlyInPlural(_)))?;
        let written = &text[used.span.range()];
        let description = format!(
            "ttag's runtime cannot fill {}, which only the plural of {} has",
            quoted(written),
            entry.key()
        );
        let diagnostic = Rule::UnfillablePlaceholder.diagnostic(description);
        Some(diagnostic.at(entry.span_of_text(Part::Plural, written)).with_help(
            "use the value in the first form of `ngettext` too, or build with `potkit inline`",
        ))
    })
}

fn repeated(entry: &Entry, form: Form<'_>) -> Option<Diagnostic> {
    let values = Values::of(entry);
    let (extra, _) = values.bind(form.text).find(|(_, it)| matches!(it, Binding::Repeated(_)))?;
    let written = &form.text[extra.span.range()];
    let description = format!("{form} has {} more often than its source text", quoted(written));
    let place = entry.span_of_text(Part::Translation(form.index), written);
    Some(
        Rule::RepeatedPlaceholder.diagnostic(description).at(place).with_help(
            "reword it; at run time ttag's `t` shows the extra one as `${0}` or the like",
        ),
    )
}
