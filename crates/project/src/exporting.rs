//! Writes what a locale still lacks, for a translator or a machine.

use std::path::{Path, PathBuf};

use potkit_merger::ImportOptions;
pub use potkit_merger::exchange::Format;
use potkit_merger::exchange::{Handout, take_back};
use potkit_po_model::{Catalog, Diagnostic, Status};

use crate::error::{Error, Result};
use crate::files::{self, CatalogFile, Content, Write};
use crate::importing::{CharsetHints, ReturnedFile};
use crate::locales;
use crate::project::Project;
use crate::report::Report;
use crate::runtimes::Runtimes;

/// What to hand out.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The locale. Without it, that of `catalog`.
    pub locale: Option<String>,
    /// The catalog to read, instead of the project's for the locale.
    pub catalog: Option<PathBuf>,
    /// The domain, in a project that has several.
    pub domain: Option<String>,
    /// The kind of file.
    pub format: Format,
    /// Whether the translated messages go too, as for a review.
    pub all: bool,
}

/// Writes the messages that are missing or fuzzy to `output`. The summary is their number.
pub fn export(
    project: Option<&Project>,
    output: &Path,
    options: &ExportOptions,
) -> Result<Report<usize>> {
    let path = options.catalog_path(project)?;
    let place = project.and_then(|project| project.place_of(&path));
    let guard = project.map(Project::guard).unwrap_or_default().protecting([&path]);
    Report::of(guard, |guard, diagnostics| {
        let CatalogFile { catalog, diagnostics: warnings, .. } = CatalogFile::read_sound(&path)?;
        diagnostics.report(warnings);
        let locale = place.map(|(_, locale)| locale).or(options.locale.as_deref());
        let locale = locale.or_else(|| locales::of_file(&path, Some(&catalog)));
        let locale =
            locale.ok_or_else(|| Error::usage("name the catalog's locale with `--locale`"))?;
        let runtimes = project
            .map(|it| Runtimes::of(&it.config, place.map(|(domain, _)| domain)))
            .unwrap_or_default();
        let shipping = runtimes.shipping(Some(locale), &catalog);
        let entries = catalog
            .messages()
            .filter(|entry| options.all || shipping.status(entry) != Status::Translated);
        let entries = Vec::from_iter(entries);

        let (count, source_locale) =
            (entries.len(), project.map_or("en", |it| &it.config.source_locale));
        let handout = Handout::new(&catalog, locale, source_locale, entries);
        let handout = handout.map_err(|error| Error::at(&path, catalog.source(), error))?;
        let write = Write::new(output, handout.write(options.format), Content::Requested);
        guard.admit(&write)?;
        refuse_to_replace_work(output, &catalog, locale)?;
        guard.write(&write).map(|_| count)
    })
}

impl ExportOptions {
    fn catalog_path(&self, project: Option<&Project>) -> Result<PathBuf> {
        if let Some(path) = &self.catalog {
            return Ok(path.clone());
        }
        let project = project.ok_or_else(Project::missing)?;
        let domain = project.domain(self.domain.as_deref())?;
        let locale = self.locale.as_ref().and_then(|name| locales::find(&domain.locales, name));
        let unknown =
            || Error::usage(format!("`--locale` must be one of: {}", domain.locales.join(", ")));
        Ok(project.catalog_path(domain, locale.ok_or_else(unknown)?))
    }
}

/// An earlier export may have been filled in, and not yet imported.
fn refuse_to_replace_work(output: &Path, catalog: &Catalog, locale: &str) -> Result {
    let Some(bytes) = output.is_file().then(|| files::read_bytes(output)).transpose()? else {
        return Ok(());
    };
    let old =
        ReturnedFile::read(output, &bytes, CharsetHints { given: None, locale: Some(locale) });
    let taken = old
        .ok()
        .flatten()
        .and_then(|old| take_back(catalog, locale, &old.returned, ImportOptions::default()).ok());
    if taken.is_none_or(|it| it.changes.is_empty() && it.kept.is_empty() && it.unknown.is_empty()) {
        return Ok(());
    }
    let description = format!(
        "{} holds translations that the catalog lacks, and is left as it is",
        files::display(output)
    );
    Err(Diagnostic::error("unsafe-output", description)
        .with_help("`potkit import` it first, or delete it")
        .into())
}
