//! Decides the text of each id, as `lingui compile` does.

use potkit_po_model::lingui::{Conventions, EXPLICIT_ID};
use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Diagnostic, Entry, Message, Text};

use super::pseudo::pseudolocalized;
use crate::{Format, LocaleCatalog, Options, Untranslated};

/// Gives every id a text. In production, Lingui shows the bare id of a message that has none.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Resolver {
    /// How the catalogs give their ids.
    pub conventions: Conventions,
    /// The locales whose letters get accents, as with Lingui's `pseudoLocale`.
    pub pseudo_locales: Vec<String>,
}

impl Resolver {
    /// A catalog that has an entry with an explicit id and its final text for each message.
    ///
    /// The text is from `own`, or from the first of `fallbacks` that has one, or is the source text.
    /// The source locale belongs among `fallbacks`: it alone has the texts of explicit ids. Obsolete
    /// entries ship, since their ids may be put together at run time.
    pub fn resolve(
        &self,
        own: LocaleCatalog<'_>,
        fallbacks: &[LocaleCatalog<'_>],
        options: &Options,
        warnings: &mut Vec<Diagnostic>,
    ) -> Catalog {
        let is_source =
            |it: &&LocaleCatalog<'_>| Locale::is_same(it.locale, &options.source_locale);
        let fills = matches!(options.untranslated, Untranslated::Auto | Untranslated::Source);
        let lenders = fallbacks.iter().filter(|fallback| fills || !is_source(fallback));
        let lenders: Vec<_> =
            lenders.map(|fallback| self.conventions.index(fallback.catalog)).collect();
        let index = self.conventions.index(own.catalog);
        let serving = own.catalog.entries.iter().filter(|&entry| {
            index
                .get(&self.conventions.identity(entry))
                .is_some_and(|&serves| std::ptr::eq(serves, entry))
        });
        let lacking = fallbacks.iter().filter(is_source).flat_map(|it| it.catalog.messages());
        let lacking =
            lacking.filter(|&entry| !index.contains_key(&self.conventions.identity(entry)));
        let is_pseudo = self.pseudo_locales.iter().any(|locale| locale == own.locale);

        let entries = serving.map(|entry| (entry, true)).chain(lacking.map(|entry| (entry, false)));
        Catalog::from_messages(entries.filter_map(|(entry, is_own)| {
            // Warnings can only point into the locale's own catalog, and nobody mends a dead entry.
            let mut unreported = Vec::new();
            let warnings = if is_own && !entry.obsolete { &mut *warnings } else { &mut unreported };
            let mut lent =
                lenders.iter().filter_map(|lender| lender.get(&self.conventions.identity(entry)));
            let text = (is_own.then(|| translation(entry, options, warnings)).flatten())
                .or_else(|| lent.find_map(|entry| translation(entry, options, &mut Vec::new())))
                .or_else(|| fills.then(|| accepted(entry, &entry.id, options, warnings)).flatten());
            let is_emptied = options.untranslated == Untranslated::Empty;
            let text = text.or(is_emptied.then(Text::new))?;
            Some(Message {
                translations: vec![if is_pseudo { pseudolocalized(&text).into() } else { text }],
                extracted_comments: vec![EXPLICIT_ID.into()],
                references: entry.references.clone(),
                ..Message::new(self.conventions.runtime_id(entry).as_ref())
            })
        }))
    }
}

fn translation(entry: &Entry, options: &Options, warnings: &mut Vec<Diagnostic>) -> Option<Text> {
    let text = entry.translations.first().filter(|text| !text.is_empty())?;
    (options.include_fuzzy || !entry.is_fuzzy())
        .then(|| accepted(entry, text, options, warnings))?
}

fn accepted(
    entry: &Entry,
    text: &Text,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Text> {
    (Format::Lingui.spec().accepts)(entry, &[text], options, warnings).then(|| text.clone())
}
