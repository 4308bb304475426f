//! The settings for reading the sources of one domain, with or without a project.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use potkit_po_model::encoding::Charset;

use crate::config::extract::ExtractConfig;
use crate::config::inline::InlineConfig;
use crate::config::scan::ScanConfig;
use crate::config::{BadValue, Config, Domain};
use crate::error::{Error, Result};
use crate::files::{self, Guard};
use crate::modules::ProjectModules;
use crate::project::Project;
use crate::sources::SourceSet;

/// The keys that extracting, inlining and scanning read. A caller may change them before use.
#[derive(Debug, Clone)]
pub struct Settings<'p> {
    pub(crate) project: Option<&'p Project>,
    /// None if the project has several, and none was chosen.
    pub(crate) domain: Option<&'p Domain>,
    /// The language of the text in the sources.
    pub source_locale: String,
    /// The `[extract]` table.
    pub extract: ExtractConfig,
    /// The `[inline]` table.
    pub inline: InlineConfig,
    /// The `[scan]` table.
    pub scan: ScanConfig,
    /// Shared by every extractor that is made from these settings.
    pub(crate) modules: Arc<ProjectModules>,
}

impl<'p> Settings<'p> {
    /// The settings of the domain called `name`, or else of the only one, or else of the top level.
    pub fn new(project: Option<&'p Project>, name: Option<&str>) -> Result<Self> {
        let domain = match (project, name) {
            (Some(project), Some(_)) => Some(project.domain(name)?),
            (Some(project), None) => project.domain(None).ok(),
            (None, Some(name)) => {
                return Err(Error::usage(format!(
                    "no potkit.toml here has a domain called `{name}`"
                )));
            }
            (None, None) => None,
        };
        Ok(Self::with_domain(project, domain))
    }

    /// The settings of the domain called `name`, or without a name of each domain.
    pub fn of_each_domain(project: &'p Project, name: Option<&str>) -> Result<Vec<Self>> {
        let domains = project.domains_named(name.as_slice())?.into_iter();
        Ok(domains.map(|domain| Self::with_domain(Some(project), Some(domain))).collect())
    }

    pub(crate) fn with_domain(project: Option<&'p Project>, domain: Option<&'p Domain>) -> Self {
        let Config { source_locale, extract, mut inline, scan, .. } =
            project.map(|project| project.config.clone()).unwrap_or_default();
        let extract = domain.map_or(extract, |domain| domain.extract.clone());
        inline.include_fuzzy |=
            domain.and_then(Domain::table_for_inlining).is_some_and(|it| it.include_fuzzy);
        let modules = ProjectModules::new(project.map_or(Path::new("."), |it| &it.root));
        Self { project, domain, source_locale, extract, inline, scan, modules }
    }

    /// The folder that the names of sources start from.
    pub fn root(&self) -> &'p Path {
        self.project.map_or(Path::new("."), |project| &project.root)
    }

    /// A path of the configuration, with `{domain}` filled in.
    pub(crate) fn path(&self, pattern: &str) -> PathBuf {
        match self.project.zip(self.domain) {
            Some((project, domain)) => project.path(pattern, domain, &self.source_locale),
            None => files::normalize(&self.root().join(pattern)),
        }
    }

    /// Reads `paths` (folders, files or globs) instead of `include`, unless there are none.
    pub fn select(&mut self, paths: &[String]) {
        let here = files::relative_to(Path::new("."), self.root());
        let from_root = |path: &String| match files::is_standard_stream(Path::new(path)) {
            true => path.clone(),
            false => here.join(path).to_string_lossy().into_owned(),
        };
        if !paths.is_empty() {
            self.extract.include = paths.iter().map(from_root).collect();
        }
    }

    pub(crate) fn sources(&self) -> Result<SourceSet> {
        SourceSet::new(self.root(), &self.extract).map_err(|bad| self.blame(bad))
    }

    pub(crate) fn charset(&self) -> Result<Option<Charset>> {
        self.extract.charset().map_err(|bad| self.blame(bad))
    }

    pub(crate) fn extract_options(&self) -> Result<potkit_extractor::Options> {
        self.extract.options(&self.source_locale).map_err(|bad| self.blame(bad))
    }

    /// Places `bad` in `potkit.toml` if it is written there.
    pub(crate) fn blame(&self, bad: BadValue) -> Error {
        Project::blame(self.project, bad)
    }

    /// A guard for the files of the project, if there is one.
    pub(crate) fn guard(&self) -> Guard {
        self.project.map(Project::guard).unwrap_or_default()
    }
}
