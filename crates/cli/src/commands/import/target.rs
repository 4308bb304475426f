//! Works out which catalog a file of translations belongs in.

use std::path::{Path, PathBuf};

use potkit_po_model::Diagnostic;

use super::Args;
use crate::config::Domain;
use crate::config::merge::MergeConfig;
use crate::diagnostic::{Located, Outcome};
use crate::files;
use crate::locales::{is_known_locale, is_same_locale};
use crate::project::Project;

/// A catalog to import into.
pub struct Target {
    pub catalog: PathBuf,
    /// With these two, a catalog that does not exist yet is created.
    pub template: Option<PathBuf>,
    pub locale: Option<String>,
    pub config: MergeConfig,
}

impl Args {
    /// The catalog for `file`. There is none for the source locale, unless the project has one.
    pub(super) fn target(&self, file: &Path, project: Option<&Project>) -> Outcome<Option<Target>> {
        let implied = || [self.into.as_deref()?, file].into_iter().find_map(language_in);
        let (template, locale) = (self.template.clone(), self.locale.clone().or_else(implied));
        let Some(project) = project else {
            let target = |catalog| Target { catalog, template, locale, config: Default::default() };
            let error =
                || Located::usage("there is no potkit.toml; name the catalog with `--into`");
            return self.into.clone().map(target).map(Some).ok_or_else(error);
        };
        let domain = self.domain_in(project)?;
        let template = template.or_else(|| Some(project.template_path(domain)));
        let config = domain.merge.clone();
        if let Some(catalog) = self.into.clone() {
            return Ok(Some(Target { catalog, template, locale, config }));
        }
        let source = &project.config.source_locale;
        let known = || domain.locales.iter().chain([source]);
        let names = locale.map_or_else(|| names_in(file), |locale| vec![locale]);
        match names.iter().find_map(|name| known().find(|locale| is_same_locale(locale, name))) {
            Some(locale) if domain.locales.contains(locale) => {
                let catalog = project.catalog_path(domain, locale);
                Ok(Some(Target { catalog, template, locale: Some(locale.clone()), config }))
            }
            Some(_) => Ok(None),
            None => {
                let description = "this file is for none of the project's locales";
                let help = "name its locale with `--locale`, or add it: `potkit init --locale`";
                let error = Diagnostic::error("unknown-locale", description).with_help(help);
                Err(Box::new(Located::in_file(file, error)))
            }
        }
    }

    fn domain_in<'a>(&self, project: &'a Project) -> Outcome<&'a Domain> {
        match (&self.domain, project.domains()) {
            (None, [only]) => Ok(only),
            (None, _) => {
                Err(Located::usage("the project has several domains: choose one with `--domain`"))
            }
            (Some(name), domains) => (domains.iter().find(|domain| domain.name == *name))
                .ok_or_else(|| {
                    Located::usage(format!("the project has no domain called `{name}`"))
                }),
        }
    }
}

/// What may be a locale in a path such as `lang/de.json`, `app.de.json` or `de/LC_MESSAGES/app.po`,
/// the likeliest first.
fn names_in(file: &Path) -> Vec<String> {
    let path = files::display(&file.with_extension(""));
    path.rsplit('/').take(3).flat_map(|part| part.rsplit('.')).map(str::to_owned).collect()
}

/// The likeliest of those names that is a known language.
fn language_in(file: &Path) -> Option<String> {
    names_in(file).into_iter().find(|name| is_known_locale(name))
}
