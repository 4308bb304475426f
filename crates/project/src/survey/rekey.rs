//! Catalogs that have a FormatJS id as msgid would only get fuzzy matches from a merge.

use potkit_merger::rekey_by_id;
use potkit_po_model::{Catalog, Key, icu};
use rayon::prelude::*;

use super::known::Known;
use super::proposal::Proposal;
use crate::diagnostic::Located;
use crate::error::Result;
use crate::files::{CatalogFile, Guard, Written};
use crate::project::Project;
use crate::wording::counted;

pub fn propose(template: Catalog, known: &Known, proposal: &mut Proposal) {
    let is_a_msgid = |id: &str| known.position(Key { context: None, id }).is_some();
    let with_ids = template.messages().filter(|entry| entry.flags.contains(icu::FLAG));
    if !with_ids.filter_map(|entry| entry.context.as_deref()).any(is_a_msgid) {
        return;
    }
    let pattern = proposal.text("merge.catalog").unwrap_or_default().to_owned();
    let description = "move each id that is a msgid to msgctxt";
    proposal.prepare(description, move |project, guard, diagnostics| {
        let changed = rekey_catalogs(project, guard, &pattern, &template)?;
        let catalogs = counted(changed.len(), "catalog");
        diagnostics.report(changed.concat());
        Ok((!changed.is_empty()).then(|| {
            format!(
                "Moved the ids in {catalogs} from msgid to msgctxt; msgid is now the default message."
            )
        }))
    });
}

/// Returns the warnings of each catalog that changed.
fn rekey_catalogs(
    project: &Project,
    guard: &Guard,
    pattern: &str,
    template: &Catalog,
) -> Result<Vec<Vec<Located>>> {
    let Some(domain) = project.domains().iter().find(|it| it.merge.catalog == pattern) else {
        return Ok(Vec::new());
    };
    let rekey = |locale: &String| -> Result<Option<Vec<Located>>> {
        let file = CatalogFile::read_if_present(&project.catalog_path(domain, locale))?;
        let Some(file) = file.filter(|file| !file.is_broken()) else { return Ok(None) };
        let rekeyed = rekey_by_id(&file.catalog, template);
        let mut warnings = Vec::new();
        let written =
            guard.write(&file.edit(&rekeyed.catalog, &domain.merge.style(), &mut warnings))?;
        Ok((written == Written::Changed).then_some(warnings))
    };
    domain.locales.par_iter().filter_map(|locale| rekey(locale).transpose()).collect()
}
