//! Works out which catalog a file of translations belongs in.

use std::path::{Path, PathBuf};

use potkit_merger::new_catalog;
use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Diagnostic};

use super::options::ImportOptions;
use crate::config::merge::MergeConfig;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, CatalogFile, Write};
use crate::project::Project;
use crate::{locales, merging};

/// A catalog to import into.
pub struct Target {
    pub catalog: PathBuf,
    /// With these two, a catalog that does not exist yet is created.
    pub template: Option<PathBuf>,
    pub locale: Option<String>,
    pub config: MergeConfig,
}

impl Target {
    /// The catalog, new if need be, and the warnings about it.
    pub fn open(&self) -> Result<(CatalogFile, Vec<Located>)> {
        let (Some(locale), false) = (&self.locale, self.catalog.exists()) else {
            let mut file = CatalogFile::read_sound(&self.catalog)?;
            let warnings = std::mem::take(&mut file.diagnostics);
            return Ok((file, warnings));
        };
        let (catalog, warning) = new_catalog(&self.template()?, locale);
        let warnings = warning.map(|warning| Located::in_file(&self.catalog, warning));
        Ok((CatalogFile::unsaved(&self.catalog, catalog), warnings.into_iter().collect()))
    }

    pub fn template(&self) -> Result<Catalog> {
        let Some(path) = &self.template else {
            return Err(Error::usage("name the template with `--template`"));
        };
        if !path.exists() && !files::is_standard_stream(path) {
            let error = Diagnostic::error("io", "the template does not exist");
            return Err(Error::in_file(path, error.with_help("run `potkit extract` first")));
        }
        Ok(merging::read_template(path)?.catalog)
    }

    /// The write that replaces `file` with `catalog`.
    pub fn write(
        &self,
        file: &CatalogFile,
        catalog: &Catalog,
        diagnostics: &mut Vec<Located>,
    ) -> Write {
        let bytes = file.encode(catalog, &self.config.layout_of(&file.catalog), diagnostics);
        Write::edit(&file.path, file.bytes.clone(), bytes)
    }
}

impl ImportOptions {
    /// The catalog for `file`. There is none for the source locale, unless the project has one.
    pub(super) fn target(&self, file: &Path, project: Option<&Project>) -> Result<Option<Target>> {
        let implied = || {
            [self.into.as_deref()?, file]
                .into_iter()
                .find_map(|path| locales::of_file(path, None))
                .map(str::to_owned)
        };
        let (template, locale) = (self.template.clone(), self.locale.clone().or_else(implied));
        let Some(project) = project else {
            let target = |catalog| Target { catalog, template, locale, config: Default::default() };
            let error = || Error::usage("there is no potkit.toml; name the catalog with `--into`");
            return self.into.clone().map(target).map(Some).ok_or_else(error);
        };
        let domain = project.domain(self.domain.as_deref())?;
        let template = template.or_else(|| Some(project.template_path(domain)));
        let config = domain.merge.clone();
        if let Some(catalog) = self.into.clone() {
            return Ok(Some(Target { catalog, template, locale, config }));
        }
        let source = &project.config.source_locale;
        let known = || domain.locales.iter().chain([source]);
        let names =
            locale.as_deref().map_or_else(|| locales::names_in(file).collect(), |it| vec![it]);
        match names.iter().find_map(|name| known().find(|locale| Locale::is_same(locale, name))) {
            Some(locale) if domain.locales.contains(locale) => {
                let catalog = project.catalog_path(domain, locale);
                Ok(Some(Target { catalog, template, locale: Some(locale.clone()), config }))
            }
            Some(_) => Ok(None),
            None => {
                let description = "this file is for none of the project's locales";
                let help = "name its locale with `--locale`, or add it: `potkit init --locale`";
                let error = Diagnostic::error("unknown-locale", description).with_help(help);
                Err(Error::in_file(file, error))
            }
        }
    }
}
