//! Says in what way a file is out of date, for `sync --check`.

use std::path::Path;

use potkit_po_model::{Catalog, Diagnostic, Entry, Key, Message};
use rustc_hash::FxHashMap;

use crate::diagnostic::Located;
use crate::files::{self, Content, Write};

/// More names than this would bury the other diagnostics.
const NAMED_MESSAGES: usize = 20;

/// The error for a file that does not hold what `write` has for it.
pub fn describe(Write { path, bytes, content }: &Write) -> Located {
    if !path.exists() {
        return out_of_date(path, "it does not exist");
    }
    let old = match content {
        Content::Output if is_only_reformatted(path, bytes) => {
            let error = stale(path, "it has the right data in another layout");
            let help = "have your formatter pass it over, as with `.prettierignore`, and run `potkit sync`";
            return Located::in_file(path, error.with_help(help));
        }
        Content::Output => return out_of_date(path, "its catalog has changed"),
        _ if files::has_extension(path, "json") => {
            return out_of_date(path, "the code has new default texts");
        }
        Content::Edit { read } => Catalog::from_bytes(read.as_deref().unwrap_or_default()),
        _ => Catalog::from_bytes(&files::read_limited(path).unwrap_or_default()),
    };
    of_catalog(path, &old.0, &Catalog::from_bytes(bytes).0)
}

fn of_catalog(path: &Path, old: &Catalog, new: &Catalog) -> Located {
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

fn is_only_reformatted(path: &Path, new: &[u8]) -> bool {
    let data = |bytes: &[u8]| serde_json::from_slice::<serde_json::Value>(bytes).ok();
    data(new).is_some_and(|new| Some(new) == data(&files::read_limited(path).unwrap_or_default()))
}

fn out_of_date(path: &Path, reason: &str) -> Located {
    Located::in_file(path, stale(path, reason).with_help("run `potkit sync`"))
}

fn stale(path: &Path, reason: &str) -> Diagnostic {
    Diagnostic::error("out-of-date", format!("{} is out of date; {reason}", files::display(path)))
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
