//! The `[pseudo]` table.

use std::collections::BTreeMap;

use potkit_compiler::{PseudoOptions, PseudoStyle, pseudo_catalog};
use potkit_po_model::Catalog;
use schemars::JsonSchema;
use serde::Deserialize;

/// Pseudo-locales, which need no catalog: they are compiled straight from the template.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct PseudoConfig {
    /// The name and style of each: `{ en_XA = "accented", en_XB = "rtl" }`.
    pub locales: BTreeMap<String, PseudoStyle>,
    /// By how many percent the `long` style lengthens text, up to 255.
    pub expansion: u8,
}

impl Default for PseudoConfig {
    fn default() -> Self {
        Self { locales: BTreeMap::new(), expansion: PseudoOptions::default().expansion }
    }
}

impl PseudoConfig {
    /// `template`, translated into `locale` if that is one of the pseudo-locales.
    pub(crate) fn catalog(
        &self,
        template: &Catalog,
        locale: &str,
        source_locale: &str,
    ) -> Option<Catalog> {
        let (style, source_locale) = (*self.locales.get(locale)?, source_locale.to_owned());
        let options = PseudoOptions { style, expansion: self.expansion, source_locale };
        Some(pseudo_catalog(template, locale, &options))
    }
}
