//! Tells the compiled files of one set of catalogs from those of the project's other sets.

use potkit_compiler::Format;
use potkit_po_model::mo;
use rustc_hash::FxHashSet;

use crate::compiling::existing::{Document, rows_of};
use crate::files;
use crate::survey::catalogs::{CatalogSet, closeness};
use crate::survey::evidence::Root;

/// Sets share words such as "Cancel", so a file may resemble catalogs that it was not made from.
#[derive(Clone, Copy)]
pub struct Rivals<'a> {
    pub own: Option<&'a CatalogSet>,
    pub all: &'a [CatalogSet],
}

impl Rivals<'_> {
    /// Whether the file `name` is compiled from another set: one that is nearer and knows as many
    /// of its messages, or is as near and knows far more.
    pub fn claim(&self, root: Root<'_>, name: &str, locale: &str) -> bool {
        let Some(own) = self.own else { return false };
        let nearness = |set: &CatalogSet| closeness(name, &set.pattern.replace("{locale}", locale));
        let is_rival = |set: &&CatalogSet| {
            set.pattern != own.pattern && !set.catalogs.is_empty() && nearness(set) >= nearness(own)
        };
        let rivals: Vec<_> = self.all.iter().filter(is_rival).collect();
        if rivals.is_empty() {
            return false;
        }
        let ids = ids_in(root, name, locale).unwrap_or_default();
        let count =
            |set: &CatalogSet| set.known.ids().into_iter().filter(|id| ids.contains(*id)).count();
        let ours = count(own);
        rivals.into_iter().any(|set| match nearness(set) > nearness(own) {
            true => count(set) >= ours.max(1),
            false => count(set) > 2 * ours,
        })
    }
}

fn ids_in(root: Root<'_>, name: &str, locale: &str) -> Option<FxHashSet<String>> {
    let bytes = files::read_limited(&root.path(name)).ok()?;
    if mo::is_mo(&bytes) {
        let compiled = mo::read(&bytes).ok()?;
        return Some(compiled.messages().map(|entry| entry.id.to_string()).collect());
    }
    let file = Document::find(std::str::from_utf8(&bytes).ok()?)?.value()?;
    Some(rows_of(&file, locale, Format::Flat).into_iter().map(|row| row.id).collect())
}
