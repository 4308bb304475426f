//! Brings into the catalogs the translations that only their outputs have.

use std::path::{Path, PathBuf};

use potkit_compiler::{Format, LocaleCatalog, MessageSyntax};
use potkit_merger::new_catalog;
use potkit_po_model::{Catalog, Entry, Message, icu};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::existing::{
    Document, Known, Name, Row, Storage, compiled, for_locale, names_of, rows_of,
};
use super::outputs::Outputs;
use super::target::Target;
use crate::config::Domain;
use crate::diagnostic::Located;
use crate::error::Result;
use crate::files::{self, CatalogFile, Guard};
use crate::project::Project;

/// One run over the outputs of a domain.
pub struct TakeIn<'a> {
    pub project: &'a Project,
    pub domain: &'a Domain,
    /// The messages of the sources. A catalog that does not exist is made from it.
    pub template: &'a Catalog,
    /// The only output to read.
    pub only: Option<&'a Path>,
    pub guard: &'a Guard,
}

/// What one catalog got from the outputs that were read for it.
pub struct TakenIn {
    pub catalog: PathBuf,
    pub count: usize,
    /// How many of their translations it had already.
    pub known: usize,
    /// For how many of those it has another text, which is going to replace theirs.
    pub differing: usize,
    pub warnings: Vec<Located>,
}

impl TakeIn<'_> {
    /// No translation of a catalog is replaced.
    pub fn run(&self) -> Result<Vec<TakenIn>> {
        let mut outputs = Outputs::new(self.project, self.domain)?;
        outputs.follow(self.project, self.template);
        let each = self.domain.locales.par_iter();
        each.filter_map(|locale| self.fill_catalog(&outputs, locale).transpose()).collect()
    }

    fn fill_catalog(&self, outputs: &Outputs, locale: &str) -> Result<Option<TakenIn>> {
        let path = self.project.catalog_path(self.domain, locale);
        let unsaved = || CatalogFile::unsaved(&path, new_catalog(self.template, locale).0);
        let file = CatalogFile::read_if_present(&path)?.unwrap_or_else(unsaved);
        if file.is_broken() {
            return Ok(None);
        }
        let (mut catalog, mut count, mut total) = (file.catalog.clone(), 0, None);
        let mut differing = 0;
        for target in &outputs.targets {
            let own = LocaleCatalog { locale, catalog: &catalog };
            let Some(mut rows) = self.rows(target, own, locale) else { continue };
            *total.get_or_insert(0) += rows.len();
            let mut known = Known::default();
            known.add(&catalog, target.options.format.syntax());
            known.add_compiled(own, &target.options, target.i18next_layout());
            differing = differing.max(count_differing(&rows, &known, target, own));
            // A copy of the source text under an id is somebody's choice, as "OK" is in many languages.
            let is_by_id = target.options.format.syntax() == MessageSyntax::Icu;
            rows.retain(|row| match is_by_id {
                true => !known.has_translation_of(row),
                false => row.is_translated() && !known.accounts_for(row),
            });
            let source = &self.project.config.source_locale;
            let source_rows = is_by_id.then(|| self.rows(target, own, source)).flatten();
            count += self.put(
                &mut catalog,
                &rows,
                &source_rows.unwrap_or_default(),
                target.options.format,
            );
        }
        let Some(total) = total else { return Ok(None) };
        let mut warnings = Vec::new();
        if count > 0 {
            let layout = self.domain.merge.layout_of(&catalog);
            self.guard.write(&file.edit(&catalog, &layout, &mut warnings))?;
        }
        Ok(Some(TakenIn { catalog: path, count, known: total - count, differing, warnings }))
    }

    /// The texts in the files that `target` has for `locale`, if there are any files.
    fn rows(&self, target: &Target, own: LocaleCatalog<'_>, locale: &str) -> Option<Vec<Row>> {
        let is_wanted = |path: &PathBuf| {
            locale != own.locale
                || self.only.is_none_or(|only| files::resolve(only) == files::resolve(path))
        };
        let paths = target.paths(LocaleCatalog { locale, ..own }).into_iter().filter(is_wanted);
        let data = paths.filter_map(|path| Document::find(&files::read_text(&path).ok()?)?.value());
        let name = target.locale_name(locale);
        let data =
            data.filter(|file| !target.config.all_locales || for_locale(file, &name).is_some());
        let mut rows = data
            .map(|file| rows_of(&file, &name, target.options.format))
            .reduce(|a, b| [a, b].concat())?;
        rows.retain(|row| !row.is_empty() && row.storage != Storage::Parsed);
        Some(rows)
    }

    /// Returns how many of `rows` went in; the parts of a split output may repeat one.
    fn put(
        &self,
        catalog: &mut Catalog,
        rows: &[Row],
        source_rows: &[Row],
        format: Format,
    ) -> usize {
        let (in_catalog, in_template) = (by_name(catalog, format), by_name(self.template, format));
        let source_texts: FxHashMap<_, _> =
            source_rows.iter().map(|row| (&row.id, &row.forms[0])).collect();
        let mut seen = rustc_hash::FxHashSet::default();
        let (mut extracted, mut unextracted) = (Vec::new(), Vec::new());
        for row in rows.iter().filter(|row| seen.insert(row.name())) {
            if let Some(indices) = in_catalog.get(&row.name()) {
                indices.iter().for_each(|&index| translate(&mut catalog.entries[index], row));
            } else if let Some(indices) = in_template.get(&row.name()) {
                let mut entry = Entry::from(Message::clone(&self.template.entries[indices[0]]));
                translate(&mut entry, row);
                extracted.push(entry);
            } else {
                let mut message = message_of(row, format, source_texts.get(&row.id).copied());
                translate(&mut message, row);
                unextracted.push(message);
            }
        }
        let end =
            catalog.entries.iter().rposition(|entry| !entry.obsolete).map_or(0, |last| last + 1);
        catalog.entries.splice(end..end, extracted);
        potkit_merger::add_unextracted(catalog, unextracted);
        seen.len()
    }
}

fn count_differing(rows: &[Row], known: &Known, target: &Target, own: LocaleCatalog<'_>) -> usize {
    let new = compiled(own, &target.options).unwrap_or_default();
    let new =
        rows_of(&new, own.locale, target.options.format).into_iter().filter(Row::is_translated);
    let new: FxHashMap<_, _> = new.map(|row| (row.name(), row.forms)).collect();
    let differs = |row: &&Row| new.get(&row.name()).is_some_and(|forms| *forms != row.forms);
    rows.iter()
        .filter(|row| row.is_translated() && known.has_translation_of(row))
        .filter(differs)
        .count()
}

/// The indices of the live entries.
fn by_name(catalog: &Catalog, format: Format) -> FxHashMap<Name, Vec<usize>> {
    let mut indices = FxHashMap::<_, Vec<_>>::default();
    let live =
        catalog.entries.iter().zip(0..).filter(|(entry, _)| !entry.obsolete && !entry.is_header());
    for (entry, index) in live {
        names_of(entry, format.syntax())
            .for_each(|name| indices.entry(name).or_default().push(index));
    }
    indices
}

fn translate(message: &mut Message, row: &Row) {
    let count = if message.plural.is_some() { row.forms.len() } else { 1 };
    message.translations = row.forms.iter().take(count).map(Into::into).collect();
    message.set_fuzzy(false);
}

/// The message that extraction would give for `row`, as far as the file tells.
fn message_of(row: &Row, format: Format, source_text: Option<&String>) -> Message {
    let mut message = Message::new(&row.id);
    if format.syntax() == MessageSyntax::Icu {
        message.id = source_text.unwrap_or(&row.id).into();
        message.context = Some(row.id.as_str().into());
        message.flags.add(icu::FLAG);
    } else {
        message.context = (!row.context.is_empty()).then(|| row.context.as_str().into());
        let plural = row.plural.as_ref().or((row.forms.len() > 1).then_some(&row.id));
        message.plural = plural.map(Into::into);
    }
    message
}
