//! Turns the `[inline]` table and a catalog into an inliner.

use std::path::PathBuf;

use potkit_po_model::Diagnostic;
use potkit_po_model::plural::Locale;
use potkit_rewriter::{InlineOptions, Inliner};

use crate::error::{Error, Result};
use crate::files::CatalogFile;
use crate::locales;
use crate::settings::Settings;

impl Settings<'_> {
    /// The project's catalog for `locale`. The source locale needs none, and `default` has none.
    pub(crate) fn catalog_path(&self, locale: &str) -> Result<Option<PathBuf>> {
        if locale == "default" {
            return Ok(None);
        }
        let project = self.project.ok_or_else(|| {
            Error::usage("a locale needs a potkit.toml: name the catalog with `--catalog`")
        })?;
        let domain = self.domain.map_or_else(|| project.domain(None), Ok)?;
        if let Some(locale) = locales::find(&domain.locales, locale) {
            Ok(Some(project.catalog_path(domain, locale)))
        } else if Locale::is_same(locale, &self.source_locale) {
            Ok(None)
        } else {
            let error = Diagnostic::error("usage", format!("the project has no locale `{locale}`"));
            Err(error.with_help(format!("it has: {}", domain.locales.join(", "))).into())
        }
    }

    /// An inliner for `catalog`, which must not be broken, or else for the source text. `locale`
    /// gives the plural rule if the catalog's header does not.
    pub(crate) fn inliner(
        &self,
        catalog: Option<&CatalogFile>,
        locale: Option<&str>,
    ) -> Result<Inliner> {
        let source_rule = Locale::parse(&self.source_locale).and_then(|l| l.plural_rule());
        let options = InlineOptions {
            extract: self.extract_options()?,
            source_rule: source_rule.unwrap_or_default(),
            locale: locale
                .or_else(|| locales::of_file(&catalog?.path, Some(&catalog?.catalog)))
                .map(str::to_owned),
            missing: self.inline.missing,
            include_fuzzy: self.inline.include_fuzzy,
            keep_runtime: self.inline.keep_runtime,
        };
        Inliner::new(catalog.map(|file| &file.catalog), options).map_err(|error| match catalog {
            Some(file) => Error::at(&file.path, file.catalog.source(), error),
            None => error.into(),
        })
    }
}
