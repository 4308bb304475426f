//! Compiles the catalogs of the project.

use std::path::Path;

use potkit_compiler::Format;

use super::{Args, Batch, in_parallel, read_all};
use crate::compiling::{self, Plan};
use crate::config::Domain;
use crate::config::compile::CompileConfig;
use crate::finding::{Finding, Outcome};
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
        return Err(Finding::usage(format!("{locale} is not a locale of this project")));
    }
    let root = match (&args.out_dir, &args.output) {
        (Some(folder), _) => folder,
        (None, Some(_)) => Path::new(""),
        (None, None) => &project.root,
    };
    let mut batch = Batch { outputs: Vec::new(), inputs: compiling::inputs_of(&project) };
    for domain in project.domains() {
        let plan = Plan::with_tables(&project, domain, &tables(args, &project, domain), root)?;
        let is_wanted = |locale: &str| args.locale.as_ref().is_none_or(|only| only == locale);
        let fallbacks = args.locale.as_ref().map(|only| plan.fallbacks(only)).unwrap_or_default();
        let locales = domain.locales.iter().map(String::as_str);
        let locales: Vec<_> =
            locales.filter(|locale| is_wanted(locale) || fallbacks.contains(locale)).collect();
        let paths: Vec<_> =
            locales.iter().map(|locale| project.catalog_path(domain, locale)).collect();
        let files = locales.into_iter().zip(read_all(&paths, session));
        let files: Vec<_> = files.filter_map(|(locale, file)| Some((locale, file?))).collect();
        let catalog_of =
            |name: &str| Some(&files.iter().find(|(locale, _)| *locale == name)?.1.catalog);

        let wanted: Vec<_> = files.iter().filter(|(locale, _)| is_wanted(locale)).collect();
        let compiled =
            in_parallel(&wanted, |(locale, file)| plan.compile(locale, &file.catalog, catalog_of));
        for ((_, file), compiled) in wanted.iter().zip(compiled) {
            batch.add(file, compiled, session);
        }
        if project.config.pseudo.locales.keys().any(|locale| is_wanted(locale))
            && let Some(template) = read_all(&[project.template_path(domain)], session).remove(0)
        {
            let pseudo = plan.pseudo_catalogs(&template.catalog);
            for (locale, catalog) in pseudo.iter().filter(|(locale, _)| is_wanted(locale)) {
                batch.add(&template, plan.compile(locale, catalog, catalog_of), session);
            }
        }
    }
    Ok(batch)
}

/// The tables of `domain` after the flags; a default one if it has none.
fn tables(args: &Args, project: &Project, domain: &Domain) -> Vec<CompileConfig> {
    let mut tables = domain.compile.clone();
    if let Some(format) = args.format {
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
