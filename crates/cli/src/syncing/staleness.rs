//! Says in what way a file is out of date, for `sync --check`.

use std::path::Path;

use potkit_po_model::{Catalog, Diagnostic, Entry, Key, Message};
use rustc_hash::FxHashMap;

use crate::diagnostic::Located;

/// More names than this would bury the other diagnostics.
const NAMED_MESSAGES: usize = 20;

pub fn of_output(path: &Path) -> Located {
    out_of_date(path, if path.exists() { "its catalog has changed" } else { "it does not exist" })
}

/// The diagnostic for a template or catalog that holds `old`, or is absent, and should hold `new`.
pub fn of_catalog(path: &Path, old: Option<&Catalog>, new: &Catalog) -> Located {
    let Some(old) = old else { return out_of_date(path, "it does not exist") };
    let (before, after) = (by_key(old), by_key(new));
    let differing = |test: fn(&Message, &Message) -> bool| {
        let differs = |entry: &&Entry| before.get(&entry.key()).is_some_and(|old| test(old, entry));
        new.messages().filter(differs).collect()
    };
    let groups: [(&str, Vec<&Entry>); 4] = [
        ("new", new.messages().filter(|entry| !before.contains_key(&entry.key())).collect()),
        (
            "no longer used",
            old.messages().filter(|entry| !after.contains_key(&entry.key())).collect(),
        ),
        ("changed", differing(differ_beyond_references)),
        ("moved", differing(|old, new| old.references != new.references)),
    ];
    let groups = groups.iter().filter(|(_, entries)| !entries.is_empty());
    let reasons: Vec<_> =
        groups.map(|(label, entries)| format!("{label}: {}", names(entries))).collect();
    if reasons.is_empty() {
        return out_of_date(path, "its header, order, layout or obsolete entries would change");
    }
    out_of_date(path, &reasons.join("; "))
}

fn out_of_date(path: &Path, reason: &str) -> Located {
    let description = format!("{} is out of date; {reason}", crate::files::display(path));
    Located::in_file(
        path,
        Diagnostic::error("out-of-date", description).with_help("run `potkit sync`"),
    )
}

fn by_key(catalog: &Catalog) -> FxHashMap<Key<'_>, &Entry> {
    catalog.messages().map(|entry| (entry.key(), entry)).collect()
}

fn differ_beyond_references(old: &Message, new: &Message) -> bool {
    Message { references: new.references.clone(), ..old.clone() } != *new
}

fn names(entries: &[&Entry]) -> String {
    let named: Vec<_> =
        entries.iter().take(NAMED_MESSAGES).map(|entry| entry.key().to_string()).collect();
    match entries.len() - named.len() {
        0 => named.join(", "),
        more => format!("{} and {more} more", named.join(", ")),
    }
}
