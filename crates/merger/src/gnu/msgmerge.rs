//! The rules of `msgmerge --update` and `msgmerge --for-msgfmt`.

use potkit_po_model::directive::FormatFlag;
use potkit_po_model::gnu::{self, GnuVersion, Order, ReadOptions, WriteOptions};
use potkit_po_model::{Catalog, Diagnostic, Entry, Header, Message};
use rustc_hash::FxHashSet;

use crate::header::CREATION_DATE;
use crate::options::Added;

/// Whether `msgmerge --update` leaves the file of `old` alone, given that the merge gave `new`.
/// Layout, `no-wrap` and the template's date are ignored.
///
/// # Errors
///
/// If `options` sort the entries, and `new` cannot be written in its charset.
pub fn is_up_to_date(
    old: &Catalog,
    new: &Catalog,
    options: &WriteOptions,
) -> Result<bool, Diagnostic> {
    let &WriteOptions { version, order, .. } = options;
    let sorted;
    let mut new = new;
    if order != Order::AsGiven {
        let bytes = gnu::write(new, &WriteOptions { version, order, ..WriteOptions::default() })?;
        sorted = gnu::read(&bytes, ReadOptions { version, ..ReadOptions::default() }).0;
        new = &sorted;
    }
    let domains = new.entries.chunk_by(|a, b| a.domain == b.domain);
    let obsolete_last = domains.flat_map(|entries| {
        let those = move |obsolete| entries.iter().filter(move |entry| entry.obsolete == obsolete);
        those(false).chain(those(true))
    });
    let is_same = |(old, new): (&Entry, &Entry)| {
        old == new || compared_parts(old, version) == compared_parts(new, version)
    };
    Ok(old.entries.len() == new.entries.len() && old.entries.iter().zip(obsolete_last).all(is_same))
}

fn compared_parts(message: &Message, version: GnuVersion) -> impl PartialEq {
    let mut rest = message.clone();
    let flags = std::mem::take(&mut rest.flags);
    let header = Header(message.translation());
    if message.is_header() && header.get(CREATION_DATE).is_some() {
        rest.translations = vec![header.with(CREATION_DATE, "").into()];
    }
    let formats: Vec<_> = FormatFlag::all_in(&flags, version).collect();
    (rest, message.is_fuzzy(), formats, gnu::range_of(&flags))
}

/// Reduces a merged `catalog` to what msgfmt would compile, without translator comments.
///
/// An entry needs text in its first form, or in any form if it was `added` from `template`.
pub fn keep_what_compiles(catalog: &mut Catalog, template: &Catalog, added: &[Added]) {
    let added: FxHashSet<_> = added.iter().map(|it| template.entries[it.index].key()).collect();
    catalog.entries.retain(|entry| {
        let has_text = !entry.translation().is_empty()
            || entry.has_translation() && added.contains(&entry.key());
        has_text && (entry.is_header() || !entry.is_fuzzy())
    });
    catalog.entries.iter_mut().for_each(|entry| entry.translator_comments.clear());
}
