//! The options of a bundler plugin that concern sources.

use std::path::PathBuf;

use potkit_po_model::Diagnostic;
use potkit_rewriter::Policy;
use serde::{Deserialize, Deserializer};

use crate::error::Result;
use crate::rewriting::Origin;
use crate::settings::Settings;

/// How sources are rewritten. An option that is not set follows `potkit.toml`.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct TransformOptions {
    /// The locale whose translations are inlined.
    #[serde(default, deserialize_with = "unless_empty")]
    pub locale: Option<String>,
    /// The catalog whose translations are inlined.
    pub catalog: Option<PathBuf>,
    /// The only domain whose sources are rewritten.
    pub domain: Option<String>,
    /// What is said about a message without a translation.
    pub missing: Option<Policy>,
    /// Whether fuzzy translations are used.
    pub include_fuzzy: Option<bool>,
    /// Whether `addLocale` and `useLocale` stay ttag's.
    pub keep_runtime: Option<bool>,
    /// Whether unmarked text is wrapped.
    pub wrap: Option<bool>,
    /// Whether ICU messages get their ids.
    pub ids: Option<bool>,
    /// Whether the bundler keeps Vue, Svelte and Astro files from being rewritten.
    #[serde(skip)]
    pub leaves_components: bool,
}

/// A variable of the environment that is set to nothing means what one that is not set does.
fn unless_empty<'de, D: Deserializer<'de>>(from: D) -> Result<Option<String>, D::Error> {
    Ok(Option::<String>::deserialize(from)?.filter(|text| !text.is_empty()))
}

impl TransformOptions {
    pub(super) fn is_inlining(&self) -> bool {
        self.locale.is_some() || self.catalog.is_some()
    }

    pub(super) fn apply(&self, settings: &mut Settings<'_>) {
        let inline = &mut settings.inline;
        inline.missing = self.missing.unwrap_or(inline.missing);
        inline.include_fuzzy = self.include_fuzzy.unwrap_or(inline.include_fuzzy);
        inline.keep_runtime = self.keep_runtime.unwrap_or(inline.keep_runtime);
        settings.scan.wrap = self.wrap.unwrap_or(settings.scan.wrap);
    }

    /// None for the source text.
    pub(super) fn origin(
        &self,
        settings: &Settings<'_>,
        has_project: bool,
    ) -> Result<Option<Origin>> {
        match (&self.catalog, self.locale.as_deref()) {
            (Some(path), locale) => settings.origin_of_catalog(path, locale).map(Some),
            (None, None | Some("default")) => Ok(None),
            (None, Some(locale)) if has_project => settings.origin_of_locale(locale),
            (None, Some(locale)) => {
                let description =
                    format!("there is no potkit.toml that names the catalog of `{locale}`");
                let help = "run `potkit init`, or set the plugin's option `root` or `catalog`";
                Err(Diagnostic::error("no-project", description).with_help(help).into())
            }
        }
    }
}
