//! Counts the translations that start and stop shipping, by the files that hold them.

use potkit_compiler::Format;
use potkit_po_model::{Catalog, Text, mo};
use rustc_hash::FxHashSet;

use super::existing::{Name, Row, Storage, name, rows_of};
use super::replacing::{document, read_existing};
use super::target::Compiled;

/// An output that is about to replace another version of itself.
#[derive(Debug)]
pub(super) struct Replaced {
    /// Its index among the compiled files.
    pub index: usize,
    pub format: Format,
    /// As the file spells it.
    pub locale: String,
}

impl Compiled {
    /// How many translations the files gain and lose against those on disk. Where there are several
    /// formats, the first that changes stands for all.
    pub fn started_and_stopped(&self, catalog: &Catalog) -> (usize, usize) {
        let Some(first) = self.replaced.first() else { return (0, 0) };
        let sources = catalog.entries.iter().flat_map(|it| [&it.id].into_iter().chain(&it.plural));
        let sources = sources.map(Text::as_str).collect();
        let (mut before, mut after) = (FxHashSet::default(), FxHashSet::default());
        for replaced in self.replaced.iter().filter(|it| it.format == first.format) {
            let file = &self.files[replaced.index];
            let old = read_existing(&file.path).unwrap_or_default();
            if let Some(old) = replaced.translated(&old, &sources) {
                before.extend(old);
                after.extend(replaced.translated(&file.bytes, &sources).unwrap_or_default());
            }
        }
        (after.difference(&before).count(), before.difference(&after).count())
    }
}

impl Replaced {
    /// The messages for which `file` has more than one of the `sources`. None if it cannot be read.
    fn translated(&self, file: &[u8], sources: &FxHashSet<&str>) -> Option<Vec<Name>> {
        if mo::is_mo(file) {
            let catalog = mo::read(file).ok()?;
            let keys = catalog.messages().map(|entry| entry.key());
            return Some(keys.map(|key| name(key.context.unwrap_or_default(), key.id)).collect());
        }
        let rows = rows_of(&document(file)?.value()?, &self.locale, self.format);
        let is_translated = |row: &&Row| {
            row.is_translated() && !row.forms.iter().all(|form| sources.contains(form.as_str()))
        };
        let is_readable = rows.iter().all(|row| row.storage != Storage::Parsed);
        is_readable.then(|| rows.iter().filter(is_translated).map(Row::name).collect())
    }
}
