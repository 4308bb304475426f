//! Finds the entry of a catalog that a returned row is about.

use potkit_po_model::{Catalog, Entry, Text, icu};
use rustc_hash::FxHashMap;

use super::row::{MessageId, Row};

/// How a row relates to the entry that it is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    Exact,
    /// A tool has changed the white space of the source text, and perhaps of the translation.
    Respaced,
    /// The entry has another text than the one that was translated.
    Changed,
}

pub(super) struct Index<'a> {
    entries: &'a [Entry],
    by_id: FxHashMap<MessageId, usize>,
    /// By msgid, and by msgid_plural.
    by_text: FxHashMap<&'a str, Vec<usize>>,
    by_text_in_context: FxHashMap<(&'a str, &'a str), Vec<usize>>,
    /// Where the context is the message's id, as with FormatJS.
    by_context: FxHashMap<&'a str, usize>,
}

impl<'a> Index<'a> {
    pub fn new(catalog: &'a Catalog) -> Self {
        let (by_id, by_text, by_text_in_context, by_context) = Default::default();
        let mut index =
            Self { entries: &catalog.entries, by_id, by_text, by_text_in_context, by_context };
        for (at, entry) in
            catalog.entries.iter().enumerate().filter(|(_, it)| !it.obsolete && !it.is_header())
        {
            let context = entry.context.as_deref().unwrap_or_default();
            index.by_id.insert(MessageId::of(entry.key()), at);
            for text in
                [&entry.id].into_iter().chain(entry.plural.as_ref().filter(|it| **it != entry.id))
            {
                index.by_text.entry(text).or_default().push(at);
                index.by_text_in_context.entry((context, text)).or_default().push(at);
            }
            if entry.flags.contains(icu::FLAG) && !context.is_empty() {
                index.by_context.insert(context, at);
            }
        }
        index
    }

    /// The texts decide. The id only tells equal ones apart, and finds one that has changed: a
    /// table may have been sorted without its last column.
    pub fn find(&self, row: &Row) -> Option<(usize, Fit)> {
        let by_id = row.id.and_then(|id| self.by_id.get(&id).copied());
        let context = row.context.as_deref().unwrap_or_default();
        let fit_by_id = by_id.map(|at| (at, self.fit(row, at)));
        let has_its_context = |at: usize| {
            row.context.is_none()
                || is_respaced(context, self.entries[at].context.as_deref().unwrap_or_default())
        };
        if fit_by_id.is_some_and(|(at, fit)| fit == Fit::Exact && has_its_context(at)) {
            return fit_by_id;
        }
        let in_context = self.by_text_in_context.get(&(context, row.source.as_str()));
        // With an id that is not found, the row is about a message that has left.
        let may_lack_context = row.context.is_none() && !row.has_exact_context && row.id.is_none();
        let candidates = in_context
            .or_else(|| self.by_text.get(row.source.as_str()).filter(|_| may_lack_context));
        let is_its_own =
            |at: &usize| row.id.is_none() || by_id.is_some() || self.entries[*at].id == row.source;
        let by_text = candidates.and_then(|all| self.only_fitting(row, all)).filter(is_its_own);
        let by_text = by_text.filter(|_| !row.has_exact_context || by_id.is_none());
        let by_context = || self.by_context.get(context).map(|&at| (at, Fit::Changed));
        by_text.map(|at| (at, self.fit(row, at))).or(fit_by_id).or_else(by_context)
    }

    /// None if the row could be about several.
    fn only_fitting(&self, row: &Row, candidates: &[usize]) -> Option<usize> {
        if let [only] = candidates {
            return Some(*only);
        }
        let mut fitting = candidates.iter().copied().filter(|&at| self.fit(row, at) == Fit::Exact);
        fitting.next().filter(|_| fitting.next().is_none())
    }

    fn fit(&self, row: &Row, at: usize) -> Fit {
        let entry = &self.entries[at];
        let texts = || [&entry.id].into_iter().chain(&entry.plural);
        if row.form.is_some() != entry.plural.is_some() {
            Fit::Changed
        } else if texts().any(|text| *text == row.source)
            || row.has_only_id() && row.id == Some(MessageId::of(entry.key()))
        {
            Fit::Exact
        } else if texts().any(|text: &Text| is_respaced(text, &row.source)) {
            Fit::Respaced
        } else {
            Fit::Changed
        }
    }
}

/// Whether the two differ in white space at most, or in characters that XML cannot hold.
fn is_respaced(a: &str, b: &str) -> bool {
    let is_gap =
        |it: char| it.is_whitespace() || it.is_control() || matches!(it, '\u{fffd}'..='\u{ffff}');
    let words = |text| str::split(text, is_gap).filter(|word: &&str| !word.is_empty());
    words(a).eq(words(b))
}
