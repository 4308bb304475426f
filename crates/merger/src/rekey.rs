//! Converts a catalog whose msgids are the ids of its messages.

use potkit_po_model::{Catalog, Entry, Key, Message, icu};
use rustc_hash::{FxHashMap, FxHashSet};

/// The result of [`rekey_by_id`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Rekeyed {
    /// The catalog, ready to be merged with the template.
    pub catalog: Catalog,
    /// How many of its entries were keyed by id. If none, it is as it was.
    pub count: usize,
}

/// Gives each entry whose msgid is the id of one of `template`'s ICU messages the key of that
/// message: the id as its context, and the default message as its msgid.
///
/// Translations, comments, flags and layout stay, and nothing becomes fuzzy. An id that has two
/// texts in the template gets an entry for each. Other entries are left as they are.
///
/// ```
/// use potkit_po_model::Catalog;
///
/// let (template, _) =
///     Catalog::parse("#, icu-format\nmsgctxt \"door.open\"\nmsgid \"Open\"\nmsgstr \"\"\n");
/// let (german, _) = Catalog::parse("# a verb\nmsgid \"door.open\"\nmsgstr \"Öffnen\"\n");
///
/// assert_eq!(
///     potkit_merger::rekey_by_id(&german, &template).catalog.to_text(),
///     "# a verb\n#, icu-format\nmsgctxt \"door.open\"\nmsgid \"Open\"\nmsgstr \"Öffnen\"\n"
/// );
/// ```
pub fn rekey_by_id(catalog: &Catalog, template: &Catalog) -> Rekeyed {
    let taken: FxHashSet<Key<'_>> = catalog.entries.iter().map(|entry| entry.key()).collect();
    let mut by_id = FxHashMap::<&str, Vec<&Message>>::default();
    for message in template.messages().filter(|message| !taken.contains(&message.key())) {
        if let Some(id) = message.context.as_deref().filter(|_| message.flags.contains(icu::FLAG)) {
            by_id.entry(id).or_default().push(message);
        }
    }
    // A msgid that the template has as a message is source text, even if it looks like an id.
    for message in template.messages().filter(|message| message.context.is_none()) {
        by_id.remove(message.id.as_str());
    }
    let (mut entries, mut count) = (Vec::with_capacity(catalog.entries.len()), 0);
    for entry in &catalog.entries {
        let may_be_id = entry.context.is_none() && entry.plural.is_none() && !entry.is_header();
        match by_id.get(entry.id.as_str()).filter(|_| may_be_id) {
            Some(messages) => {
                entries.extend(messages.iter().map(|message| rekeyed(entry, message)));
                count += 1;
            }
            None => entries.push(entry.clone()),
        }
    }
    Rekeyed { catalog: catalog.with_entries(entries), count }
}

fn rekeyed(entry: &Entry, like: &Message) -> Entry {
    let mut entry = entry.clone();
    entry.context.clone_from(&like.context);
    entry.id.clone_from(&like.id);
    entry.flags.add(icu::FLAG);
    entry
}
