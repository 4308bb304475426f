//! Writes what an extraction has found.

use std::path::Path;

use potkit_extractor::Occurrence;
use potkit_po_model::Catalog;

use super::formatjs_json::{Formatter, left_out};
use super::json::to_json;
use super::messages::Extraction;
use super::per_source::is_per_source;
use super::template::{Earlier, Extracted};
use crate::config::merge::Retire;
use crate::diagnostic::Located;
use crate::error::Result;
use crate::files::{self, Content, Write, Written};
use crate::report::Report;
use crate::settings::Settings;

/// The form in which messages are written.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TemplateFormat {
    /// A gettext template.
    #[default]
    Pot,
    /// An array with an object for each message.
    Json,
    /// What `formatjs extract` writes.
    Formatjs(Formatter),
}

impl TemplateFormat {
    fn write<'a>(
        self,
        path: &Path,
        template: &Catalog,
        uses: impl Iterator<Item = &'a Occurrence>,
    ) -> Write {
        let text = match self {
            Self::Pot => template.to_text(),
            Self::Json => format!("{:#}\n", to_json(template)),
            Self::Formatjs(formatter) => formatter.render(uses),
        };
        Write::new(path, files::in_line_ends_of(path, text.into_bytes()), Content::Template)
    }
}

/// What [`Extraction::write`] did.
#[derive(Debug)]
#[non_exhaustive]
pub struct ExtractSummary {
    /// The messages, and where they came from.
    pub extracted: Extracted,
    /// None if no source could be read, so that nothing was written.
    pub written: Option<Written>,
}

impl Extraction {
    /// Writes the messages that were read to `output`. With `[filename]` in it, each source gets a
    /// file of its own. `settings` are those that the extraction was made with.
    pub fn write(
        &self,
        settings: &Settings<'_>,
        output: &Path,
        format: TemplateFormat,
    ) -> Result<Report<ExtractSummary>> {
        Report::of(settings.guard(), |guard, diagnostics| {
            let is_pot = format == TemplateFormat::Pot;
            let existing = (is_pot && !files::is_standard_stream(output)).then_some(output);
            // Refused early, so that nothing is carried over from a file that is no template.
            guard.admit(&Write::new(output, Vec::new(), Content::Template))?;
            let earlier = existing.map(Earlier::read).transpose()?.unwrap_or_default();
            let mut extracted = self.template_after(&earlier)?;
            diagnostics.report_step(std::mem::take(&mut extracted.diagnostics));
            if extracted.files == 0 && diagnostics.has_failed() {
                return Ok(ExtractSummary { extracted, written: None });
            }
            if matches!(format, TemplateFormat::Formatjs(_)) {
                diagnostics.report(left_out(self.uses()).into_iter().map(Located::from));
            }
            let writes = match is_per_source(output) {
                false if is_pot && is_record(settings, output) => {
                    self.flag_plural_clashes(&mut extracted.template);
                    vec![format.write(
                        output,
                        &earlier.with_departed(&extracted.template),
                        self.uses(),
                    )]
                }
                false => vec![format.write(output, &extracted.template, self.uses())],
                true => (self.templates_per_source(output, is_pot)?.iter())
                    .map(|part| format.write(&part.path, &part.template, part.uses.iter()))
                    .collect(),
            };
            let mut written = Written::Unchanged;
            let project_template = settings
                .project
                .zip(settings.domain)
                .map(|(project, domain)| project.template_path(domain));
            let is_projects = is_pot
                && project_template
                    .is_some_and(|path| files::absolute(&path) == files::absolute(output));
            for write in extracted.source_edits.iter().filter(|_| is_projects).chain(&writes) {
                if guard.write(write)? == Written::Changed {
                    written = Written::Changed;
                }
            }
            Ok(ExtractSummary { extracted, written: Some(written) })
        })
    }
}

/// Whether `output` is the template by which a merge knows which messages are potkit's.
fn is_record(settings: &Settings<'_>, output: &Path) -> bool {
    settings.project.zip(settings.domain).is_some_and(|(project, domain)| {
        domain.merge.retire == Retire::Own
            && files::resolve(&project.template_path(domain)) == files::resolve(output)
    })
}
