//! Sets up a project, or adds locales to one.

use std::path::Path;

use potkit_merger::rekey_by_id;
use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, icu};
use rayon::prelude::*;

use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{CatalogFile, Guard, Written};
use crate::project::Project;
use crate::report::{Diagnostics, Report};
use crate::survey::survey;
use crate::syncing::{SyncOptions, SyncSummary, Syncer};
use crate::wording::counted;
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
    /// What the user should know about the choices.
    pub notes: Vec<String>,
    /// The messages of a project that is new.
    surveyed: Option<Catalog>,
}

impl Setup {
    /// Surveys `folder`, or if it is in a project adds the locales to that. Nothing is written.
    pub fn propose(folder: &Path, options: &InitOptions) -> Result<Self> {
        for name in options.locales.iter().chain(&options.source_locale) {
            locales::validate(name)?;
        }
        let (project, notes, surveyed) = match Project::find(folder)? {
            Some(_) if options.source_locale.is_some() => {
                return Err(Error::usage("the project exists; set `source-locale` in potkit.toml"));
            }
            Some(project) => {
                let text =
                    config::with_locales(project.text(), &|known| missing(known, &options.locales));
                (Project::from_text(project.root, text)?, Vec::new(), None)
            }
            None => {
                let (mut proposal, template) = survey(folder, options.source_locale.as_deref())?;
                proposal.locales.extend(missing(&proposal.locales, &options.locales));
                (
                    Project::from_text(folder.into(), proposal.to_toml())?,
                    proposal.notes,
                    Some(template),
                )
            }
        };
        Syncer::new(project.clone(), SyncOptions::default())?;
        Ok(Self { project, notes, surveyed })
    }

    /// Writes `potkit.toml`, and syncs. What else was done is added to `notes`.
    pub fn apply(&mut self, options: &SyncOptions) -> Result<Report<SyncSummary>> {
        let guard = Guard::default();
        let written = guard.write(&self.project.config_write()?)?;
        let mut diagnostics = Diagnostics::default();
        diagnostics.report(self.rekey_catalogs(&guard)?);
        let mut report = self.project.sync(options)?;
        if written == Written::Changed {
            report.summary.changed.insert(0, self.project.config_path());
        }
        diagnostics.append(report.diagnostics);
        Ok(Report { diagnostics, ..report })
    }

    /// Catalogs that have a FormatJS id as msgid would only get fuzzy matches from a merge.
    fn rekey_catalogs(&mut self, guard: &Guard) -> Result<Vec<Located>> {
        let has_ids =
            |template: &&Catalog| template.messages().any(|it| it.flags.contains(icu::FLAG));
        let Some(template) = self.surveyed.as_ref().filter(has_ids) else { return Ok(Vec::new()) };
        let domain = &self.project.domains()[0];
        let rekey = |locale: &String| -> Result<Option<Vec<Located>>> {
            let file = CatalogFile::read_if_present(&self.project.catalog_path(domain, locale))?;
            let Some(file) = file.filter(|file| !file.is_broken()) else { return Ok(None) };
            let rekeyed = rekey_by_id(&file.catalog, template);
            let mut warnings = Vec::new();
            let written =
                guard.write(&file.edit(&rekeyed.catalog, &domain.merge.style(), &mut warnings))?;
            Ok((written == Written::Changed).then_some(warnings))
        };
        let changed = domain.locales.par_iter().filter_map(|locale| rekey(locale).transpose());
        let changed: Vec<_> = changed.collect::<Result<_>>()?;
        if !changed.is_empty() {
            self.notes.push(format!(
                "Moved the ids in {} from msgid to msgctxt; msgid is now the default message.",
                counted(changed.len(), "catalog")
            ));
        }
        Ok(changed.concat())
    }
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
