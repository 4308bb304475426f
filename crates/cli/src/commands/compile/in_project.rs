//! Compiles the catalogs of the project.

use std::collections::BTreeSet;
use std::path::Path;

use potkit_compiler::Format;
use potkit_po_model::Diagnostic;

use super::{Args, Batch, in_parallel};
use crate::compiling::{self, Compiled, Plan};
use crate::config::Domain;
use crate::config::compile::CompileConfig;
use crate::diagnostic::{Located, Outcome};
use crate::files::CatalogFile;
use crate::project::Project;
use crate::session::Session;

pub(super) fn compile(args: &Args, session: &mut Session) -> Outcome<Batch> {
    let mut project = Project::open()?;
    if let Some(source_locale) = &args.source_locale {
        project.config.source_locale.clone_from(source_locale);
    }
    if let Some(locale) = &args.locale
        && !project.config.pseudo.locales.contains_key(locale)
        && !project.domains().iter().any(|domain| domain.locales.contains(locale))
    {
        return Err(Located::usage(format!("{locale} is not a locale of this project")));
    }
    if project.config.pseudo.locales.is_empty()
        && project.domains().iter().all(|domain| domain.locales.is_empty())
    {
        let warning = Diagnostic::warning("no-catalogs", "the project has no locales to compile");
        let help = "add one with `potkit init --locale`";
        session.report([Located::in_file(&project.config_path(), warning.with_help(help))]);
    }
    let root = match (&args.out_dir, &args.output) {
        (Some(folder), _) => folder,
        (None, Some(_)) => Path::new(""),
        (None, None) => &project.root,
    };
    let mut batch = Batch { outputs: Vec::new(), inputs: compiling::inputs_of(&project) };
    for domain in project.domains() {
        let plan = Plan::with_tables(&project, domain, &tables(args, &project, domain), root)?;
        let is_wanted = |locale: &&str| args.locale.as_ref().is_none_or(|only| only == locale);
        let locales = domain.locales.iter().map(String::as_str).filter(is_wanted);
        let jobs: Vec<_> =
            locales.map(|locale| (locale, project.catalog_path(domain, locale))).collect();
        // A fallback that cannot be read is reported by the locales that need it.
        let needed = jobs.iter().flat_map(|(locale, _)| plan.fallbacks(locale));
        let needed = Vec::from_iter(needed.collect::<BTreeSet<_>>());
        let fallbacks = in_parallel(&needed, |locale| {
            let file = CatalogFile::read(&project.catalog_path(domain, locale)).ok();
            file.filter(|file| !file.is_broken()).map(|file| file.catalog)
        });
        let catalog_of = |name: &str| fallbacks[needed.binary_search(&name).ok()?].as_ref();
        batch.add(&jobs, session, |locale, file| {
            Ok(plan.compile(locale, &file.catalog, catalog_of))
        });

        if project.config.pseudo.locales.keys().any(|locale| is_wanted(&locale.as_str())) {
            batch.add(&[((), project.template_path(domain))], session, |(), template| {
                let mut all = Compiled::default();
                for (locale, catalog) in plan.pseudo_catalogs(&template.catalog) {
                    if is_wanted(&locale) {
                        let Compiled { files, diagnostics } =
                            plan.compile(locale, &catalog, catalog_of);
                        all.files.extend(files);
                        all.diagnostics.extend(diagnostics);
                    }
                }
                Ok(all)
            });
        }
    }
    Ok(batch)
}

/// The tables of `domain` after the flags; a default one if it has none.
fn tables(args: &Args, project: &Project, domain: &Domain) -> Vec<CompileConfig> {
    let mut tables = domain.compile.clone();
    if let Some(format) = args.format() {
        // A format that the project has picks its tables. Another one replaces the first table's,
        // unless that table's path is of no use to it.
        let has_own_paths = |format| matches!(format, Format::Mo | Format::Wordpress);
        if tables.iter().any(|table| table.format == format) {
            tables.retain(|table| table.format == format);
        } else {
            tables.truncate(1);
            let misfits = tables
                .iter_mut()
                .filter(|table| has_own_paths(format) || has_own_paths(table.format));
            misfits.for_each(|table| table.output.clear());
        }
    }
    if args.output.is_some() || args.out_dir.is_some() {
        tables.truncate(1);
    }
    if tables.is_empty() {
        tables.push(CompileConfig::default());
    }
    let name = if project.domains().len() > 1 { "{domain}/{locale}" } else { "{locale}" };
    tables.into_iter().map(|table| args.applied_to(table, name)).collect()
}
