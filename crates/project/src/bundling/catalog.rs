//! Compiles a catalog that code imports.

use std::path::Path;

use potkit_compiler::{Format, LocaleCatalog, Options};

use super::inputs::Inputs;
use super::module::Module;
use crate::compiling::{Compiled, Outputs, Sources, Target, domain_in_file_name};
use crate::config::Config;
use crate::config::compile::CompileConfig;
use crate::error::Result;
use crate::files::{self, CatalogFile};
use crate::locales::{self, UNDETERMINED};
use crate::report::{Diagnostics, Report};
use crate::runtimes::Runtimes;

/// How a catalog becomes a module. An option that is not set follows the `[[compile]]` tables.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct CatalogModuleOptions {
    /// The runtime to write for.
    pub format: Option<Format>,
    /// Whether fuzzy translations ship.
    pub include_fuzzy: Option<bool>,
}

/// The catalog at `path` as an ES module, or for `mo` as bytes, by the project that `folder` is in.
pub fn compile_module(folder: &Path, path: &Path, options: CatalogModuleOptions) -> Report<Module> {
    let (mut inputs, mut diagnostics) = (Inputs::default(), Diagnostics::default());
    let compiled = options.compile(folder, path, &mut inputs, &mut diagnostics);
    let file = diagnostics.attempt(compiled).and_then(|compiled| compiled.files.into_iter().next());
    let (code, catalog) = (file.map(|file| file.bytes), Some(files::absolute(path)));
    let mut module = Module { code, catalog, ..Module::default() };
    inputs.describe(&mut module);
    Report::new(module, diagnostics)
}

impl CatalogModuleOptions {
    fn compile(
        &self,
        folder: &Path,
        path: &Path,
        inputs: &mut Inputs,
        diagnostics: &mut Diagnostics,
    ) -> Result<Compiled> {
        let project = inputs.find_project(folder)?;
        let Some(file) = read(path, inputs, diagnostics)? else { return Ok(Compiled::default()) };
        let mut compiled = match project.as_ref().and_then(|it| Some((it, it.place_of(path)?))) {
            Some((project, (domain, locale))) => {
                let table = [self.table(&domain.compile)];
                let outputs = Outputs::with_tables(project, domain, &table, Path::new(""))?;
                let mut fallbacks = Vec::new();
                for name in outputs.fallbacks(locale) {
                    let found = read(&project.catalog_path(domain, name), inputs, diagnostics)?;
                    fallbacks.extend(found.map(|file| (name, file.catalog)));
                }
                outputs.compile(locale, &file.catalog, |wanted| {
                    fallbacks.iter().find(|(name, _)| *name == wanted).map(|(_, catalog)| catalog)
                })
            }
            None => self.compile_alone(&file, &project.map(|p| p.config).unwrap_or_default())?,
        };
        diagnostics.report_step(file.locate(std::mem::take(&mut compiled.diagnostics)));
        Ok(compiled)
    }

    fn compile_alone(&self, file: &CatalogFile, config: &Config) -> Result<Compiled> {
        let locale = locales::of_file(&file.path, Some(&file.catalog)).unwrap_or(UNDETERMINED);
        let (domain, named) = (Options::default().domain, domain_in_file_name(&file.path, locale));
        let table = self.table(&config.compile);
        let target = Target::new(table, Path::new(""), &config.source_locale, &domain, named)
            .map_err(|bad| *bad.diagnostic)?;
        let mut compiled = Compiled::default();
        let own = LocaleCatalog { locale, catalog: &file.catalog };
        target.compile(
            Sources { own, fallbacks: &[], path: None, earlier_outputs: &[] },
            &mut compiled,
        );
        compiled.add_warnings(Runtimes::of_tables(config, [&target.config]).warnings(own));
        Ok(compiled)
    }

    /// The table with the wanted format, or else the first, changed to give one module.
    fn table(&self, tables: &[CompileConfig]) -> CompileConfig {
        let same_format = tables.iter().find(|table| Some(table.format) == self.format);
        let table = same_format.or(tables.first()).cloned().unwrap_or_default();
        let format = self.format.unwrap_or(table.format);
        CompileConfig {
            format,
            output: "-".to_owned(),
            module: Some(format.can_be_module()),
            parts: Default::default(),
            all_locales: false,
            wrapper: None,
            include_fuzzy: self.include_fuzzy.unwrap_or(table.include_fuzzy),
            ..table
        }
    }
}

/// None if the catalog is broken, which has been reported.
fn read(
    path: &Path,
    inputs: &mut Inputs,
    diagnostics: &mut Diagnostics,
) -> Result<Option<CatalogFile>> {
    inputs.add(path);
    let file = CatalogFile::read(path)?;
    diagnostics.report_step(file.diagnostics.clone());
    Ok((!file.is_broken()).then_some(file))
}
