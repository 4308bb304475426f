//! Takes the JSON files of a locale into its catalog.

use potkit_merger::ImportOptions;
use potkit_merger::i18next::{import, new_catalog};
use potkit_po_model::Catalog;
use rayon::prelude::*;

use super::{FilePattern, ResourceFile};
use crate::diagnostic::Located;
use crate::error::Result;
use crate::extraction::Extraction;
use crate::files::{CatalogFile, Guard, Write};
use crate::progress::OnProgress;
use crate::project::Project;
use crate::report::Diagnostics;
use crate::settings::Settings;
use crate::wording::counted;

/// What the files of one locale gave.
struct Taken {
    write: Write,
    files: usize,
    values: usize,
    /// The values whose keys neither the code nor the source locale has.
    added: usize,
    warnings: Vec<Located>,
}

/// Makes the catalogs of a new project from the files at `output`, and says what it did.
pub fn import_all(
    project: &Project,
    output: &str,
    guard: &Guard,
    diagnostics: &mut Diagnostics,
) -> Result<Option<String>> {
    let domain = project.domain(None)?;
    let mut extraction = Extraction::new(&Settings::with_domain(Some(project), Some(domain)))?;
    extraction.read_all(&OnProgress::default());
    let template = extraction.template(None)?.template;
    let taken =
        domain.locales.par_iter().filter_map(|it| take(project, &template, output, it).transpose());
    let taken: Vec<Taken> = taken.collect::<Result<_>>()?;
    for locale in &taken {
        guard.write(&locale.write)?;
        diagnostics.report(locale.warnings.clone());
    }
    let sum = |count: fn(&Taken) -> usize| taken.iter().map(count).sum::<usize>();
    let (values, files) =
        (counted(sum(|it| it.values), "value"), counted(sum(|it| it.files), "JSON file"));
    let own = match sum(|it| it.added) {
        0 => String::new(),
        added => {
            format!(" The source locale has no key for {added} of them; they stay in the output.")
        }
    };
    Ok((!taken.is_empty()).then(|| format!("Imported {values} from {files}.{own}")))
}

/// None for a locale without files.
fn take(
    project: &Project,
    template: &Catalog,
    output: &str,
    locale: &str,
) -> Result<Option<Taken>> {
    let domain = project.domain(None)?;
    let layout = domain.extract.i18next().unwrap_or_default().layout();
    let pattern = FilePattern::new(
        project.root(),
        &output.replace("{locale}", locale),
        &layout.default_namespace,
    );
    let read =
        pattern.find().into_iter().map(|(namespace, path)| ResourceFile::read(namespace, &path));
    let files: Vec<_> = read.collect::<Result<_>>()?;
    if files.is_empty() {
        return Ok(None);
    }
    let count = files.len();
    let resources: Vec<_> = files.into_iter().flat_map(|file| file.resources).collect();
    let path = project.catalog_path(domain, locale);
    let (catalog, warning) = new_catalog(template, locale, &resources, &layout);
    let mut warnings = Vec::from_iter(warning.map(|warning| Located::in_file(&path, warning)));
    let imported = import(&catalog, locale, &resources, &layout, ImportOptions::default());
    let write = CatalogFile::unsaved(&path, catalog).edit(
        &imported.catalog,
        &domain.merge.style().into(),
        &mut warnings,
    );
    Ok(Some(Taken {
        write,
        files: count,
        values: resources.len(),
        added: imported.added,
        warnings,
    }))
}
