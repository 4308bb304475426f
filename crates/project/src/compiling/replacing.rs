//! Compiles a catalog with regard to the files that are already at the output's paths.

use std::hash::BuildHasher;
use std::path::Path;

use potkit_compiler::LocaleCatalog;
use potkit_po_model::{Catalog, Diagnostic, mo};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::existing::{Document, Replacement, laid_out_like};
use super::target::{Compiled, Target};
use super::turnover::Replaced;
use crate::files::{self, Write};

/// Where the translations of a locale come from.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    pub own: LocaleCatalog<'a>,
    pub fallbacks: &'a [LocaleCatalog<'a>],
    /// The file of the locale's catalog. A pseudo-locale has none, and so nothing to lose.
    pub path: Option<&'a Path>,
    /// The [hashes](output_hash) of files that were compiled from the catalog as it is saved. Such
    /// a file has no translation of its own to lose.
    pub earlier_outputs: &'a [u64],
}

pub fn output_hash(bytes: &[u8]) -> u64 {
    FxBuildHasher.hash_one(bytes)
}

impl Target {
    /// Adds the files for a locale, or an error, and the warnings that `compiled` does not have yet.
    pub fn compile(&self, sources: Sources<'_>, compiled: &mut Compiled) {
        let diagnostics = &mut compiled.diagnostics;
        match self.files(sources.own, sources.fallbacks, diagnostics) {
            Err(error) => diagnostics.push(error),
            Ok(files) => {
                for file in files {
                    let is_on_disk = file.path.is_file()
                        && files::holds(&file.path, Some(&file.bytes)).unwrap_or(false);
                    let old = if is_on_disk { None } else { read_existing(&file.path) };
                    let is_own = old
                        .as_ref()
                        .is_some_and(|old| sources.earlier_outputs.contains(&output_hash(old)));
                    let is_other = old.is_some() && !is_own;
                    let file = match old {
                        Some(old) => self.over_existing(file, old, is_own, sources, diagnostics),
                        None => Some(file),
                    };
                    let Some(file) = file else { continue };
                    compiled.renewed.extend(is_own.then_some(compiled.files.len()));
                    compiled.replaced.extend(is_other.then(|| Replaced {
                        index: compiled.files.len(),
                        format: self.options.format,
                        locale: self.locale_name(sources.own.locale),
                    }));
                    let declaration =
                        self.declaration(&file.path).filter(|_| !self.config.all_locales);
                    compiled.files.extend([file].into_iter().chain(declaration));
                }
            }
        }
        let mut seen = FxHashSet::default();
        diagnostics.retain(|found| seen.insert((found.span, found.message.clone())));
        diagnostics.sort_by_key(|found| found.span);
    }

    /// `file` in the layout that it is to have, unless `old`, which is there now, must stay.
    fn over_existing(
        &self,
        mut file: Write,
        old: Vec<u8>,
        is_own: bool,
        sources: Sources<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Write> {
        if is_own && !self.config.keep_layout {
            return Some(file);
        }
        if mo::is_mo(&old) {
            if self.config.keep_layout {
                file.bytes =
                    over_binary(old, &file.bytes, sources.own.catalog).unwrap_or(file.bytes);
            }
            return Some(file);
        }
        let (Some(old), Some(new)) = (document(&old), document(&file.bytes)) else {
            return Some(file);
        };
        let laid_out = (self.config.keep_layout && !self.config.all_locales)
            .then(|| laid_out_like(&old, &new, self.options.format.is_keyed_by_locale()))
            .flatten();
        let changes = laid_out.as_ref().is_none_or(|text| *text != old.with(old.json));
        // Lingui's files have no translations of their own: they are always made from the catalogs.
        if let Some(saved_catalog) =
            sources.path.filter(|_| changes && !is_own && self.lingui.is_none())
        {
            let locale = &self.locale_name(sources.own.locale);
            let replacement = Replacement {
                path: &file.path,
                old,
                new,
                by_locale: self.config.all_locales,
                keeps_layout: self.config.keep_layout,
                options: &self.options,
                i18next: self.i18next_layout(),
                own: LocaleCatalog { locale, ..sources.own },
                fallbacks: sources.fallbacks,
                saved_catalog,
            };
            let objection = replacement.objection();
            let is_refused = objection.as_ref().is_some_and(Diagnostic::is_error);
            diagnostics.extend(objection);
            (!is_refused).then_some(())?;
        }
        file.bytes = laid_out.map_or(file.bytes, String::into_bytes);
        Some(file)
    }
}

/// What an ordinary file at `path` holds. Any trouble with it shows when it is written.
pub fn read_existing(path: &Path) -> Option<Vec<u8>> {
    (!files::is_standard_stream(path) && path.is_file()).then(|| files::read_limited(path).ok())?
}

pub fn document(bytes: &[u8]) -> Option<Document<'_>> {
    Document::find(std::str::from_utf8(bytes).ok()?)
}

/// What to write where the `.mo` file `old` is, if not `new`. msgfmt ships some entries that potkit
/// does not, such as a plural with an empty form. Those stay while `catalog` has them unchanged, and
/// so do those that it does not have at all.
fn over_binary(old: Vec<u8>, new: &[u8], catalog: &Catalog) -> Option<Vec<u8>> {
    let (before, after) = (mo::read(&old).ok()?, mo::read(new).ok()?);
    let rule = |catalog: &Catalog| Some(catalog.declared_plural_rule().ok()??.formula());
    let has_same_rule = rule(&before) == rule(&after);
    let texts = |catalog| -> FxHashMap<_, _> {
        let reviewed = Catalog::messages(catalog).filter(|entry| !entry.is_fuzzy());
        reviewed.map(|entry| (entry.key(), &entry.translations)).collect()
    };
    let (saved, mut shipped) = (texts(catalog), texts(&after));
    let known: FxHashSet<_> = catalog.entries.iter().map(|entry| entry.key()).collect();
    let carried = Vec::from_iter(before.messages().filter(|entry| {
        let is_unchanged = saved.get(&entry.key()) == Some(&&entry.translations);
        (has_same_rule || entry.plural.is_none())
            && (is_unchanged || !known.contains(&entry.key()))
            && !shipped.contains_key(&entry.key())
    }));
    shipped.extend(carried.iter().map(|entry| (entry.key(), &entry.translations)));
    let has_plurals = after.messages().any(|entry| entry.plural.is_some());
    if (has_same_rule || !has_plurals) && shipped == texts(&before) {
        return Some(old);
    }
    (!carried.is_empty()).then_some(())?;
    let entries = after.entries.iter().chain(carried);
    mo::write(entries.map(|entry| &**entry), &mo::WriteOptions::default()).ok()
}
