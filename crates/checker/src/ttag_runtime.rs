//! ttag's runtime takes its values from the msgid alone, and `t` puts each in only once.
//!
//! The places are those that the compiler gives, so that a bundler can show each error once.

use potkit_po_model::{Diagnostic, Entry, Part, ttag};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Rule;
use crate::subject::{Form, Subject, quoted};

pub(crate) fn check_template(subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
    found.extend(unfillable(subject.entry, subject.entry.plural.as_deref().into_iter()));
}

pub(super) fn check_translation(subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
    let entry = subject.entry;
    found.extend(unfillable(entry, subject.forms().map(|form| form.text)));
    // Others who write `${name}` have no such limit, but only ttag puts spaces inside.
    if entry.id.contains("${ ") {
        found.extend(subject.forms().find_map(|form| repeated(entry, form)));
    }
}

fn unfillable<'a>(entry: &Entry, mut texts: impl Iterator<Item = &'a str>) -> Option<Diagnostic> {
    let names = |text| ttag::placeholders(text).map(|found| found.name).collect::<FxHashSet<_>>();
    let only_in_plural = &names(entry.plural.as_deref()?) - &names(&entry.id);
    texts.find_map(|text| {
        let used = ttag::placeholders(text).find(|found| only_in_plural.contains(found.name))?;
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
    let mut uses_left = FxHashMap::<_, isize>::default();
    ttag::placeholders(&entry.id).for_each(|found| *uses_left.entry(found.name).or_default() += 1);
    let extra = ttag::placeholders(form.text).find(|found| {
        uses_left.get_mut(found.name).is_some_and(|left| {
            *left -= 1;
            *left < 0
        })
    })?;
    let written = &form.text[extra.span.range()];
    let description = format!("{form} has {} more often than its source text", quoted(written));
    let place = entry.span_of_text(Part::Translation(form.index), written);
    Some(
        Rule::RepeatedPlaceholder.diagnostic(description).at(place).with_help(
            "reword it; at run time ttag's `t` shows the extra one as `${0}` or the like",
        ),
    )
}
