//! Whether the key in a `$t(key)` exists.

use std::collections::BTreeSet;
use std::ops::Bound;

use potkit_po_model::plural::Category;
use potkit_po_model::{Catalog, Diagnostic, i18next};

use super::slots::{Kind, Slot, slots};
use crate::Rule;
use crate::subject::{MAX_PER_FORM, Subject, quoted};

/// The keys that the entries of a catalog have, with and without their namespace.
pub(crate) struct Keys<'a>(BTreeSet<&'a str>);

impl<'a> Keys<'a> {
    pub fn of(catalog: &'a Catalog) -> Self {
        let keyed = catalog.messages().filter(|entry| i18next::is_keyed(entry));
        let keys = keyed.map(|entry| entry.context.as_deref().unwrap_or(&entry.id));
        Self(keys.flat_map(|key| [key, without_namespace(key)]).collect())
    }

    /// Reports each `$t(key)` of a translation that its source text lacks, and no entry has either.
    pub fn check_nestings(&self, subject: &Subject<'_>, found: &mut Vec<Diagnostic>) {
        for form in subject.forms().filter(|form| !self.0.is_empty() && form.text.contains("$t(")) {
            let given: Vec<_> = subject.sources().flat_map(slots).collect();
            let is_unknown = |slot: &Slot<'_>| {
                let is_fixed = slot.kind == Kind::Nesting && !slot.name.contains("{{");
                is_fixed && !given.iter().any(|it| it.is_like(slot)) && !self.has(slot.name)
            };
            found.extend(slots(form.text).into_iter().filter(is_unknown).take(MAX_PER_FORM).map(
                |slot| {
                    let description =
                        format!("{form} has {}, but there is no such key", quoted(slot.text));
                    let help = "copy the key from the source text; it is not to be translated";
                    Rule::UnknownPlaceholder
                        .diagnostic(description)
                        .at(form.span(slot.range))
                        .with_help(help)
                },
            ));
        }
    }

    /// Whether `key` is there, is a form of a key that is, or has variants or keys below it.
    fn has(&self, key: &str) -> bool {
        let is_form = |name: &str| {
            let is_category = Category::ALL.iter().any(|category| category.name() == name);
            is_category || name == "plural" || name.parse::<u8>().is_ok()
        };
        let key =
            key.rsplit_once('_').filter(|(_, end)| is_form(end)).map_or(key, |(stem, _)| stem);
        [key, without_namespace(key)].into_iter().any(|key| {
            let near = self.0.range::<str, _>((Bound::Included(key), Bound::Unbounded));
            near.map_while(|known| known.strip_prefix(key))
                .any(|rest| !rest.starts_with(char::is_alphanumeric))
        })
    }
}

fn without_namespace(key: &str) -> &str {
    key.split_once(':').map_or(key, |(_, rest)| rest)
}
