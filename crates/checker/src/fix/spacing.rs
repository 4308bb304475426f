//! Mends placeholders that differ from the source's only in their spaces, as `% s` and `$ {name}`.

use std::ops::Range;

use potkit_po_model::{Catalog, Diagnostic, Message, placeholder};

use crate::options::Options;
use crate::rule::Rule;
use crate::run::check;

pub(super) fn mend(catalog: &mut Catalog, options: &Options<'_>, notes: &mut Vec<String>) {
    let header = catalog.header_entry().map(|header| Message::clone(header));
    let mut options = options.clone();
    (options.template, options.thresholds, options.include_fuzzy) =
        (None, Default::default(), true);
    let complaints = |message: &Message| {
        let alone = Catalog::from_messages(header.iter().cloned().chain([message.clone()]));
        check(&alone, Vec::new(), &options)
            .iter()
            .filter(|found| is_about_placeholders(found))
            .count()
    };
    for entry in catalog.entries.iter_mut().filter(|entry| !entry.obsolete && !entry.is_header()) {
        // Some runtimes allow the spaces, and then they are the translator's to keep. C reads the
        // space of `% s` as a flag, but no translator means one.
        let is_printf = |message: &Message| message.translations.iter().any(|it| it.contains("% "));
        let is_better = |mended: &Message| {
            let (before, after) = (complaints(entry), complaints(mended));
            after < before || after == before && is_printf(entry) && !is_printf(mended)
        };
        if let Some(mended) = respaced(entry).filter(is_better) {
            notes.push(format!("respaced a placeholder in the translation of {}", entry.key()));
            entry.update(mended);
        }
    }
}

fn is_about_placeholders(diagnostic: &Diagnostic) -> bool {
    use Rule::{DroppedPlaceholder, MalformedPlaceholder, PlaceholderMismatch, UnknownPlaceholder};
    matches!(
        Rule::from_code(diagnostic.code),
        Some(DroppedPlaceholder | MalformedPlaceholder | PlaceholderMismatch | UnknownPlaceholder)
    )
}

/// `message` with each placeholder that a form lacks in place of its likeness, if there is any.
fn respaced(message: &Message) -> Option<Message> {
    let mut mended = None;
    for source in [&message.id].into_iter().chain(&message.plural) {
        for code in placeholder::scan(source).map(|found| found.text) {
            for form in 0..message.translations.len() {
                let text = &mended.as_ref().unwrap_or(message).translations[form];
                let missing =
                    source.matches(code).count().saturating_sub(text.matches(code).count());
                let found = if missing > 0 { likenesses(text, code) } else { Vec::new() };
                // With more than are missing, some are ordinary text, and it is not known which.
                if !found.is_empty() && found.len() <= missing {
                    let mut text = text.to_string();
                    found.into_iter().rev().for_each(|range| text.replace_range(range, code));
                    mended.get_or_insert_with(|| message.clone()).translations[form] = text.into();
                }
            }
        }
    }
    mended
}

/// Where `text` has the characters of `code` with other spaces between them.
fn likenesses(text: &str, code: &str) -> Vec<Range<usize>> {
    let end_of_likeness = |start: usize| {
        let mut rest = &text[start..];
        for wanted in code.chars().filter(|it| !it.is_whitespace()) {
            rest = rest
                .trim_start_matches(|it: char| it.is_whitespace() && it != '\n')
                .strip_prefix(wanted)?;
        }
        // The `s` of `100% sure` belongs to a word.
        let splits_a_word =
            code.ends_with(char::is_alphanumeric) && rest.starts_with(char::is_alphanumeric);
        (!splits_a_word).then_some(text.len() - rest.len())
    };
    let starts = text.match_indices(&code[..1]).map(|(start, _)| start);
    let mut found: Vec<_> =
        starts.filter_map(|start| Some(start..end_of_likeness(start)?)).collect();
    found.dedup_by(|inner, outer| inner.start < outer.end);
    found.retain(|range| text[range.clone()] != *code);
    found
}
