//! Compares versions of catalogs by entry.

use std::path::Path;

use potkit_merger::compare::{Comparison, Kind};
use potkit_po_model::{Catalog, Entry, Message};

use crate::error::Result;
use crate::files::{self, CatalogFile};
use crate::locales;
use crate::project::Project;
use crate::runtimes::Runtimes;

/// What has changed in some catalogs and templates.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Changes {
    /// The messages that were added, reworded or retired, each once.
    pub messages: Vec<MessageChange>,
    /// The catalogs in which users see something else.
    pub catalogs: Vec<CatalogChanges>,
    /// The paths of the files that cannot be read, and so were not compared.
    pub unread: Vec<String>,
}

/// A message that was added (no `old`), retired (no `new`) or reworded.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct MessageChange {
    /// As it was.
    pub old: Option<Message>,
    /// As it is.
    pub new: Option<Message>,
}

/// What has changed in one catalog.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CatalogChanges {
    /// Its path, with `/`.
    pub file: String,
    /// Its locale, if that can be told.
    pub locale: Option<String>,
    /// The old and the new plural rule, if they give some number different forms.
    pub plural_rule: Option<(String, String)>,
    /// The translations, first of all those that stop shipping.
    pub translations: Vec<TranslationChange>,
}

/// A translation that users see differently.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct TranslationChange {
    /// In what way.
    pub kind: Kind,
    /// The entry before and now.
    pub entry: MessageChange,
}

/// Compares two files. `name` is the one that they are versions of, which tells locale and runtime.
pub fn between_files(
    project: Option<&Project>,
    old: &Path,
    new: &Path,
    name: &Path,
) -> Result<Changes> {
    files::one_standard_input([old.to_owned(), new.to_owned()].iter())?;
    let (old, new) = (CatalogFile::read_sound(old)?, CatalogFile::read_sound(new)?);
    Ok(Changes::of(project, name, &old.catalog, &new.catalog))
}

impl Changes {
    pub(super) fn of(project: Option<&Project>, path: &Path, old: &Catalog, new: &Catalog) -> Self {
        let place = project.and_then(|project| project.place_of(path));
        let locale = place.map(|(_, locale)| locale).or_else(|| locales::of_file(path, Some(new)));
        let locale = locale.or_else(|| locales::of_file(path, Some(old)));
        let runtimes = project
            .map(|it| Runtimes::of(&it.config, place.map(|(domain, _)| domain)))
            .unwrap_or_default();
        let (shipped, ships) = (runtimes.shipping(locale, old), runtimes.shipping(locale, new));

        let comparison = Comparison::between(old, new);
        let translations =
            comparison.translations(&|it| shipped.ships(it), &|it| ships.ships(it)).into_iter();
        let mut translations = Vec::from_iter(
            translations
                .map(|it| TranslationChange { kind: it.kind, entry: change(it.old, it.new) }),
        );
        translations.sort_by_key(|translation| translation.kind);
        let rule = |catalog: &Catalog| {
            catalog
                .plural_rule_for(locale.unwrap_or_default())
                .ok()
                .filter(|_| !catalog.entries.is_empty())
        };
        let rules = rule(old)
            .zip(rule(new))
            .filter(|(old, new)| old.numbers_by_form() != new.numbers_by_form());
        let catalog = CatalogChanges {
            file: files::display(path),
            locale: locale.map(str::to_owned),
            plural_rule: rules.map(|(old, new)| (old.to_string(), new.to_string())),
            translations,
        };

        let added = comparison.added.iter().map(|new| change(None, Some(new)));
        let reworded = comparison.reworded.iter().map(|(old, new)| change(Some(old), Some(new)));
        let retired = comparison.retired.iter().map(|old| change(Some(old), None));
        let has_changes = catalog.plural_rule.is_some() || !catalog.translations.is_empty();
        Self {
            messages: added.chain(reworded).chain(retired).collect(),
            catalogs: Vec::from_iter(has_changes.then_some(catalog)),
            unread: Vec::new(),
        }
    }
}

fn change(old: Option<&Entry>, new: Option<&Entry>) -> MessageChange {
    MessageChange { old: old.map(|it| Message::clone(it)), new: new.map(|it| Message::clone(it)) }
}
