//! Catalogs that have a FormatJS id as msgid would only get fuzzy matches from a merge.

use potkit_merger::rekey_by_id;
use potkit_po_model::{Catalog, icu};
use rayon::prelude::*;

use super::proposal::Proposal;
use crate::diagnostic::Located;
use crate::error::Result;
use crate::files::{CatalogFile, Guard, Written};
use crate::project::Project;
use crate::wording::counted;

pub fn propose(template: Catalog, proposal: &mut Proposal) {
    let has_ids = template.messages().any(|entry| entry.flags.contains(icu::FLAG));
    if !has_ids || proposal.list("locales").is_empty() {
        return;
    }
    let description = "move each id that is a msgid to msgctxt";
    proposal.prepare(description, move |project, guard, diagnostics| {
        let changed = rekey_catalogs(project, guard, &template)?;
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
    template: &Catalog,
) -> Result<Vec<Vec<Located>>> {
    let domain = &project.domains()[0];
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
