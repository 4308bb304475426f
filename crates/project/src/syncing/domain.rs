//! Plans the sync of one domain.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use potkit_merger::{History, Leftovers, Retention, TemplateChanges};
use potkit_po_model::{Catalog, Diagnostic, Message};

use super::account::MessageChanges;
use super::catalogs::Catalogs;
use super::context::Context;
use super::memory::Memory;
use super::options::SyncOptions;
use super::plan::SyncPlan;
use super::reading::Reader;
use super::summary::TemplateSummary;
use crate::compiling::Outputs;
use crate::config::Domain;
use crate::config::merge::{MergeConfig, Retire};
use crate::error::{Error, Result};
use crate::extraction::{Doubt, Earlier, Extracted, Extraction};
use crate::files::{self, Content, Write};
use crate::merging::{Destination, Merging, ProjectEvidence};
use crate::project::Project;
use crate::runtimes::Runtimes;
use crate::settings::Settings;

/// One domain, with what its last sync has left in memory.
pub(super) struct DomainState {
    pub domain: Domain,
    pub extraction: Extraction,
    outputs: Option<Outputs>,
    /// The template that the catalogs last followed.
    merged_with: Option<(Catalog, Doubt)>,
    /// The file of the template, read and parsed between two rounds. As long as it is there, the
    /// catalogs in memory are aligned with `merged_with`.
    at_rest: Option<Earlier>,
}

impl DomainState {
    pub fn new(project: &Project, domain: &Domain, options: &SyncOptions) -> Result<Self> {
        Ok(Self {
            domain: domain.clone(),
            extraction: Extraction::new(&Settings::with_domain(Some(project), Some(domain)))?,
            outputs: (!options.skip_compile).then(|| Outputs::new(project, domain)).transpose()?,
            merged_with: None,
            at_rest: None,
        })
    }

    /// The files that follow the template: the catalogs, and the shared template.
    pub fn followers(&self, project: &Project) -> Vec<PathBuf> {
        let catalogs =
            self.domain.locales.iter().map(|locale| project.catalog_path(&self.domain, locale));
        catalogs.chain(project.shared_template_path(&self.domain)).collect()
    }

    /// Does now what would otherwise delay the next [`plan`](Self::plan).
    pub fn rest(&mut self, project: &Project, memory: &mut Memory) {
        let (None, Some((template, _))) = (&self.at_rest, &self.merged_with) else { return };
        memory.align(&self.followers(project), &self.domain.name, template);
        self.at_rest = Earlier::read(&project.template_path(&self.domain)).ok();
        self.at_rest.iter().for_each(|template| _ = template.catalog());
    }

    /// Adds the template and the catalogs to `plan`, and returns the compiled files. Where the
    /// template stays the same, the catalogs that are in memory need nothing.
    pub fn plan(&mut self, context: &Context<'_>, plan: &mut SyncPlan) -> Result<Vec<Write>> {
        let (project, domain) = (context.project, &self.domain);
        let (path, at_rest) = (project.template_path(domain), self.at_rest.take());
        let is_aligned = at_rest.is_some();
        plan.guard().admit(&Write::new(&path, Vec::new(), Content::Template))?;
        let at_rest = at_rest.filter(Earlier::is_on_disk);
        let on_disk = at_rest.map_or_else(|| Earlier::read(&path), Ok)?;
        let Extracted { mut template, diagnostics, doubt, files, source_edits, .. } =
            self.extraction.template_after(&on_disk)?;
        if files == 0 && diagnostics.iter().any(|found| found.is_error()) {
            return Err(Error(diagnostics));
        }
        plan.diagnostics.report_step(diagnostics);

        // Only potkit's own record has the flags on disk, so that other templates stay as they were.
        let is_record = domain.merge.retire == Retire::Own;
        let unflagged = self.extraction.flag_plural_clashes(&mut template).filter(|_| !is_record);
        let write = || write_of(&path, unflagged.as_ref().unwrap_or(&template), &on_disk);
        // Equal texts spare parsing. A watcher has parsed already, and has its outputs to write first.
        let known_write = (!on_disk.is_parsed()).then(write);
        let is_same = matches!(known_write, Some(None));
        let earlier = if is_same { &template } else { on_disk.catalog() };

        let followers = self.followers(project);
        let before =
            self.merged_with.as_ref().filter(|(_, known)| *known == doubt).map(|(it, _)| it);
        let has_changed = before.is_none_or(|before| before.entries != template.entries);
        followers.iter().filter(|_| has_changed).for_each(|path| context.memory.fall_behind(path));
        if let Some(outputs) = self.outputs.as_mut().filter(|_| has_changed) {
            plan.diagnostics.report(outputs.follow(project, &template));
        }

        let changes = (self.merged_with.as_ref().filter(|_| is_aligned))
            .and_then(|(before, _)| TemplateChanges::between(before, &template));

        let leftovers = if doubt.is_none() { context.options.leftovers } else { Leftovers::Keep };
        let departed =
            if is_record && !is_same { on_disk.departed_from(&template) } else { Vec::new() };
        let evidence = is_record.then(|| {
            let held = context.memory.held();
            let catalogs = followers.iter().filter_map(|path| match held.catalog(path) {
                Some(catalog) => Some(Cow::Borrowed(catalog)),
                None => ProjectEvidence::read_catalog(path).map(Cow::Owned),
            });
            ProjectEvidence::gather(&self.extraction, &template, &departed, catalogs, leftovers)
        });
        let history = evidence.as_ref().map(|it| History::new(earlier, &template, it, leftovers));
        let in_doubt = |message: &Message| doubt.covers(message);
        let mut retention = Retention::default();
        retention.history = history.as_ref();
        retention.in_doubt = (!doubt.is_none()).then_some(&in_doubt);
        let config = self.merge_config(context, &doubt, plan);
        let merging = Merging::new(&template, &config, retention);

        let had_template = on_disk.bytes.is_some();
        let reader =
            Reader { context, extraction: &self.extraction, template: &template, had_template };
        let runtimes = Runtimes::of(&project.config, Some(domain));
        let catalogs = Catalogs {
            reader,
            domain,
            runtimes,
            outputs: self.outputs.as_ref(),
            merging: &merging,
            changes: changes.as_ref(),
        };
        let template_slot = plan.writes.len();
        let mut followed = catalogs.plan(plan);
        if let Some(shared) = Destination::shared_template(project, domain) {
            followed.is_any_behind |= catalogs.plan_shared_template(&shared, plan);
        }
        if has_changed {
            followed.compiled.extend(catalogs.compile_pseudo_locales(&path, &mut plan.diagnostics));
        }
        let write = match followed.is_any_behind && !departed.is_empty() {
            true => write_of(&path, &on_disk.with_departed(&template), &on_disk),
            false => known_write.unwrap_or_else(write),
        };
        plan.writes.splice(template_slot..template_slot, source_edits.into_iter().chain(write));

        let messages = template.messages().count();
        let changes = match had_template {
            true if is_same => MessageChanges::default(),
            true => MessageChanges::between(earlier, &template),
            false => MessageChanges::only_added(followed.fewest_added.unwrap_or(messages)),
        };
        plan.summary.templates.push(TemplateSummary {
            path,
            messages,
            files,
            is_complete: doubt.is_none(),
            changes,
        });
        drop(merging);
        self.merged_with = Some((template, doubt));
        self.outputs.iter().for_each(|outputs| outputs.gather(&mut followed.compiled));
        Ok(followed.compiled)
    }

    /// Nothing is deleted on a half-typed source, which a watcher sees all the time.
    fn merge_config(
        &self,
        context: &Context<'_>,
        doubt: &Doubt,
        plan: &mut SyncPlan,
    ) -> MergeConfig {
        let mut config = self.domain.merge.clone();
        let purges =
            (config.purge_obsolete || context.options.purge_obsolete) && !context.memory.is_on;
        config.purge_obsolete = purges && doubt.is_none();
        if !doubt.is_none() && (purges || context.options.leftovers != Leftovers::Keep) {
            let description =
                "the extraction is incomplete, so nothing is purged and no leftover is retired";
            let warning = Diagnostic::warning("incomplete-extraction", description);
            plan.diagnostics
                .report([warning.with_help("mend what else is reported, and run again").into()]);
        }
        config
    }
}

/// The write of `template`, unless the file holds it already.
fn write_of(path: &Path, template: &Catalog, on_disk: &Earlier) -> Option<Write> {
    let bytes = files::in_line_ends_of(path, template.to_text().into_bytes());
    (on_disk.bytes.as_ref() != Some(&bytes)).then(|| Write::new(path, bytes, Content::Template))
}
