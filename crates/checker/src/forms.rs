//! Whether a plural entry has the forms that its rule picks.

use potkit_po_model::{Diagnostic, Entry, Part};

use crate::plurals::Plurals;
use crate::{Rule, gnu};

pub(crate) fn check(entry: &Entry, plurals: &Plurals) -> Option<Diagnostic> {
    entry.plural.as_ref()?;
    let count = entry.translations.len();
    let Some(needed) = plurals.declared_count().filter(|&needed| needed != count) else {
        return empty_form(entry, plurals);
    };
    let forms = if count == 1 { "form" } else { "forms" };
    let description =
        format!("{} has {count} plural {forms}, but `nplurals` is {needed}", entry.key());
    let help = match plurals.numbers(count) {
        _ if count > needed => "remove the extra forms, or mend Plural-Forms".to_owned(),
        [] => format!("add msgstr[{count}]"),
        [n, ..] => format!("add msgstr[{count}], which is shown for n = {n}"),
    };
    let lacks_text = (count..needed).any(|form| plurals.is_needed(form));
    let loses_text = entry.translations.iter().skip(needed).any(|form| !form.is_empty());
    let diagnostic = match lacks_text || loses_text {
        true => Rule::PluralCount.diagnostic(description),
        false => gnu::refusal(description),
    };
    Some(diagnostic.at(entry.span_of(Part::Translation(needed.min(count - 1)))).with_help(help))
}

fn empty_form(entry: &Entry, plurals: &Plurals) -> Option<Diagnostic> {
    let mut forms = entry.translations.iter().enumerate();
    let (form, _) = forms.find(|(form, text)| text.is_empty() && plurals.is_needed(*form))?;
    let diagnostic = Rule::IncompletePlural
        .diagnostic(format!("form {form} of {} is empty", entry.key()))
        .at(entry.span_of(Part::Translation(form)));
    Some(diagnostic.with_help("fill in every form; until then the entry counts as missing"))
}
