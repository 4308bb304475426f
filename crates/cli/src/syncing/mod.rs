//! Extract, merge and compile in one go, once or again and again.

mod catalogs;
mod memory;
mod staleness;
mod summary;
mod watch;

use std::path::Path;

use potkit_merger::TemplateChanges;
use potkit_po_model::Catalog;
use rayon::prelude::*;

use crate::compiling::{self, OutputFile, Plan};
use crate::config::Domain;
use crate::diagnostic::Outcome;
use crate::extraction::Extraction;
use crate::files::{self, Written};
use crate::merging::Coverage;
use crate::project::Project;
use crate::report::Spinner;
use crate::session::Session;
use catalogs::Catalogs;
use memory::Memory;
pub use summary::Summary;
pub use watch::watch;

#[derive(Debug, Clone, Default)]
pub struct SyncOptions {
    /// Report the files that would change, instead of writing them.
    pub check: bool,
    pub skip_compile: bool,
    pub purge_obsolete: bool,
    /// The domains to work on; empty for all.
    pub domains: Vec<String>,
}

/// A project's pipeline, with what it remembers between the rounds of `--watch`.
pub struct Pipeline<'p> {
    project: &'p Project,
    options: &'p SyncOptions,
    domains: Vec<DomainState<'p>>,
    memory: Memory,
}

struct DomainState<'p> {
    domain: &'p Domain,
    extraction: Extraction,
    plan: Option<Plan<'p>>,
    /// The template that the catalogs last followed.
    merged_with: Option<(Catalog, Coverage)>,
}

impl<'p> Pipeline<'p> {
    /// Checks the configuration. Nothing is read yet.
    pub fn new(project: &'p Project, options: &'p SyncOptions) -> Outcome<Self> {
        let state = |domain| {
            Ok(DomainState {
                domain,
                extraction: Extraction::of_domain(project, domain)?,
                plan: (!options.skip_compile).then(|| Plan::new(project, domain)).transpose()?,
                merged_with: None,
            })
        };
        let chosen = project.domains_named(&options.domains)?;
        let domains = chosen.into_iter().map(state).collect::<Outcome<_>>()?;
        Ok(Self { project, options, domains, memory: Memory::default() })
    }

    /// Reads every source, and brings every file up to date.
    pub fn run(&mut self, session: &mut Session) -> Summary {
        let spinner = Spinner::new(session.quiet);
        self.memory.clear();
        for state in &mut self.domains {
            state.extraction.read_all(&|done, total| spinner.show("reading sources", done, total));
            state.merged_with = None;
        }
        self.update(&spinner, session)
    }

    /// Follows the sources as they were last read. Where the template stays the same, the catalogs
    /// that are in memory need nothing.
    fn update(&mut self, spinner: &Spinner, session: &mut Session) -> Summary {
        let mut summary = Summary::new(self.project.domains().len() > 1);
        let mut outputs = Vec::new();
        for state in &mut self.domains {
            let step = Step {
                project: self.project,
                options: self.options,
                memory: &self.memory,
                spinner,
            };
            let outcome = step.update_domain(state, &mut summary, session);
            outputs.extend(session.attempt(outcome).into_iter().flatten());
        }
        let distinct = compiling::ensure_distinct(&outputs, &compiling::inputs_of(self.project));
        if session.attempt(distinct).is_some() {
            self.deliver(&outputs, &mut summary, session);
        }
        spinner.clear();
        summary
    }

    fn deliver(&self, outputs: &[OutputFile], summary: &mut Summary, session: &mut Session) {
        let check = self.options.check;
        let results: Vec<_> =
            outputs.par_iter().map(|file| put(&file.path, &file.bytes, check)).collect();
        for (file, written) in outputs.iter().zip(results) {
            if written.is_err() {
                self.memory.forget_compiled();
            }
            if session.attempt(written) == Some(Written::Changed) {
                summary.changed.push(file.path.clone());
                session.report(check.then(|| staleness::of_output(&file.path)));
            }
        }
    }
}

/// What the work on each domain shares.
struct Step<'a> {
    project: &'a Project,
    options: &'a SyncOptions,
    memory: &'a Memory,
    spinner: &'a Spinner,
}

impl Step<'_> {
    /// Writes the template and the catalogs, and returns the compiled files.
    fn update_domain(
        &self,
        state: &mut DomainState<'_>,
        summary: &mut Summary,
        session: &mut Session,
    ) -> Outcome<Vec<OutputFile>> {
        let domain = state.domain;
        let path = self.project.template_path(domain);
        let mut extracted = state.extraction.template(Some(&path))?;
        let found_nothing_to_read =
            extracted.files == 0 && extracted.diagnostics.iter().any(|f| f.is_error());
        extracted.report(session);
        if found_nothing_to_read {
            return Ok(Vec::new());
        }
        let template = &extracted.template;
        summary.add_template(&path, template.messages().count(), extracted.files);
        let coverage = if extracted.complete { Coverage::Complete } else { Coverage::Partial };
        let before = state.merged_with.as_ref().filter(|(_, known)| *known == coverage);
        let before = before.map(|(before, _)| before);
        let template_changed = before.is_none_or(|before| before.entries != template.entries);
        let (written, changes) = rayon::join(
            || put(&path, template.to_text().as_bytes(), self.options.check),
            || TemplateChanges::between(before.filter(|_| template_changed)?, template),
        );
        if written? == Written::Changed {
            summary.changed.push(path.clone());
            if self.options.check {
                let old = files::CatalogFile::read_if_present(&path)?;
                let old = old.as_ref().map(|old| &old.catalog);
                session.report([staleness::of_catalog(&path, old, template)]);
            }
        }

        let is_edited = |locale| !self.memory.holds(&self.project.catalog_path(domain, locale));
        let wanted =
            domain.locales.iter().filter(|locale| template_changed || is_edited(locale.as_str()));
        let catalogs = Catalogs {
            step: self,
            domain,
            plan: state.plan.as_ref(),
            template,
            coverage,
            changes: changes.as_ref(),
        };
        let mut outputs = catalogs.update(wanted.map(String::as_str).collect(), summary, session);
        if template_changed {
            outputs.extend(catalogs.compile_pseudo_locales(&path, session));
        }
        state.merged_with = Some((extracted.template, coverage));
        Ok(outputs)
    }
}

/// Writes a generated file, or with `check` only says whether that would change it.
fn put(path: &Path, bytes: &[u8], check: bool) -> Outcome<Written> {
    let bytes = files::in_line_ends_of(path, bytes);
    if !check {
        return files::write(path, &bytes);
    }
    let same = files::read_if_present(path)?.is_some_and(|old| old == *bytes);
    Ok(if same { Written::Unchanged } else { Written::Changed })
}
