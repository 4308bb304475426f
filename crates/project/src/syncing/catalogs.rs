//! Merges and compiles the catalogs of one domain, in parallel and in memory.

use std::path::{Path, PathBuf};

use potkit_checker::Progress;
use potkit_compiler::LocaleCatalog;
use potkit_merger::TemplateChanges;
use potkit_po_model::Catalog;
use rayon::prelude::*;

use super::account::Shipped;
use super::memory::Notes;
use super::plan::SyncPlan;
use super::reading::{Reader, Reading};
use super::summary::{CatalogState, LocaleSummary};
use crate::compiling::existing::OUTPUT_EDITED;
use crate::compiling::{Compiled, Outputs, output_hash};
use crate::config::Domain;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{CatalogFile, Guard, Write, Written};
use crate::merging::{Destination, MergedCatalog, Merging, OldEntries};
use crate::progress::Task;
use crate::report::Diagnostics;
use crate::runtimes::Runtimes;

pub(super) struct Catalogs<'a> {
    pub reader: Reader<'a>,
    pub domain: &'a Domain,
    pub outputs: Option<&'a Outputs>,
    pub runtimes: Runtimes,
    pub merging: &'a Merging<'a>,
    /// What has changed in the template since the catalogs in memory were aligned with it.
    pub changes: Option<&'a TemplateChanges>,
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

/// A catalog whose entries are merged: all that its outputs have to wait for.
struct Begun {
    merged: MergedCatalog,
    /// What the last round knew about it.
    known: Option<Notes>,
    is_cut_off: bool,
    /// What it ships, if that had to be known early.
    shipped: Option<Shipped>,
    /// Present in a watcher, if the outputs can tell by it that nothing has changed.
    fingerprint: Option<u64>,
    /// Its outputs, if they were made ahead of the rest. They are not checked yet.
    compiled: Option<Compiled>,
    delivered: Vec<PathBuf>,
}

/// What is planned for one catalog.
struct Planned {
    write: Option<Write>,
    stays_behind: bool,
    added: usize,
    summary: LocaleSummary,
    /// Set if no earlier version of the catalog is at hand, so that only the outputs tell what has
    /// shipped so far.
    is_told_by_outputs: bool,
    diagnostics: Vec<Located>,
    compiled: Vec<Write>,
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
        let each = || locales.par_iter().with_max_len(1);
        let to = |locale: &str| Destination::of(context.project, self.domain, locale);
        let mut results = if context.memory.is_on {
            // An app waits only for the outputs, so those of all locales come before anything else.
            let begin = |&locale: &&str| {
                let mut begun = self.begin(&to(locale))?;
                if !chained.contains(&locale) {
                    self.deliver(locale, &mut begun, plan.guard());
                }
                Ok(begun)
            };
            let mut begun: Vec<Result<_>> = each().map(begin).collect();
            plan.delivered.extend(begun.iter_mut().flatten().flat_map(|it| it.delivered.drain(..)));
            context.options.progress.map(
                Task::MergingCatalogs,
                each().zip(begun),
                |(locale, begun)| self.plan_locale(locale, begun?, chained.contains(locale)),
            )
        } else {
            context.options.progress.map(Task::MergingCatalogs, each(), |locale| {
                self.plan_locale(locale, self.begin(&to(locale))?, chained.contains(locale))
            })
        };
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
        let planned = self.begin(to).and_then(|begun| self.plan_file(None, begun));
        let Some(mut planned) = plan.diagnostics.attempt(planned) else { return true };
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

    fn begin(&self, to: &Destination) -> Result<Begun> {
        let Reading { file, notes: mut known, is_cut_off, is_edited } =
            self.reader.read(self.merging, to)?;
        // Without notes, only the old entries tell what has shipped so far.
        let old_entries = if known.is_some() { OldEntries::Spare } else { OldEntries::Needed };
        let alignment = known.as_mut().and_then(|known| known.alignment.take());
        let alignment = (alignment.filter(|(domain, _)| *domain == self.domain.name))
            .and_then(|(_, alignment)| Some(alignment.after(self.changes?)));
        let merged = self.merging.merge_file(to, file, old_entries, alignment.as_ref())?;
        let locale = to.locale.as_deref();
        let shipped = is_edited.then(|| {
            Shipped::of(&merged.catalog, &self.runtimes.shipping(locale, &merged.catalog))
        });
        if let Some((known, shipped)) = known.as_mut().zip(shipped.as_ref())
            && known.shipped.not_in(shipped) > 0
        {
            // The outputs may now be all that is left of some translations.
            known.outputs.clear();
        }
        let outputs = self.outputs.filter(|_| self.reader.context.memory.is_on);
        let fingerprint = (outputs.zip(locale))
            .and_then(|(outputs, locale)| outputs.fingerprint(locale, &merged.catalog));
        Ok(Begun {
            merged,
            known,
            is_cut_off,
            shipped,
            fingerprint,
            compiled: None,
            delivered: Vec::new(),
        })
    }

    /// Compiles a catalog that the last round knew, and replaces the files that it then compiled to.
    /// Any other file, and one that cannot be written, is left to the plan.
    fn deliver(&self, locale: &str, begun: &mut Begun, guard: &Guard) {
        let Some((outputs, known)) = self.outputs.zip(begun.known.as_ref()) else { return };
        if known.is_compiled_from(begun.fingerprint) {
            return;
        }
        let compiled =
            outputs.compile_over(&known.outputs, locale, &begun.merged.catalog, |_| None);
        let renewed = compiled.renewed.iter().map(|&index| &compiled.files[index]);
        let written =
            renewed.filter(|file| guard.write(file).is_ok_and(|it| it == Written::Changed));
        begun.delivered = written.map(|file| file.path.clone()).collect();
        begun.compiled = Some(compiled);
    }

    fn plan_locale(&self, locale: &str, mut begun: Begun, chained: bool) -> Result<Planned> {
        let memory = self.reader.context.memory;
        let (fingerprint, compiled) = (begun.fingerprint, begun.compiled.take());
        let mut planned = self.plan_file(Some(locale), begun)?;
        let Some((merged, notes)) = planned.merged.take_if(|_| !chained) else {
            return Ok(planned);
        };
        let is_compiled = notes.as_ref().is_some_and(|it| it.is_compiled_from(fingerprint));
        let is_clean =
            is_compiled || self.compile(locale, &merged, |_| None, compiled, &mut planned)?;
        if let Some(mut notes) = notes.filter(|_| memory.is_on) {
            if !is_compiled {
                notes.outputs = planned.compiled.iter().map(|it| output_hash(&it.bytes)).collect();
            }
            memory.remember(merged, Notes { compiled: fingerprint.filter(|_| is_clean), ..notes });
        }
        Ok(planned)
    }

    /// A catalog that somebody else has changed is merged for its outputs, but is only written when
    /// the template changes. Its writer may not be done.
    fn plan_file(&self, locale: Option<&str>, begun: Begun) -> Result<Planned> {
        let Begun { mut merged, known, is_cut_off, shipped, fingerprint, .. } = begun;
        let memory = self.reader.context.memory;
        let bytes = self.merging.encode(&mut merged);
        let (is_behind, is_in_step) = (memory.is_behind(&merged.file.path), bytes.is_none());
        if known.is_none() && !is_in_step {
            self.reader.ensure_finished(&merged.file.path)?;
        }
        let is_told_by_outputs = known.is_none() && is_in_step;
        let write = bytes.filter(|_| is_behind && !is_cut_off).map(|it| merged.file.take_edit(it));

        let shipping = |catalog| self.runtimes.shipping(locale, catalog);
        let now = shipping(&merged.catalog);
        let is_compared = memory.is_on || !is_in_step;
        let shipped = shipped.unwrap_or_else(|| match &known {
            Some(notes) if notes.is_compiled_from(fingerprint) => notes.shipped.clone(),
            _ if is_compared => Shipped::of(&merged.catalog, &now),
            _ => Shipped::default(),
        });
        let Notes { compiled, outputs, shipped: before, .. } = known.unwrap_or_else(|| {
            let as_read = || Shipped::of(&merged.file.catalog, &shipping(&merged.file.catalog));
            let shipped = if is_in_step { shipped.clone() } else { as_read() };
            Notes { shipped, ..Notes::default() }
        });
        let summary = LocaleSummary {
            progress: match is_compared {
                _ if merged.kept > 0 => {
                    Progress::of_template(self.reader.template, &merged.catalog, &now)
                }
                true => shipped.progress(&merged.catalog),
                false => Progress::as_shipped(&merged.catalog, &now),
            },
            state: if merged.is_new { CatalogState::Created } else { CatalogState::Merged },
            started: shipped.not_in(&before),
            stopped: before.not_in(&shipped),
            kept: merged.kept,
            ..LocaleSummary::default()
        };
        let notes = Notes { compiled, outputs, shipped, alignment: None };
        Ok(Planned {
            write,
            stays_behind: is_behind && is_cut_off,
            added: merged.added,
            summary,
            is_told_by_outputs,
            diagnostics: std::mem::take(&mut merged.diagnostics),
            compiled: Vec::new(),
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
        (locales, &kept, &mut *results).into_par_iter().for_each(|(locale, merged, result)| {
            if let (Some((merged, _)), Ok(planned)) = (merged, &mut *result)
                && let Err(error) = self.compile(locale, merged, catalog_of, None, planned)
            {
                *result = Err(error);
            }
        });
        for (kept, result) in kept.into_iter().zip(results) {
            if let (Some((merged, Some(notes))), Ok(_)) = (kept, result) {
                self.reader.context.memory.remember(merged, notes);
            }
        }
    }

    /// Returns whether there was nothing to report. `ahead` is what has been compiled already.
    ///
    /// An output that was edited fails its locale: saving the catalog would hide which is newer.
    fn compile<'c>(
        &self,
        locale: &str,
        merged: &MergedCatalog,
        catalog_of: impl Fn(&str) -> Option<&'c Catalog> + Copy,
        ahead: Option<Compiled>,
        planned: &mut Planned,
    ) -> Result<bool> {
        let Some(outputs) = self.outputs else { return Ok(true) };
        let catalog = &merged.catalog;
        let mut compiled =
            ahead.unwrap_or_else(|| outputs.compile_over(&[], locale, catalog, catalog_of));
        outputs.check(LocaleCatalog { locale, catalog }, &mut compiled);
        if compiled.diagnostics.iter().any(|found| found.code == OUTPUT_EDITED) {
            return Err(Error(merged.file.locate(compiled.diagnostics)));
        }
        if planned.is_told_by_outputs {
            (planned.summary.started, planned.summary.stopped) =
                compiled.started_and_stopped(catalog);
        }
        let is_clean = compiled.diagnostics.is_empty();
        planned.diagnostics.extend(match &planned.write {
            // The merge moves lines, so the places come from the new text.
            Some(write) if !is_clean && self.reader.context.will_write => {
                let new = CatalogFile::from_bytes(&write.path, write.bytes.clone());
                new.locate(outputs.compile(locale, &new.catalog, catalog_of).diagnostics)
            }
            _ => merged.file.locate(compiled.diagnostics),
        });
        self.reader.context.memory.note_outputs(&merged.file.path, &compiled.files);
        planned.compiled = compiled.files;
        Ok(is_clean)
    }
}
