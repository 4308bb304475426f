//! Finds out which entries of a catalog serve other code than the sources that potkit reads.

use std::borrow::Borrow;
use std::path::Path;
use std::sync::RwLock;

use potkit_merger::{Evidence, FileRole, Leftovers};
use potkit_po_model::{Catalog, Entry, Message, Text};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::extraction::Extraction;
use crate::files::CatalogFile;

pub struct ProjectEvidence<'a> {
    extraction: &'a Extraction,
    roles: RwLock<FxHashMap<String, FileRole>>,
    /// The msgids that could be retired, and that other code has.
    used_elsewhere: FxHashSet<Text>,
}

impl<'a> ProjectEvidence<'a> {
    /// `departed` are the messages that have left `template` since the `catalogs` followed it.
    pub fn gather(
        extraction: &'a Extraction,
        template: &Catalog,
        departed: &[&Entry],
        mut catalogs: impl Iterator<Item: Borrow<Catalog>>,
        leftovers: Leftovers,
    ) -> Self {
        let mut evidence =
            Self { extraction, roles: RwLock::default(), used_elsewhere: FxHashSet::default() };
        if departed.is_empty() && leftovers != Leftovers::RetireUnused {
            return evidence;
        }
        let ours: FxHashSet<_> =
            template.messages().chain(departed.iter().copied()).map(|it| it.key()).collect();
        let is_leftover = |entry: &&Entry| !ours.contains(&entry.key());
        let mut wanted: FxHashSet<Text> = departed.iter().map(|entry| entry.id.clone()).collect();
        if leftovers == Leftovers::RetireUnused {
            catalogs.for_each(|it| {
                wanted.extend(it.borrow().messages().filter(is_leftover).map(|it| it.id.clone()))
            });
        } else if let Some(sample) = catalogs.find(|it| it.borrow().messages().next().is_some()) {
            let sample: &Catalog = sample.borrow();
            // Searching the project takes a while, and is needless where references tell all.
            let references = || sample.messages().flat_map(|entry| &entry.references);
            let is_all_ours =
                references().next().is_some() && !sample.messages().any(|it| is_leftover(&it));
            let names_other_code = || {
                let sources = template.messages().flat_map(|entry| &entry.references);
                let sources: FxHashSet<_> = sources.map(|it| &it.file).collect();
                let mut others = references().filter(|it| !sources.contains(&it.file));
                others.any(|it| evidence.role_of(&it.file) == FileRole::Foreign)
            };
            if is_all_ours || names_other_code() {
                return evidence;
            }
        }
        let texts = Vec::from_iter(wanted.iter().map(Text::as_str));
        let used = wanted
            .iter()
            .zip(extraction.are_used_elsewhere(&texts))
            .filter(|(_, is_used)| *is_used);
        evidence.used_elsewhere = used.map(|(id, _)| id.clone()).collect();
        evidence
    }

    /// As much of the catalog at `path` as can be read. What is wrong with it shows in the merge.
    pub fn read_catalog(path: &Path) -> Option<Catalog> {
        Some(CatalogFile::read_if_present(path).ok()??.catalog)
    }
}

impl Evidence for ProjectEvidence<'_> {
    fn role_of(&self, file: &str) -> FileRole {
        let known = self.roles.read().expect("no merge has panicked").get(file).copied();
        known.unwrap_or_else(|| {
            let role = self.extraction.role_of(file);
            self.roles.write().expect("no merge has panicked").insert(file.to_owned(), role);
            role
        })
    }

    fn is_used_elsewhere(&self, message: &Message) -> bool {
        self.used_elsewhere.contains(&message.id)
    }
}
