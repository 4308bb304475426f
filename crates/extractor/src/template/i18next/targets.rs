//! Works out the namespace and the whole key that each use asks for.

use std::collections::BTreeSet;

use super::source::Source;
use crate::dialects::i18next::{Lookup, Options, Pattern};

/// i18next takes a key with one of these for a sentence, and looks for no namespace in it.
const SENTENCE_CHARACTERS: [char; 5] = [' ', ',', '?', '!', ';'];

pub(super) struct Target {
    /// None if it may be any.
    pub namespace: Option<String>,
    /// With its prefix, and without its context.
    pub key: Pattern,
}

pub(super) struct Targets<'a> {
    options: &'a Options,
    source: &'a Source<'a>,
    namespaces: BTreeSet<&'a str>,
    /// Whether one file holds all namespaces, as its outermost keys.
    has_inner_namespaces: bool,
}

impl<'a> Targets<'a> {
    pub fn new<'l>(
        options: &'a Options,
        source: &'a Source<'a>,
        lookups: impl Iterator<Item = &'l Lookup>,
    ) -> Self {
        let namespaces = source.resources.iter().map(|it| it.namespace.as_str()).collect();
        let mut targets = Self { options, source, namespaces, has_inner_namespaces: false };
        if !source.layout.has_namespaces {
            let (mut inner, mut outer) = (0, 0);
            for lookup in lookups {
                let (named, key) = targets.split(lookup);
                let is_known = |key: &Pattern| targets.knows(&options.default_namespace, key);
                outer += usize::from(is_known(&key));
                inner += usize::from(is_known(&targets.below(named, &key)));
            }
            targets.has_inner_namespaces = inner > outer;
        }
        targets
    }

    pub fn of(&self, lookup: &Lookup) -> Target {
        let default = self.options.default_namespace.as_str();
        let (named, key) = self.split(lookup);
        if !self.source.layout.has_namespaces {
            let key = if self.has_inner_namespaces { self.below(named, &key) } else { key };
            return Target { namespace: Some(default.to_owned()), key };
        }
        let is_spelled_out = self.spelled_namespace(&lookup.key).is_some();
        let is_certain = is_spelled_out || lookup.scope.is_known;
        if key.text().is_none() {
            // What comes first in `${anything}.title` may name a namespace.
            let is_open =
                !is_spelled_out && lookup.key.start().is_empty() && key.start().is_empty();
            let namespace = (is_certain && !is_open).then(|| named.unwrap_or(default).to_owned());
            return Target { namespace, key };
        }
        let first = named.unwrap_or(default);
        let listed = lookup.scope.namespaces.iter().filter(|_| !is_spelled_out);
        let fallbacks = listed.chain(&self.options.fallback_namespaces).map(String::as_str);
        let any = self.namespaces.iter().copied().filter(|_| !is_certain);
        let found = [first].into_iter().chain(fallbacks).chain(any).find(|it| self.knows(it, &key));
        Target { namespace: Some(found.unwrap_or(first).to_owned()), key }
    }

    fn knows(&self, namespace: &str, key: &Pattern) -> bool {
        let separator = &self.options.context_separator;
        key.text().is_some_and(|key| self.source.knows(namespace, key, separator))
    }

    fn below(&self, namespace: Option<&str>, key: &Pattern) -> Pattern {
        let namespace = namespace.unwrap_or(&self.options.default_namespace);
        Pattern::exact(format!("{namespace}{}", self.source.layout.key_separator)).then(key)
    }

    /// The namespace that the code names, and the key with its prefix.
    fn split<'l>(&self, lookup: &'l Lookup) -> (Option<&'l str>, Pattern) {
        let spelled = self.spelled_namespace(&lookup.key);
        let skipped = spelled.map_or(0, |name| name.len() + self.options.namespace_separator.len());
        let key = lookup.key.without_start(skipped);
        let key = match lookup.scope.key_prefix.as_ref().filter(|it| it.text() != Some("")) {
            Some(prefix) => {
                prefix.then(&Pattern::exact(&self.source.layout.key_separator)).then(&key)
            }
            None => key,
        };
        (spelled.or(lookup.scope.namespaces.first().map(String::as_str)), key)
    }

    fn spelled_namespace<'k>(&self, key: &'k Pattern) -> Option<&'k str> {
        let Options { namespace_separator: separator, default_namespace: default, .. } =
            self.options;
        let (name, rest) =
            key.start().split_once(separator.as_str()).filter(|_| !separator.is_empty())?;
        if key
            .text()
            .is_some_and(|key| rest.is_empty() || self.source.position(default, key).is_some())
        {
            return None;
        }
        let first_part = key.start().split(self.source.layout.key_separator.as_str()).next()?;
        // A separator that the app has chosen counts in a sentence too.
        let is_sentence = separator == ":" && first_part.contains(SENTENCE_CHARACTERS);
        let is_name = !name.is_empty()
            && name.chars().all(|c| c.is_alphanumeric() || "_-/@.".contains(c))
            && !rest.starts_with("//")
            && (*separator != self.options.key_separator);
        (name == default || self.source.has_namespace(name) || is_name && !is_sentence)
            .then_some(name)
    }
}
