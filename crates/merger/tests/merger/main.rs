//! The merger, through its public interface.

mod entries;
mod exchange;
mod fuzzy;
mod headers;
mod plurals;
mod properties;
mod three_way;

use potkit_merger::{MergeOptions, Merged, Merger, Target};
use potkit_po_model::Catalog;

#[track_caller]
fn parse(text: &str) -> Catalog {
    let (catalog, errors) = Catalog::parse(text);
    assert_eq!(errors, [], "in:\n{text}");
    catalog
}

/// One singular entry.
fn entry(id: &str, translation: &str) -> String {
    format!("msgid \"{id}\"\nmsgstr \"{translation}\"\n")
}

/// One plural entry.
fn plural(id: &str, plural: &str, forms: &[&str]) -> String {
    let forms =
        forms.iter().enumerate().map(|(index, form)| format!("msgstr[{index}] \"{form}\"\n"));
    format!("msgid \"{id}\"\nmsgid_plural \"{plural}\"\n{}", forms.collect::<String>())
}

fn obsolete(entry: &str) -> String {
    entry.lines().map(|line| format!("#~ {line}\n")).collect()
}

/// Entries with a blank line between them.
fn file<const N: usize>(entries: [&str; N]) -> String {
    entries.join("\n")
}

/// Merges, and checks that a second merge changes nothing.
#[track_caller]
fn merge_with(old: &str, template: &str, options: MergeOptions, target: Target<'_>) -> Merged {
    let template = parse(template);
    let merger = Merger::new(&template, options);
    let merged = merger.merge(&parse(old), target).unwrap();
    let text = merged.catalog.to_text();
    let again = merger.merge(&parse(&text), target).unwrap();
    assert_eq!(again.catalog.to_text(), text, "a second merge changed the text");
    assert!(!again.changed && again.warnings.is_empty(), "{text}");
    merged
}

#[track_caller]
fn merge(old: &str, template: &str) -> String {
    merge_with(old, template, MergeOptions::default(), Target::default()).catalog.to_text()
}
