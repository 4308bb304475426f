//! The values of the source locale, by key.

use std::collections::BTreeMap;

use potkit_po_model::i18next::{self, Layout, Resource, Suffix, Version};
use potkit_po_model::plural::{Category, Locale};

/// A namespace and a key.
pub(super) type Id = (String, String);

pub(super) struct Source<'a> {
    pub layout: Layout,
    pub resources: &'a [Resource],
    /// The position of each key among the resources.
    positions: BTreeMap<Id, usize>,
    /// The keys that a plural has in the source locale.
    pub suffixes: Vec<Suffix>,
    /// Those for 1 and for the most numbers.
    pub one_and_other: [String; 2],
}

impl<'a> Source<'a> {
    pub fn new(layout: Layout, resources: &'a [Resource], locale: Option<&Locale>) -> Self {
        let mut positions = BTreeMap::new();
        for (position, resource) in resources.iter().enumerate() {
            let key = resource.path.key(&layout.key_separator);
            positions.entry((resource.namespace.clone(), key)).or_insert(position);
        }
        let usual = locale.and_then(Locale::plural_rule).filter(|_| layout.version == Version::V4);
        let rule = usual.unwrap_or_else(|| layout.version.full_rule(locale));
        let mut suffixes = i18next::suffixes(locale, &rule, layout.version);
        suffixes.retain(|suffix| !suffix.is_borrowed);
        let one_and_other = [1, 100].map(|number| {
            let suffix = suffixes.iter().find(|suffix| suffix.form == rule.form(number));
            layout.suffix(suffix.map_or("", |suffix| &suffix.name))
        });
        Self { layout, resources, positions, suffixes, one_and_other }
    }

    pub fn position(&self, namespace: &str, key: &str) -> Option<usize> {
        self.positions.get(&(namespace.to_owned(), key.to_owned())).copied()
    }

    pub fn text(&self, namespace: &str, key: &str) -> Option<&'a str> {
        self.resources[self.position(namespace, key)?].value.text()
    }

    /// Every key with its position, in no useful order.
    pub fn keys(&self) -> impl Iterator<Item = (&Id, usize)> {
        self.positions.iter().map(|(id, &position)| (id, position))
    }

    /// The keys of `namespace` that start with `start`.
    pub fn keys_from<'s>(
        &'s self,
        namespace: &'s str,
        start: &'s str,
    ) -> impl Iterator<Item = &'s str> {
        let from = self.positions.range((namespace.to_owned(), start.to_owned())..);
        from.map(|(id, _)| id)
            .take_while(move |(known, key)| known == namespace && key.starts_with(start))
            .map(|(_, key)| key.as_str())
    }

    pub fn has_namespace(&self, namespace: &str) -> bool {
        self.keys_from(namespace, "").next().is_some()
    }

    /// Whether `key` has a value, variants for plurals or contexts, or keys below it.
    pub fn knows(&self, namespace: &str, key: &str, context_separator: &str) -> bool {
        let joints = [&self.layout.key_separator, &self.layout.plural_separator, context_separator];
        self.position(namespace, key).is_some()
            || joints
                .iter()
                .any(|joint| self.keys_from(namespace, &format!("{key}{joint}")).next().is_some())
    }

    /// Whether `key` names one form of a plural, as `track_other` does, and has no forms itself.
    pub fn is_plural_form(&self, namespace: &str, key: &str) -> bool {
        let has =
            |stem: &str, ending: &str| self.text(namespace, &format!("{stem}{ending}")).is_some();
        let [one, other] = &self.one_and_other;
        let mut stems = [one, other]
            .into_iter()
            .filter(|it| !it.is_empty())
            .filter_map(|it| key.strip_suffix(it));
        stems.any(|stem| has(stem, one) && has(stem, other)) && !has(key, other)
    }

    /// What each key of a plural may end in. `_zero` is a text of its own in most languages.
    pub fn plural_endings(&self) -> Vec<String> {
        let own = self.suffixes.iter().map(|suffix| suffix.name.as_str());
        let categories = Category::ALL[1..].iter().map(|category| category.name());
        let names = own.chain(categories.filter(|_| self.layout.version == Version::V4));
        let mut endings: Vec<_> = names.map(|name| self.layout.suffix(name)).collect();
        endings.sort();
        endings.dedup();
        endings.retain(|ending| !ending.is_empty());
        endings
    }
}
