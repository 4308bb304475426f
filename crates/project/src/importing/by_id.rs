//! Imports translations that are keyed by id.

use std::path::Path;

use potkit_compiler::MessageSyntax;
use potkit_merger::{Overwrite, Translation, rekey_by_id, runtime_id};
use potkit_po_model::{Catalog, Entry};
use rustc_hash::FxHashSet;

use super::ids::about_ids;
use super::json;
use super::options::ImportOptions;
use super::summary::{Imported, nothing_imported};
use super::target::Target;
use super::unextracted;
use crate::compiling::TakeIn;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, CatalogFile, Guard};
use crate::project::Project;

/// Reads `source` in its own format, if it is an output of the project that is not keyed by id.
pub(super) fn from_output(
    project: Option<&Project>,
    options: &ImportOptions,
    source: &Path,
    target: &Target,
    guard: &Guard,
) -> Result<Option<(Imported, Vec<Located>)>> {
    let only_fills = options.overwrite == Overwrite::Nothing && !options.fuzzy;
    let Some(project) = project.filter(|_| only_fills) else { return Ok(None) };
    let Some((domain, _)) = project.place_of(&target.catalog) else { return Ok(None) };
    if domain.compile.iter().all(|table| table.format.syntax() == MessageSyntax::Icu) {
        return Ok(None);
    }
    let template = &target.template().unwrap_or_default();
    let taken = TakeIn { project, domain, template, only: Some(source), guard }.run()?;
    let (filled, unchanged) =
        taken.iter().fold((0, 0), |sum, it| (sum.0 + it.count, sum.1 + it.known));
    let catalog = taken.first().map(|first| first.catalog.clone());
    let summary = catalog.map(|catalog| Imported::Into {
        catalog,
        filled,
        unchanged,
        kept: 0,
        unknown: 0,
        fuzzy: 0,
        refused: 0,
        empty: 0,
    });
    Ok(summary.map(|summary| (summary, taken.into_iter().flat_map(|it| it.warnings).collect())))
}

pub(super) fn fill(
    project: Option<&Project>,
    options: &ImportOptions,
    (source, bytes): (&Path, &[u8]),
    target: &Target,
    guard: &Guard,
) -> Result<(Imported, Vec<Located>)> {
    let (file, mut diagnostics) = target.open()?;
    let translations = read(source, bytes, &file.catalog, &mut diagnostics)?;
    let options = options.for_merger();
    let mut imported = potkit_merger::import(&file.catalog, &translations, options);
    if let Some(project) = project.filter(|_| !imported.unknown.is_empty()) {
        let in_use = unextracted::in_use(project, &target.catalog, source, &imported.unknown)?;
        let added = translations.iter().filter_map(|it| in_use.message(it, options.fuzzy));
        let added: Vec<_> = added.collect();
        let ids: Vec<_> = added.iter().map(runtime_id).collect();
        let warning = about_ids("unextracted-id", "entries were added for", &ids).map(|warning| {
            warning.with_help(
                "extraction does not find them: if a function wraps them, add it to `keywords`",
            )
        });
        diagnostics.extend(warning.map(|warning| Located::in_file(source, warning)));
        imported.unknown.retain(|id| !ids.contains(&id));
        imported.filled += added.len();
        potkit_merger::add_unextracted(&mut imported.catalog, added);
    }
    if imported.filled + imported.unchanged + imported.kept.len() == 0
        && !imported.unknown.is_empty()
    {
        return Err(nothing_imported(source));
    }
    let kept =
        about_ids("translation-kept", "the catalog keeps another translation of", &imported.kept)
            .map(|warning| warning.with_help("`--overwrite` replaces them"));
    let unknown = about_ids("unknown-id", "the catalog has no entry for", &imported.unknown)
        .map(|warning| warning.with_help("if the sources use them, run `potkit sync` first"));
    diagnostics.extend(kept.into_iter().chain(unknown).map(|it| Located::in_file(source, it)));
    if imported.filled > 0 || file.bytes.is_none() {
        guard.write(&target.write(&file, &imported.catalog, &mut diagnostics))?;
    }
    let summary = Imported::Into {
        catalog: target.catalog.clone(),
        filled: imported.filled,
        unchanged: imported.unchanged,
        kept: imported.kept.len(),
        unknown: imported.unknown.len(),
        fuzzy: 0,
        refused: 0,
        empty: 0,
    };
    Ok((summary, diagnostics))
}

/// Re-keys a catalog whose own msgids are ids.
pub(super) fn convert(target: &Target, guard: &Guard) -> Result<(Imported, Vec<Located>)> {
    let file = CatalogFile::read_sound(&target.catalog)?;
    let rekeyed = rekey_by_id(&file.catalog, &target.template()?);
    let mut diagnostics = Vec::new();
    if rekeyed.count > 0 {
        guard.write(&target.write(&file, &rekeyed.catalog, &mut diagnostics))?;
    }
    Ok((Imported::Converted(rekeyed.count), diagnostics))
}

fn read(
    path: &Path,
    bytes: &[u8],
    into: &Catalog,
    diagnostics: &mut Vec<Located>,
) -> Result<Vec<Translation>> {
    if files::has_extension(path, "po") {
        let file = CatalogFile::read_sound(path)?;
        diagnostics.extend(file.diagnostics);
        let (plurals, singulars): (Vec<_>, Vec<_>) =
            file.catalog.messages().partition(|entry| entry.plural.is_some());
        let ids: Vec<_> = plurals.iter().map(|entry| runtime_id(entry)).collect();
        let warning = about_ids("not-a-translation", "there are plural forms for", &ids)
            .map(|warning| warning.with_help("take these with `potkit merge --compendium`"));
        diagnostics.extend(warning.map(|warning| Located::in_file(path, warning)));
        return Ok(singulars.into_iter().map(translation_of).collect());
    }
    let text = files::decode(path, bytes)?;
    let ids: FxHashSet<&str> = into.messages().map(|entry| runtime_id(entry).as_str()).collect();
    let (translations, warning) =
        json::read(&text, &|id| ids.contains(id)).map_err(|error| Error::at(path, &text, error))?;
    diagnostics.extend(warning.map(|warning| Located::in_file(path, warning)));
    Ok(translations)
}

fn translation_of(entry: &Entry) -> Translation {
    Translation {
        id: runtime_id(entry).clone(),
        text: entry.translation().into(),
        fuzzy: entry.is_fuzzy(),
        comments: entry.translator_comments.clone(),
    }
}
