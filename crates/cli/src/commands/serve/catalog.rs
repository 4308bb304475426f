//! Compiles a catalog that code imports.

use std::fs;
use std::path::{Path, PathBuf};

use potkit_compiler::{Format, LocaleCatalog, Options};
use serde::Deserialize;

use super::inputs::Inputs;
use super::protocol::{Reply, absolute};
use crate::compiling::{Compiled, Plan, Target, domain_in_file_name, locale_of};
use crate::config::compile::CompileConfig;
use crate::config::{Config, Domain};
use crate::diagnostic::Outcome;
use crate::files::CatalogFile;
use crate::project::Project;
use crate::session::Session;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Request {
    path: PathBuf,
    format: Option<Format>,
    include_fuzzy: Option<bool>,
}

/// Replies with an ES module, or for `mo` with bytes.
pub fn compile(request: &Request, session: &mut Session, reply: &mut Reply) -> Outcome {
    let mut inputs = Inputs::default();
    let compiled = request.compile(&mut inputs, session);
    inputs.describe(reply);
    reply.catalog = Some(absolute(&request.path));
    if let Some(file) = compiled?.files.into_iter().next() {
        reply.set_output(file.bytes);
    }
    Ok(())
}

impl Request {
    fn compile(&self, inputs: &mut Inputs, session: &mut Session) -> Outcome<Compiled> {
        let project = inputs.find_project()?;
        let Some(file) = read(&self.path, inputs, session)? else { return Ok(Compiled::default()) };
        let mut compiled = match project.as_ref().and_then(|project| self.place_in(project)) {
            Some((project, domain, locale)) => {
                let table = [self.table(&domain.compile)];
                let plan = Plan::with_tables(project, domain, &table, Path::new(""))?;
                let mut fallbacks = Vec::new();
                for name in plan.fallbacks(locale) {
                    let found = read(&project.catalog_path(domain, name), inputs, session)?;
                    fallbacks.extend(found.map(|file| (name, file.catalog)));
                }
                plan.compile(locale, &file.catalog, |wanted| {
                    fallbacks.iter().find(|(name, _)| *name == wanted).map(|(_, catalog)| catalog)
                })
            }
            None => self.compile_alone(&file, &project.map(|p| p.config).unwrap_or_default())?,
        };
        session.report_step(file.locate(std::mem::take(&mut compiled.diagnostics)));
        Ok(compiled)
    }

    fn compile_alone(&self, file: &CatalogFile, config: &Config) -> Outcome<Compiled> {
        let locale = locale_of(&file.path, &file.catalog).unwrap_or("und");
        let (domain, named) = (Options::default().domain, domain_in_file_name(&file.path, locale));
        let table = self.table(&config.compile);
        let target = Target::new(table, Path::new(""), &config.source_locale, &domain, named)
            .map_err(|error| error.diagnostic)?;
        let mut compiled = Compiled::default();
        target.compile(LocaleCatalog { locale, catalog: &file.catalog }, &[], &mut compiled);
        Ok(compiled)
    }

    /// The domain and the locale whose catalog this is. Bundlers resolve links.
    fn place_in<'p>(&self, project: &'p Project) -> Option<(&'p Project, &'p Domain, &'p str)> {
        let wanted = fs::canonicalize(&self.path).ok()?;
        project.domains().iter().find_map(|domain| {
            let is_it = |locale: &&String| {
                fs::canonicalize(project.catalog_path(domain, locale))
                    .is_ok_and(|path| path == wanted)
            };
            Some((project, domain, domain.locales.iter().find(is_it)?.as_str()))
        })
    }

    /// The table with the wanted format, or else the first, changed to give one module.
    fn table(&self, tables: &[CompileConfig]) -> CompileConfig {
        let same_format = tables.iter().find(|table| Some(table.format) == self.format);
        let table = same_format.or(tables.first()).cloned().unwrap_or_default();
        let format = self.format.unwrap_or(table.format);
        CompileConfig {
            format,
            output: "-".to_owned(),
            module: Some(format != Format::Mo),
            parts: Default::default(),
            include_fuzzy: self.include_fuzzy.unwrap_or(table.include_fuzzy),
            ..table
        }
    }
}

/// None if the catalog is broken, which has been reported.
fn read(path: &Path, inputs: &mut Inputs, session: &mut Session) -> Outcome<Option<CatalogFile>> {
    inputs.add(path);
    let file = CatalogFile::read(path)?;
    session.report_step(file.diagnostics.clone());
    Ok((!file.is_broken()).then_some(file))
}
