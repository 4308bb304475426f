//! Folds entries that are defined twice, as after `cat a.po b.po`.

use potkit_po_model::plural::{Locale, PluralRule};
use potkit_po_model::{Catalog, Header, Message};

/// Folds each repeated entry into the first, unless the two are translated differently.
pub(super) fn fold(catalog: &mut Catalog, notes: &mut Vec<String>) {
    let mut pairs = catalog.duplicates();
    pairs.retain(|&(first, repeat)| {
        catalog.entries[first].obsolete == catalog.entries[repeat].obsolete
    });
    let header = |at: usize| {
        Some(&catalog.entries[at]).filter(|it| it.is_header()).map(|it| Header(it.translation()))
    };
    // The entries after another header may be in another language, or have their forms in another order.
    if pairs.iter().any(|&(first, repeat)| {
        header(first).zip(header(repeat)).is_some_and(|(a, b)| !agree(a, b))
    }) {
        return;
    }
    let mut is_folded = vec![false; catalog.entries.len()];
    for (first, repeat) in pairs {
        let copy = Message::clone(&catalog.entries[repeat]);
        let kept = &mut catalog.entries[first];
        is_folded[repeat] = copy.is_header() || absorb(kept, &copy);
        notes.extend(is_folded[repeat].then(|| match copy.is_header() {
            true => "took out a second header".to_owned(),
            false => format!("took out a second entry for {}", copy.key()),
        }));
    }
    let mut is_folded = is_folded.into_iter();
    catalog.entries.retain(|_| is_folded.next() != Some(true));
}

fn agree(first: Header<'_>, second: Header<'_>) -> bool {
    let rule = |header: Header<'_>| {
        PluralRule::parse(header.plural_forms()?).ok().map(|rule| rule.numbers_by_form())
    };
    let charset = |header: Header<'_>| {
        header.charset().filter(|name| *name != "CHARSET").map(str::to_ascii_lowercase)
    };
    first.language().zip(second.language()).is_none_or(|(a, b)| Locale::is_same(a, b))
        && rule(second).is_none_or(|second| rule(first) == Some(second))
        && charset(first).zip(charset(second)).is_none_or(|(a, b)| a == b)
}

/// Returns false, with `kept` as it was, if the two say different things.
fn absorb(kept: &mut Message, copy: &Message) -> bool {
    let is_same = (&kept.translations, kept.is_fuzzy()) == (&copy.translations, copy.is_fuzzy());
    if kept.plural != copy.plural || !is_same && kept.has_translation() && copy.has_translation() {
        return false;
    }
    let is_fuzzy = if kept.has_translation() { kept.is_fuzzy() } else { copy.is_fuzzy() };
    if !kept.has_translation() && copy.has_translation() {
        kept.translations.clone_from(&copy.translations);
        kept.previous.clone_from(&copy.previous);
    }
    add_missing(&mut kept.translator_comments, &copy.translator_comments);
    add_missing(&mut kept.extracted_comments, &copy.extracted_comments);
    add_missing(&mut kept.references, &copy.references);
    add_missing(&mut kept.flags.0, &copy.flags.0);
    kept.set_fuzzy(is_fuzzy);
    true
}

fn add_missing<T: Clone + Eq + std::hash::Hash>(list: &mut Vec<T>, others: &[T]) {
    let known = rustc_hash::FxHashSet::from_iter(list.clone());
    list.extend(others.iter().filter(|other| !known.contains(other)).cloned());
}
