//! The files of the source locale, which give keys their texts and take new ones from the code.

use std::collections::BTreeMap;
use std::path::Path;

use potkit_compiler::i18next_document;
use potkit_extractor::dialects::i18next::Options;
use potkit_extractor::{Conflict, KeySources, Template};
use potkit_po_model::encoding::{UnicodeForm, decode_text};
use potkit_po_model::i18next::{self, Resource};
use potkit_po_model::{Catalog, Diagnostic};

use super::{FilePattern, ResourceFile};
use crate::compiling::existing::{Document, laid_out_like};
use crate::error::{Error, Result};
use crate::files::{self, Write};
use crate::settings::Settings;

pub struct SourceLocale {
    options: Options,
    /// None if the texts come from the code alone.
    pattern: Option<FilePattern>,
    name: String,
    other_locales: Vec<String>,
}

impl SourceLocale {
    /// None unless the dialect is on.
    pub fn new(settings: &Settings<'_>) -> Option<Self> {
        let mut options = settings.extract.i18next()?;
        let name = settings.source_locale.clone();
        options.source = options.source.map(|source| source.replace("{locale}", &name));
        let pattern = options
            .source
            .as_deref()
            .map(|it| FilePattern::new(settings.root(), it, &options.default_namespace));
        let other_locales =
            settings.domain.map(|domain| domain.locales.clone()).unwrap_or_default();
        Some(Self { options, pattern, name, other_locales })
    }

    pub fn pattern(&self) -> Option<&FilePattern> {
        self.pattern.as_ref()
    }

    /// Adds the entries for the keys to `template`. `earlier` is the last one. Gives the
    /// writes that put new default texts into the files, and warnings about the code.
    pub fn resolve(
        &self,
        template: &mut Template,
        earlier: &Catalog,
    ) -> Result<(Vec<Write>, Vec<Conflict>)> {
        let found = self.pattern.iter().flat_map(FilePattern::find);
        let found = found.filter(|(namespace, _)| !self.is_of_other_locale(namespace));
        let read = found.map(|(namespace, path)| ResourceFile::read(namespace, &path));
        let files: Vec<_> = read.collect::<Result<_>>()?;
        if files.is_empty() {
            self.refuse_to_lose(earlier)?;
        }
        let resources: Vec<_> = files.iter().flat_map(|file| file.resources.clone()).collect();
        let mut sources = KeySources::new(&self.options);
        sources.resources = &resources;
        sources.source_locale = &self.name;
        sources.locales = &self.other_locales;
        sources.earlier = Some(earlier);
        let resolved = template.resolve_keys(&sources);

        let mut edits = BTreeMap::<&str, Vec<&Resource>>::new();
        resolved.edits.iter().for_each(|edit| edits.entry(&edit.namespace).or_default().push(edit));
        let writes = self.pattern.iter().flat_map(|pattern| {
            edits.iter().map(|(&namespace, edits)| {
                let file = files.iter().find(|file| file.namespace == namespace);
                Ok(self.edited(&pattern.path(namespace)?, file, edits))
            })
        });
        Ok((writes.collect::<Result<_>>()?, resolved.warnings))
    }

    /// `{ns}.json` would take the `main-de.json` beside `main.json` for a namespace.
    fn is_of_other_locale(&self, namespace: &str) -> bool {
        let is_marked = self
            .options
            .source
            .as_ref()
            .is_some_and(|it| it.split(['/', '.', '-']).any(|part| part == self.name));
        let mut rests =
            self.other_locales.iter().filter_map(|it| namespace.strip_suffix(it.as_str()));
        !is_marked && rests.any(|rest| rest.ends_with(['-', '.', '_']))
    }

    /// Files that have all gone were moved, and their keys must not be retired for that.
    fn refuse_to_lose(&self, earlier: &Catalog) -> Result {
        let entries = earlier.messages().filter(|it| i18next::is_keyed(it));
        let was_read = entries.flat_map(|it| &it.references).any(|it| it.file.ends_with(".json"));
        let Some(source) = self.options.source.as_ref().filter(|_| was_read) else { return Ok(()) };
        let error =
            Diagnostic::error("io", format!("there is no {source}, which had the source texts"));
        Err(Error::from(error.with_help("restore it, or correct `source` in [extract.i18next]")))
    }

    fn edited(&self, path: &Path, file: Option<&ResourceFile>, edits: &[&Resource]) -> Write {
        let resources = file.iter().flat_map(|file| &file.resources).chain(edits.iter().copied());
        let options = potkit_compiler::Options { pretty: true, ..Default::default() };
        let separator = self.options.layout().key_separator;
        let new = i18next_document(resources.map(|it| (&it.path, &it.value)), &separator, &options);
        let laid_out = file.and_then(|file| {
            let (old, new) = (decode_text(&file.bytes).ok()?.text, str::from_utf8(&new).ok()?);
            let text = laid_out_like(&Document::find(&old)?, &Document::find(new)?, false)?;
            Some(UnicodeForm::detect(&file.bytes).encode(text))
        });
        let path = file.map_or(path, |file| &file.path);
        Write::edit(
            files::normalize(path),
            file.map(|file| file.bytes.clone()),
            laid_out.unwrap_or(new),
        )
    }
}
