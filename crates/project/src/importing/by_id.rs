//! Imports translations that are keyed by id.

use std::path::{Path, PathBuf};

use potkit_compiler::MessageSyntax;
use potkit_merger::{Overwrite, Translation, new_catalog, rekey_by_id, runtime_id};
use potkit_po_model::{Catalog, Diagnostic, Entry};
use rustc_hash::FxHashSet;

use super::ids::about_ids;
use super::json;
use super::options::ImportOptions;
use super::target::Target;
use super::unextracted;
use crate::compiling::TakeIn;
use crate::diagnostic::Located;
use crate::error::{Error, Result};
use crate::files::{self, CatalogFile, Guard};
use crate::merging;
use crate::project::Project;
use crate::report::Report;

/// What became of one file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Imported {
    /// Its translations went into a catalog.
    Into {
        /// The catalog.
        catalog: PathBuf,
        /// How many translations were taken.
        filled: usize,
        /// How many the catalog had already.
        unchanged: usize,
        /// How many gave way to another translation in the catalog.
        kept: usize,
        /// How many have an id that the catalog lacks.
        unknown: usize,
    },
    /// It is the catalog itself, and this many of its msgids were ids.
    Converted(usize),
    /// It was left out, since the project has no catalog for the source locale.
    SourceLocale,
}

/// Imports the JSON or PO file at `source`.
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
    Report::of(Guard::default(), |guard, diagnostics| {
        let keyed = project.map(|it| super::i18next::import_file(it, source, options, guard));
        if let Some((imported, warnings)) = keyed.transpose()?.flatten() {
            diagnostics.report(warnings);
            return Ok(imported);
        }
        let (imported, warnings) = match options.target(source, project)? {
            Some(target) if files::absolute(source) == files::absolute(&target.catalog) => {
                convert(&target, guard)?
            }
            Some(target) => match from_output(project, options, source, &target, guard)? {
                Some(taken) => taken,
                None => fill(project, options, source, &target, guard)?,
            },
            None => (Imported::SourceLocale, Vec::new()),
        };
        diagnostics.report(warnings);
        Ok(imported)
    })
}

/// Reads `source` in its own format, if it is an output of the project that is not keyed by id.
fn from_output(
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
    let template = &template_of(target).unwrap_or_default();
    let taken = TakeIn { project, domain, template, only: Some(source), guard }.run()?;
    let (filled, unchanged) =
        taken.iter().fold((0, 0), |sum, it| (sum.0 + it.count, sum.1 + it.known));
    let catalog = taken.first().map(|first| first.catalog.clone());
    let summary =
        catalog.map(|catalog| Imported::Into { catalog, filled, unchanged, kept: 0, unknown: 0 });
    Ok(summary.map(|summary| (summary, taken.into_iter().flat_map(|it| it.warnings).collect())))
}

fn fill(
    project: Option<&Project>,
    options: &ImportOptions,
    source: &Path,
    target: &Target,
    guard: &Guard,
) -> Result<(Imported, Vec<Located>)> {
    let (file, mut diagnostics) = open(target)?;
    let translations = read(source, &file.catalog, &mut diagnostics)?;
    let &ImportOptions { overwrite, fuzzy, skip_identical, .. } = options;
    let options = potkit_merger::ImportOptions { overwrite, fuzzy, skip_identical };
    let mut imported = potkit_merger::import(&file.catalog, &translations, options);
    if let Some(project) = project.filter(|_| !imported.unknown.is_empty()) {
        let in_use = unextracted::in_use(project, &target.catalog, source, &imported.unknown)?;
        let added = translations.iter().filter_map(|it| in_use.message(it, fuzzy));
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
        potkit_merger::Imported::add_unextracted(&mut imported.catalog, added);
    }
    let kept =
        about_ids("translation-kept", "the catalog keeps another translation of", &imported.kept)
            .map(|warning| warning.with_help("`--overwrite` replaces them"));
    let unknown = about_ids("unknown-id", "the catalog has no entry for", &imported.unknown)
        .map(|warning| warning.with_help("if the sources use them, run `potkit sync` first"));
    diagnostics.extend(kept.into_iter().chain(unknown).map(|it| Located::in_file(source, it)));
    if imported.filled > 0 || file.bytes.is_none() {
        guard.write(&file.edit(&imported.catalog, &target.config.style(), &mut diagnostics))?;
    }
    let summary = Imported::Into {
        catalog: target.catalog.clone(),
        filled: imported.filled,
        unchanged: imported.unchanged,
        kept: imported.kept.len(),
        unknown: imported.unknown.len(),
    };
    Ok((summary, diagnostics))
}

/// Re-keys a catalog whose own msgids are ids.
fn convert(target: &Target, guard: &Guard) -> Result<(Imported, Vec<Located>)> {
    let file = CatalogFile::read_sound(&target.catalog)?;
    let rekeyed = rekey_by_id(&file.catalog, &template_of(target)?);
    let mut diagnostics = Vec::new();
    if rekeyed.count > 0 {
        guard.write(&file.edit(&rekeyed.catalog, &target.config.style(), &mut diagnostics))?;
    }
    Ok((Imported::Converted(rekeyed.count), diagnostics))
}

/// The catalog, new if need be, and the warnings about it.
fn open(target: &Target) -> Result<(CatalogFile, Vec<Located>)> {
    let (Some(locale), false) = (&target.locale, target.catalog.exists()) else {
        let mut file = CatalogFile::read_sound(&target.catalog)?;
        let warnings = std::mem::take(&mut file.diagnostics);
        return Ok((file, warnings));
    };
    let (catalog, warning) = new_catalog(&template_of(target)?, locale);
    let warnings = warning.map(|warning| Located::in_file(&target.catalog, warning));
    Ok((CatalogFile::unsaved(&target.catalog, catalog), warnings.into_iter().collect()))
}

fn template_of(target: &Target) -> Result<Catalog> {
    let Some(path) = &target.template else {
        return Err(Error::usage("name the template with `--template`"));
    };
    if !path.exists() && !files::is_standard_stream(path) {
        let error = Diagnostic::error("io", "the template does not exist");
        return Err(Error::in_file(path, error.with_help("run `potkit extract` first")));
    }
    Ok(merging::read_template(path)?.catalog)
}

fn read(path: &Path, into: &Catalog, diagnostics: &mut Vec<Located>) -> Result<Vec<Translation>> {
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
    let text = files::read_text(path)?;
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
