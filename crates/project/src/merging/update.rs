//! Updates catalogs from a template that is on disk.

use std::path::{Path, PathBuf};

use potkit_checker::Progress;
use potkit_merger::{History, Leftovers, Retention};
use potkit_po_model::Diagnostic;
use rayon::prelude::*;

use super::catalog::{Destination, Merging, read_template};
use super::evidence::ProjectEvidence;
use crate::config::Domain;
use crate::config::merge::{MergeConfig, Retire};
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::extraction::Extraction;
use crate::files::{self, Content, Guard, Write, Written};
use crate::locales;
use crate::progress::{OnProgress, Task};
use crate::project::Project;
use crate::report::{Diagnostics, Report};
use crate::runtimes::Runtimes;
use crate::settings::Settings;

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
    /// Present if the template is potkit's own record, and only what has left it is retired.
    extraction: Option<Extraction>,
    /// Present if all the catalogs of a domain are merged.
    shared_template: Option<Destination>,
    runtimes: Runtimes,
}

/// Updates catalogs from their template, in place. Without a project, `options` must name both.
pub fn merge(project: Option<&Project>, options: &MergeOptions) -> Result<Report<Vec<MergedFile>>> {
    files::one_standard_input(
        options.catalogs.iter().chain(&options.template).chain(&options.compendia),
    )?;
    let jobs = options.jobs(project)?;
    Report::of(Guard::default(), |guard, diagnostics| {
        let mut merged = Vec::new();
        for job in jobs {
            let result = job.run(options, guard, diagnostics);
            merged.extend(diagnostics.attempt(result).into_iter().flatten());
        }
        Ok(merged)
    })
}

impl Job {
    fn run(
        self,
        options: &MergeOptions,
        guard: &Guard,
        diagnostics: &mut Diagnostics,
    ) -> Result<Vec<MergedFile>> {
        let file = read_template(&self.template)?;
        diagnostics.report(file.diagnostics);
        let template = &file.catalog;
        let departed: Vec<_> = template.entries.iter().filter(|entry| entry.obsolete).collect();
        let paths: Vec<_> = self.destinations.iter().map(|to| to.path.clone()).collect();
        let catalogs = paths.iter().filter_map(|path| ProjectEvidence::read_catalog(path));
        let evidence = (self.extraction.as_ref()).map(|extraction| {
            ProjectEvidence::gather(extraction, template, &departed, catalogs, Leftovers::Keep)
        });
        let history =
            evidence.as_ref().map(|it| History::new(template, template, it, Leftovers::Keep));
        let mut retention = Retention::default();
        retention.history = history.as_ref();
        let merging = Merging::new(template, &options.applied_to(self.config), retention);

        let each = self.destinations.par_iter().chain(&self.shared_template).with_max_len(1);
        let results = options
            .progress
            .map(Task::MergingCatalogs, each, |to| update(&merging, to, &self.runtimes, guard));
        let have_all_followed = options.catalogs.is_empty() && results.iter().all(Result::is_ok);
        let mut merged = Vec::new();
        for result in results {
            if let Some((file, warnings)) = diagnostics.attempt(result) {
                diagnostics.report(warnings);
                merged.extend(paths.contains(&file.path).then_some(file));
            }
        }
        if history.is_some()
            && options.template.is_none()
            && have_all_followed
            && !departed.is_empty()
        {
            let live = template.entries.iter().filter(|entry| !entry.obsolete).cloned().collect();
            guard.write(&Write::new(
                &self.template,
                template.with_entries(live).to_bytes().bytes,
                Content::Template,
            ))?;
        }
        Ok(merged)
    }
}

/// Saves each catalog at once, so that only a few are in memory at a time.
fn update(
    merging: &Merging<'_>,
    to: &Destination,
    runtimes: &Runtimes,
    guard: &Guard,
) -> Result<(MergedFile, Vec<Located>)> {
    let mut merged = merging.merge(to)?;
    // A filter passes its input on even if it has nothing to change.
    let passes_on = files::is_standard_stream(&to.path);
    let bytes = merging.encode(&mut merged).or_else(|| merged.file.bytes.take_if(|_| passes_on));
    let written = match bytes {
        Some(bytes) => guard.write(&merged.file.take_edit(bytes))?,
        None => Written::Unchanged,
    };
    let locale = to.locale.as_deref().or_else(|| locales::of_file(&to.path, Some(&merged.catalog)));
    let progress =
        Progress::as_shipped(&merged.catalog, &runtimes.shipping(locale, &merged.catalog));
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
            return Ok(vec![Job {
                template,
                config,
                destinations,
                extraction: None,
                shared_template: None,
                runtimes: Runtimes::default(),
            }]);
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
        let job = |domain: &&Domain| {
            Ok(Job {
                extraction: (domain.merge.retire == Retire::Own)
                    .then(|| Extraction::new(&Settings::with_domain(Some(project), Some(domain))))
                    .transpose()?,
                runtimes: Runtimes::of(&project.config, Some(domain)),
                shared_template: Destination::shared_template(project, domain)
                    .filter(|_| self.catalogs.is_empty()),
                template: self.template.clone().unwrap_or_else(|| project.template_path(domain)),
                config: domain.merge.clone(),
                destinations: (domain.locales.iter().filter(|_| self.catalogs.is_empty()))
                    .map(|locale| Destination::of(project, domain, locale))
                    .collect(),
            })
        };
        let mut jobs: Vec<_> = domains.iter().map(job).collect::<Result<_>>()?;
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
            seed: known.and_then(|known| known.seed.clone()),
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
