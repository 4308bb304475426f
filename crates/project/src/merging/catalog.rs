//! Merges a template into catalog files, in memory. Saving them is up to the caller.

use std::path::{Path, PathBuf};

use potkit_merger::i18next::follow_keys;
use potkit_merger::{
    Alignment, MergeOptions, Merged, Merger, Retention, Target, Unused, new_catalog,
};
use potkit_po_model::plural::Locale;
use potkit_po_model::{Catalog, Diagnostic};

use super::lingui::Lingui;
use crate::config::Domain;
use crate::config::merge::MergeConfig;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, CatalogFile};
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
    /// have moved to `catalog`.
    pub file: CatalogFile,
    /// The new content. Spans of its entries point into the text of `file`.
    pub catalog: Catalog,
    /// Whether the content differs from the file's.
    pub has_changed: bool,
    /// Whether the file was absent or blank.
    pub is_new: bool,
    /// How many entries stay live although the template lacks them.
    pub kept: usize,
    /// How many messages of the template the file lacked.
    pub added: usize,
    /// Warnings from reading and merging.
    pub diagnostics: Vec<Located>,
}

/// Whether a caller still needs the entries of a file that the merge changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum OldEntries {
    Needed,
    Spare,
}

/// One template, ready to be merged into catalogs from any number of threads.
pub struct Merging<'a> {
    template: &'a Catalog,
    merger: Merger<'a>,
    config: MergeConfig,
    /// Takes the place of the merger.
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
        Self { template, merger, config: config.clone(), lingui }
    }

    /// Merges into what is at the destination.
    pub fn merge(&self, to: &Destination) -> Result<MergedCatalog> {
        let bytes = match to.locale {
            Some(_) => files::read_if_present(&to.path)?,
            None => Some(files::read_bytes(&to.path)?),
        };
        self.merge_file(to, self.open(to, bytes), OldEntries::Spare, None)
    }

    /// Merges into `file`.
    pub fn merge_file(
        &self,
        to: &Destination,
        mut file: CatalogFile,
        old_entries: OldEntries,
        alignment: Option<&Alignment>,
    ) -> Result<MergedCatalog> {
        let reworded = follow_keys(&file.catalog, self.template);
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
        let (old, alignment) =
            reworded.as_ref().map_or((&file.catalog, alignment), |it| (it, None));
        let draft = match self.merger.draft(old, target, alignment) {
            Ok(draft) if !diagnostics.iter().any(Located::is_error) => draft,
            refused => {
                diagnostics.extend(file.locate(refused.err().unwrap_or_default()));
                return Err(Error(diagnostics));
            }
        };
        let has_changed = draft.is_change() || reworded.is_some() || is_new;
        let Merged { catalog, kept, added, warnings, .. } = match reworded {
            Some(mut reworded) => draft.taking_from(&mut reworded),
            None if has_changed && old_entries == OldEntries::Needed => {
                draft.copying_from(&file.catalog)
            }
            None => draft.taking_from(&mut file.catalog),
        };
        diagnostics.extend(file.locate(warnings));
        let added = added.len();
        Ok(MergedCatalog { file, catalog, has_changed, is_new, kept, added, diagnostics })
    }

    /// The bytes for `merged`, unless its file has them already.
    pub fn encode(&self, merged: &mut MergedCatalog) -> Option<Vec<u8>> {
        let MergedCatalog { file, catalog, diagnostics, has_changed: true, .. } = merged else {
            return None;
        };
        let bytes = match &self.lingui {
            Some(lingui) => lingui.encode(file, catalog, diagnostics),
            None => file.encode(catalog, &self.config.layout_of(catalog), diagnostics),
        };
        Some(bytes).filter(|bytes| file.bytes.as_ref() != Some(bytes))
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
