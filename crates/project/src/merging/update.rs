//! Updates catalogs from a template that is on disk.

use std::path::{Path, PathBuf};

use potkit_checker::Progress;
use potkit_po_model::Diagnostic;
use rayon::prelude::*;

use super::catalog::{Coverage, Destination, Merging, read_template};
use crate::config::Domain;
use crate::config::merge::MergeConfig;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, Guard, Written};
use crate::progress::{OnProgress, Task};
use crate::project::Project;
use crate::report::Report;

/// What to merge, and how. An option that is not set follows the `[merge]` table.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct MergeOptions {
    /// The catalogs to update; if there are none, those of the project.
    pub catalogs: Vec<PathBuf>,
    /// The template to follow, instead of the project's.
    pub template: Option<PathBuf>,
    /// The domains to work on; if there are none, all.
    pub domains: Vec<String>,
    /// Whether a new message gets the translation of a similar one.
    pub fuzzy_matching: Option<bool>,
    /// Whether a fuzzy entry has `#|` lines.
    pub previous: Option<bool>,
    /// Whether obsolete entries are deleted.
    pub purge_obsolete: Option<bool>,
    /// Whether empty entries of `catalogs` are filled with the source text.
    pub fill_source: bool,
    /// More catalogs to take missing translations for `catalogs` from.
    pub compendia: Vec<PathBuf>,
    /// The page width for new text; 0 is unlimited.
    pub width: Option<usize>,
    /// Whether long new strings are broken.
    pub wrap: Option<bool>,
    /// Is told of each catalog that is done.
    pub progress: OnProgress,
}

/// What became of one catalog.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct MergedFile {
    /// The catalog.
    pub path: PathBuf,
    /// How much of it is translated now.
    pub progress: Progress,
    /// Whether the file has changed.
    pub written: Written,
}

/// One template and the catalogs that follow it.
struct Job {
    template: PathBuf,
    config: MergeConfig,
    destinations: Vec<Destination>,
}

/// Updates catalogs from their template, in place. Without a project, `options` must name both.
pub fn merge(project: Option<&Project>, options: &MergeOptions) -> Result<Report<Vec<MergedFile>>> {
    files::one_standard_input(
        options.catalogs.iter().chain(&options.template).chain(&options.compendia),
    )?;
    let jobs = options.jobs(project)?;
    Report::of(Guard::default(), |guard, diagnostics| {
        let mut merged = Vec::new();
        for Job { template, config, destinations } in jobs {
            let Some(template) = diagnostics.attempt(read_template(&template)) else { continue };
            diagnostics.report(template.diagnostics);
            let merging =
                Merging::new(&template.catalog, &options.applied_to(config), Coverage::Complete);
            let each = destinations.par_iter().with_max_len(1);
            for result in
                options.progress.map(Task::MergingCatalogs, each, |to| update(&merging, to, guard))
            {
                if let Some((file, warnings)) = diagnostics.attempt(result) {
                    diagnostics.report(warnings);
                    merged.push(file);
                }
            }
        }
        Ok(merged)
    })
}

/// Saves each catalog at once, so that only a few are in memory at a time.
fn update(
    merging: &Merging<'_>,
    to: &Destination,
    guard: &Guard,
) -> Result<(MergedFile, Vec<Located>)> {
    let mut merged = merging.merge(to, None)?;
    let written =
        merged.take_write().map_or(Ok(Written::Unchanged), |write| guard.write(&write))?;
    let progress = Progress::of(&merged.catalog);
    Ok((MergedFile { path: to.path.clone(), progress, written }, merged.diagnostics))
}

impl MergeOptions {
    /// Whether a project has a say. It has none if both the template and the catalogs are named.
    pub fn needs_project(&self) -> bool {
        self.template.is_none() || self.catalogs.is_empty()
    }

    fn jobs(&self, project: Option<&Project>) -> Result<Vec<Job>> {
        if let (Some(template), false) = (&self.template, self.needs_project()) {
            let destinations = self.catalogs.iter().map(|path| self.named(path, None)).collect();
            let (template, config) = (template.clone(), MergeConfig::default());
            return Ok(vec![Job { template, config, destinations }]);
        }
        let project = project.ok_or_else(|| {
            let mut error = Project::missing();
            error.0[0].help =
                Some("run `potkit init`, or `potkit merge --template POT PO...`".into());
            error
        })?;
        let domains = project.domains_named(&self.domains)?;
        if self.template.is_some() && domains.len() > 1 {
            return Err(Error::usage("the project has several domains; name the catalogs too"));
        }
        let job = |domain: &&Domain| Job {
            template: self.template.clone().unwrap_or_else(|| project.template_path(domain)),
            config: domain.merge.clone(),
            destinations: (domain.locales.iter().filter(|_| self.catalogs.is_empty()))
                .map(|locale| Destination::of(project, domain, locale))
                .collect(),
        };
        let mut jobs: Vec<_> = domains.iter().map(job).collect();
        for path in &self.catalogs {
            let place = project.place_of(path);
            let index = match place {
                Some((domain, _)) => domains.iter().position(|chosen| chosen.name == domain.name),
                None => (domains.len() == 1).then_some(0),
            };
            let index = index.ok_or_else(|| {
                let which =
                    if self.domains.is_empty() { "domain of the project" } else { "chosen domain" };
                Error::usage(format!(
                    "{} belongs to no {which}; give --template",
                    files::display(path)
                ))
            })?;
            let known = place.map(|(domain, locale)| Destination::of(project, domain, locale));
            jobs[index].destinations.push(self.named(path, known.as_ref()));
        }
        jobs.retain(|job| !job.destinations.is_empty());
        if jobs.is_empty() {
            let error = Diagnostic::error("no-locales", "the project has no locale to merge into");
            return Err(error.with_help("run `potkit init --locale de`").into());
        }
        Ok(jobs)
    }

    fn named(&self, path: &Path, known: Option<&Destination>) -> Destination {
        let configured = known.iter().flat_map(|known| &known.compendia);
        Destination {
            path: path.to_owned(),
            locale: known.and_then(|known| known.locale.clone()),
            fill_from_source: self.fill_source || known.is_some_and(|known| known.fill_from_source),
            compendia: self.compendia.iter().chain(configured).cloned().collect(),
        }
    }

    fn applied_to(&self, config: MergeConfig) -> MergeConfig {
        MergeConfig {
            fuzzy_matching: self.fuzzy_matching.unwrap_or(config.fuzzy_matching),
            previous: self.previous.unwrap_or(config.previous),
            purge_obsolete: self.purge_obsolete.unwrap_or(config.purge_obsolete),
            width: self.width.unwrap_or(config.width),
            wrap: self.wrap.unwrap_or(config.wrap),
            ..config
        }
    }
}
