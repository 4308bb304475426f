//! Puts the translations of a returned file into a catalog.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Catalog, Diagnostic, Entry, Message, Status, Text, ttag};

use super::matching::{Fit, Index};
use super::proposal::{Proposal, SOURCE_CHANGED, message_of};
use super::row::{Origin, Returned, Row};
use crate::comments;
use crate::import::{ImportOptions, Overwrite};
use crate::merge::Merger;
use crate::options::{MergeOptions, Target};
use crate::plurals::FormMover;

/// The result of [`take_back`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct TakenBack {
    /// The catalog with the translations. Its entries are where they were.
    pub catalog: Catalog,
    /// The entries that got one.
    pub changes: Vec<Change>,
    /// How many had the same one already.
    pub unchanged: usize,
    /// How many came back without one.
    pub empty: usize,
    /// The indices of the entries that keep another, each with the place of the one that was left out.
    pub kept: Vec<(usize, Origin)>,
    /// The translated texts for which there is no entry.
    pub unknown: Vec<(Text, Origin)>,
}

/// An entry that got a translation.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Change {
    /// Its index in the catalog.
    pub index: usize,
    /// Where each of its forms came from.
    pub origins: Vec<Origin>,
    /// Why it is fuzzy, if the file did not say so itself.
    pub doubt: Option<&'static str>,
}

/// Takes each translation of `returned` into the entry of `catalog` with its context and msgid.
///
/// Entries that are not wholly translated always take theirs. This fails if the catalog has plurals
/// and no plural rule that can be used.
pub fn take_back(
    catalog: &Catalog,
    locale: &str,
    returned: &Returned,
    options: ImportOptions,
) -> Result<TakenBack, Diagnostic> {
    let has_plurals = returned.rows.iter().any(|row| row.form.is_some());
    let rule = catalog
        .plural_rule_for(locale)
        .or_else(|error| if has_plurals { Err(error) } else { Ok(PluralRule::default()) })?;
    let own_rule = returned.rule.as_ref().filter(|own| **own != rule);
    let mover = own_rule.map(|own| FormMover::new(own, &rule));
    let propose = |entry: &Message, rows: &[(&Row, Fit)]| {
        let mut proposal = Proposal::new(entry, rows, own_rule.unwrap_or(&rule));
        let was_fuzzy = proposal.message.is_fuzzy();
        mover.iter().for_each(|mover| mover.apply(&mut proposal.message));
        if proposal.message.is_fuzzy() && !was_fuzzy {
            proposal.doubt = Some("its forms were written for another plural rule");
        }
        proposal
    };

    let index = Index::new(catalog);
    let (mut matched, mut unmatched) = (BTreeMap::<_, Vec<_>>::new(), IndexMap::<_, Vec<_>>::new());
    for row in &returned.rows {
        match index.find(row) {
            Some((at, fit)) => matched.entry(at).or_default().push((row, fit)),
            None if row.text.is_empty() => {}
            None => {
                let message = row.id.ok_or((&row.context, &row.source));
                unmatched.entry(message).or_default().push((row, Fit::Exact));
            }
        }
    }
    let (changes, kept, unknown) = Default::default();
    let mut taken =
        TakenBack { catalog: catalog.clone(), changes, unchanged: 0, empty: 0, kept, unknown };
    for (&at, rows) in &matched {
        taken.put(at, propose(&catalog.entries[at], rows), options);
    }
    let strays = unmatched.values().map(|rows| propose(&message_of(rows), rows)).collect();
    let is_open = |at: usize| {
        matched.get(&at).is_none_or(|rows| rows.iter().all(|(row, _)| row.text.is_empty()))
    };
    taken.put_into_successors(strays, &is_open, options);
    Ok(taken)
}

impl TakenBack {
    /// Puts back the entry at `index` as it was `before`, with what it got as a suggestion.
    pub fn only_suggest(&mut self, index: usize, before: &Entry) {
        let taken = std::mem::replace(&mut self.catalog.entries[index], before.clone());
        let source = taken.previous.as_deref().and_then(|it| it.id.as_ref()).unwrap_or(&taken.id);
        for form in taken.translations.iter().filter(|form| !form.is_empty()) {
            comments::suggest(&mut self.catalog.entries[index], form, source);
        }
    }

    fn put(&mut self, index: usize, proposal: Proposal, options: ImportOptions) {
        let Proposal { message: new, origins, doubt } = proposal;
        let entry = &mut self.catalog.entries[index];
        let is_copy = |form: &Text| {
            form.is_empty() || *form == entry.id || entry.plural.as_ref() == Some(form)
        };
        if !new.has_translation() || options.skip_identical && new.translations.iter().all(is_copy)
        {
            return self.empty += 1;
        }
        let is_fuzzy = new.is_fuzzy() || options.fuzzy;
        let old_form = |form: usize| entry.translations.get(form).cloned().unwrap_or_default();
        // A form that is left empty keeps its text, unless that was only a proposal.
        let keeps_forms = !entry.is_fuzzy() || is_fuzzy;
        let form = |(form, text): (usize, &Text)| {
            if text.is_empty() && keeps_forms { old_form(form) } else { text.clone() }
        };
        let forms: Vec<Text> = new.translations.iter().enumerate().map(form).collect();
        let is_same = forms.iter().enumerate().all(|(form, text)| *text == old_form(form));
        if is_same && (is_fuzzy || !entry.is_fuzzy()) {
            return self.unchanged += 1;
        }
        let only_adds = !is_fuzzy
            && forms
                .iter()
                .enumerate()
                .all(|(at, text)| old_form(at).is_empty() || *text == old_form(at));
        let is_stand_in = entry.is_fuzzy()
            || entry.translations.iter().all(is_copy) && entry.translator_comments.is_empty();
        if entry.has_translation()
            && !is_stand_in
            && !only_adds
            && options.overwrite != Overwrite::All
        {
            return self.kept.push((index, origins[0]));
        }
        entry.translations = forms;
        entry.previous = new.previous.clone().filter(|_| is_fuzzy);
        entry.set_fuzzy(is_fuzzy);
        comments::keep_comments(entry, &new);
        self.changes.push(Change { index, origins, doubt });
    }

    /// Offers translations whose message is gone to the entries that wait for one, as a merge would.
    fn put_into_successors(
        &mut self,
        strays: Vec<Proposal>,
        is_open: &dyn Fn(usize) -> bool,
        options: ImportOptions,
    ) {
        let mut strays: IndexMap<_, _> = strays
            .into_iter()
            .map(|it| ((it.message.context.clone(), it.message.id.clone()), (it, false)))
            .collect();
        let waits = |(at, entry): &(usize, &Entry)| {
            !entry.obsolete
                && !entry.is_header()
                && entry.status() != Status::Translated
                && is_open(*at)
        };
        let open: Vec<_> = self
            .catalog
            .entries
            .iter()
            .enumerate()
            .filter(waits)
            .filter(|_| !strays.is_empty())
            .collect();
        let (indices, template): (Vec<_>, Vec<_>) =
            open.into_iter().map(|(at, entry)| (at, Message::clone(entry))).unzip();
        let template = Catalog::from_messages(template);
        let header = self.catalog.header_entry().map(|header| Message::clone(header));
        let translations = Catalog::from_messages(
            header.into_iter().chain(strays.values().map(|(it, _)| it.message.clone())),
        );
        let merged =
            Merger::new(&template, MergeOptions::default()).merge(&translations, Target::default());
        let merged = merged
            .into_iter()
            .flat_map(|merged| merged.catalog.entries)
            .filter(|it| !it.is_header());
        for (index, entry) in
            indices.into_iter().zip(merged).filter(|(_, entry)| entry.has_translation())
        {
            let previous =
                entry.previous.as_deref().and_then(|it| Some((it.context.clone(), it.id.clone()?)));
            let is_renamed = |stray: &Message| {
                stray.context == entry.context
                    && ttag::runtime_key(&stray.id) == ttag::runtime_key(&entry.id)
            };
            let source = match previous {
                Some(key) => strays.get_mut(&key),
                None if entry.is_fuzzy() => None,
                None => strays.values_mut().find(|(stray, _)| is_renamed(&stray.message)),
            };
            let Some((source, is_used)) = source else { continue };
            *is_used = true;
            let origins = vec![source.origins[0]; entry.translations.len()];
            let doubt = entry.is_fuzzy().then_some(SOURCE_CHANGED);
            self.put(index, Proposal { message: entry.into_message(), origins, doubt }, options);
        }
        let unused = strays.into_values().filter(|(_, is_used)| !is_used);
        self.unknown.extend(unused.map(|(stray, _)| (stray.message.id, stray.origins[0])));
    }
}
