//! Merges and compiles the catalogs of one domain, in parallel and in memory.

use std::path::Path;

use potkit_checker::Progress;
use potkit_po_model::Catalog;
use rayon::prelude::*;

use super::account::Shipped;
use super::memory::Notes;
use super::plan::SyncPlan;
use super::reading::{Reader, Reading};
use super::summary::{CatalogState, LocaleSummary};
use crate::compiling::{Outputs, output_hash};
use crate::config::Domain;
use crate::diagnostic::Located;
use crate::error::Result;
use crate::files::{CatalogFile, Write};
use crate::merging::{Destination, MergedCatalog, Merging};
use crate::progress::Task;
use crate::report::Diagnostics;
use crate::runtimes::Runtimes;

pub(super) struct Catalogs<'a> {
    pub reader: Reader<'a>,
    pub domain: &'a Domain,
    pub outputs: Option<&'a Outputs>,
    pub runtimes: Runtimes,
    pub merging: &'a Merging<'a>,
}

/// What the catalogs of a domain have come to.
#[derive(Default)]
pub(super) struct Followed {
    /// The files that they compile to.
    pub compiled: Vec<Write>,
    /// Whether one of them stays behind the template.
    pub is_any_behind: bool,
    /// How many messages were new to even the most complete of them.
    pub fewest_added: Option<usize>,
}

/// What is planned for one catalog.
struct Planned {
    write: Option<Write>,
    stays_behind: bool,
    added: usize,
    summary: LocaleSummary,
    diagnostics: Vec<Located>,
    compiled: Vec<Write>,
    /// Present in a watcher, if the outputs can tell by it that nothing has changed.
    fingerprint: Option<u64>,
    /// Kept only for a locale in a fallback chain, so that few catalogs are in memory at once.
    merged: Option<(MergedCatalog, Option<Notes>)>,
}

impl Catalogs<'_> {
    /// Adds the catalogs that need a look to `plan`.
    pub fn plan(&self, plan: &mut SyncPlan) -> Followed {
        let context = self.reader.context;
        let path = |locale| context.project.catalog_path(self.domain, locale);
        let all = || self.domain.locales.iter().map(String::as_str);
        let chained = self.locales_in_fallback_chains();
        let is_unsettled = |locale| !context.memory.is_settled(&path(locale));
        let needs_chains = chained.iter().any(|locale| is_unsettled(locale));
        let locales: Vec<_> =
            all().filter(|it| is_unsettled(it) || needs_chains && chained.contains(it)).collect();
        let each = locales.par_iter().with_max_len(1);
        let mut results = context.options.progress.map(Task::MergingCatalogs, each, |locale| {
            self.plan_locale(locale, chained.contains(locale))
        });
        self.compile_chained(&locales, &mut results);

        let mut followed = Followed::default();
        for (&locale, result) in locales.iter().zip(results) {
            let mut summary =
                LocaleSummary { state: CatalogState::Failed, ..LocaleSummary::default() };
            followed.is_any_behind |= result.as_ref().map_or(true, |planned| planned.stays_behind);
            if let Some(planned) = plan.diagnostics.attempt(result) {
                summary = planned.summary;
                plan.writes.extend(planned.write);
                plan.diagnostics.report_step(planned.diagnostics);
                followed.compiled.extend(planned.compiled);
                followed.fewest_added =
                    followed.fewest_added.into_iter().chain([planned.added]).min();
            }
            let (domain, path) = (self.domain.name.clone(), path(locale));
            plan.summary.locales.push(LocaleSummary {
                domain,
                locale: locale.to_owned(),
                path,
                ..summary
            });
        }
        followed
    }

    /// Adds the template that other extractors write too, and says whether it stays behind.
    pub fn plan_shared_template(&self, to: &Destination, plan: &mut SyncPlan) -> bool {
        let memory = self.reader.context.memory;
        if memory.is_settled(&to.path) {
            return false;
        }
        let Some(mut planned) = plan.diagnostics.attempt(self.merge(to)) else { return true };
        if let Some((merged, Some(notes))) = planned.merged.take() {
            memory.remember(merged, notes);
        }
        plan.writes.extend(planned.write);
        plan.diagnostics.report_step(planned.diagnostics);
        planned.stays_behind
    }

    pub fn compile_pseudo_locales(
        &self,
        template_path: &Path,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Write> {
        let Some(outputs) = self.outputs else { return Vec::new() };
        let mut files = Vec::new();
        for (locale, catalog) in outputs.pseudo_catalogs(self.reader.template) {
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

    fn plan_locale(&self, locale: &str, chained: bool) -> Result<Planned> {
        let context = self.reader.context;
        let mut planned = self.merge(&Destination::of(context.project, self.domain, locale))?;
        let Some((merged, notes)) = planned.merged.take_if(|_| !chained) else {
            return Ok(planned);
        };
        let fingerprint = planned.fingerprint;
        let is_compiled =
            fingerprint.is_some() && fingerprint == notes.as_ref().and_then(|it| it.compiled);
        let earlier = notes.as_ref().map_or(&[][..], |it| &it.outputs);
        let is_clean =
            is_compiled || self.compile(locale, &merged, |_| None, earlier, &mut planned);
        if let Some(mut notes) = notes.filter(|_| context.memory.is_on) {
            if !is_compiled {
                notes.outputs = planned.compiled.iter().map(|it| output_hash(&it.bytes)).collect();
            }
            context
                .memory
                .remember(merged, Notes { compiled: fingerprint.filter(|_| is_clean), ..notes });
        }
        Ok(planned)
    }

    /// A catalog that somebody else has changed is merged for its outputs, but is only written when
    /// the template changes. Its writer may not be done.
    fn merge(&self, to: &Destination) -> Result<Planned> {
        let memory = self.reader.context.memory;
        let Reading { file, notes: known, is_cut_off } = self.reader.read(self.merging, to)?;
        let mut merged =
            self.merging.merge_file(to, file, known.as_ref().is_some_and(|it| it.is_in_step))?;
        let (is_behind, is_in_step) = (memory.is_behind(&to.path), merged.bytes.is_none());
        if known.is_none() && !is_in_step {
            self.reader.ensure_finished(&to.path)?;
        }
        let write = (is_behind && !is_cut_off).then(|| merged.take_write()).flatten();

        let shipping = |catalog| self.runtimes.shipping(to.locale.as_deref(), catalog);
        let now = shipping(&merged.catalog);
        let is_compared = memory.is_on || !is_in_step;
        let fingerprint = (self.outputs.zip(to.locale.as_deref()).filter(|_| memory.is_on))
            .and_then(|(outputs, locale)| outputs.fingerprint(locale, &merged.catalog));
        let shipped = match &known {
            Some(notes) if fingerprint.is_some() && fingerprint == notes.compiled => {
                notes.shipped.clone()
            }
            _ if is_compared => Shipped::of(&merged.catalog, &now),
            _ => Shipped::default(),
        };
        let Notes { compiled, outputs, shipped: before, .. } = known.unwrap_or_else(|| {
            let as_read = || Shipped::of(&merged.file.catalog, &shipping(&merged.file.catalog));
            let shipped = if is_in_step { shipped.clone() } else { as_read() };
            Notes { shipped, ..Notes::default() }
        });
        let summary = LocaleSummary {
            progress: match is_compared {
                true => shipped.progress(&merged.catalog),
                false => Progress::as_shipped(&merged.catalog, &now),
            },
            state: if merged.is_new { CatalogState::Created } else { CatalogState::Merged },
            started: shipped.not_in(&before),
            stopped: before.not_in(&shipped),
            kept: merged.kept,
            ..LocaleSummary::default()
        };
        let notes = Notes { is_in_step: is_in_step || write.is_some(), compiled, outputs, shipped };
        Ok(Planned {
            write,
            stays_behind: is_behind && is_cut_off,
            added: merged.added,
            summary,
            diagnostics: std::mem::take(&mut merged.diagnostics),
            compiled: Vec::new(),
            fingerprint,
            merged: Some((merged, (!is_cut_off).then_some(notes))),
        })
    }

    fn compile_chained(&self, locales: &[&str], results: &mut [Result<Planned>]) {
        let take = |result: &mut Result<Planned>| result.as_mut().ok()?.merged.take();
        let kept: Vec<_> = results.iter_mut().map(take).collect();
        let catalog_of = |wanted: &str| {
            let index = locales.iter().position(|locale| *locale == wanted)?;
            kept[index].as_ref().map(|(merged, _)| &merged.catalog)
        };
        (locales, &kept, results).into_par_iter().for_each(|(locale, merged, result)| {
            if let (Some((merged, _)), Ok(planned)) = (merged, result) {
                self.compile(locale, merged, catalog_of, &[], planned);
            }
        });
        for (merged, notes) in kept.into_iter().flatten() {
            if let Some(notes) = notes {
                self.reader.context.memory.remember(merged, notes);
            }
        }
    }

    /// Returns whether there was nothing to report.
    fn compile<'c>(
        &self,
        locale: &str,
        merged: &MergedCatalog,
        catalog_of: impl Fn(&str) -> Option<&'c Catalog> + Copy,
        earlier_outputs: &[u64],
        planned: &mut Planned,
    ) -> bool {
        let Some(outputs) = self.outputs else { return true };
        let compiled = outputs.compile_over(earlier_outputs, locale, &merged.catalog, catalog_of);
        let is_clean = compiled.diagnostics.is_empty();
        planned.diagnostics.extend(match &planned.write {
            // The merge moves lines, so the places come from the new text.
            Some(write) if !is_clean && self.reader.context.will_write => {
                let new = CatalogFile::from_bytes(&write.path, write.bytes.clone());
                new.locate(outputs.compile(locale, &new.catalog, catalog_of).diagnostics)
            }
            _ => merged.file.locate(compiled.diagnostics),
        });
        planned.compiled = compiled.files;
        is_clean
    }
}
