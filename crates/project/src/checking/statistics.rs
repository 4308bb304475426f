//! Counts how much of each catalog is translated.

use potkit_checker::{Rule, Statistics, ToDo};
use potkit_po_model::{Catalog, Diagnostic};
use rayon::prelude::*;

use super::selection::{Catalogs, Selected};
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, CatalogFile};
use crate::project::Project;
use crate::report::{Diagnostics, Report};
use crate::runtimes::Runtimes;

/// The progress of one catalog.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CatalogStatistics {
    /// Its path, with `/`.
    pub file: String,
    /// Its domain, if it belongs to a project.
    pub domain: Option<String>,
    /// Its locale, if that can be told.
    pub locale: Option<String>,
    /// The counts. Messages of the template that it lacks are missing.
    pub statistics: Statistics,
    /// Empty unless it was asked for.
    pub details: Details,
}

/// What is left to do in one catalog.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Details {
    /// The messages that are missing or fuzzy.
    pub to_do: Vec<ToDo>,
    /// The errors that `check` finds in its translations.
    pub errors: Vec<Located>,
}

/// The progress of each of `catalogs` that can be read.
pub fn statistics(
    project: Option<&Project>,
    catalogs: &Catalogs,
    with_details: bool,
) -> Result<Report<Vec<CatalogStatistics>>> {
    let mut diagnostics = Diagnostics::default();
    let selection = catalogs.select(project, &mut diagnostics)?;
    // A template has no progress, but by itself it is worth counting for a quote.
    let counts_templates = selection.files.iter().all(|file| file.is_template);
    let files = selection.files.par_iter().filter(|file| counts_templates || !file.is_template);
    let results: Vec<_> =
        files.map(|file| count(project, file, selection.template_of(file), with_details)).collect();
    let rows = results.into_iter().filter_map(|result| diagnostics.attempt(result)).collect();
    Ok(Report::new(rows, diagnostics))
}

/// The counts of a catalog with unreadable entries would be wrong, so it gets none.
fn count(
    project: Option<&Project>,
    file: &Selected<'_>,
    template: Option<&Catalog>,
    with_details: bool,
) -> Result<CatalogStatistics> {
    let bytes = file.read()?;
    // With nothing to count, a locale that was never begun would show as done.
    if bytes.is_none() && template.is_none() {
        let error = Diagnostic::error(Rule::MissingCatalog.code(), "this file does not exist yet");
        return Err(Error::in_file(&file.path, error.with_help("run `potkit sync` to create it")));
    }
    let read = CatalogFile::from_bytes(&file.path, bytes.unwrap_or_default());
    if read.is_broken() {
        return Err(Error(read.diagnostics));
    }
    let runtimes = project.map(|it| Runtimes::of(&it.config, file.domain)).unwrap_or_default();
    let locale = file.locale_of(&read.catalog);
    let shipping = runtimes.shipping(locale, &read.catalog);
    let details = || {
        let found =
            potkit_checker::check(&read.catalog, Vec::new(), &runtimes.check_options(locale));
        let errors = read.locate(found.into_iter().filter(Diagnostic::is_error));
        Details { to_do: ToDo::all_of(&read.catalog, template, &shipping), errors }
    };
    Ok(CatalogStatistics {
        details: if with_details { details() } else { Details::default() },
        file: files::display(&file.path),
        domain: file.domain.map(|domain| domain.name.clone()),
        locale: locale.map(str::to_owned),
        statistics: Statistics::as_shipped(&read.catalog, template, &shipping),
    })
}
