//! One template for each source, where the output path has `[filename]` in it.

use std::path::{Path, PathBuf};

use potkit_extractor::{Occurrence, Template};
use potkit_po_model::Catalog;

use super::messages::Extraction;
use crate::error::{Error, Result};
use crate::files::{self, CatalogFile};

const SLOT: &str = "[filename]";

/// The messages of one source.
pub struct SourceTemplate<'a> {
    pub path: PathBuf,
    pub template: Catalog,
    pub uses: &'a [Occurrence],
}

/// Whether `output` names a file for each source.
pub fn is_per_source(output: &Path) -> bool {
    output.to_string_lossy().contains(SLOT)
}

impl Extraction {
    /// Every use of a message, in the order in which FormatJS walks a glob: files by depth, then by
    /// path.
    pub(super) fn uses(&self) -> impl Iterator<Item = &Occurrence> {
        let mut files: Vec<_> = self.files.iter().collect();
        files.sort_by_cached_key(|(source, _)| source.name.matches('/').count());
        files.into_iter().flat_map(|(_, file)| &file.occurrences)
    }

    /// A template for each source that has messages, or has a template from an earlier run. With
    /// `keep`, that of a source that could not be read in full loses no message.
    pub(super) fn templates_per_source(
        &self,
        output: &Path,
        keep: bool,
    ) -> Result<Vec<SourceTemplate<'_>>> {
        let pattern = output.to_string_lossy();
        let mut templates = Vec::new();
        for (source, file) in &self.files {
            let path = files::normalize(pattern.replace(SLOT, &confined(&source.name)).as_ref());
            if file.occurrences.is_empty() && !path.is_file() {
                continue;
            }
            if files::relative_to(&path, &source.path) == Path::new("") {
                let description = format!("the output would replace the source {}", source.name);
                return Err(Error::usage(description + "; add `.pot` to its path"));
            }
            let mut template = Template::new(self.layout.clone());
            template.add(&source.name, &file.occurrences);
            if keep && file.incomplete && path.is_file() {
                template.carry_over(&CatalogFile::read(&path)?.catalog);
            }
            let (template, uses) = (template.into_catalog(), &file.occurrences[..]);
            templates.push(SourceTemplate { path, template, uses });
        }
        Ok(templates)
    }
}

/// The name of a source as a path that stays below the place of the slot.
fn confined(name: &str) -> String {
    let parts = name.split('/').filter(|part| !part.is_empty() && !part.ends_with(':'));
    parts.map(|part| if part == ".." { "__" } else { part }).collect::<Vec<_>>().join("/")
}
