//! Plans the syncs of one project, and remembers between them what need not be done again.

use std::path::PathBuf;

use super::context::Context;
use super::domain::DomainState;
use super::memory::Memory;
use super::options::SyncOptions;
use super::plan::SyncPlan;
use super::summary::SyncSummary;
use crate::error::Result;
use crate::files::{Changes, Writers, absolute};
use crate::project::Project;
use crate::report::Report;

impl Project {
    /// Extracts, merges and compiles. A file whose content stays the same is not touched.
    pub fn sync(&self, options: &SyncOptions) -> Result<Report<SyncSummary>> {
        let mut syncer = Syncer::new(self.clone(), options.clone())?;
        syncer.read_everything();
        Ok(syncer.plan(true).apply())
    }

    /// What [`sync`](Self::sync) would write. Diagnostics point into the files as they are now.
    pub fn plan_sync(&self, options: &SyncOptions) -> Result<SyncPlan> {
        let mut syncer = Syncer::new(self.clone(), options.clone())?;
        syncer.read_everything();
        Ok(syncer.plan(false))
    }
}

/// Keeps a project in sync while its files change, and does again only what a change affects.
/// [`Project::watch`] drives one with the system's notifications.
pub struct Syncer {
    pub(super) project: Project,
    options: SyncOptions,
    pub(super) domains: Vec<DomainState>,
    memory: Memory,
}

impl Syncer {
    /// Checks the configuration. Nothing is read yet.
    pub fn new(project: Project, options: SyncOptions) -> Result<Self> {
        let chosen = project.domains_named(&options.domains)?.into_iter();
        let domains = chosen.map(|domain| DomainState::new(&project, domain, &options));
        let domains = domains.collect::<Result<_>>()?;
        Ok(Self { project, options, domains, memory: Memory::default() })
    }

    /// Syncs what depends on `changes`, if anything does. The first call reads everything.
    ///
    /// Unlike [`Project::sync`], this never purges, and writes a catalog only when the template has
    /// changed. While a catalog is empty, broken, cut off or being written, its translations go on shipping.
    pub fn follow(&mut self, changes: &Changes) -> Option<Report<SyncSummary>> {
        self.rest();
        let was_on = std::mem::replace(&mut self.memory.is_on, true);
        let is_edited =
            |path: &PathBuf| changes.touches(&absolute(path)) && self.memory.notice_edit(path);
        let has_edits = was_on && self.catalog_paths().filter(is_edited).count() > 0;
        let is_due = self.memory.notice_changed_outputs() || has_edits;
        match changes {
            Changes::At(paths) if was_on => (self.read_again(paths) || is_due).then_some(())?,
            _ => self.read_everything(),
        }
        let (report, writes) = self.plan(true).apply_keeping_writes();
        self.memory.note_writes(writes);
        Some(report)
    }

    /// Does now what would otherwise delay the next [`follow`](Self::follow).
    pub fn rest(&mut self) {
        self.memory.parse_remembered();
        if self.memory.is_on {
            self.domains.iter_mut().for_each(|state| state.rest(&self.project, &mut self.memory));
        }
    }

    pub(super) fn catalog_paths(&self) -> impl Iterator<Item = PathBuf> {
        self.domains.iter().flat_map(|state| state.followers(&self.project))
    }

    fn read_everything(&mut self) {
        self.domains.iter_mut().for_each(|state| state.extraction.read_all(&self.options.progress));
    }

    /// Returns whether any of `paths` concerns a template.
    fn read_again(&mut self, paths: &[PathBuf]) -> bool {
        let mut concerned = false;
        for state in &mut self.domains {
            let sources: Vec<_> =
                paths.iter().filter(|path| state.extraction.concerns(path)).cloned().collect();
            concerned |= !sources.is_empty() || !self.project.template_path(&state.domain).exists();
            state.extraction.refresh(&sources);
        }
        concerned
    }

    /// The plan for the sources as they were last read.
    fn plan(&mut self, will_write: bool) -> SyncPlan {
        let Self { project, options, domains, memory } = self;
        let context = Context { project, options, memory, writers: Writers::default(), will_write };
        let mut plan = SyncPlan::new(project.guard());
        let mut outputs = Vec::new();
        for state in domains {
            let result = state.plan(&context, &mut plan);
            outputs.extend(plan.diagnostics.attempt(result).into_iter().flatten());
        }
        plan.add_outputs(outputs);
        plan
    }
}
