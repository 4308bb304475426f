//! Gathers what the JSON files and the code say about each entry.

use std::collections::BTreeSet;

use potkit_po_model::i18next::Version;
use potkit_po_model::plural::{Category, PluralKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::source::{Id, Source};
use super::targets::Target;
use crate::dialects::i18next::{Lookup, Pattern};

/// The source text and its plural. A singular has the same text twice.
pub(super) type Texts = [String; 2];

/// One entry in the making.
#[derive(Default)]
pub(super) struct Draft {
    pub id: Id,
    pub is_plural: bool,
    /// The positions of its values in the JSON files; for a plural, those for 1 and for the rest.
    pub values: Option<[usize; 2]>,
    /// The default texts in the code, each with the number of its use.
    pub defaults: Vec<(usize, Texts)>,
    /// What is shown while it has no text of its own: that of the key without its context.
    pub inherited: Option<Texts>,
    /// The key as the code has it, which is the text if there is no other.
    pub stem: Option<String>,
    /// What translators need to know about the variant.
    pub note: Option<String>,
    pub uses: Vec<usize>,
}

pub(super) struct Drafts<'a> {
    source: &'a Source<'a>,
    context_separator: &'a str,
    /// Each ordinal category of the project, with the locales that have it.
    ordinals: &'a [(Category, Vec<&'a str>)],
    pub list: Vec<Draft>,
    indices: FxHashMap<(Id, bool), usize>,
}

impl<'a> Drafts<'a> {
    /// The entries of the JSON files in their order, then those that only the code has.
    pub fn gather(
        source: &'a Source<'a>,
        context_separator: &'a str,
        ordinals: &'a [(Category, Vec<&'a str>)],
        uses: &[(&Lookup, Target)],
        earlier_plurals: &[Id],
    ) -> Self {
        let (list, indices) = Default::default();
        let mut drafts = Self { source, context_separator, ordinals, list, indices };
        let asked: Vec<_> =
            uses.iter().map(|(lookup, target)| drafts.asked_for(lookup, target)).collect();
        let with_count = |count: Option<PluralKind>| -> FxHashSet<&Id> {
            let pairs = uses.iter().zip(&asked).filter(|((lookup, _), _)| lookup.count == count);
            pairs.filter_map(|(_, id)| id.as_ref()).collect()
        };
        let [plain, mut counted, ranked] =
            [None, Some(PluralKind::Cardinal), Some(PluralKind::Ordinal)].map(with_count);
        // A key that the code no longer names may still be counted, under a name built at run time.
        counted.extend(earlier_plurals.iter().filter(|id| !plain.contains(id)));
        drafts.add_source(&plain, &counted, &ranked);
        for (number, ((lookup, target), id)) in uses.iter().zip(&asked).enumerate() {
            if let (Some(id), Some(stem)) = (id, target.key.text()) {
                drafts.add_use(number, lookup, id, stem);
            }
        }
        drafts.add_patterns(uses);
        drafts
    }

    pub fn has(&self, id: &Id, is_plural: bool) -> bool {
        self.indices.contains_key(&(id.clone(), is_plural))
    }

    fn draft(&mut self, id: Id, is_plural: bool) -> &mut Draft {
        let index = *self.indices.entry((id, is_plural)).or_insert_with_key(|(id, _)| {
            self.list.push(Draft { id: id.clone(), is_plural, ..Draft::default() });
            self.list.len() - 1
        });
        &mut self.list[index]
    }

    /// The key with its context, as far as that is known.
    fn asked_for(&self, lookup: &Lookup, target: &Target) -> Option<Id> {
        let (namespace, key) = (target.namespace.clone()?, target.key.text()?);
        Some(match lookup.context.as_ref().and_then(Pattern::text) {
            Some(context) => (namespace, format!("{key}{}{context}", self.context_separator)),
            None => (namespace, key.to_owned()),
        })
    }

    fn add_source(
        &mut self,
        plain: &FxHashSet<&Id>,
        counted: &FxHashSet<&Id>,
        ranked: &FxHashSet<&Id>,
    ) {
        let source = self.source;
        let (endings, ordinal) = (source.plural_endings(), source.layout.suffix("ordinal"));
        // `step_one` and `reason_other` are no plurals, unless the code or their neighbours say so.
        let is_plural = |id: &Id| {
            let (namespace, key) = id;
            let is_form = |ending: &String| {
                let form = (namespace.clone(), format!("{key}{ending}"));
                source.text(namespace, &form.1).is_some()
                    && (ending.is_empty() || !plain.contains(&form))
            };
            let is_ordinal = key.ends_with(&ordinal) || ranked.contains(id);
            counted.contains(id) || !is_ordinal && source.one_and_other.iter().all(is_form)
        };
        let mut keys: Vec<_> = source.keys().collect();
        keys.sort_by_key(|&(_, position)| position);
        for (id @ (namespace, key), position) in keys {
            let stem = endings.iter().find_map(|ending| key.strip_suffix(ending.as_str()));
            let plural = stem.map(|stem| (namespace.clone(), stem.to_owned())).filter(is_plural);
            let plural = plural.or_else(|| is_plural(id).then(|| id.clone()));
            let values = plural.as_ref().and_then(|id| self.plural_values(id));
            if let Some((plural, values)) = plural.clone().zip(values) {
                self.draft(plural, true).values = Some(values);
            }
            let is_bare = plural.as_ref() == Some(id);
            let is_form = values.is_some_and(|values| !is_bare || values.contains(&position));
            if !is_form || plain.contains(id) {
                self.draft(id.clone(), false).values = Some([position; 2]);
            }
            let other = format!("{ordinal}{}", source.layout.suffix(Category::Other.name()));
            if let Some(stem) = key.strip_suffix(&other) {
                self.add_ordinals(None, &(namespace.clone(), stem.to_owned()));
            }
        }
    }

    /// The values that the numbers 1 and 100 would get, or else the nearest.
    fn plural_values(&self, (namespace, key): &Id) -> Option<[usize; 2]> {
        let source = self.source;
        let value = |ending: &str| {
            let position = source.position(namespace, &format!("{key}{ending}"))?;
            source.resources[position].value.text().map(|_| position)
        };
        let [one, other] = source.one_and_other.each_ref().map(|ending| value(ending));
        let rest = || source.plural_endings().iter().find_map(|ending| value(ending));
        let other = other.or_else(rest).or_else(|| value(""))?;
        Some([one.or_else(|| value("")).unwrap_or(other), other])
    }

    fn texts_at(&self, values: [usize; 2]) -> Option<Texts> {
        let [one, other] = values.map(|position| self.source.resources[position].value.text());
        Some([one?.to_owned(), other?.to_owned()])
    }

    fn add_use(&mut self, number: usize, lookup: &Lookup, id: &Id, stem: &str) {
        let (source, namespace) = (self.source, id.0.as_str());
        if lookup.count == Some(PluralKind::Ordinal) && source.layout.version == Version::V4 {
            return self.add_ordinals(Some((number, lookup)), id);
        }
        let is_plural = lookup.count.is_some();
        let has_keys_from =
            |joint: &str| source.keys_from(namespace, &format!("{}{joint}", id.1)).next().is_some();
        let has_any_context = lookup.context.as_ref().is_some_and(|it| it.text().is_none());
        let stands_for_others = has_keys_from(&source.layout.key_separator)
            || has_any_context && has_keys_from(self.context_separator);
        if stands_for_others && !self.has(id, is_plural) {
            return;
        }
        let base = (namespace.to_owned(), stem.to_owned());
        let of_base = match is_plural {
            true => self.plural_values(&base),
            false => source.position(namespace, stem).map(|position| [position; 2]),
        };
        let inherited = of_base.filter(|_| base != *id).and_then(|values| self.texts_at(values));
        let draft = self.draft(id.clone(), is_plural);
        draft.uses.push(number);
        draft.stem = Some(stem.to_owned());
        draft.note =
            lookup.context.as_ref().and_then(Pattern::text).map(|it| format!("Context: {it}"));
        draft.inherited = inherited;
        let text = |ending: &String| lookup.default_text(ending).filter(|_| is_plural);
        let [one, other] = source.one_and_other.each_ref().map(text);
        let other = other
            .or(text(&source.layout.suffix("other")))
            .or(text(&source.layout.suffix("plural")));
        let plain = lookup.default_text("");
        let one =
            one.or(plain).or(other.map(|other| if stem.contains(' ') { stem } else { other }));
        if let Some(one) = one {
            draft.defaults.push((number, [one, other.or(plain).unwrap_or(one)].map(str::to_owned)));
        }
        let zero = source.layout.suffix(Category::Zero.name());
        if let Some(text) = text(&zero) {
            let draft = self.draft((namespace.to_owned(), format!("{}{zero}", id.1)), false);
            draft.uses.push(number);
            draft.defaults.push((number, [text; 2].map(str::to_owned)));
        }
    }

    /// gettext has no ordinals, so each category is an entry.
    fn add_ordinals(&mut self, used: Option<(usize, &Lookup)>, (namespace, key): &Id) {
        let source = self.source;
        let (ordinal, other) = (source.layout.suffix("ordinal"), source.layout.suffix("other"));
        let text = |ending: &str| source.text(namespace, &format!("{key}{ending}"));
        // i18next 21 had no `_ordinal`, and later ones fall back to such keys.
        let is_unmarked = text(&format!("{ordinal}{other}")).is_none() && text(&other).is_some();
        let mark = if is_unmarked { "" } else { ordinal.as_str() };
        let inherited = text(&format!("{mark}{other}")).or(text(""));
        for (category, locales) in self.ordinals {
            let ending = source.layout.suffix(category.name());
            let draft = self.draft((namespace.clone(), format!("{key}{mark}{ending}")), false);
            draft.stem = Some(key.clone());
            draft.inherited = inherited.map(|text| [text; 2].map(str::to_owned));
            draft.note = Some(format!("The ordinal form `{category}`, for {}", locales.join(", ")));
            let Some((number, lookup)) = used else { continue };
            draft.uses.push(number);
            let endings = [
                format!("{ordinal}{ending}"),
                ending,
                format!("{ordinal}{other}"),
                other.clone(),
                String::new(),
            ];
            let default = endings.iter().find_map(|ending| lookup.default_text(ending));
            draft.defaults.extend(default.map(|text| (number, [text; 2].map(str::to_owned))));
        }
    }

    /// Credits the keys that are reached in other ways than by their whole name.
    fn add_patterns(&mut self, uses: &[(&Lookup, Target)]) {
        let by_key: BTreeSet<(String, usize)> = self
            .list
            .iter()
            .enumerate()
            .map(|(index, draft)| (draft.id.1.clone(), index))
            .collect();
        let layout = &self.source.layout;
        for (number, (lookup, target)) in uses.iter().enumerate() {
            let with =
                |joint: &str, rest: &Pattern| target.key.then(&Pattern::exact(joint)).then(rest);
            let mut patterns =
                vec![target.key.clone(), with(&layout.key_separator, &Pattern::anything())];
            patterns
                .extend(lookup.context.iter().map(|context| with(self.context_separator, context)));
            patterns
                .extend(lookup.count.map(|_| with(&layout.suffix("zero"), &Pattern::default())));
            patterns.retain(|_| target.key.is_specific());
            for pattern in patterns {
                let from = by_key.range((pattern.start().to_owned(), 0)..);
                let is_exact = pattern.text().is_some();
                let near = from.take_while(|(key, _)| {
                    key.starts_with(pattern.start()) && (!is_exact || key == pattern.start())
                });
                for &(_, index) in near.filter(|(key, _)| pattern.matches(key)) {
                    let draft = &mut self.list[index];
                    let is_in_namespace =
                        target.namespace.as_ref().is_none_or(|it| *it == draft.id.0);
                    if is_in_namespace
                        && (!is_exact
                            || draft.is_plural == lookup.count.is_some()
                            || pattern != target.key)
                    {
                        draft.uses.push(number);
                    }
                }
            }
        }
    }
}
