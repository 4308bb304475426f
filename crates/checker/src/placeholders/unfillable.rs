//! ttag's runtime takes its values from the first form of `ngettext` alone.

use potkit_po_model::{Diagnostic, Part, ttag};
use rustc_hash::FxHashSet;

use crate::Rule;
use crate::subject::{Subject, quoted};

pub(crate) fn check_template(subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
    let plural = subject.entry.plural.as_deref().map(|plural| (Part::Plural, plural));
    found.extend(first_use(subject, plural.into_iter()));
}

pub(super) fn check_translation(subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
    let forms = subject.forms().map(|form| (Part::Translation(form.index), form.text));
    found.extend(first_use(subject, forms));
}

fn first_use<'a>(
    subject: &Subject<'_>,
    mut texts: impl Iterator<Item = (Part, &'a str)>,
) -> Option<Diagnostic> {
    let entry = subject.entry;
    let names = |text| ttag::placeholders(text).map(|found| found.name).collect::<FxHashSet<_>>();
    let only_in_plural = &names(entry.plural.as_deref()?) - &names(&entry.id);
    texts.find_map(|(part, text)| {
        let used = ttag::placeholders(text).find(|found| only_in_plural.contains(found.name))?;
        let written = quoted(&text[used.span.range()]);
        let problem = format!(
            "ttag's runtime cannot fill {written}, which only the plural of {} has",
            entry.key()
        );
        let finding = Rule::UnfillablePlaceholder.finding(problem);
        Some(finding.at(subject.span(part, used.span.range())).with_help(
            "use the value in the first form of `ngettext` too, or build with `potkit inline`",
        ))
    })
}
