//! Writes the catalog of a pseudo-locale.

use std::path::{Path, PathBuf};

use potkit_compiler::{PseudoOptions, PseudoStyle, pseudo_catalog};
use potkit_po_model::plural::Locale;

use crate::config::Config;
use crate::error::Result;
use crate::files::{CatalogFile, Content, Write, Written};
use crate::project::Project;
use crate::report::Report;

/// Which pseudo-locale to make. An option that is not set follows the `[pseudo]` table.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct PseudoCatalogOptions {
    /// The template, instead of the project's.
    pub template: Option<PathBuf>,
    /// The domain whose template to read.
    pub domain: Option<String>,
    /// How to change the text.
    pub style: Option<PseudoStyle>,
    /// By how many percent the `long` style lengthens text.
    pub expansion: Option<u8>,
    /// The name in the header.
    pub locale: Option<String>,
    /// The language of the source text.
    pub source_locale: Option<String>,
}

/// Writes a catalog of made-up translations to `output`.
pub fn write_pseudo_catalog(
    project: Option<&Project>,
    output: &Path,
    options: &PseudoCatalogOptions,
) -> Result<Report<Written>> {
    let path = match (&options.template, project) {
        (Some(path), _) => path.clone(),
        (None, Some(project)) => project.template_path(project.domain(options.domain.as_deref())?),
        (None, None) => return Err(Project::missing()),
    };
    let config = project.map_or_else(Config::default, |project| project.config.clone());
    let guard = project.map(Project::guard).unwrap_or_default().protecting([&path]);
    Report::of(guard, |guard, diagnostics| {
        let template = CatalogFile::read_sound(&path)?;
        diagnostics.report(template.diagnostics);
        let configured = options.locale.as_ref().and_then(|name| config.pseudo.locales.get(name));
        let implied = options.expansion.map(|_| PseudoStyle::Long);
        let pseudo = PseudoOptions {
            style: options.style.or(configured.copied()).or(implied).unwrap_or_default(),
            expansion: options.expansion.unwrap_or(config.pseudo.expansion),
            source_locale: options.source_locale.clone().unwrap_or(config.source_locale),
        };
        let locale = options.locale.clone().unwrap_or_else(|| default_name(&pseudo));
        let bytes = pseudo_catalog(&template.catalog, &locale, &pseudo).to_text().into_bytes();
        guard.write(&Write::new(output, bytes, Content::Output))
    })
}

/// The source language, in a region that is set aside for private use.
fn default_name(options: &PseudoOptions) -> String {
    let source = Locale::parse(&options.source_locale);
    let region = match options.style {
        PseudoStyle::Rtl => "XB",
        PseudoStyle::Long => "XL",
        _ => "XA",
    };
    format!("{}_{region}", source.as_ref().map_or("en", Locale::language))
}
