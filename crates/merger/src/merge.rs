//! Brings catalogs up to date with a template.

use std::borrow::Cow;
use std::sync::LazyLock;

use indexmap::IndexMap;
use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Catalog, Diagnostic, Entry, Header, Message, Text};

use crate::carry::Carrier;
use crate::compendia::Compendia;
use crate::duplicates::without_duplicates;
use crate::fuzzy::Pool;
use crate::matching::{Match, Matcher};
use crate::options::{Counts, MergeOptions, Merged, Target, Unused};
use crate::{header, notes};

/// Stands in for the header of a template that has none, so that the catalog's is kept.
static EMPTY_HEADER: LazyLock<Entry> = LazyLock::new(|| Message::new("").into());

/// Merges one template into any number of catalogs, from any number of threads.
///
/// Catalogs share their fuzzy searches, so use one merger for all of them.
pub struct Merger<'a> {
    template: &'a Catalog,
    /// The entries of each domain, each with a number of its own.
    domains: IndexMap<&'a str, Vec<(usize, &'a Entry)>>,
    options: MergeOptions,
    pool: Pool,
}

pub(crate) fn domain_of(message: &Message) -> &str {
    message.domain.as_deref().unwrap_or(Catalog::DEFAULT_DOMAIN)
}

impl<'a> Merger<'a> {
    /// A merger for `template`, which must not define a message twice.
    pub fn new(template: &'a Catalog, mut options: MergeOptions) -> Self {
        let is_native = options.gnu.is_none();
        let mut domains = IndexMap::from([(Catalog::DEFAULT_DOMAIN, Vec::new())]);
        for (place, entry) in template.entries.iter().enumerate() {
            if !is_native || !entry.obsolete {
                domains.entry(domain_of(entry)).or_default().push((place, entry));
            }
        }
        for entries in domains.values_mut() {
            if !entries.iter().any(|(_, entry)| entry.key() == EMPTY_HEADER.key()) {
                entries.insert(0, (usize::MAX, &EMPTY_HEADER));
            }
        }
        if is_native {
            options.multi_domain |= domains.len() == 1;
            // An empty template is far more often an accident than the end of all messages.
            if template.messages().next().is_none() {
                options.unused = Unused::Keep;
            }
        }
        Self { template, domains, options, pool: Pool::default() }
    }

    /// The new version of `catalog`.
    ///
    /// # Errors
    ///
    /// If two live entries of `catalog` have the same context and id.
    pub fn merge(&self, catalog: &Catalog, target: Target<'_>) -> Result<Merged, Vec<Diagnostic>> {
        let mut warnings = Vec::new();
        let entries = without_duplicates(catalog, &mut warnings)?;
        let mut old_domains = IndexMap::from([(Catalog::DEFAULT_DOMAIN, Vec::new())]);
        for run in entries.chunk_by(|a, b| a.domain == b.domain) {
            old_domains.entry(domain_of(&run[0])).or_default().extend(run);
        }
        if self.options.gnu.is_none() && old_domains.len() > 1 {
            old_domains.retain(|_, entries| !entries.is_empty());
        }
        let mut names: Vec<&str> = Vec::new();
        if !self.options.multi_domain {
            names.extend(self.domains.keys());
        }
        let is_new = |name: &&&str| self.options.multi_domain || !self.domains.contains_key(**name);
        names.extend(old_domains.keys().filter(is_new));

        let compendia = &Compendia::new(target.compendia, self.options.gnu.is_some());
        let mut job =
            Job { merger: self, compendia, entries: Vec::new(), counts: Counts::default() };
        for name in names {
            let source = if self.options.multi_domain { Catalog::DEFAULT_DOMAIN } else { name };
            let new = self.domains.get(source).map_or(&[][..], Vec::as_slice);
            let old = old_domains.get(name).map_or(&[][..], Vec::as_slice);
            job.merge_domain(name, old, new, &job.carrier(catalog, old, target));
        }
        let Job { mut entries, counts, .. } = job;
        let changed = entries != catalog.entries;
        if changed && self.options.gnu.is_none() {
            let headers = entries.iter_mut().filter(|entry| entry.is_header());
            headers.for_each(|entry| header::update_date(entry, self.template.header()));
        }
        Ok(Merged { catalog: catalog.with_entries(entries), changed, counts, warnings })
    }
}

/// The merge of one catalog.
struct Job<'a> {
    merger: &'a Merger<'a>,
    compendia: &'a Compendia<'a>,
    entries: Vec<Entry>,
    counts: Counts,
}

impl<'a> Job<'a> {
    fn carrier(&self, catalog: &Catalog, old: &[&Entry], target: Target<'_>) -> Carrier {
        let header = old.iter().copied().find(|entry| entry.key() == EMPTY_HEADER.key());
        let rule = if self.merger.options.gnu.is_some() {
            let header = header.filter(|header| header.has_translation());
            let header = header.or_else(|| self.compendia.exact(EMPTY_HEADER.key()));
            header.and_then(|header| PluralRule::parse_strict(header.translation()).ok())
        } else {
            // A rule that cannot be used is for `check` to report; the merge can do without it.
            let declared = Header(header.map_or("", |header| header.translation()));
            let declared = declared.get("Plural-Forms").map(PluralRule::parse);
            declared.and_then(Result::ok).or_else(|| catalog.plural_rule(target.locale).ok())
        };
        let forms = rule.unwrap_or_default().count();
        Carrier { options: self.merger.options, forms, fill_from_source: target.fill_from_source }
    }

    fn merge_domain(
        &mut self,
        name: &str,
        old: &'a [&'a Entry],
        new: &'a [(usize, &'a Entry)],
        carrier: &Carrier,
    ) {
        let Merger { options, pool, .. } = self.merger;
        let matcher = Matcher::new(old, self.compendia, options.gnu.is_some());
        let mut matches: Vec<_> = new.iter().map(|(_, new)| matcher.exact(new.key())).collect();
        let mut used = vec![false; old.len()];
        let mut mark_used = |matches: &[Match<'_>]| {
            matches.iter().filter_map(|found| found.own).for_each(|own| used[own] = true);
            used.clone()
        };
        let has_same_key = mark_used(&matches);
        if options.fuzzy_matching {
            matcher.guess(new, &mut matches, pool, carrier);
        }
        let used = mark_used(&matches);
        let stays = |index: usize| {
            let is_kept =
                options.unused == Unused::Keep || options.gnu.is_none() && old[index].is_header();
            is_kept && !has_same_key[index] && !old[index].obsolete
        };
        // Entries that stay live keep their place behind the entry that they followed.
        let staying_from = |start: usize| {
            let run = (start..old.len()).take_while(|&index| !has_same_key[index]);
            run.filter(|&index| stays(index)).map(|index| old[index].clone())
        };

        let start = self.entries.len();
        self.entries.reserve(old.len().max(new.len()));
        for (&(_, new), found) in new.iter().zip(matches) {
            let own = found.own.map(|own| old[own]);
            let entry = self.entry_for(new, own, found.borrowed, carrier);
            self.entries.extend(entry);
            if let Some(own) = found.own.filter(|&own| old[own].key() == new.key()) {
                self.entries.extend(staying_from(own + 1));
            }
        }
        let after_header =
            start + usize::from(self.entries.get(start).is_some_and(|e| e.is_header()));
        self.entries.splice(after_header..after_header, staying_from(0));
        for index in (0..old.len()).filter(|&index| !used[index] && !stays(index)) {
            self.counts.unused += 1;
            self.entries.extend(carrier.retired(old[index]));
        }
        for entry in self.entries[start..].iter_mut().filter(|entry| domain_of(entry) != name) {
            entry.domain = (name != Catalog::DEFAULT_DOMAIN).then(|| Text::from(name));
        }
    }

    fn entry_for(
        &mut self,
        new: &Entry,
        own: Option<&Entry>,
        borrowed: Option<&Entry>,
        carrier: &Carrier,
    ) -> Option<Entry> {
        let is_header = new.key() == EMPTY_HEADER.key();
        let is_native = carrier.options.gnu.is_none();
        let old = match (own, borrowed) {
            (None, None) if is_header => return None,
            (None, None) => {
                self.counts.missing += 1;
                return Some(carrier.fresh(new));
            }
            (Some(own), None) => Cow::Borrowed(own),
            (own, Some(borrowed)) => {
                // The layout of an entry belongs to its own file.
                let mut message = Message::clone(borrowed);
                if let Some(own) = own.filter(|_| is_native) {
                    notes::keep_comments(&mut message, own);
                    let own_flags = own.flags.0.iter().filter(|flag| *flag != "fuzzy");
                    own_flags.for_each(|flag| message.flags.add(flag.clone()));
                }
                Cow::Owned(match own {
                    Some(own) => own.updated(message),
                    None => message.into(),
                })
            }
        };
        *(if old.key() == new.key() { &mut self.counts.exact } else { &mut self.counts.fuzzy }) +=
            1;
        Some(match (is_header, is_native) {
            (true, true) => header::with_bug_address(&old, Header(new.translation())),
            (true, false) => {
                let mut entry = carrier.carried(&old, new);
                entry.translations = vec![header::rebuilt_as_gnu(&old, new).into()];
                entry
            }
            (false, _) => carrier.carried(&old, new),
        })
    }
}
