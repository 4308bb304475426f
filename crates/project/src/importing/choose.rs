//! Chooses how a file is imported, and into which catalog.

use std::path::Path;

use super::options::ImportOptions;
use super::returned_file::{CharsetHints, ReturnedFile};
use super::summary::Imported;
use super::target::Target;
use super::{by_id, i18next};
use crate::error::{Error, Result};
use crate::files::{self, Guard};
use crate::locales;
use crate::project::Project;
use crate::report::Report;

/// Imports the file at `source`: one that `export` wrote, any PO file, or JSON that is keyed by id.
pub fn import(
    project: Option<&Project>,
    source: &Path,
    options: &ImportOptions,
) -> Result<Report<Imported>> {
    if options.into.as_deref().is_some_and(files::is_standard_stream) {
        return Err(Error::usage("`--into` takes a file, which is changed in place"));
    }
    // A catalog that is named needs no domain, so a project with several is passed over.
    let has_no_domain = options.into.is_some() && options.domain.is_none();
    let project = project.filter(|project| !has_no_domain || project.domains().len() == 1);
    let bytes = files::read_bytes(source)?;
    let locale = options.locale.as_deref().or_else(|| locales::of_file(source, None));
    let returned =
        ReturnedFile::read(source, &bytes, CharsetHints { given: options.charset, locale })?;
    let options = &returned
        .as_ref()
        .map_or(Ok(options.clone()), |it| it.options_for(project, source, options))?;
    Report::of(Guard::default(), |guard, diagnostics| {
        if let Some(project) = project.filter(|_| returned.is_none())
            && let Some((imported, warnings)) =
                i18next::import_file(project, source, options, guard)?
        {
            diagnostics.report(warnings);
            return Ok(imported);
        }
        let targets = targets(project, source, options, returned.is_some())?;
        let Some(target) = targets.first() else { return Ok(Imported::SourceLocale) };
        let is_by_id = |it: &ReturnedFile| {
            it.catalog.is_some()
                && target.open().is_ok_and(|(to, _)| it.is_keyed_by_id(&to.catalog))
        };
        let (imported, warnings) = if files::absolute(source) == files::absolute(&target.catalog) {
            by_id::convert(target, guard)?
        } else if let Some(returned) = returned.filter(|it| targets.len() > 1 || !is_by_id(it)) {
            return returned.import(project, (source, options), targets, (guard, diagnostics));
        } else if let Some(taken) = by_id::from_output(project, options, source, target, guard)? {
            taken
        } else {
            by_id::fill(project, options, (source, &bytes), target, guard)?
        };
        diagnostics.report(warnings);
        Ok(imported)
    })
}

/// The catalogs that the file may be for. One that `has_messages` shows by them which domain it is for.
fn targets(
    project: Option<&Project>,
    source: &Path,
    options: &ImportOptions,
    has_messages: bool,
) -> Result<Vec<Target>> {
    let domains = project.map_or(&[][..], Project::domains);
    if !has_messages || domains.len() < 2 || options.domain.is_some() {
        return Ok(Vec::from_iter(options.target(source, project)?));
    }
    let of_domain = |name: &String| {
        ImportOptions { domain: Some(name.clone()), ..options.clone() }.target(source, project)
    };
    let (found, errors): (Vec<_>, Vec<_>) =
        domains.iter().map(|it| of_domain(&it.name)).partition(Result::is_ok);
    if found.is_empty() { errors } else { found }
        .into_iter()
        .filter_map(Result::transpose)
        .collect()
}
