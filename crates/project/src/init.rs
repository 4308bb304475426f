//! Sets up a project, or adds locales to one.

use std::path::Path;

use potkit_po_model::plural::Locale;

use crate::error::{Error, Result};
use crate::files::{Guard, Written};
use crate::project::Project;
use crate::report::{Diagnostics, Report};
pub use crate::survey::{Choice, Leftovers, Whereabouts};
use crate::survey::{Preparation, Proposal, survey};
use crate::syncing::{SyncOptions, SyncSummary, Syncer};
use crate::{config, locales};

/// What is known about a project beforehand.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct InitOptions {
    /// Locales to translate into, besides those that have a catalog.
    pub locales: Vec<String>,
    /// The language of the text in the sources, for a new project.
    pub source_locale: Option<String>,
}

/// A configuration that is not saved yet.
#[derive(Debug)]
#[non_exhaustive]
pub struct Setup {
    /// The project as it would be.
    pub project: Project,
    /// What was chosen, and why.
    pub choices: Vec<Choice>,
    /// The entries of the catalogs that the extraction does not find.
    pub leftovers: Vec<Leftovers>,
    /// What the user has to know or do besides.
    pub notes: Vec<String>,
    preparations: Vec<Preparation>,
}

impl Setup {
    /// Surveys `folder`, or if it is in a project adds the locales to that. Nothing is written.
    pub fn propose(folder: &Path, options: &InitOptions) -> Result<Self> {
        for name in options.locales.iter().chain(&options.source_locale) {
            locales::validate(name)?;
        }
        let mut proposal = Proposal::default();
        let project = match Project::find(folder)? {
            Some(_) if options.source_locale.is_some() => {
                return Err(Error::usage("the project exists; set `source-locale` in potkit.toml"));
            }
            Some(project) => project,
            None => {
                proposal = survey(folder, options.source_locale.as_deref())?;
                proposal.set("merge.retire", "own");
                proposal.set("merge.keep-habits", true);
                Project::from_text(folder.into(), proposal.to_toml())?
            }
        };
        let text = config::with_locales(project.text(), &|known| missing(known, &options.locales));
        let project = Project::from_text(project.root, text)?;
        Syncer::new(project.clone(), SyncOptions::default())?;
        let Proposal { choices, leftovers, notes, preparations, .. } = proposal;
        Ok(Self { project, choices, leftovers, notes, preparations })
    }

    /// What [`apply`](Self::apply) would do. Nothing is written. If the catalogs have to be
    /// prepared first, `notes` says how, and the sync is that of the catalogs as they are.
    pub fn preview(&mut self, options: &SyncOptions) -> Result<Report<SyncSummary>> {
        let steps = self.preparations.iter().map(|step| &step.description);
        self.notes.extend(
            steps.map(|step| format!("Would first {step}; the figures below leave that out.")),
        );
        let mut report = self.project.plan_sync(&first_sync(options))?.preview();
        if !self.preparations.is_empty() {
            // What the outputs would lose is imported first.
            let mut diagnostics = Diagnostics::default();
            let left = report.diagnostics.into_iter().filter(|it| it.code != "output-would-lose");
            diagnostics.report_step(left.collect());
            report.diagnostics = diagnostics;
        }
        if !self.project.is_as_on_disk() {
            report.summary.changed.insert(0, self.project.config_path());
        }
        Ok(report)
    }

    /// Writes `potkit.toml`, and syncs. What else was done is added to `notes`.
    pub fn apply(&mut self, options: &SyncOptions) -> Result<Report<SyncSummary>> {
        let guard = Guard::default();
        let written = guard.write(&self.project.config_write()?)?;
        let mut diagnostics = Diagnostics::default();
        for preparation in &self.preparations {
            self.notes.extend((preparation.run)(&self.project, &guard, &mut diagnostics)?);
        }
        let mut report = self.project.sync(&first_sync(options))?;
        if written == Written::Changed {
            report.summary.changed.insert(0, self.project.config_path());
        }
        diagnostics.append(report.diagnostics);
        Ok(Report { diagnostics, ..report })
    }
}

fn first_sync(options: &SyncOptions) -> SyncOptions {
    SyncOptions { expect_new_catalogs: true, ..options.clone() }
}

/// Those of `wanted` that are not among `known` in any spelling.
fn missing(known: &[String], wanted: &[String]) -> Vec<String> {
    let mut missing: Vec<String> = Vec::new();
    for name in wanted {
        if !known.iter().chain(&missing).any(|other| Locale::is_same(other, name)) {
            missing.push(name.clone());
        }
    }
    missing
}
