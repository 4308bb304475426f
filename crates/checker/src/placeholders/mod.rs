//! The placeholders of a translation, compared with those of its source text.

mod dropped;
mod grammar;
mod malformed;
mod reading;

use potkit_po_model::{ByteSet, Diagnostic};

use crate::Rule;
use crate::plurals::Plurals;
use crate::subject::{Form, MAX_PER_FORM, Subject, listed, quoted};
use grammar::Grammar;
use reading::{Reading, Slot};

/// The placeholders of the msgid and of the msgid_plural.
struct Sources<'a> {
    singular: Reading<'a>,
    plural: Option<Reading<'a>>,
}

impl<'a> Sources<'a> {
    fn readings(&self) -> impl Iterator<Item = &Reading<'a>> {
        [&self.singular].into_iter().chain(&self.plural)
    }

    fn slots(&self) -> impl Iterator<Item = &Slot<'a>> {
        self.readings().flat_map(|reading| &reading.slots)
    }

    fn matching(&self, slot: &Slot<'a>) -> impl Iterator<Item = &Slot<'a>> {
        self.readings().filter_map(|reading| reading.find(slot))
    }
}

pub(crate) fn check(subject: &Subject<'_>, plurals: &Plurals, found: &mut Vec<Diagnostic>) {
    let Some(source) = subject.source else { return };
    let may_have_some = |text: &str| ByteSet::of(b"%{").occurs_in(text);
    if !subject.sources().any(may_have_some) && !subject.forms().any(|f| may_have_some(f.text)) {
        return;
    }
    let grammar = Grammar::of(subject);
    let plural = subject.entry.plural.as_deref().map(|plural| grammar.read(plural));
    let sources = Sources { singular: grammar.read(source), plural };
    for form in subject.forms() {
        let reading = grammar.read(form.text);
        let before = found.len();
        found.extend(malformed::find(form, &reading, &sources));
        if found.len() == before {
            let errors = reading.slots.iter().filter_map(|slot| misuse(form, slot, &sources));
            found.extend(errors.take(MAX_PER_FORM));
        }
        // A misspelt placeholder is also a dropped one, but it is one mistake.
        if found.len() == before {
            found.extend(dropped::find(form, &reading, &sources, plurals));
        }
    }
}

fn misuse<'a>(form: Form<'_>, slot: &Slot<'a>, sources: &Sources<'a>) -> Option<Diagnostic> {
    let Some(given) = sources.matching(slot).last() else {
        let known = sources.plural.as_ref().unwrap_or(&sources.singular).slots.iter();
        let diagnostic = unknown(form, &slot.describe(), known.map(Slot::spelling));
        return Some(diagnostic.at(form.span(slot.range.clone())));
    };
    sources.matching(slot).all(|given| !slot.can_show(given)).then(|| {
        let (used, given) = (quoted(slot.spelling()), quoted(given.spelling()));
        Rule::PlaceholderMismatch
            .diagnostic(format!(
                "{form} has {used} for the value that its source text shows as {given}"
            ))
            .at(form.span(slot.range.clone()))
            .with_help("keep the letter; to change the order, number them as in `%2$s`, `%1$d`")
    })
}

/// The diagnostic for a placeholder that is not among those `known` from the source text.
pub(crate) fn unknown(
    form: Form<'_>,
    placeholder: &str,
    known: impl Iterator<Item = impl std::fmt::Display>,
) -> Diagnostic {
    let help = match listed(known) {
        none if none.is_empty() => "remove it; the source text has no placeholders".to_owned(),
        known => format!("the source text has {known}"),
    };
    let description = format!("{form} has {placeholder}, which its source text lacks");
    Rule::UnknownPlaceholder.diagnostic(description).with_help(help)
}
