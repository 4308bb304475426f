//! Compiles the catalogs of the project.

use std::collections::BTreeSet;
use std::path::Path;

use potkit_po_model::Diagnostic;

use super::batch::{Batch, CompileSummary, in_parallel};
use super::options::CompileOptions;
use super::outputs::Outputs;
use super::target::Compiled;
use crate::config::Domain;
use crate::config::compile::CompileConfig;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::CatalogFile;
use crate::locales;
use crate::project::Project;
use crate::report::{Diagnostics, Report};

impl Project {
    /// Writes what the `[[compile]]` tables ask for, from the catalogs as they are.
    pub fn compile(&self, options: &CompileOptions) -> Result<Report<CompileSummary>> {
        let mut project = self.clone();
        if let Some(source_locale) = &options.source_locale {
            project.config.source_locale.clone_from(source_locale);
        }
        Report::of(self.guard(), |guard, diagnostics| {
            compile(&project, options, diagnostics)?.write(guard, diagnostics)
        })
    }
}

fn compile(
    project: &Project,
    options: &CompileOptions,
    diagnostics: &mut Diagnostics,
) -> Result<Batch> {
    let domains = project.domains_named(options.domain.as_slice())?;
    if let Some(locale) = &options.locale
        && !project.config.pseudo.locales.contains_key(locale)
        && !domains.iter().any(|domain| locales::find(&domain.locales, locale).is_some())
    {
        return Err(Error::usage(format!("{locale} is not a locale of this project")));
    }
    if project.config.pseudo.locales.is_empty()
        && project.domains().iter().all(|domain| domain.locales.is_empty())
    {
        let warning = Diagnostic::warning("no-catalogs", "the project has no locales to compile");
        let help = "add one with `potkit init --locale`";
        diagnostics.report([Located::in_file(&project.config_path(), warning.with_help(help))]);
    }
    let root = match (&options.out_dir, &options.output) {
        (Some(folder), _) => folder,
        (None, Some(_)) => Path::new(""),
        (None, None) => &project.root,
    };
    let mut batch = Batch::default();
    for domain in domains {
        let mut outputs =
            Outputs::with_tables(project, domain, &tables(options, project, domain), root)?;
        if outputs.is_split()
            && let Ok(template) = CatalogFile::read_sound(&project.template_path(domain))
        {
            diagnostics.report(outputs.follow(project, &template.catalog));
        }
        let only = options
            .locale
            .as_ref()
            .map(|name| locales::find(&domain.locales, name).unwrap_or(name));
        let is_wanted = |locale: &&str| only.is_none_or(|only| only == locale);
        let locales = domain.locales.iter().map(String::as_str).filter(is_wanted);
        let jobs: Vec<_> =
            locales.map(|locale| (locale, project.catalog_path(domain, locale))).collect();
        // A fallback that cannot be read is reported by the locales that need it.
        let needed = jobs.iter().flat_map(|(locale, _)| outputs.fallbacks(locale));
        let needed = Vec::from_iter(needed.collect::<BTreeSet<_>>());
        let fallbacks = in_parallel(&needed, |locale| {
            let file = CatalogFile::read(&project.catalog_path(domain, locale)).ok();
            file.filter(|file| !file.is_broken()).map(|file| file.catalog)
        });
        let catalog_of = |name: &str| fallbacks[needed.binary_search(&name).ok()?].as_ref();
        batch.add(&jobs, diagnostics, |locale, file| {
            Ok(outputs.compile(locale, &file.catalog, catalog_of))
        });

        if project.config.pseudo.locales.keys().any(|locale| is_wanted(&locale.as_str())) {
            batch.add(&[((), project.template_path(domain))], diagnostics, |(), template| {
                let mut all = Compiled::default();
                for (locale, catalog) in outputs.pseudo_catalogs(&template.catalog) {
                    if is_wanted(&locale) {
                        let Compiled { files, diagnostics, .. } =
                            outputs.compile(locale, &catalog, catalog_of);
                        all.files.extend(files);
                        all.diagnostics.extend(diagnostics);
                    }
                }
                Ok(all)
            });
        }
        outputs.gather(&mut batch.outputs);
    }
    Ok(batch)
}

/// The tables of `domain` after `options`; a default one if it has none.
fn tables(options: &CompileOptions, project: &Project, domain: &Domain) -> Vec<CompileConfig> {
    let mut tables = domain.compile.clone();
    if let Some(format) = options.format() {
        // A format that the project has picks its tables. Another one replaces the first table's,
        // unless that table's path is of no use to it.
        if tables.iter().any(|table| table.format == format) {
            tables.retain(|table| table.format == format);
        } else {
            tables.truncate(1);
            let misfits = tables
                .iter_mut()
                .filter(|table| !format.is_plain_json() || !table.format.is_plain_json());
            misfits.for_each(|table| table.output.clear());
        }
    }
    if options.output.is_some() || options.out_dir.is_some() {
        tables.truncate(1);
    }
    if tables.is_empty() {
        tables.push(crate::lingui::implied_table(domain).unwrap_or_default());
    }
    let name = if project.domains().len() > 1 { "{domain}/{locale}" } else { "{locale}" };
    tables.into_iter().map(|table| options.applied_to(table, name)).collect()
}
