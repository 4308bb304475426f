//! Brings one of Lingui's catalogs up to date with a template.

use potkit_po_model::lingui::{Conventions, EXPLICIT_ID, GENERATED_ID, Version};
use potkit_po_model::{Catalog, Entry, Key, Message, Reference, Text};
use rustc_hash::FxHashMap;

use super::options::{Options, OrderBy};
use super::order::Place;
use super::suggestions;
use super::template::{self, Wanted, is_about_placeholder};
use crate::{History, MergeOptions, Retention, Target, Unused, comments};

type Index<'c> = FxHashMap<Key<'c>, &'c Entry>;

/// This many entries show how a catalog is sorted.
const ORDER_SAMPLE: usize = 200;

/// One template, ready to be merged into any number of Lingui's catalogs.
pub struct Merger<'a> {
    retention: Retention<'a>,
    wanted: Vec<Wanted>,
    general: MergeOptions,
    options: Options,
    conventions: Conventions,
}

/// The result of a merge.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Merged {
    /// The new catalog.
    pub catalog: Catalog,
    /// How many messages of the template the old one lacked.
    pub added: usize,
    /// How many entries stay live although the template lacks them.
    pub kept: usize,
}

/// What the translations in a file are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Translation,
    SourceLocale,
    Template,
}

impl<'a> Merger<'a> {
    /// Of `general`, only `fuzzy_matching` and `unused` count.
    pub fn new(template: &Catalog, general: MergeOptions, options: Options) -> Self {
        let conventions = options.conventions();
        Self {
            wanted: template::wanted(template, &options, conventions),
            general,
            options,
            conventions,
            retention: Retention::default(),
        }
    }

    /// Keeps the entries that the extraction never had, or may have missed.
    #[must_use]
    pub fn retaining(self, retention: Retention<'a>) -> Self {
        Self { retention, ..self }
    }

    /// A catalog without messages, whose header Lingui leaves as it is.
    pub fn new_catalog(&self, locale: &str) -> Catalog {
        let mut header = format!(
            "MIME-Version: 1.0\nContent-Type: text/plain; charset=utf-8\n\
             Content-Transfer-Encoding: 8bit\nX-Generator: @lingui/cli\nLanguage: {locale}\n"
        );
        if self.conventions.version == Version::V5 {
            header += "Project-Id-Version: \nReport-Msgid-Bugs-To: \nPOT-Creation-Date: \n\
                       PO-Revision-Date: \nLast-Translator: \nLanguage-Team: \nPlural-Forms: \n";
        }
        Catalog::from_messages([Message {
            translations: vec![header.into()],
            ..Message::default()
        }])
    }

    /// Merges into the catalog of a locale.
    pub fn merge(&self, catalog: &Catalog, target: Target<'_>) -> Merged {
        let role = if target.fill_from_source { Role::SourceLocale } else { Role::Translation };
        self.merge_as(role, catalog, target.compendia)
    }

    /// Merges into the file that `lingui extract-template` writes.
    pub fn merge_template(&self, template: &Catalog) -> Merged {
        self.merge_as(Role::Template, template, &[])
    }

    fn merge_as(&self, role: Role, catalog: &Catalog, compendia: &[&Catalog]) -> Merged {
        let compendia: Vec<_> = compendia.iter().map(|it| self.conventions.index(it)).collect();
        let mut is_used = vec![false; catalog.entries.len()];
        let (mut entries, mut is_new) = (Vec::with_capacity(catalog.entries.len()), Vec::new());
        let index = self.conventions.index(catalog);
        let overruled = self.overruled(catalog, &index);
        let (offered, mut found) = (suggestions::by_source(catalog), 0);
        for (wanted, old) in self.pairs(&index) {
            let identity = self.conventions.identity(&wanted.message);
            found += usize::from(old.is_some());
            old.and_then(|old| catalog.entries.element_offset(old))
                .inspect(|&at| is_used[at] = true);
            let mut entry = self.follow(wanted, old, role);
            for &at in overruled.get(&identity).into_iter().flatten() {
                is_used[at] = true;
                comments::keep_comments(&mut entry, &catalog.entries[at]);
                comments::keep_translation(&mut entry, &catalog.entries[at]);
            }
            // A rewording is undone, and the entry that it had retired was purged.
            let former = offered.get(&wanted.message.key()).filter(|_| old.is_none());
            if let Some(&former) = former.filter(|_| !entry.has_translation()) {
                entry.translations = vec![former.into()];
            }
            let lent = compendia.iter().filter_map(|it| it.get(&identity));
            let mut lent = lent.filter(|it| it.has_translation() && !it.is_fuzzy());
            if let Some(lent) = lent.next().filter(|_| !entry.has_translation()) {
                entry.translations.clone_from(&lent.translations);
            }
            suggestions::remove_if_settled(&mut entry);
            is_new.push(old.is_none() && !entry.has_translation());
            entries.push((wanted.place.clone(), entry));
        }
        if self.general.fuzzy_matching && is_new.contains(&true) {
            let new = entries.iter_mut().zip(is_new).filter(|(_, is_new)| *is_new);
            let mut new: Vec<_> = new.map(|((_, entry), _)| entry).collect();
            suggestions::add(&mut new, catalog, self.conventions);
        }

        let added = self.wanted.len() - found;
        let unused =
            catalog.entries.iter().zip(is_used).filter(|(it, used)| !used && !it.is_header());
        let unused = unused.filter_map(|(entry, _)| self.unused(entry, role));
        let place = |it: &Entry| {
            let read = Message { references: rejoined(&it.references), ..Message::clone(it) };
            Place::of(&read, Text::new(), self.options.order_by, self.conventions)
        };
        entries.extend(unused.map(|entry| (place(&entry), entry)));
        let is_by_code_units = self.options.order_by == OrderBy::MessageId
            && Place::are_by_code_units(&Vec::from_iter(
                catalog.messages().take(ORDER_SAMPLE).map(place),
            ));
        let compare = if is_by_code_units { Place::compare_code_units } else { Place::compare };
        entries.sort_by(|(a, _), (b, _)| compare(a, b));
        let kept = entries.iter().filter(|(_, entry)| !entry.obsolete).count() - self.wanted.len();
        let header = catalog.entries.iter().filter(|entry| entry.is_header()).cloned();
        let entries = header.chain(entries.into_iter().map(|(_, entry)| entry));
        Merged { catalog: catalog.with_entries(entries.collect()), added, kept }
    }

    /// The indices of the duplicates that the `index` of `catalog` passes over, by their identity.
    fn overruled<'c>(
        &self,
        catalog: &'c Catalog,
        index: &Index<'c>,
    ) -> FxHashMap<Key<'c>, Vec<usize>> {
        let mut overruled = FxHashMap::<_, Vec<_>>::default();
        let entries = catalog.entries.iter().enumerate().filter(|(_, entry)| !entry.is_header());
        if entries.clone().count() > index.len() {
            for (at, entry) in entries {
                let identity = self.conventions.identity(entry);
                if !std::ptr::eq(index[&identity], entry) {
                    overruled.entry(identity).or_default().push(at);
                }
            }
        }
        overruled
    }

    /// Each message with its entry in a catalog, in their new order.
    fn pairs<'c>(&self, index: &Index<'c>) -> Vec<(&Wanted, Option<&'c Entry>)> {
        let old = |wanted: &Wanted| index.get(&self.conventions.identity(&wanted.message)).copied();
        let mut pairs: Vec<_> = self.wanted.iter().map(|wanted| (wanted, old(wanted))).collect();
        // Lingui's order among equals differs between its runs, so they move only with their code.
        let has_stayed = |(wanted, old): &(&Wanted, Option<&Entry>)| {
            let files = |message: &Message| {
                Vec::from_iter(rejoined(&message.references).into_iter().map(|it| it.file))
            };
            old.is_some_and(|old| !old.obsolete && files(old) == files(&wanted.message))
        };
        for tied in pairs.chunk_by_mut(|(a, _), (b, _)| a.place == b.place) {
            if tied.len() > 1 && tied.iter().all(has_stayed) {
                tied.sort_by_key(|(_, old)| old.map(std::ptr::from_ref));
            }
        }
        pairs
    }

    /// The entry for `wanted`, with all that translators have written in `old`.
    fn follow(&self, wanted: &Wanted, old: Option<&Entry>, role: Role) -> Entry {
        let new = &wanted.message;
        let shows_text = match role {
            Role::Translation => false,
            Role::SourceLocale => old.is_none() || self.options.overwrite,
            Role::Template => {
                self.options.version >= Version::V6 && self.conventions.is_explicit(new)
            }
        };
        let stand_in = (role == Role::SourceLocale && old.is_none()).then_some(&new.id);
        let text = wanted.text.as_ref().or(stand_in).filter(|_| shows_text).cloned();
        let Some(old) = old else {
            let mut entry = Entry::from(new.clone());
            entry.translations.fill(text.unwrap_or_default());
            return entry;
        };
        old.updated(Message {
            context: new.context.clone(),
            id: old.id.clone(),
            plural: old.plural.clone(),
            translations: text.map_or_else(|| old.translations.clone(), |text| vec![text]),
            translator_comments: old.translator_comments.clone(),
            extracted_comments: new.extracted_comments.clone(),
            references: new.references.clone(),
            flags: old.flags.clone(),
            previous: old.previous.clone(),
            obsolete: false,
            domain: old.domain.clone(),
        })
    }

    /// What becomes of an entry that serves no message.
    fn unused(&self, old: &Entry, role: Role) -> Option<Entry> {
        // Lingui's catalogs serve no other code, so what the extraction saw leave is always retired.
        let is_leftover =
            |history: &History<'_>| history.earlier(old.key()).is_none() && history.keeps(old);
        let stays =
            || self.retention.is_in_doubt(old) || self.retention.history.is_some_and(is_leftover);
        match self.general.unused {
            Unused::Keep => Some(old.clone()),
            _ if !old.obsolete && stays() => Some(old.clone()),
            _ if role == Role::Template => None,
            Unused::Purge => None,
            Unused::Obsolete if old.obsolete => Some(old.clone()),
            Unused::Obsolete => {
                let keeps_placeholders = self.conventions.version >= Version::V6;
                let comments = old.extracted_comments.iter();
                let comments =
                    comments.filter(|it| keeps_placeholders || !is_about_placeholder(it));
                let mut comments: Vec<_> = comments.map(|it| it.substr_from(it.trim())).collect();
                // Lingui takes the mark off an entry that it reads, and writes it back last.
                comments.sort_by_key(|it| [EXPLICIT_ID, GENERATED_ID].contains(&it.as_str()));
                Some(old.updated(Message {
                    extracted_comments: comments,
                    references: rejoined(&old.references),
                    obsolete: true,
                    ..Message::clone(old)
                }))
            }
        }
    }
}

/// Lingui writes one reference on each line, so what was read as two is a path with a space.
fn rejoined(references: &[Reference]) -> Vec<Reference> {
    let mut joined: Vec<Reference> = Vec::new();
    for next in references {
        let is_cut_off = |last: &&mut Reference| {
            let between = last.file.range().end..next.file.range().start;
            last.file.parent().get(between) == Some(" ")
        };
        match joined.last_mut().filter(is_cut_off) {
            Some(last) => {
                let file =
                    last.file.parent().substr(last.file.range().start..next.file.range().end);
                *last = Reference { file, ..*next };
            }
            None => joined.push(next.clone()),
        }
    }
    joined
}
