//! The rewriters of a build's domains, and which of them a file belongs to.

use std::path::{Path, PathBuf};

use potkit_rewriter::Rewritten;

use super::domain::DomainRewriter;
use super::inputs::Inputs;
use super::options::TransformOptions;
use crate::error::Result;
use crate::files;
use crate::settings::Settings;

pub(super) struct Rewriters {
    /// The project's folder, or without one the build's.
    pub root: PathBuf,
    /// The path of potkit.toml.
    pub config: Option<PathBuf>,
    pub domains: Vec<DomainRewriter>,
}

impl Rewriters {
    /// For the project that `folder` is in, or if there is none for any source.
    pub fn new(folder: &Path, options: &TransformOptions, inputs: &mut Inputs) -> Result<Self> {
        let project = inputs.find_project(folder)?;
        let settings = match &project {
            Some(project) => Settings::of_each_domain(project, options.domain.as_deref())?,
            None => vec![Settings::new(None, options.domain.as_deref())?],
        };
        let rewriter = |settings| DomainRewriter::new(settings, project.is_some(), options, inputs);
        Ok(Self {
            domains: settings.into_iter().map(rewriter).collect::<Result<_>>()?,
            root: files::absolute(project.as_ref().map_or(folder, |project| &project.root)),
            config: project.map(|project| files::absolute(&project.config_path())),
        })
    }

    pub fn domain_of(&self, path: &Path) -> Option<&DomainRewriter> {
        let has_it = |domain: &&DomainRewriter| {
            domain.sources.as_ref().is_none_or(|sources| sources.admits(path, false, &|_| true))
        };
        self.domains.iter().find(has_it)
    }

    pub fn rewrite<'s>(
        &self,
        domain: &DomainRewriter,
        path: &Path,
        code: &'s str,
    ) -> Option<Rewritten<'s>> {
        domain.rewrite(&files::display(&files::relative_to(path, &self.root)), code)
    }
}
