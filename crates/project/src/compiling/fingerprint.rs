//! Tells cheaply that a merge has left alone everything that ships.

use std::hash::{Hash, Hasher};

use potkit_compiler::Untranslated;
use potkit_po_model::Catalog;
use potkit_po_model::plural::Locale;
use rustc_hash::FxHasher;

use super::outputs::Outputs;

impl Outputs {
    /// A number that is the same for two versions of a catalog if they compile to the same files.
    /// `None` if references, fallbacks or untranslated messages have a say in those, or there are none.
    pub fn fingerprint(&self, locale: &str, catalog: &Catalog) -> Option<u64> {
        let language = |name: &str| Locale::parse(name).map(|locale| locale.language().to_owned());
        let source = language(&self.source_locale);
        let is_source = [Some(locale), catalog.header().language()]
            .into_iter()
            .flatten()
            .any(|name| language(name) == source);
        let ships_only_translations = self.targets.iter().all(|target| {
            !target.is_split()
                && target.i18next.is_none()
                && matches!(target.config.untranslated, Untranslated::Auto | Untranslated::Omit)
        });
        let has_fallbacks = !self.fallbacks(locale).is_empty();
        if is_source || !ships_only_translations || has_fallbacks || self.targets.is_empty() {
            return None;
        }
        let shipping = self.runtimes.shipping(Some(locale), catalog);
        let mut hasher = FxHasher::default();
        catalog.header().0.hash(&mut hasher);
        for entry in catalog.messages().filter(|entry| shipping.affects_output(entry)) {
            (entry.key(), &entry.plural, &entry.translations, &entry.flags.0).hash(&mut hasher);
        }
        Some(hasher.finish())
    }
}
