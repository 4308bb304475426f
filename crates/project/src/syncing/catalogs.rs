//! Merges and compiles the catalogs of one domain, in parallel and in memory.

use std::path::Path;

use potkit_checker::Progress;
use potkit_merger::TemplateChanges;
use potkit_po_model::Catalog;
use rayon::prelude::*;

use super::memory::Memory;
use super::options::SyncOptions;
use super::plan::SyncPlan;
use super::summary::LocaleSummary;
use crate::compiling::Outputs;
use crate::config::Domain;
use crate::diagnostic::Located;
use crate::error::Result;
use crate::files::{CatalogFile, Write};
use crate::merging::{Coverage, Destination, MergedCatalog, Merging};
use crate::progress::Task;
use crate::project::Project;
use crate::report::Diagnostics;

/// What the work on each domain shares.
pub(super) struct Context<'a> {
    pub project: &'a Project,
    pub options: &'a SyncOptions,
    pub memory: &'a Memory,
    /// Whether diagnostics are to point into the files as they will be.
    pub will_write: bool,
}

pub(super) struct Catalogs<'a> {
    pub context: &'a Context<'a>,
    pub domain: &'a Domain,
    pub outputs: Option<&'a Outputs>,
    pub template: &'a Catalog,
    pub coverage: Coverage,
    /// How the template differs from the one that the catalogs in memory follow.
    pub changes: Option<&'a TemplateChanges>,
}

/// What is planned for one locale.
struct Planned {
    write: Option<Write>,
    progress: Progress,
    diagnostics: Vec<Located>,
    compiled: Vec<Write>,
    /// Kept only for a locale in a fallback chain, so that few catalogs are in memory at once.
    merged: Option<MergedCatalog>,
}

impl Catalogs<'_> {
    /// Adds the catalogs of `locales` to `plan`, and returns what they compile to.
    pub fn plan<'s>(&'s self, mut locales: Vec<&'s str>, plan: &mut SyncPlan) -> Vec<Write> {
        let chained = self.locales_in_fallback_chains();
        if locales.iter().any(|locale| chained.contains(locale)) {
            let all = self.domain.locales.iter().map(String::as_str);
            locales =
                all.filter(|locale| locales.contains(locale) || chained.contains(locale)).collect();
        }
        if locales.is_empty() {
            return Vec::new();
        }
        let options = self.context.options;
        let mut config = self.domain.merge.clone();
        config.purge_obsolete |= options.purge_obsolete;
        let merging = Merging::new(self.template, &config, self.coverage).after(self.changes);
        let each = locales.par_iter().with_max_len(1);
        let mut results = options.progress.map(Task::MergingCatalogs, each, |locale| {
            self.plan_locale(&merging, locale, chained.contains(locale))
        });
        self.compile_chained(&locales, &mut results);

        let mut compiled = Vec::new();
        for (&locale, result) in locales.iter().zip(results) {
            let Some(planned) = plan.diagnostics.attempt(result) else { continue };
            let (domain, locale) = (self.domain.name.clone(), locale.to_owned());
            plan.summary.locales.push(LocaleSummary { domain, locale, progress: planned.progress });
            plan.writes.extend(planned.write);
            plan.diagnostics.report_step(planned.diagnostics);
            compiled.extend(planned.compiled);
        }
        compiled
    }

    pub fn compile_pseudo_locales(
        &self,
        template_path: &Path,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Write> {
        let Some(outputs) = self.outputs else { return Vec::new() };
        let mut files = Vec::new();
        for (locale, catalog) in outputs.pseudo_catalogs(self.template) {
            let compiled = outputs.compile(locale, &catalog, |_| None);
            let found = compiled.diagnostics.into_iter();
            diagnostics.report_step(found.map(|it| Located::in_file(template_path, it)).collect());
            files.extend(compiled.files);
        }
        files
    }

    fn locales_in_fallback_chains(&self) -> Vec<&str> {
        let chains = self.domain.locales.iter().flat_map(|locale| {
            let mut chain =
                self.outputs.map(|outputs| outputs.fallbacks(locale)).unwrap_or_default();
            chain.extend((!chain.is_empty()).then_some(locale.as_str()));
            chain
        });
        chains.collect()
    }

    fn plan_locale(&self, merging: &Merging<'_>, locale: &str, chained: bool) -> Result<Planned> {
        let memory = self.context.memory;
        let destination = Destination::of(self.context.project, self.domain, locale);
        let held = memory.take(&destination.path);
        let (held, compiled_before) = held.map(|held| (held.file, held.compiled)).unzip();
        let mut merged = merging.merge(&destination, held)?;
        let mut planned = Planned {
            write: merged.take_write(),
            progress: Progress::of(&merged.catalog),
            diagnostics: std::mem::take(&mut merged.diagnostics),
            compiled: Vec::new(),
            merged: None,
        };
        if chained {
            return Ok(Planned { merged: Some(merged), ..planned });
        }
        let outputs = self.outputs.filter(|_| memory.is_on);
        let mut fingerprint =
            outputs.and_then(|outputs| outputs.fingerprint(locale, &merged.catalog));
        if fingerprint.is_none() || fingerprint != compiled_before.flatten() {
            let is_clean = self.compile(locale, &merged, |_| None, &mut planned);
            fingerprint = fingerprint.filter(|_| is_clean);
        }
        memory.remember(merged, fingerprint);
        Ok(planned)
    }

    fn compile_chained(&self, locales: &[&str], results: &mut [Result<Planned>]) {
        let take = |result: &mut Result<Planned>| result.as_mut().ok()?.merged.take();
        let kept: Vec<_> = results.iter_mut().map(take).collect();
        let catalog_of = |wanted: &str| {
            let index = locales.iter().position(|locale| *locale == wanted)?;
            kept[index].as_ref().map(|merged| &merged.catalog)
        };
        (locales, &kept, results).into_par_iter().for_each(|(locale, merged, result)| {
            if let (Some(merged), Ok(planned)) = (merged, result) {
                self.compile(locale, merged, catalog_of, planned);
            }
        });
        kept.into_iter().flatten().for_each(|merged| self.context.memory.remember(merged, None));
    }

    /// Returns whether there was nothing to report.
    fn compile<'c>(
        &self,
        locale: &str,
        merged: &MergedCatalog,
        catalog_of: impl Fn(&str) -> Option<&'c Catalog> + Copy,
        planned: &mut Planned,
    ) -> bool {
        let Some(outputs) = self.outputs else { return true };
        let compiled = outputs.compile(locale, &merged.catalog, catalog_of);
        let is_clean = compiled.diagnostics.is_empty();
        planned.diagnostics.extend(match &planned.write {
            // The merge moves lines, so the places come from the new text.
            Some(write) if !is_clean && self.context.will_write => {
                let new = CatalogFile::from_bytes(&write.path, write.bytes.clone());
                new.locate(outputs.compile(locale, &new.catalog, catalog_of).diagnostics)
            }
            _ => merged.file.locate(compiled.diagnostics),
        });
        planned.compiled = compiled.files;
        is_clean
    }
}
