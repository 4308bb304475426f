//! Brings catalogs up to date with a template.

use std::borrow::Cow;
use std::sync::LazyLock;

use indexmap::IndexMap;
use potkit_po_model::gnu::FormUsage;
use potkit_po_model::plural::{Locale, PluralRule};
use potkit_po_model::{Catalog, Diagnostic, Entry, Header, Message};

use crate::alignment::Alignment;
use crate::carry::EntryMerger;
use crate::changes::TemplateChanges;
use crate::compendia::Compendia;
use crate::domain::{DomainMerge, domain_of};
use crate::draft::Draft;
use crate::duplicates::without_duplicates;
use crate::fuzzy::Pool;
use crate::header;
use crate::options::{MergeOptions, Merged, Target, Unused};
use crate::retention::Retention;

/// Stands in for the header of a template that has none, so that the catalog's is kept.
static EMPTY_HEADER: LazyLock<Entry> = LazyLock::new(|| Message::new("").into());

/// Merges one template into any number of catalogs, from any number of threads.
///
/// Catalogs share their fuzzy searches, so use one merger for all of them.
pub struct Merger<'a> {
    template: &'a Catalog,
    /// The entries of each domain, each with its index in the template.
    domains: IndexMap<&'a str, Vec<(usize, &'a Entry)>>,
    options: MergeOptions,
    retention: Retention<'a>,
    pool: Pool,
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
            if !entries.iter().any(|(_, entry)| entry.key() == header::KEY) {
                entries.insert(0, (usize::MAX, &EMPTY_HEADER));
            }
        }
        if is_native {
            options.multi_domain |= domains.len() == 1;
            // An empty template usually means that extraction failed, so nothing becomes obsolete.
            if template.messages().next().is_none() {
                options.unused = Unused::Keep;
            }
        }
        Self { template, domains, options, retention: Retention::default(), pool: Pool::default() }
    }

    /// Keeps more than the template asks for. GNU mode ignores this.
    #[must_use]
    pub fn retaining(self, retention: Retention<'a>) -> Self {
        if self.options.gnu.is_some() { self } else { Self { retention, ..self } }
    }

    /// The new version of `catalog`.
    ///
    /// # Errors
    ///
    /// If two live entries of `catalog` have the same context and id.
    pub fn merge(&self, catalog: &Catalog, target: Target<'_>) -> Result<Merged, Vec<Diagnostic>> {
        Ok(self.draft(catalog, target, None)?.copying_from(catalog))
    }

    /// Like [`merge`](Self::merge), but leaves it to the caller to put the entries together.
    /// An `alignment` only saves time. It must be that of this very template and catalog.
    ///
    /// # Errors
    ///
    /// If two live entries of `catalog` have the same context and id.
    pub fn draft(
        &self,
        catalog: &Catalog,
        target: Target<'_>,
        alignment: Option<&Alignment>,
    ) -> Result<Draft, Vec<Diagnostic>> {
        let mut warnings = Vec::new();
        let entries = match alignment {
            Some(_) => Cow::from(&catalog.entries),
            None => without_duplicates(catalog, &mut warnings)?,
        };
        let mut draft = self.merge_entries(catalog, &entries, &[], alignment, target);
        draft.merged.warnings.splice(..0, warnings);
        if draft.is_change() && self.options.gnu.is_none() {
            draft.edit_headers(catalog, |entry| header::update_date(entry, self.template.header()));
        }
        Ok(draft)
    }

    /// Merges into `entries`, which are those of `catalog` without duplicates.
    fn merge_entries(
        &self,
        catalog: &Catalog,
        entries: &[Entry],
        unchanged: &[bool],
        alignment: Option<&Alignment>,
        target: Target<'_>,
    ) -> Draft {
        let mut old_domains = IndexMap::from([(Catalog::DEFAULT_DOMAIN, Vec::new())]);
        for run in entries.chunk_by(|a, b| a.domain == b.domain) {
            old_domains.entry(domain_of(&run[0])).or_default().extend(run);
        }
        if self.options.gnu.is_some() || old_domains.len() > 1 {
            old_domains.retain(|_, entries| !entries.is_empty());
        }
        let mut names: Vec<&str> = Vec::new();
        if !self.options.multi_domain {
            names.extend(self.domains.keys());
        }
        let is_new = |name: &&&str| self.options.multi_domain || !self.domains.contains_key(**name);
        names.extend(old_domains.keys().filter(is_new));

        let compendia = &Compendia::new(target.compendia, self.options.gnu.is_some());
        let mut merged = Merged {
            catalog: catalog.with_entries(Vec::new()),
            changed: false,
            found: 0,
            unused: 0,
            kept: 0,
            added: Vec::new(),
            warnings: Vec::new(),
        };
        let is_native = self.options.gnu.is_none();
        let mut outcomes = Vec::new();
        for name in names {
            let source = if self.options.multi_domain { Catalog::DEFAULT_DOMAIN } else { name };
            let new = self.domains.get(source).map_or(&[][..], Vec::as_slice);
            let old = old_domains.get(name).map_or(&[][..], Vec::as_slice);
            let declared = self.declared_rule(old, compendia);
            let (entry_merger, rule) = self.entry_merger(declared, catalog, target);
            let form_movers = if is_native { compendia.form_movers(&rule) } else { Vec::new() };
            let domain = DomainMerge {
                name,
                old,
                new,
                unchanged,
                alignment: alignment.filter(|_| name == Catalog::DEFAULT_DOMAIN),
                entry_merger,
                form_movers,
                locale: target.locale,
            };
            outcomes.extend(domain.run(compendia, &self.pool, &mut merged));
        }
        Draft::new(catalog, merged, outcomes)
    }

    /// The merger for the entries of one domain, and the plural rule that it goes by.
    fn entry_merger(
        &self,
        declared: Option<PluralRule>,
        catalog: &Catalog,
        target: Target<'_>,
    ) -> (EntryMerger<'a>, PluralRule) {
        let is_native = self.options.gnu.is_none();
        let adds_forms = is_native && declared.is_some();
        let usual = || usual_rule(catalog, target).filter(|_| is_native);
        let rule = declared.or_else(usual).unwrap_or_default();
        let entry_merger = EntryMerger {
            options: self.options,
            forms: rule.count(),
            adds_forms,
            usage: FormUsage::new(rule.clone()),
            fill_from_source: target.fill_from_source,
            retention: self.retention,
            habits: None,
        };
        (entry_merger, rule)
    }

    /// The rule in the header of the domain whose entries are `old`.
    fn declared_rule(&self, old: &[&Entry], compendia: &Compendia<'_>) -> Option<PluralRule> {
        let header = old.iter().copied().find(|entry| entry.key() == header::KEY);
        if self.options.gnu.is_some() {
            let header = header.filter(|header| header.has_translation());
            let header = header.or_else(|| compendia.exact(header::KEY))?;
            return PluralRule::parse_strict(header.translation()).ok();
        }
        // A rule that cannot be used is for `check` to report; the merge can do without it.
        PluralRule::parse(Header(header?.translation()).plural_forms()?).ok()
    }
}

/// As in [`Catalog::plural_rule_for`], the locale in use outweighs the header's language.
fn usual_rule(catalog: &Catalog, target: Target<'_>) -> Option<PluralRule> {
    let mut locales = target.locale.and_then(Locale::parse).into_iter().chain(catalog.locale());
    locales.find_map(|locale| locale.plural_rule())
}

/// Like a [`Merger`], for catalogs that were merged with the previous version of the template and
/// have not changed since. It gives the same result, but only works on the messages that changed.
pub struct ChangeMerger<'a> {
    changes: &'a TemplateChanges,
    merger: Merger<'a>,
}

impl<'a> ChangeMerger<'a> {
    /// `None` in GNU mode and with [`Unused::Keep`], where a merged catalog's live entries need not
    /// line up with the template's.
    pub fn new(changes: &'a TemplateChanges, options: MergeOptions) -> Option<Self> {
        // `Merger::new` takes an empty template for a mistake and keeps every entry. Here it only
        // means that no message was added or changed, so the caller's choice is restored.
        let mut merger = Merger::new(changes.changed(), options);
        merger.options.unused = options.unused;
        (options.gnu.is_none() && options.unused != Unused::Keep)
            .then_some(Self { changes, merger })
    }

    /// The new version of `catalog`, whose entries are moved into the result. `None`, with `catalog`
    /// untouched, if it does not line up with the old template or the target has compendia.
    pub fn merge(&self, catalog: &mut Catalog, target: Target<'_>) -> Option<Catalog> {
        let TemplateChanges { origins, unchanged, .. } = self.changes;
        if !self.changes.apply_to(catalog) || !target.compendia.is_empty() {
            return None;
        }
        let merged = self.merger.merge_entries(catalog, &catalog.entries, unchanged, None, target);
        let mut fresh = merged.copying_from(catalog).catalog.entries.into_iter();
        let mut old: Vec<_> = std::mem::take(&mut catalog.entries).into_iter().map(Some).collect();
        let mut entries = Vec::with_capacity(origins.len() + fresh.len());
        for origin in origins {
            entries.extend(origin.map_or_else(|| fresh.next(), |index| old[index].take()));
        }
        entries.extend(fresh);
        // Both templates, and so the catalog, start with their only header.
        header::update_date(entries.first_mut()?, self.merger.template.header());
        Some(catalog.with_entries(entries))
    }
}
