//! Merges a template into catalog files, in memory. Saving them is up to the caller.

use std::path::{Path, PathBuf};

use potkit_merger::{
    ChangeMerger, MergeOptions, Merger, Target, TemplateChanges, Unused, new_catalog,
};
use potkit_po_model::plural::Locale;
use potkit_po_model::po::Style;
use potkit_po_model::{Catalog, Diagnostic};

use crate::config::Domain;
use crate::config::merge::MergeConfig;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, CatalogFile, Write};
use crate::project::Project;

/// Whether a template holds every message of the sources.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Coverage {
    Complete,
    /// Some source could not be read, so nothing is made obsolete or purged.
    Partial,
}

/// One catalog to merge into.
#[derive(Debug, Clone)]
pub struct Destination {
    pub path: PathBuf,
    /// With a locale, a catalog that does not exist yet is created.
    pub locale: Option<String>,
    pub fill_from_source: bool,
    /// Files to take missing translations from.
    pub compendia: Vec<PathBuf>,
}

impl Destination {
    /// The catalog of `locale` in a project.
    pub fn of(project: &Project, domain: &Domain, locale: &str) -> Self {
        let is_source = Locale::is_same(locale, &project.config.source_locale);
        let compendia = domain.merge.compendia.iter();
        let compendia = compendia.map(|pattern| project.path(pattern, domain, locale));
        Self {
            path: project.catalog_path(domain, locale),
            locale: Some(locale.to_owned()),
            fill_from_source: is_source && domain.merge.fill_source,
            compendia: compendia.filter(|path| path.exists()).collect(),
        }
    }
}

/// A catalog after the merge, not yet saved.
#[derive(Debug)]
pub struct MergedCatalog {
    /// The file as it was read. Its diagnostics have moved to `diagnostics`.
    pub file: CatalogFile,
    /// The new content. Spans of its entries point into the text of `file`.
    pub catalog: Catalog,
    /// The new bytes, unless the file needs no change.
    pub bytes: Option<Vec<u8>>,
    /// Warnings from reading and merging.
    pub diagnostics: Vec<Located>,
}

impl MergedCatalog {
    /// The write that saves the catalog, unless the file needs none. It takes the bytes along.
    pub fn take_write(&mut self) -> Option<Write> {
        // A filter passes its input on even if it has nothing to change.
        let passes_on = files::is_standard_stream(&self.file.path);
        let bytes =
            self.bytes.take().or_else(|| self.file.bytes.as_ref().filter(|_| passes_on).cloned());
        let bytes = bytes.filter(|bytes| passes_on || self.file.bytes.as_ref() != Some(bytes))?;
        Some(Write::edit(&self.file.path, self.file.bytes.take(), bytes))
    }
}

/// One template, ready to be merged into catalogs from any number of threads.
pub struct Merging<'a> {
    template: &'a Catalog,
    options: MergeOptions,
    merger: Merger<'a>,
    /// For catalogs that come from memory.
    change_merger: Option<ChangeMerger<'a>>,
    style: Style,
}

impl<'a> Merging<'a> {
    pub fn new(template: &'a Catalog, config: &MergeConfig, coverage: Coverage) -> Self {
        let options = MergeOptions {
            fuzzy_matching: config.fuzzy_matching,
            previous: config.previous,
            unused: match coverage {
                Coverage::Partial => Unused::Keep,
                Coverage::Complete if config.purge_obsolete => Unused::Purge,
                Coverage::Complete => Unused::Obsolete,
            },
            ..MergeOptions::default()
        };
        let merger = Merger::new(template, options);
        Self { template, options, merger, change_merger: None, style: config.style() }
    }

    /// Says that catalogs that come from memory follow the template before these `changes`.
    pub fn after(self, changes: Option<&'a TemplateChanges>) -> Self {
        let change_merger = changes.and_then(|changes| ChangeMerger::new(changes, self.options));
        Self { change_merger, ..self }
    }

    /// Merges into `in_memory`, or else into what is read from the destination.
    pub fn merge(&self, to: &Destination, in_memory: Option<CatalogFile>) -> Result<MergedCatalog> {
        let change_merger = self.change_merger.as_ref().filter(|_| in_memory.is_some());
        let mut file = in_memory.map_or_else(|| self.read(to), Ok)?;
        let mut diagnostics = std::mem::take(&mut file.diagnostics);
        let compendia: Result<Vec<_>> =
            to.compendia.iter().map(|path| CatalogFile::read_sound(path)).collect();
        let compendia = compendia?;
        let target = Target {
            locale: to.locale.as_deref(),
            fill_from_source: to.fill_from_source,
            compendia: &compendia.iter().map(|file| &file.catalog).collect::<Vec<_>>(),
        };
        if let Some(catalog) = change_merger.and_then(|it| it.merge(&mut file.catalog, target)) {
            let bytes = Some(file.encode(&catalog, &self.style, &mut diagnostics));
            return Ok(MergedCatalog { file, catalog, bytes, diagnostics });
        }
        let merged = self.merger.merge(&file.catalog, target);
        let merged = match merged {
            Ok(merged) if !diagnostics.iter().any(Located::is_error) => merged,
            _ => {
                diagnostics.extend(file.locate(merged.err().unwrap_or_default()));
                return Err(Error(diagnostics));
            }
        };
        diagnostics.extend(file.locate(merged.warnings));
        let is_new = file.bytes.as_deref().is_none_or(is_blank) && to.locale.is_some();
        let bytes = (merged.changed || is_new)
            .then(|| file.encode(&merged.catalog, &self.style, &mut diagnostics));
        Ok(MergedCatalog { file, catalog: merged.catalog, bytes, diagnostics })
    }

    fn read(&self, to: &Destination) -> Result<CatalogFile> {
        let Some(locale) = &to.locale else { return CatalogFile::read(&to.path) };
        match files::read_if_present(&to.path)? {
            Some(bytes) if !is_blank(&bytes) => Ok(CatalogFile::from_bytes(&to.path, bytes)),
            bytes => {
                // The merge adds the messages, and so can take them from a compendium.
                let header = self.template.header_entry().cloned();
                let (catalog, warning) =
                    new_catalog(&self.template.with_entries(header.into_iter().collect()), locale);
                let diagnostics = Located::locate(&to.path, "", warning);
                Ok(CatalogFile { path: to.path.clone(), catalog, diagnostics, bytes })
            }
        }
    }
}

fn is_blank(bytes: &[u8]) -> bool {
    bytes.iter().all(u8::is_ascii_whitespace)
}

/// Reads a template. Warnings about it are left in its `diagnostics`.
pub fn read_template(path: &Path) -> Result<CatalogFile> {
    if !files::is_standard_stream(path) && matches!(path.try_exists(), Ok(false)) {
        let error = Diagnostic::error("no-template", "the template does not exist")
            .with_help("run `potkit extract` to write it");
        return Err(Error::in_file(path, error));
    }
    let mut file = CatalogFile::read_sound(path)?;
    let template = &file.catalog;
    let live = template.with_entries(template.messages().cloned().collect());
    let duplicates = live.duplicates();
    if !duplicates.is_empty() {
        return Err(Error(
            file.locate(duplicates.into_iter().map(|pair| live.describe_duplicate(pair))),
        ));
    }
    if live.entries.is_empty() {
        let description = "the template has no messages, so nothing is made obsolete";
        let warning = Diagnostic::warning("empty-template", description)
            .with_help("check which files and keywords the extraction looks at");
        file.diagnostics.push(Located::in_file(path, warning));
    }
    Ok(file)
}
