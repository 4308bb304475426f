//! Merges one domain of a catalog: which entries there are, and in what order.

use std::borrow::Cow;

use potkit_po_model::{Catalog, Entry, Flags, Header, Message, Text};

use crate::carry::EntryMerger;
use crate::compendia::Compendia;
use crate::fuzzy::Pool;
use crate::matching::{Match, Matcher};
use crate::options::{Added, Merged, Unused};
use crate::plurals::FormMover;
use crate::{comments, header};

pub(crate) fn domain_of(message: &Message) -> &str {
    message.domain.as_deref().unwrap_or(Catalog::DEFAULT_DOMAIN)
}

pub(crate) struct DomainMerge<'a> {
    pub name: &'a str,
    /// The catalog's entries.
    pub old: &'a [&'a Entry],
    /// The template's entries, each with its index there.
    pub new: &'a [(usize, &'a Entry)],
    /// In an incremental merge, which of `old` the caller keeps as they are. They are left out of
    /// the result, but still serve as fuzzy matches.
    pub unchanged: &'a [bool],
    pub entry_merger: EntryMerger,
    /// One for each compendium; none in GNU mode, which copies plural forms by index.
    pub form_movers: Vec<FormMover>,
    pub locale: Option<&'a str>,
}

impl<'a> DomainMerge<'a> {
    /// Appends the entries of the domain to `merged`.
    pub fn run(&self, compendia: &'a Compendia<'a>, pool: &Pool, merged: &mut Merged) {
        let Self { old, new, entry_merger, .. } = self;
        let matcher = Matcher::new(old, compendia, entry_merger.is_gnu());
        let mut matches: Vec<_> = new.iter().map(|(_, new)| matcher.exact(new.key())).collect();
        let has_same_key = self.used_by(&matches);
        if entry_merger.options.fuzzy_matching {
            matcher.add_fuzzy_matches(new, &mut matches, pool, entry_merger);
        }
        let used = self.used_by(&matches);
        // An entry that stays live although the template lacks it keeps its place after its neighbour.
        let staying_from = |start: usize| {
            let run = (start..old.len()).take_while(|&index| !has_same_key[index]);
            run.map(|index| old[index]).filter(|entry| self.stays_live(entry)).cloned()
        };

        let mut entries = Vec::with_capacity(old.len() - self.unchanged.len() + new.len());
        for (&(index, new), found) in new.iter().zip(matches) {
            let source = self.source(found, compendia);
            let is_exact = source.as_ref().is_some_and(|source| source.key() == new.key());
            if is_exact {
                merged.found += 1;
            } else if new.key() == header::KEY {
                continue;
            } else {
                let similar = source.as_ref().map(|old| (old.context.clone(), old.id.clone()));
                merged.added.push(Added { index, similar });
            }
            entries.push(
                source.map_or_else(|| entry_merger.fresh(new), |old| self.carry_over(&old, new)),
            );
            if let Some(own) = found.own.filter(|_| is_exact) {
                entries.extend(staying_from(own + 1));
            }
        }
        let after_header = usize::from(entries.first().is_some_and(|entry| entry.is_header()));
        entries.splice(after_header..after_header, staying_from(0));
        for (entry, _) in old.iter().zip(used).filter(|(old, used)| !used && !self.stays_live(old))
        {
            merged.unused += 1;
            entries.extend(entry_merger.retired(entry));
        }
        for entry in entries.iter_mut().filter(|entry| domain_of(entry) != self.name) {
            entry.domain = (self.name != Catalog::DEFAULT_DOMAIN).then(|| Text::from(self.name));
        }
        if merged.catalog.entries.is_empty() {
            merged.catalog.entries = entries;
        } else {
            merged.catalog.entries.append(&mut entries);
        }
    }

    fn used_by(&self, matches: &[Match<'_>]) -> Vec<bool> {
        let mut used = self.unchanged.to_vec();
        used.resize(self.old.len(), false);
        matches.iter().filter_map(|found| found.own).for_each(|own| used[own] = true);
        used
    }

    fn stays_live(&self, entry: &Message) -> bool {
        !entry.obsolete && self.entry_merger.options.unused == Unused::Keep
            || entry.is_header() && !self.entry_merger.is_gnu()
    }

    /// The entry to take the translation from.
    fn source(&self, found: Match<'a>, compendia: &Compendia<'_>) -> Option<Cow<'a, Entry>> {
        let own = found.own.map(|own| self.old[own]);
        let Some(entry) = found.from_compendium else { return own.map(Cow::Borrowed) };
        // Only the message is copied from a compendium, without that file's layout.
        let mut from_compendium = Message::clone(entry);
        if let Some(mover) = compendia.position_of(entry).and_then(|at| self.form_movers.get(at)) {
            mover.apply(&mut from_compendium);
        }
        let Some(own) = own.filter(|_| !self.entry_merger.is_gnu()) else {
            return Some(Cow::Owned(from_compendium.into()));
        };
        comments::keep_comments(&mut from_compendium, own);
        for flag in own.flags.0.iter().filter(|flag| *flag != Flags::FUZZY) {
            from_compendium.flags.add(flag.clone());
        }
        Some(Cow::Owned(own.updated(from_compendium)))
    }

    fn carry_over(&self, old: &Entry, new: &Message) -> Entry {
        if new.key() != header::KEY {
            return self.entry_merger.carry_over(old, new);
        }
        if !self.entry_merger.is_gnu() {
            return header::with_bug_address(old, Header(new.translation()));
        }
        let mut entry = self.entry_merger.carry_over(old, new);
        entry.translations = vec![header::rebuilt_as_gnu(old, new, self.locale).into()];
        entry
    }
}
