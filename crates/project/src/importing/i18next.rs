//! Imports one of i18next's JSON files, with its plurals and arrays.

use std::path::Path;

use potkit_merger::i18next::import;

use super::ids::about_ids;
use super::options::ImportOptions;
use super::summary::Imported;
use crate::config::Domain;
use crate::diagnostic::Located;
use crate::error::Result;
use crate::files::{self, CatalogFile, Guard};
use crate::i18next::{FilePattern, ResourceFile};
use crate::project::Project;

/// None unless `source` is JSON, and is for a catalog of a domain with the dialect.
pub(super) fn import_file(
    project: &Project,
    source: &Path,
    options: &ImportOptions,
    guard: &Guard,
) -> Result<Option<(Imported, Vec<Located>)>> {
    let is_in_use = project.domains().iter().any(|domain| domain.extract.i18next().is_some());
    if !is_in_use || !files::has_extension(source, "json") {
        return Ok(None);
    }
    let is_placed = options.into.is_some() || options.locale.is_some();
    let as_output = project.catalogs().find_map(|(domain, locale, _)| {
        Some((domain, locale, namespace_of_output(project, domain, locale, source)?))
    });
    let place = match &as_output {
        Some((domain, locale, _)) if !is_placed => Some((*domain, *locale)),
        _ => options.target(source, Some(project))?.and_then(|it| project.place_of(&it.catalog)),
    };
    let Some((domain, locale)) = place else { return Ok(None) };
    let Some(layout) = domain.extract.i18next().map(|it| it.layout()) else { return Ok(None) };
    let file = CatalogFile::read_sound(&project.catalog_path(domain, locale))?;

    // A file from elsewhere has the namespace that it is named after.
    let stem = source.file_stem().and_then(|stem| stem.to_str());
    let is_namespace =
        |name: &&str| file.catalog.messages().any(|it| layout.name_of(it).namespace == *name);
    let named = stem.filter(is_namespace).unwrap_or(&layout.default_namespace);
    let namespace = as_output.map_or_else(|| named.to_owned(), |(.., namespace)| namespace);
    let resources = ResourceFile::read(namespace, source)?.resources;
    let imported = import(&file.catalog, locale, &resources, &layout, options.for_merger());

    let kept =
        about_ids("translation-kept", "the catalog keeps another translation of", &imported.kept);
    let kept = kept.map(|warning| warning.with_help("`--overwrite` replaces them"));
    let mut warnings = Vec::from_iter(kept.map(|warning| Located::in_file(source, warning)));
    let layout = domain.merge.layout_of(&imported.catalog);
    guard.write(&file.edit(&imported.catalog, &layout, &mut warnings))?;
    let (filled, unchanged, kept) = (imported.filled, imported.unchanged, imported.kept.len());
    let (catalog, [fuzzy, refused, empty, unknown]) = (file.path, [0; 4]);
    let imported =
        Imported::Into { catalog, filled, fuzzy, refused, empty, unchanged, kept, unknown };
    Ok(Some((imported, warnings)))
}

fn namespace_of_output(
    project: &Project,
    domain: &Domain,
    locale: &str,
    path: &Path,
) -> Option<String> {
    let default = domain.extract.i18next()?.default_namespace;
    domain.compile.iter().find_map(|table| {
        let output = table.output.replace("{domain}", &domain.name).replace("{locale}", locale);
        FilePattern::new(project.root(), &output, &default).namespace_at(path)
    })
}
