//! Makes an inliner for what `compile` would ship for a locale.

use std::path::{Path, PathBuf};

use potkit_compiler::{LocaleCatalog, Lookup, Options};
use potkit_extractor::Extractor;
use potkit_po_model::Diagnostic;
use potkit_po_model::plural::Locale;
use potkit_rewriter::{InlineOptions, Inliner};

use crate::compiling::fallback;
use crate::config::compile::CompileConfig;
use crate::config::{Config, Domain};
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::CatalogFile;
use crate::locales::{self, UNDETERMINED};
use crate::project::Project;
use crate::runtimes::Runtimes;
use crate::settings::Settings;

/// The files that the translations of one locale come from.
#[derive(Debug, Clone)]
pub(crate) struct Origin {
    /// The catalog, or for a pseudo-locale the template.
    pub path: PathBuf,
    /// None if the file has to tell.
    locale: Option<String>,
    is_pseudo: bool,
    /// Their locales and catalogs, nearest first.
    fallbacks: Vec<(String, PathBuf)>,
    table: CompileConfig,
}

impl Origin {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        [&self.path].into_iter().chain(self.fallbacks.iter().map(|(_, path)| path)).map(|it| &**it)
    }

    fn of_locale(project: &Project, domain: &Domain, locale: &str) -> Result<Self> {
        let table = domain.table_for_inlining().cloned().unwrap_or_default();
        fallback::validate(&table, &domain.locales).map_err(|bad| project.error_at(bad))?;
        let chain = fallback::chain(&table, &domain.locales, locale).into_iter();
        Ok(Self {
            path: project.catalog_path(domain, locale),
            locale: Some(locale.to_owned()),
            is_pseudo: false,
            fallbacks: chain.map(|it| (it.to_owned(), project.catalog_path(domain, it))).collect(),
            table,
        })
    }
}

impl Settings<'_> {
    /// Where the project has the translations of `locale`. The source locale needs none, and
    /// `default` has none.
    pub(crate) fn origin_of_locale(&self, locale: &str) -> Result<Option<Origin>> {
        if locale == "default" {
            return Ok(None);
        }
        let project = self.project.ok_or_else(|| {
            Error::usage("a locale needs a potkit.toml: name the catalog with `--catalog`")
        })?;
        let domain = self.domain.map_or_else(|| project.domain(None), Ok)?;
        let pseudo_locales = Vec::from_iter(project.config.pseudo.locales.keys().cloned());
        if let Some(locale) = locales::find(&domain.locales, locale) {
            Origin::of_locale(project, domain, locale).map(Some)
        } else if let Some(locale) = locales::find(&pseudo_locales, locale) {
            let (path, origin) =
                (project.template_path(domain), Origin::of_locale(project, domain, locale)?);
            Ok(Some(Origin { path, is_pseudo: true, ..origin }))
        } else if Locale::is_same(locale, &self.source_locale) {
            Ok(None)
        } else {
            let known = [&domain.locales[..], &pseudo_locales].concat().join(", ");
            let error = Diagnostic::error("usage", format!("the project has no locale `{locale}`"));
            Err(error.with_help(format!("it has: {known}")).into())
        }
    }

    /// The catalog at `path`, with its fallbacks if it is one of the project's. Otherwise `locale`
    /// gives the plural rule if the header does not.
    pub(crate) fn origin_of_catalog(&self, path: &Path, locale: Option<&str>) -> Result<Origin> {
        if let Some(project) = self.project
            && let Some((domain, locale)) = project.place_of(path)
        {
            return Ok(Origin {
                path: path.to_owned(),
                ..Origin::of_locale(project, domain, locale)?
            });
        }
        Ok(Origin {
            path: path.to_owned(),
            locale: locale.map(str::to_owned),
            is_pseudo: false,
            fallbacks: Vec::new(),
            table: CompileConfig::default(),
        })
    }

    /// What ships from `origin`, and the warnings about its catalog.
    pub(crate) fn lookup(&self, origin: &Origin) -> Result<(Lookup, Vec<Located>)> {
        let defaults = Config::default();
        let config = self.project.map_or(&defaults, |project| &project.config);
        let mut file = CatalogFile::read_sound(&origin.path)?;
        let mut warnings = std::mem::take(&mut file.diagnostics);
        let named = || locales::of_file(&file.path, Some(&file.catalog));
        let locale = origin.locale.as_deref().or_else(named).unwrap_or(UNDETERMINED);
        let pseudo = origin
            .is_pseudo
            .then(|| config.pseudo.catalog(&file.catalog, locale, &self.source_locale));
        let pseudo = pseudo.flatten();
        let own = LocaleCatalog { locale, catalog: pseudo.as_ref().unwrap_or(&file.catalog) };

        let fallback_files = origin.fallbacks.iter().map(|(_, path)| CatalogFile::read_sound(path));
        let fallback_files = fallback_files.collect::<Result<Vec<_>>>()?;
        let fallbacks = origin.fallbacks.iter().zip(&fallback_files);
        let fallbacks: Vec<_> = fallbacks
            .map(|((locale, _), file)| LocaleCatalog { locale, catalog: &file.catalog })
            .collect();

        let include_fuzzy = self.inline.include_fuzzy;
        let options = Options { include_fuzzy, ..origin.table.options(&self.source_locale) };
        let lookup = (own.catalog.declared_plural_rule())
            .and_then(|_| Lookup::new(own, &fallbacks, &options))
            .map_err(|error| Error::at(&file.path, file.catalog.source(), error))?;
        if !origin.is_pseudo {
            warnings.extend(file.locate(Runtimes::inlined(config, include_fuzzy).warnings(own)));
        }
        Ok((lookup, warnings))
    }

    /// An inliner for `lookup`, or else for the source text.
    pub(crate) fn inliner(&self, lookup: Option<Lookup>) -> Result<Inliner> {
        Ok(self.inliner_with(self.extractor()?, lookup))
    }

    pub(crate) fn inliner_with(&self, extractor: Extractor, lookup: Option<Lookup>) -> Inliner {
        let source_rule = Locale::parse(&self.source_locale).and_then(|l| l.plural_rule());
        let options = InlineOptions {
            source_rule: source_rule.unwrap_or_default(),
            missing: self.inline.missing,
            keep_runtime: self.inline.keep_runtime,
            ..InlineOptions::default()
        };
        Inliner::with_extractor(extractor, lookup, options)
    }
}
