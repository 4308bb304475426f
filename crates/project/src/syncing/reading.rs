//! Reads a catalog that other programs write too: slowly, in pieces, or not to the end.

use std::path::Path;
use std::time::Duration;

use potkit_checker::Rule;
use potkit_po_model::{Catalog, Diagnostic, Entry};
use rustc_hash::FxHashSet;

use super::context::Context;
use super::memory::{Held, Notes};
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::extraction::Extraction;
use crate::files::{self, CatalogFile, Writers};
use crate::merging::{Destination, Merging, is_blank};

/// A program that has not written for this long is not looked for.
const LONGEST_PAUSE: Duration = Duration::from_secs(600);

pub(super) struct Reading {
    pub file: CatalogFile,
    /// What the last round knew about the catalog.
    pub notes: Option<Notes>,
    /// Set if the file seems to have lost its end. That is then filled in from memory, so the
    /// catalog is good for compiling, but must not be saved.
    pub is_cut_off: bool,
    /// Whether somebody else has changed the file since the last round.
    pub is_edited: bool,
}

pub(super) struct Reader<'a> {
    pub context: &'a Context<'a>,
    pub extraction: &'a Extraction,
    pub template: &'a Catalog,
    /// Whether an earlier sync has left a template, and so should have left the catalogs too.
    pub had_template: bool,
}

impl Reader<'_> {
    pub fn read(&self, merging: &Merging<'_>, to: &Destination) -> Result<Reading> {
        let memory = self.context.memory;
        match memory.take(&to.path) {
            None => Ok(Reading {
                file: self.read_first(merging, to)?,
                notes: None,
                is_cut_off: false,
                is_edited: false,
            }),
            Some(Held { file, notes, is_on_disk: true }) => {
                Ok(Reading { file, notes: Some(notes), is_cut_off: false, is_edited: false })
            }
            Some(held) => {
                let mut file = match self.read_edited(&to.path) {
                    Ok(file) => file,
                    Err(error) => {
                        memory.put(held);
                        return Err(error);
                    }
                };
                let notes = Some(Notes { compiled: None, alignment: None, ..held.notes.clone() });
                let lost = self.lost_end(&held.file.catalog, &file.catalog);
                let is_cut_off = !lost.is_empty();
                if is_cut_off {
                    file.diagnostics.push(cut_off(&to.path, lost.len()));
                    file.catalog.entries.extend(lost);
                    memory.put(held);
                }
                Ok(Reading { file, notes, is_cut_off, is_edited: true })
            }
        }
    }

    /// Refuses to go on with the file at `path` while another program is writing it.
    pub fn ensure_finished(&self, path: &Path) -> Result {
        let age = path
            .metadata()
            .and_then(|found| found.modified())
            .ok()
            .and_then(|time| time.elapsed().ok());
        if age.is_some_and(|age| age > LONGEST_PAUSE) || !self.context.writers.have_open(path) {
            return Ok(());
        }
        Err(self.not_ready(
            path,
            "another program is writing this catalog",
            "wait until it has finished",
        ))
    }

    fn read_first(&self, merging: &Merging<'_>, to: &Destination) -> Result<CatalogFile> {
        let bytes = files::read_if_present(&to.path)?;
        let may_be_lost = bytes.is_none() && !self.context.options.expect_new_catalogs;
        if may_be_lost && self.extraction.is_tracked(&to.path) {
            let error = Diagnostic::error(
                Rule::MissingCatalog.code(),
                "git tracks this catalog, but the file is gone",
            );
            let help = "bring it back with `git restore`; or to start afresh, create an empty file";
            return Err(Error::in_file(&to.path, error.with_help(help)));
        }
        let mut file = merging.open(to, bytes);
        if may_be_lost && self.had_template {
            let warning = Diagnostic::warning(
                "catalog-created",
                "this locale had no catalog, so it starts with an empty one",
            );
            let help = "if the locale is not new, put its catalog back";
            file.diagnostics.push(Located::in_file(&to.path, warning.with_help(help)));
        }
        Ok(file)
    }

    fn read_edited(&self, path: &Path) -> Result<CatalogFile> {
        // Asked first, so that all that the writer wrote is read.
        self.ensure_finished(path)?;
        let Some(bytes) = files::read_if_present(path)?.filter(|bytes| !is_blank(bytes)) else {
            let help = "put its content back; or to start afresh, run `potkit sync`";
            return Err(self.not_ready(path, "this catalog is gone or empty", help));
        };
        let file = CatalogFile::from_bytes(path, bytes);
        if file.is_broken() { Err(Error(file.diagnostics)) } else { Ok(file) }
    }

    /// The entries of `whole` that `edited` lacks, if the last message is among them. An older
    /// version lacks the newest messages too, but has lost no translation by that.
    fn lost_end(&self, whole: &Catalog, edited: &Catalog) -> Vec<Entry> {
        let last = |catalog| Catalog::messages(catalog).last().map(|entry| entry.key());
        if last(whole) == last(edited) && last(whole) == last(self.template) {
            return Vec::new();
        }
        let present: FxHashSet<_> = edited.entries.iter().map(|entry| entry.key()).collect();
        let wanted: FxHashSet<_> = self.template.messages().map(|entry| entry.key()).collect();
        let in_use = || whole.messages().filter(|entry| wanted.contains(&entry.key()));
        if in_use().last().is_none_or(|last| present.contains(&last.key())) {
            return Vec::new();
        }
        let lost: Vec<_> =
            in_use().filter(|entry| !present.contains(&entry.key())).cloned().collect();
        let may_be_older = Writers::CAN_TELL && !lost.iter().any(|entry| entry.has_translation());
        if may_be_older { Vec::new() } else { lost }
    }

    /// A watcher only has to wait, where a single run has failed.
    fn not_ready(&self, path: &Path, description: &str, help: &str) -> Error {
        let description = format!("{description}, so it and its outputs are left as they are");
        let diagnostic = match self.context.memory.is_on {
            true => Diagnostic::warning("catalog-not-ready", description),
            false => Diagnostic::error("catalog-not-ready", description),
        };
        Error::in_file(path, diagnostic.with_help(help))
    }
}

fn cut_off(path: &Path, lost: usize) -> Located {
    let description = format!(
        "this catalog ends {lost} entries early, so it is not saved, and their translations still ship"
    );
    let help = "complete the file; or if it is meant to be so, run `potkit sync`";
    Located::in_file(path, Diagnostic::warning("catalog-not-ready", description).with_help(help))
}
