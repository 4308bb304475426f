//! Merges a template into catalog files, in memory. Saving them is up to the caller.

use std::path::{Path, PathBuf};

use potkit_merger::i18next::follow_keys;
use potkit_merger::{
    ChangeMerger, MergeOptions, Merger, Retention, Target, TemplateChanges, Unused, new_catalog,
};
use potkit_po_model::plural::Locale;
use potkit_po_model::po::Style;
use potkit_po_model::{Catalog, Diagnostic};

use super::lingui::Lingui;
use crate::config::Domain;
use crate::config::merge::MergeConfig;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, CatalogFile, Write};
use crate::project::Project;

/// One catalog to merge into.
#[derive(Debug, Clone)]
pub struct Destination {
    pub path: PathBuf,
    /// With a locale, a catalog that does not exist yet is created.
    pub locale: Option<String>,
    pub fill_from_source: bool,
    /// Files to take missing translations from.
    pub compendia: Vec<PathBuf>,
    /// The template that a new catalog starts from, if it is not the one that is merged.
    pub seed: Option<PathBuf>,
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
            seed: project.shared_template_path(domain),
        }
    }

    /// The template that `domain` shares with other extractors. One that does not exist is theirs
    /// to write: with only our messages, it would make them retire all of their own.
    pub fn shared_template(project: &Project, domain: &Domain) -> Option<Self> {
        let path = project.shared_template_path(domain).filter(|path| path.exists())?;
        Some(Self {
            path,
            locale: None,
            fill_from_source: false,
            compendia: Vec::new(),
            seed: None,
        })
    }
}

/// A catalog after the merge, not yet saved.
#[derive(Debug)]
pub struct MergedCatalog {
    /// The file as it was read. Its diagnostics have moved to `diagnostics`, and its entries may
    /// have moved to `catalog` if it was up to date or the merge was incremental.
    pub file: CatalogFile,
    /// The new content. Spans of its entries point into the text of `file`.
    pub catalog: Catalog,
    /// The new bytes, unless the file needs no change.
    pub bytes: Option<Vec<u8>>,
    /// Whether the file was absent or blank.
    pub is_new: bool,
    /// How many entries stay live although the template lacks them.
    pub kept: usize,
    /// How many messages of the template the file lacked. An incremental merge does not count.
    pub added: usize,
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
    retention: Retention<'a>,
    /// Takes the place of the mergers.
    lingui: Option<Lingui<'a>>,
}

impl<'a> Merging<'a> {
    pub fn new(template: &'a Catalog, config: &MergeConfig, mut retention: Retention<'a>) -> Self {
        let options = MergeOptions {
            fuzzy_matching: config.fuzzy_matching,
            previous: config.previous,
            unused: if config.purge_obsolete { Unused::Purge } else { Unused::Obsolete },
            ..MergeOptions::default()
        };

        retention.habits = config.keep_habits;
        let merger = Merger::new(template, options).retaining(retention);
        let lingui = config.lingui.map(|own| Lingui::new(template, options, own, retention));
        Self {
            template,
            options,
            merger,
            change_merger: None,
            style: config.style(),
            retention,
            lingui,
        }
    }

    /// Says that catalogs that come from memory follow the template before these `changes`.
    pub fn after(self, changes: Option<&'a TemplateChanges>) -> Self {
        let changes = changes.filter(|_| self.retention.mirrors_template());
        let change_merger = changes.and_then(|changes| ChangeMerger::new(changes, self.options));
        Self { change_merger, ..self }
    }

    /// Merges into what is at the destination.
    pub fn merge(&self, to: &Destination) -> Result<MergedCatalog> {
        let bytes = match to.locale {
            Some(_) => files::read_if_present(&to.path)?,
            None => Some(files::read_bytes(&to.path)?),
        };
        self.merge_file(to, self.open(to, bytes), false)
    }

    /// Merges into `file`. `is_in_step` says that it follows the template before the changes.
    pub fn merge_file(
        &self,
        to: &Destination,
        mut file: CatalogFile,
        is_in_step: bool,
    ) -> Result<MergedCatalog> {
        let reworded = follow_keys(&file.catalog, self.template);
        let change_merger =
            self.change_merger.as_ref().filter(|_| is_in_step && reworded.is_none());
        let mut diagnostics = std::mem::take(&mut file.diagnostics);
        let compendia: Result<Vec<_>> =
            to.compendia.iter().map(|path| CatalogFile::read_sound(path)).collect();
        let compendia = compendia?;
        let target = Target {
            locale: to.locale.as_deref(),
            fill_from_source: to.fill_from_source,
            compendia: &compendia.iter().map(|file| &file.catalog).collect::<Vec<_>>(),
        };
        if let Some(lingui) = &self.lingui {
            return lingui.merge(file, target, diagnostics);
        }
        let is_new = file.bytes.as_deref().is_none_or(is_blank) && to.locale.is_some();
        let is_ordinary =
            !is_new && reworded.is_none() && !diagnostics.iter().any(Located::is_error);
        let shortcut = match change_merger.and_then(|it| it.merge(&mut file.catalog, target)) {
            Some(catalog) => Some((Some(self.encode(&file, &catalog, &mut diagnostics)), catalog)),
            None if is_ordinary && self.merger.is_up_to_date(&file.catalog, target) => {
                let entries = std::mem::take(&mut file.catalog.entries);
                Some((None, file.catalog.with_entries(entries)))
            }
            None => None,
        };
        if let Some((bytes, catalog)) = shortcut {
            return Ok(MergedCatalog {
                file,
                catalog,
                bytes,
                is_new: false,
                kept: 0,
                added: 0,
                diagnostics,
            });
        }
        let merged = self.merger.merge(reworded.as_ref().unwrap_or(&file.catalog), target);
        let merged = match merged {
            Ok(merged) if !diagnostics.iter().any(Located::is_error) => merged,
            _ => {
                diagnostics.extend(file.locate(merged.err().unwrap_or_default()));
                return Err(Error(diagnostics));
            }
        };
        diagnostics.extend(file.locate(merged.warnings));
        let bytes = (merged.changed || reworded.is_some() || is_new)
            .then(|| self.encode(&file, &merged.catalog, &mut diagnostics));
        Ok(MergedCatalog {
            file,
            catalog: merged.catalog,
            bytes,
            is_new,
            kept: merged.kept,
            added: merged.added.len(),
            diagnostics,
        })
    }

    fn encode(
        &self,
        file: &CatalogFile,
        catalog: &Catalog,
        diagnostics: &mut Vec<Located>,
    ) -> Vec<u8> {
        let layout = if self.retention.habits {
            file.catalog.layout(&self.style)
        } else {
            self.style.clone().into()
        };
        file.encode(catalog, &layout, diagnostics)
    }

    /// The catalog in `bytes`, or for a locale whose file is absent or blank a new one.
    pub fn open(&self, to: &Destination, bytes: Option<Vec<u8>>) -> CatalogFile {
        let Some(locale) = to.locale.as_ref().filter(|_| bytes.as_deref().is_none_or(is_blank))
        else {
            return CatalogFile::from_bytes(&to.path, bytes.unwrap_or_default());
        };
        if let Some(lingui) = &self.lingui {
            return CatalogFile {
                bytes,
                ..CatalogFile::unsaved(&to.path, lingui.merger.new_catalog(locale))
            };
        }
        let seed = to.seed.as_deref().and_then(|path| CatalogFile::read_sound(path).ok());
        // The merge adds the messages, and so can take them from a compendium.
        let header = || {
            self.template.with_entries(self.template.header_entry().cloned().into_iter().collect())
        };
        let (catalog, warning) =
            new_catalog(&seed.map_or_else(header, |seed| seed.catalog), locale);
        let diagnostics = Located::locate(&to.path, "", warning);
        CatalogFile { path: to.path.clone(), catalog, diagnostics, bytes }
    }
}

pub fn is_blank(bytes: &[u8]) -> bool {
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
    let duplicates = potkit_po_model::lingui::duplicates(&live);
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
