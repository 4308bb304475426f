//! How much of a catalog is translated.

use std::ops::AddAssign;

use potkit_compiler::{LocaleCatalog, Shipping};
use potkit_po_model::{Catalog, Entry, Message, Status, placeholder};
use rustc_hash::FxHashMap;

/// Entries, or words of source text, by the state of their translation.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Progress {
    /// Not fuzzy, and fit to ship.
    pub translated: usize,
    /// Awaiting review.
    pub fuzzy: usize,
    /// Empty, lacking a form that some number needs, or such that the runtime would break.
    pub missing: usize,
}

impl Progress {
    /// Counts the entries of `catalog`, without the header and obsolete ones.
    pub fn of(catalog: &Catalog) -> Self {
        Self::as_shipped(catalog, &without_outputs(catalog))
    }

    /// Like [`of`](Self::of), for a catalog whose locale and outputs `shipping` knows.
    pub fn as_shipped(catalog: &Catalog, shipping: &Shipping<'_>) -> Self {
        let mut progress = Self::default();
        catalog.messages().for_each(|entry| progress.add(shipping.status(entry), 1));
        progress
    }

    /// Like [`as_shipped`](Self::as_shipped), but counts only the messages of `template`.
    pub fn of_template(template: &Catalog, catalog: &Catalog, shipping: &Shipping<'_>) -> Self {
        let mut progress = Self::default();
        let statuses = statuses(catalog, Some(template), shipping).into_iter();
        statuses.for_each(|(_, status)| progress.add(status, 1));
        progress
    }

    pub(crate) fn add(&mut self, status: Status, amount: usize) {
        *match status {
            Status::Translated => &mut self.translated,
            Status::Fuzzy => &mut self.fuzzy,
            Status::Missing => &mut self.missing,
        } += amount;
    }

    /// The sum of the three counts.
    pub fn total(self) -> usize {
        self.translated + self.fuzzy + self.missing
    }

    /// What is fuzzy or missing.
    pub fn to_do(self) -> usize {
        self.fuzzy + self.missing
    }

    /// The translated share, rounded down to a tenth so that 100 means all. It is 100 of nothing.
    pub fn percent(self) -> f64 {
        (self.translated * 1000).checked_div(self.total()).unwrap_or(1000) as f64 / 10.0
    }
}

impl AddAssign for Progress {
    fn add_assign(&mut self, other: Self) {
        self.translated += other.translated;
        self.fuzzy += other.fuzzy;
        self.missing += other.missing;
    }
}

/// The progress of a catalog in entries and in words.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Entries.
    pub entries: Progress,
    /// Words of source text, plurals included, without placeholders and tags.
    pub words: Progress,
}

impl Statistics {
    /// Counts the messages of `template` as `catalog` has them; without one, those of `catalog`.
    pub fn of(catalog: &Catalog, template: Option<&Catalog>) -> Self {
        Self::as_shipped(catalog, template, &without_outputs(catalog))
    }

    /// Like [`of`](Self::of), for a catalog whose locale and outputs `shipping` knows.
    pub fn as_shipped(
        catalog: &Catalog,
        template: Option<&Catalog>,
        shipping: &Shipping<'_>,
    ) -> Self {
        let mut statistics = Self::default();
        for (entry, status) in statuses(catalog, template, shipping) {
            let sources = [&entry.id].into_iter().chain(&entry.plural);
            statistics.entries.add(status, 1);
            statistics.words.add(status, sources.map(|text| words(text)).sum());
        }
        statistics
    }
}

/// A message that a catalog does not translate yet.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ToDo {
    /// The message, with the translation that awaits review if there is one.
    pub message: Message,
    /// Whether it is fuzzy or missing.
    pub status: Status,
}

impl ToDo {
    /// The messages that [`Statistics::as_shipped`] counts as fuzzy or missing.
    pub fn all_of(
        catalog: &Catalog,
        template: Option<&Catalog>,
        shipping: &Shipping<'_>,
    ) -> Vec<Self> {
        let own: FxHashMap<_, _> = catalog.messages().map(|entry| (entry.key(), entry)).collect();
        let open = statuses(catalog, template, shipping)
            .into_iter()
            .filter(|(_, it)| *it != Status::Translated);
        let to_do = |(entry, status): (&Entry, Status)| Self {
            message: Message::clone(own.get(&entry.key()).unwrap_or(&entry)),
            status,
        };
        open.map(to_do).collect()
    }
}

impl AddAssign for Statistics {
    fn add_assign(&mut self, other: Self) {
        self.entries += other.entries;
        self.words += other.words;
    }
}

fn without_outputs(catalog: &Catalog) -> Shipping<'static> {
    Shipping::new(LocaleCatalog { locale: "", catalog }, &[])
}

/// The messages in use, each with its state in `catalog`. They are those of `template`, if there is
/// one, so that a stale catalog does not look complete.
pub(crate) fn statuses<'a>(
    catalog: &'a Catalog,
    template: Option<&'a Catalog>,
    shipping: &Shipping<'_>,
) -> Vec<(&'a Entry, Status)> {
    let Some(template) = template else {
        return catalog.messages().map(|entry| (entry, shipping.status(entry))).collect();
    };
    let known: FxHashMap<_, _> = catalog.messages().map(|entry| (entry.key(), entry)).collect();
    let status =
        |wanted: &Entry| match known.get(&wanted.key()).map(|e| (shipping.status(e), &e.plural)) {
            Some((Status::Translated, plural)) if *plural != wanted.plural => Status::Fuzzy,
            Some((status, _)) => status,
            None => Status::Missing,
        };
    template.messages().map(|entry| (entry, status(entry))).collect()
}

fn words(text: &str) -> usize {
    let tags = placeholder::tags(text).map(|tag| tag.range());
    let mut code: Vec<_> = placeholder::scan(text).map(|found| found.range()).chain(tags).collect();
    code.sort_by_key(|range| range.start);
    let (mut count, mut at) = (0, 0);
    for range in code.into_iter().chain(std::iter::once(text.len()..text.len())) {
        let prose = text.get(at..range.start).unwrap_or_default();
        count +=
            prose.split_whitespace().filter(|word| word.contains(char::is_alphanumeric)).count();
        at = at.max(range.end);
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn placeholders_tags_and_punctuation_are_no_words() {
        assert_eq!(words("Hi ${ user.name } - <a href=\"%s\" class=\"x\">sign in</a> now!"), 4);
    }

    #[test]
    fn only_a_whole_catalog_reaches_a_hundred_percent() {
        assert_eq!(Progress { translated: 9999, fuzzy: 1, missing: 0 }.percent(), 99.9);
        assert_eq!(Progress::default().percent(), 100.0);
    }
}
