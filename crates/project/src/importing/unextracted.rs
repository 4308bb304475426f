//! Tells which of the ids that a catalog lacks the app uses all the same.

use std::path::Path;

use potkit_merger::Translation;
use potkit_po_model::{Message, Text, icu};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::json;
use crate::config::Domain;
use crate::error::Result;
use crate::files;
use crate::project::Project;
use crate::settings::Settings;

/// Ids, each with its source text if that is known.
#[derive(Default)]
pub(super) struct InUse(FxHashMap<Text, Option<Text>>);

/// Those of the `unknown` ids of `file` that belong in the catalog at `catalog`: all of them if the
/// project writes `file`, and so would drop them from it, or else those that a source quotes.
pub(super) fn in_use(
    project: &Project,
    catalog: &Path,
    file: &Path,
    unknown: &[Text],
) -> Result<InUse> {
    let Some((domain, locale)) = project.place_of(catalog) else { return Ok(InUse::default()) };
    let output_of = |locale: &str| {
        let paths = domain.compile.iter().map(|table| project.path(&table.output, domain, locale));
        paths.collect::<Vec<_>>()
    };
    let table =
        output_of(locale).iter().position(|path| files::resolve(path) == files::resolve(file));
    let ids = match table {
        Some(_) => unknown.iter().cloned().collect(),
        None => quoted_in_sources(project, domain, unknown)?,
    };
    let source_locale = &project.config.source_locale;
    let source_file = match table {
        Some(table) => output_of(source_locale).swap_remove(table),
        None => file.with_file_name(format!("{source_locale}.json")),
    };
    let text = files::read_text(&source_file).unwrap_or_default();
    let (texts, _) = json::read(&text, &|id| ids.contains(id)).unwrap_or_default();
    let texts: FxHashMap<_, _> = texts.into_iter().map(|it| (it.id, it.text)).collect();
    let with_text = |id: Text| {
        let text = texts.get(&id).filter(|text| !text.is_empty()).cloned();
        (id, text)
    };
    Ok(InUse(ids.into_iter().map(with_text).collect()))
}

fn quoted_in_sources(project: &Project, domain: &Domain, ids: &[Text]) -> Result<FxHashSet<Text>> {
    let settings = Settings::with_domain(Some(project), Some(domain));
    let extractor = settings.extractor()?;
    let sources = settings.sources()?.find(&|name| extractor.reads(name)).sources;
    let ids: FxHashSet<&str> = ids.iter().map(Text::as_str).collect();
    let quoted = sources.par_iter().flat_map_iter(|source| {
        let text = files::read_text(&source.path).unwrap_or_default();
        let pieces = text.split(['"', '\'', '`']);
        pieces.filter(|piece| ids.contains(piece)).map(Text::from).collect::<Vec<_>>()
    });
    Ok(quoted.collect())
}

impl InUse {
    /// The entry for `translation`, if its id is in use. It is keyed as extraction would key it.
    pub fn message(&self, translation: &Translation, fuzzy: bool) -> Option<Message> {
        let source = self.0.get(&translation.id).filter(|_| !translation.text.is_empty())?;
        let mut message = Message::new(source.as_ref().unwrap_or(&translation.id).clone());
        message.context = Some(translation.id.clone());
        message.translations = vec![translation.text.clone()];
        message.translator_comments.clone_from(&translation.comments);
        message.set_fuzzy(fuzzy || translation.fuzzy);
        message.flags.add(icu::FLAG);
        Some(message)
    }
}
