//! Plans the sync of one domain.

use potkit_merger::TemplateChanges;
use potkit_po_model::Catalog;

use super::catalogs::{Catalogs, Context};
use super::options::SyncOptions;
use super::plan::{SyncPlan, unless_on_disk};
use super::summary::TemplateSummary;
use crate::compiling::Outputs;
use crate::config::Domain;
use crate::error::{Error, Result};
use crate::extraction::Extraction;
use crate::files::{Content, Write};
use crate::merging::Coverage;
use crate::progress::OnProgress;
use crate::project::Project;
use crate::settings::Settings;

/// One domain, with what its last sync has left in memory.
pub(super) struct DomainState {
    pub domain: Domain,
    pub extraction: Extraction,
    outputs: Option<Outputs>,
    /// The template that the catalogs last followed.
    merged_with: Option<(Catalog, Coverage)>,
}

impl DomainState {
    pub fn new(project: &Project, domain: &Domain, options: &SyncOptions) -> Result<Self> {
        Ok(Self {
            domain: domain.clone(),
            extraction: Extraction::new(&Settings::with_domain(Some(project), Some(domain)))?,
            outputs: (!options.skip_compile).then(|| Outputs::new(project, domain)).transpose()?,
            merged_with: None,
        })
    }

    pub fn read_all(&mut self, progress: &OnProgress) {
        self.extraction.read_all(progress);
        self.merged_with = None;
    }

    /// Adds the template and the catalogs to `plan`, and returns the compiled files. Where the
    /// template stays the same, the catalogs that are in memory need nothing.
    pub fn plan(&mut self, context: &Context<'_>, plan: &mut SyncPlan) -> Result<Vec<Write>> {
        let (project, domain) = (context.project, &self.domain);
        let path = project.template_path(domain);
        plan.guard().admit(&Write::new(&path, Vec::new(), Content::Template))?;
        let extracted = self.extraction.template(Some(&path))?;
        if extracted.files == 0 && extracted.diagnostics.iter().any(|found| found.is_error()) {
            return Err(Error(extracted.diagnostics));
        }
        plan.diagnostics.report_step(extracted.diagnostics);
        let template = &extracted.template;
        let (messages, files) = (template.messages().count(), extracted.files);
        plan.summary.templates.push(TemplateSummary { path: path.clone(), messages, files });

        let coverage = if extracted.complete { Coverage::Complete } else { Coverage::Partial };
        let before = self.merged_with.as_ref().filter(|(_, known)| *known == coverage);
        let before = before.map(|(before, _)| before);
        let template_changed = before.is_none_or(|before| before.entries != template.entries);
        let (write, changes) = rayon::join(
            || {
                unless_on_disk(Write::new(
                    &path,
                    template.to_text().into_bytes(),
                    Content::Template,
                ))
            },
            || TemplateChanges::between(before.filter(|_| template_changed)?, template),
        );
        plan.writes.extend(write);

        let is_edited = |locale| !context.memory.holds(&project.catalog_path(domain, locale));
        let locales = domain.locales.iter().map(String::as_str);
        let wanted = locales.filter(|locale| template_changed || is_edited(*locale));
        let outputs = self.outputs.as_ref();
        let catalogs =
            Catalogs { context, domain, outputs, template, coverage, changes: changes.as_ref() };
        let mut compiled = catalogs.plan(wanted.collect(), plan);
        if template_changed {
            compiled.extend(catalogs.compile_pseudo_locales(&path, &mut plan.diagnostics));
        }
        self.merged_with = Some((extracted.template, coverage));
        Ok(compiled)
    }
}
