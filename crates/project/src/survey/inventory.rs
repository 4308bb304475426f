//! The files of a project, listed once for every step of a survey.

use std::path::Path;

use potkit_extractor::{Extractor, Options};
use potkit_po_model::Catalog;

use super::evidence::Root;
use super::folders;
use super::proposal::Proposal;
use crate::config::extract::ExtractConfig;
use crate::error::Result;
use crate::extraction::Extraction;
use crate::progress::OnProgress;
use crate::project::Project;
use crate::settings::Settings;
use crate::sources::SourceSet;

/// What is in the folder of a project, apart from hidden files and those that git ignores.
pub struct Inventory<'a> {
    pub root: Root<'a>,
    /// Every file that is not generated, relative to the root and in order.
    pub names: Vec<String>,
    /// `exclude` patterns for the files that are.
    pub generated: Vec<String>,
    /// The language of the sources, if the user named it.
    pub source_locale: Option<&'a str>,
    everything: SourceSet,
    extractor: Extractor,
}

impl<'a> Inventory<'a> {
    pub fn take(folder: &'a Path, source_locale: Option<&'a str>) -> Result<Self> {
        let root = Root(folder);
        let extractor = Extractor::new(Options::default());
        let everything = SourceSet::new(folder, &ExtractConfig::default())
            .map_err(|bad| Project::blame(None, bad))?;
        let listing = everything.find(&|_| true).sources;
        let mut names: Vec<String> = listing.into_iter().map(|source| source.name).collect();
        let is_input = |name: &&str| extractor.reads(name) || name.ends_with(".po");
        let inputs: Vec<&str> = names.iter().map(String::as_str).filter(is_input).collect();
        let generated = folders::generated(root, &inputs);
        names.retain(|name| !folders::is_generated(name, &generated));
        Ok(Self { root, names, generated, source_locale, everything, extractor })
    }

    /// Whether potkit reads files with such a name without being told to.
    pub fn is_source(&self, name: &str) -> bool {
        self.extractor.reads(name)
    }

    /// Whether git would leave out a new file of this name.
    pub fn ignores(&self, name: &str) -> bool {
        !self.everything.admits(&self.root.path(name), false, &|_| true)
    }

    pub fn sources(&self) -> Vec<&str> {
        self.names.iter().map(String::as_str).filter(|name| self.is_source(name)).collect()
    }

    /// The messages that the top level of `proposal` finds.
    pub fn extract(&self, proposal: &Proposal) -> Result<Catalog> {
        let project = proposal.project(self.root)?;
        let mut extraction = Extraction::new(&Settings::new(Some(&project), None)?)?;
        extraction.read_all(&OnProgress::default());
        Ok(extraction.template(None)?.template)
    }
}
