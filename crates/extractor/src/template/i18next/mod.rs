//! Makes the entries for i18next's keys, from their uses and the JSON of the source locale.

mod drafts;
mod entries;
mod source;
mod targets;
mod wording;

use potkit_po_model::i18next::{Layout, Name, Resource, is_keyed};
use potkit_po_model::plural::{Category, Locale, PluralKind};
use potkit_po_model::{Catalog, Message, Reference, Span, Text};
use rustc_hash::FxHashMap;

use super::{Conflict, Location, Template};
use crate::Occurrence;
use crate::dialects::i18next::{Lookup, Options};
use drafts::Drafts;
use entries::Entries;
use source::Source;
use targets::Targets;

/// One use of a key, which waits until all are known.
#[derive(Debug)]
pub(super) struct KeyUse {
    lookup: Lookup,
    path: Text,
    span: Span,
    reference: Option<Reference>,
    comments: Vec<Text>,
}

/// What [`Template::resolve_keys`] knows besides the code.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct KeySources<'a> {
    /// How the app has set up i18next.
    pub options: &'a Options,
    /// The values in the JSON files of the source locale, in their order.
    pub resources: &'a [Resource],
    /// The language of those files.
    pub source_locale: &'a str,
    /// The other locales, whose ordinals may have more forms.
    pub locales: &'a [String],
    /// The last template, which tells what has been edited since.
    pub earlier: Option<&'a Catalog>,
}

impl<'a> KeySources<'a> {
    /// English code, and nothing else.
    pub fn new(options: &'a Options) -> Self {
        Self { options, resources: &[], source_locale: "en", locales: &[], earlier: None }
    }

    /// The entries that the last template had for keys.
    fn earlier_keys(&self) -> impl Iterator<Item = &'a Message> + use<'a> {
        let messages = self.earlier.into_iter().flat_map(|earlier| earlier.messages());
        messages.map(|entry| &**entry).filter(|message| is_keyed(message))
    }

    /// Each ordinal category with the locales that have it.
    fn ordinals(&self) -> Vec<(Category, Vec<&'a str>)> {
        let others = self.locales.iter().map(String::as_str).filter(|it| *it != self.source_locale);
        let categories = |name| {
            let samples = Locale::parse(name).and_then(|it| it.categories(PluralKind::Ordinal));
            samples.map_or(vec![Category::Other], |all| all.iter().map(|it| it.category).collect())
        };
        let locales: Vec<_> =
            [self.source_locale].into_iter().chain(others).map(|it| (it, categories(it))).collect();
        let users = |category| {
            let using = locales.iter().filter(|(_, has)| has.contains(&category));
            (category, using.map(|&(name, _)| name).collect::<Vec<_>>())
        };
        Category::ALL.into_iter().map(users).filter(|(_, names)| !names.is_empty()).collect()
    }
}

/// What came of [`Template::resolve_keys`], besides the entries.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct ResolvedKeys {
    /// The default texts that are new or reworded, which the source locale's files are to get.
    pub edits: Vec<Resource>,
    /// Warnings about uses in the code.
    pub warnings: Vec<Conflict>,
}

impl Template {
    /// Sets `occurrence` aside if it is the use of a key, and says whether it is.
    pub(super) fn defer_key(&mut self, path: &Text, occurrence: &Occurrence) -> bool {
        let Some(lookup) = occurrence.lookup.as_deref() else { return false };
        self.key_uses.push(KeyUse {
            lookup: lookup.clone(),
            path: path.clone(),
            span: occurrence.span,
            reference: self.reference(path, occurrence),
            comments: occurrence.comments.clone(),
        });
        true
    }

    /// Adds an entry for each of i18next's keys that the code or the source locale has.
    pub fn resolve_keys(&mut self, sources: &KeySources<'_>) -> ResolvedKeys {
        let mut key_uses = std::mem::take(&mut self.key_uses);
        let (options, locale) = (sources.options, Locale::parse(sources.source_locale));
        let source = Source::new(options.layout(), sources.resources, locale.as_ref());
        let targets = Targets::new(options, &source, key_uses.iter().map(|it| &it.lookup));
        let targets: Vec<_> = key_uses.iter().map(|it| targets.of(&it.lookup)).collect();
        for (KeyUse { lookup, .. }, target) in key_uses.iter_mut().zip(&targets) {
            if options.icu {
                (lookup.count, lookup.context) = (None, None);
            } else if let (Some(_), Some(namespace), Some(key)) =
                (lookup.count, &target.namespace, target.key.text())
                && source.is_plural_form(namespace, key)
            {
                lookup.count = None;
            }
        }
        let uses: Vec<_> = key_uses.iter().map(|it| &it.lookup).zip(targets).collect();
        let ordinals = sources.ordinals();
        let plurals = sources.earlier_keys().filter(|message| message.plural.is_some());
        let plurals = plurals.map(|message| source.layout.name_of(message));
        let plurals: Vec<_> = plurals.map(|it| (it.namespace.into(), it.key.into())).collect();
        let drafts =
            Drafts::gather(&source, &options.context_separator, &ordinals, &uses, &plurals);

        let has_references = self.options.location != Location::Never;
        let mut entries = Entries::new(sources, &source, &key_uses, has_references);
        let mut messages: Vec<Message> = entries.of_drafts(&drafts);
        messages.extend(entries.still_reachable(&drafts, &uses));
        for message in in_earlier_order(messages, sources, &source.layout) {
            let index = self.index_of(&message.context, &message.id);
            self.messages[index] = message;
        }
        entries.resolved
    }
}

/// Keeps the keys in the order of the last template, and each new one after its neighbour. The JSON
/// may take a new key elsewhere, and the next run must still give the same template.
fn in_earlier_order(
    messages: Vec<Message>,
    sources: &KeySources<'_>,
    layout: &Layout,
) -> impl Iterator<Item = Message> + use<> {
    fn identity<'m>(layout: &'m Layout, message: &'m Message) -> (Name<'m>, bool) {
        (layout.name_of(message), message.plural.is_some())
    }
    let ranks: FxHashMap<_, usize> =
        sources.earlier_keys().map(|it| identity(layout, it)).zip(1..).collect();
    let mut last = 0;
    let ranks = Vec::from_iter(messages.iter().map(|message| {
        last = ranks.get(&identity(layout, message)).copied().unwrap_or(last);
        last
    }));
    let mut ranked: Vec<_> = ranks.into_iter().zip(messages).collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, message)| message)
}
