//! Merges, saves and compiles the catalogs of one domain, in parallel.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use potkit_checker::Progress;
use potkit_merger::TemplateChanges;
use potkit_po_model::Catalog;
use rayon::prelude::*;

use super::{Step, Summary, staleness};
use crate::compiling::{OutputFile, Plan};
use crate::config::Domain;
use crate::diagnostic::Located;
use crate::files::{CatalogFile, Written};
use crate::merging::{Attempt, Coverage, Destination, MergedCatalog, Merging};
use crate::session::Session;

pub(super) struct Catalogs<'a> {
    pub step: &'a Step<'a>,
    pub domain: &'a Domain,
    pub plan: Option<&'a Plan<'a>>,
    pub template: &'a Catalog,
    pub coverage: Coverage,
    /// How the template differs from the one that the catalogs in memory follow.
    pub changes: Option<&'a TemplateChanges>,
}

/// What became of one locale.
struct Done {
    path: PathBuf,
    written: Written,
    progress: Progress,
    diagnostics: Vec<Located>,
    out_of_date: Option<Located>,
    outputs: Vec<OutputFile>,
    /// Kept only for a locale in a fallback chain, so that few catalogs are in memory at once.
    merged: Option<MergedCatalog>,
}

impl Catalogs<'_> {
    /// Brings the catalogs of `locales` up to date, and returns what they compile to.
    pub fn update<'s>(
        &'s self,
        mut locales: Vec<&'s str>,
        summary: &mut Summary,
        session: &mut Session,
    ) -> Vec<OutputFile> {
        let chained = self.locales_in_fallback_chains();
        if locales.iter().any(|locale| chained.contains(locale)) {
            let all = self.domain.locales.iter().map(String::as_str);
            locales =
                all.filter(|locale| locales.contains(locale) || chained.contains(locale)).collect();
        }
        if locales.is_empty() {
            return Vec::new();
        }
        let mut config = self.domain.merge.clone();
        config.purge_obsolete |= self.step.options.purge_obsolete;
        let merging = Merging::new(self.template, &config, self.coverage).after(self.changes);
        let finished = AtomicUsize::new(0);
        let results = locales.par_iter().with_max_len(1).map(|locale| {
            let done = self.update_locale(&merging, locale, chained.contains(locale));
            let count = finished.fetch_add(1, Ordering::Relaxed) + 1;
            self.step.spinner.show("merging catalogs", count, locales.len());
            done
        });
        let mut results: Vec<_> = results.collect();
        self.compile_chained(&locales, &mut results);

        let mut outputs = Vec::new();
        for (locale, result) in locales.iter().zip(results) {
            match result {
                Ok(done) => {
                    summary.add_locale(&self.domain.name, locale, done.progress);
                    summary.changed.extend((done.written == Written::Changed).then_some(done.path));
                    session.report_step(done.diagnostics);
                    session.report(done.out_of_date);
                    outputs.extend(done.outputs);
                }
                Err(diagnostics) => session.fail(diagnostics),
            }
        }
        outputs
    }

    pub fn compile_pseudo_locales(
        &self,
        template_path: &Path,
        session: &mut Session,
    ) -> Vec<OutputFile> {
        let Some(plan) = self.plan else { return Vec::new() };
        let mut outputs = Vec::new();
        for (locale, catalog) in plan.pseudo_catalogs(self.template) {
            let compiled = plan.compile(locale, &catalog, |_| None);
            let errors = compiled.diagnostics.into_iter();
            session
                .report_step(errors.map(|error| Located::in_file(template_path, error)).collect());
            outputs.extend(compiled.files);
        }
        outputs
    }

    fn locales_in_fallback_chains(&self) -> Vec<&str> {
        let chains = self.domain.locales.iter().flat_map(|locale| {
            let mut chain = self.plan.map(|plan| plan.fallbacks(locale)).unwrap_or_default();
            chain.extend((!chain.is_empty()).then_some(locale.as_str()));
            chain
        });
        chains.collect()
    }

    fn update_locale(&self, merging: &Merging<'_>, locale: &str, chained: bool) -> Attempt<Done> {
        let destination = Destination::of(self.step.project, self.domain, locale);
        let held = self.step.memory.take(&destination.path);
        let (held, compiled_before) = held.map(|held| (held.file, held.compiled)).unzip();
        let mut merged = merging.merge(&destination, held)?;
        let diagnostics = std::mem::take(&mut merged.diagnostics);
        let mut out_of_date = None;
        let written = match (&merged.bytes, self.step.options.check) {
            (Some(_), true) => {
                let old = merged.file.bytes.as_ref().map(|_| &merged.file.catalog);
                out_of_date = Some(staleness::of_catalog(&destination.path, old, &merged.catalog));
                Written::Changed
            }
            _ => merged.save().map_err(|error| vec![*error])?,
        };
        let progress = Progress::of(&merged.catalog);
        let (path, outputs) = (destination.path, Vec::new());
        let mut done =
            Done { path, written, progress, diagnostics, out_of_date, outputs, merged: None };
        if chained {
            return Ok(Done { merged: Some(merged), ..done });
        }
        let memory = self.step.memory;
        let plan = self.plan.filter(|_| memory.is_on);
        let mut fingerprint = plan.and_then(|plan| plan.fingerprint(locale, &merged.catalog));
        if fingerprint.is_none() || fingerprint != compiled_before.flatten() {
            let (outputs, diagnostics) = self.compile(locale, &merged, |_| None);
            fingerprint = fingerprint.filter(|_| diagnostics.is_empty());
            done.outputs = outputs;
            done.diagnostics.extend(diagnostics);
        }
        memory.remember(merged, fingerprint);
        Ok(done)
    }

    fn compile_chained(&self, locales: &[&str], results: &mut [Attempt<Done>]) {
        let take = |result: &mut Attempt<Done>| result.as_mut().ok()?.merged.take();
        let kept: Vec<_> = results.iter_mut().map(take).collect();
        let catalog_of = |wanted: &str| {
            let index = locales.iter().position(|locale| *locale == wanted)?;
            kept[index].as_ref().map(|merged| &merged.catalog)
        };
        (locales, &kept, results).into_par_iter().for_each(|(locale, merged, result)| {
            if let (Some(merged), Ok(done)) = (merged, result) {
                let (outputs, diagnostics) = self.compile(locale, merged, catalog_of);
                done.outputs = outputs;
                done.diagnostics.extend(diagnostics);
            }
        });
        kept.into_iter().flatten().for_each(|merged| self.step.memory.remember(merged, None));
    }

    fn compile<'c>(
        &self,
        locale: &str,
        merged: &MergedCatalog,
        catalog_of: impl Fn(&str) -> Option<&'c Catalog> + Copy,
    ) -> (Vec<OutputFile>, Vec<Located>) {
        let Some(plan) = self.plan else { return Default::default() };
        let compiled = plan.compile(locale, &merged.catalog, catalog_of);
        let diagnostics = match &merged.bytes {
            // The merge has moved the lines, so the places come from the file as it is now.
            Some(bytes) if !compiled.diagnostics.is_empty() && !self.step.options.check => {
                let saved = CatalogFile::from_bytes(&merged.file.path, bytes.clone());
                saved.locate(plan.compile(locale, &saved.catalog, catalog_of).diagnostics)
            }
            _ => merged.file.locate(compiled.diagnostics),
        };
        (compiled.files, diagnostics)
    }
}
