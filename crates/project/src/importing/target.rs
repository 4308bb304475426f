//! Works out which catalog a file of translations belongs in.

use std::path::{Path, PathBuf};

use potkit_po_model::Diagnostic;
use potkit_po_model::plural::Locale;

use super::options::ImportOptions;
use crate::config::merge::MergeConfig;
use crate::error::{Error, Result};
use crate::locales;
use crate::project::Project;

/// A catalog to import into.
pub struct Target {
    pub catalog: PathBuf,
    /// With these two, a catalog that does not exist yet is created.
    pub template: Option<PathBuf>,
    pub locale: Option<String>,
    pub config: MergeConfig,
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
