//! What i18next reads as syntax in a text: `{{value}}`, `$t(key)`, and the names of `<Trans>`'s tags.
//!
//! Everything else, such as `%s` or `{name}`, is plain text to it.

mod nesting;
mod slots;

use potkit_po_model::Diagnostic;
use potkit_po_model::placeholder;
use potkit_po_model::plural::Category;

use crate::plurals::Plurals;
use crate::subject::{Form, MAX_PER_FORM, Subject, listed, quoted};
use crate::{Rule, markup, placeholders};
pub(crate) use nesting::Keys;
use slots::{Kind, Slot, slots};

const COUNT: &str = "count";

pub(crate) fn check(subject: &Subject<'_>, plurals: &Plurals, found: &mut Vec<Diagnostic>) {
    let entry = subject.entry;
    if subject.source.is_none() || entry.context.as_ref() == Some(&entry.id) {
        return;
    }
    if subject.sources().chain(subject.forms().map(|form| form.text)).any(has_icu_choice) {
        return;
    }
    let sources: Vec<_> = subject.sources().map(slots).collect();
    for form in subject.forms() {
        let own = slots(form.text);
        let before = found.len();
        found.extend(malformed(form, &own, subject, &sources));
        if found.len() == before {
            let errors = own.iter().filter_map(|slot| misuse(form, slot, subject, &sources));
            found.extend(errors.take(MAX_PER_FORM));
        }
        // A misspelt placeholder is also a dropped one, but it is one mistake.
        if found.len() == before {
            found.extend(dropped(form, &own, &sources, plurals));
        }
    }
    let before = found.len();
    markup::check(subject, found);
    if found.len() == before {
        found.extend(subject.forms().filter_map(|form| miscased_tag(form, subject)));
    }
}

/// Whether `text` is for i18next-icu, where `other {{count} files}` has no `{{value}}`.
fn has_icu_choice(text: &str) -> bool {
    let mut middles = text.split(',').skip(1).map(str::trim);
    text.contains('{') && middles.any(|it| matches!(it, "plural" | "select" | "selectordinal"))
}

/// An opening mark that nothing closes, or a value of the source text in single braces.
fn malformed(
    form: Form<'_>,
    own: &[Slot<'_>],
    subject: &Subject<'_>,
    sources: &[Vec<Slot<'_>>],
) -> Option<Diagnostic> {
    let stray = |text: &str, slots: &[Slot<'_>], mark: &str| {
        let mut marks =
            text.match_indices(mark).map(|(at, _)| at).take(MAX_PER_FORM * MAX_PER_FORM);
        let at = marks.find(|at| !slots.iter().any(|slot| slot.range.contains(at)))?;
        Some(at..at + mark.len())
    };
    let unclosed = ["{{", "$t("].into_iter().find_map(|mark| {
        let is_prose =
            subject.sources().zip(sources).any(|(text, slots)| stray(text, slots, mark).is_some());
        stray(form.text, own, mark).filter(|_| !is_prose)
    });
    let swallowing =
        own.iter().find(|slot| slot.kind != Kind::Nesting && slot.name.contains(['{', '}']));
    let swallowing = swallowing.filter(|slot| !sources.iter().flatten().any(|it| it.is_like(slot)));
    let mut lacking =
        sources.iter().flatten().filter(|it| !own.iter().any(|slot| slot.is_like(it)));
    let single = lacking.find_map(|slot| stray(form.text, own, &format!("{{{}}}", slot.name)));
    let range = unclosed.or(swallowing.map(|slot| slot.range.clone())).or(single)?;
    let description =
        format!("{form} has {}, which i18next will not fill", quoted(&form.text[range.clone()]));
    let help = "write a value as `{{name}}`, and another key's text as `$t(key)`";
    Some(Rule::MalformedPlaceholder.diagnostic(description).at(form.span(range)).with_help(help))
}

fn misuse(
    form: Form<'_>,
    slot: &Slot<'_>,
    subject: &Subject<'_>,
    sources: &[Vec<Slot<'_>>],
) -> Option<Diagnostic> {
    let mut given = sources.iter().flatten().filter(|it| it.is_like(slot)).peekable();
    let diagnostic = if given.peek().is_some() {
        let is_newly_raw = slot.kind == Kind::RawValue && given.all(|it| it.kind == Kind::Value);
        let description =
            format!("{form} has {}, which turns off the escaping of the value", quoted(slot.text));
        is_newly_raw.then(|| {
            Rule::PlaceholderMismatch.diagnostic(description).with_help("remove the `-`")
        })?
    } else if slot.kind == Kind::Nesting {
        // A translator may nest any key, and only the catalog as a whole tells which there are.
        return None;
    } else if slot.name == COUNT && is_counted(subject) {
        return None;
    } else {
        let known = sources.last()?.iter().filter(|it| it.kind != Kind::Nesting).map(|it| it.text);
        placeholders::unknown(form, &quoted(slot.text), known)
    };
    Some(diagnostic.at(form.span(slot.range.clone())))
}

/// Whether the code passes `count`: for a plural, or for one form that has an entry of its own.
fn is_counted(subject: &Subject<'_>) -> bool {
    let key = subject.entry.context.as_deref().unwrap_or_default();
    let mut categories = Category::ALL.into_iter();
    subject.entry.plural.is_some() || categories.any(|it| key.ends_with(it.name()))
}

fn dropped(
    form: Form<'_>,
    own: &[Slot<'_>],
    sources: &[Vec<Slot<'_>>],
    plurals: &Plurals,
) -> Option<Diagnostic> {
    let is_plural = sources.len() > 1;
    let may_spell_out = is_plural && !plurals.needs_count(form.index);
    let is_required = |slot: &&Slot<'_>| {
        let is_in_all = sources.iter().all(|slots| slots.iter().any(|it| it.is_like(slot)));
        // A translator may write out the text of a nested key.
        slot.kind != Kind::Nesting && (!may_spell_out || is_in_all && slot.name != COUNT)
    };
    let lacking = sources
        .last()?
        .iter()
        .filter(is_required)
        .filter(|it| !own.iter().any(|slot| slot.is_like(it)));
    let mut names: Vec<_> = lacking.map(|slot| slot.text).collect();
    names.dedup();
    if names.is_empty() || is_plural && plurals.numbers(form.index) == [0] {
        return None;
    }
    let diagnostic = Rule::DroppedPlaceholder.diagnostic(format!("{form} drops {}", listed(names)));
    Some(
        diagnostic
            .at(form.whole_span())
            .with_help("put it back, or the user will not see this value"),
    )
}

/// HTML ignores the case of a tag, but `<Trans>` looks for a component of exactly that name.
fn miscased_tag(form: Form<'_>, subject: &Subject<'_>) -> Option<Diagnostic> {
    let known: Vec<_> = subject.sources().flat_map(placeholder::tags).map(|tag| tag.name).collect();
    let mut tags = placeholder::tags(form.text).filter(|tag| !known.contains(&tag.name));
    let (tag, name) = tags
        .find_map(|tag| Some((tag, known.iter().find(|it| it.eq_ignore_ascii_case(tag.name))?)))?;
    let description =
        format!("{form} has {}, but the component is called `{name}`", quoted(tag.text));
    let help = "copy the tag from the source text; its letter case counts";
    Some(Rule::BrokenMarkup.diagnostic(description).at(form.span(tag.range())).with_help(help))
}
