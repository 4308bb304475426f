//! i18next's JSON for entries that it looks up by key: nested or flat, in version 4 or 3.

mod tree;
mod values;

use std::collections::BTreeMap;

use indexmap::IndexMap;
use potkit_po_model::i18next::{self, Layout, Path, Step, Value, flags};
use potkit_po_model::{Diagnostic, Entry, Part};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::Selection;
pub use tree::i18next_document;
use values::{Claim, Placed};

impl<'a> Selection<'a> {
    /// Has the format `i18next` take every entry for a key, and arrange the keys by `layout`.
    #[must_use]
    pub fn with_i18next_layout(self, layout: Option<&'a Layout>) -> Self {
        Self { i18next_layout: layout, ..self }
    }

    /// A part for each namespace of `layout`, even for one whose entries are all obsolete.
    pub fn split_by_namespace(&self, layout: &Layout) -> BTreeMap<String, Self> {
        let namespace = |entry: &Entry| layout.name_of(entry).namespace.to_owned();
        let obsolete =
            self.own.catalog.entries.iter().filter(|it| it.obsolete && i18next::is_keyed(it));
        self.split(&Vec::from_iter(obsolete.map(namespace)), |entry| vec![namespace(entry)])
    }
}

/// Whether `selection` is for this module.
pub(crate) fn applies_to(selection: &Selection<'_>) -> bool {
    selection.i18next_layout.is_some() || entries(selection).any(|entry| i18next::is_keyed(entry))
}

fn entries<'s>(selection: &'s Selection<'_>) -> impl Iterator<Item = &'s Entry> {
    selection.items.iter().map(|item| item.entry).chain(selection.omitted.iter().copied())
}

pub(crate) fn write(selection: &Selection<'_>, warnings: &mut Vec<Diagnostic>) -> Vec<u8> {
    let default = Layout::default();
    let layout = selection.i18next_layout.unwrap_or(&default);
    let is_elsewhere = |entry: &Entry| layout.name_of(entry).namespace != layout.default_namespace;
    let has_several = selection.part.is_none() && entries(selection).any(is_elsewhere);
    let mut file =
        File { layout, has_several_namespaces: has_several, values: IndexMap::default() };
    file.add_all(selection);
    if selection.items.iter().any(|item| item.is_plural()) {
        let singulars = selection.items.iter().filter(|item| item.rank == 0 && !item.is_plural());
        warnings.extend(singulars.filter_map(|item| file.collision(item.entry, item.forms[0])));
    }
    let values = file.values.iter().map(|(path, (value, _))| (path, value));
    i18next_document(values, &layout.key_separator, selection.options)
}

struct File<'l> {
    layout: &'l Layout,
    /// If so, they are the outermost keys, as in i18next's `resources`.
    has_several_namespaces: bool,
    values: IndexMap<Path, (Value, Claim), FxBuildHasher>,
}

impl File<'_> {
    fn add_all(&mut self, selection: &Selection<'_>) {
        let (layout, locale) = (self.layout, selection.locale());
        let suffixes = selection
            .rules
            .iter()
            .map(|it| i18next::suffixes(locale.as_ref(), &it.rule, layout.version));
        let suffixes: Vec<_> = suffixes.collect();
        let plural = |entry: &Entry, forms: &[&str], rank: usize| {
            let own = written_forms(entry);
            let keys = (&*suffixes[rank], selection.rules[rank].rule.form(1));
            values::plural(entry, [if rank == 0 { &own } else { forms }, forms], keys, layout)
        };
        for item in &selection.items {
            match item.is_plural() {
                true => self.add(item.entry, plural(item.entry, &item.forms, item.rank)),
                false => self.add_singular(
                    item.entry,
                    values::singular(item.entry, item.forms[0]),
                    Claim::Singular,
                ),
            }
        }
        for &entry in &selection.omitted {
            if entry.plural.is_none() {
                values::blank(entry)
                    .into_iter()
                    .for_each(|it| self.add_singular(entry, it, Claim::Blank));
                continue;
            }
            // Each form is a key of its own, so those that are there serve without the others.
            let is_sound = entry.translations.len() == selection.rules[0].count()
                && (!entry.is_fuzzy() || selection.options.include_fuzzy);
            self.add(
                entry,
                plural(entry, &if is_sound { written_forms(entry) } else { Vec::new() }, 0),
            );
        }
        self.complete_arrays(&selection.omitted);
    }

    /// `returnObjects` takes a whole array from one locale, so the source text fills its gaps.
    fn complete_arrays(&mut self, omitted: &[&Entry]) {
        let arrays: FxHashSet<Vec<Step>> =
            self.values.keys().filter_map(Path::array).map(<[Step]>::to_vec).collect();
        let is_wanted = |it: &&&Entry| it.plural.is_none() && !it.flags.contains(flags::ABSENT);
        for &entry in omitted.iter().filter(|_| !arrays.is_empty()).filter(is_wanted) {
            let path = self.in_file(entry, self.layout.path_of(entry));
            if path.array().is_some_and(|array| arrays.contains(array)) {
                self.values
                    .entry(path)
                    .or_insert((values::singular(entry, &entry.id), Claim::Blank));
            }
        }
    }

    /// A warning if a plural form has the key of the singular `entry`, and not its `text`.
    fn collision(&self, entry: &Entry, text: &str) -> Option<Diagnostic> {
        let (value, claim) = self.values.get(&self.in_file(entry, self.layout.path_of(entry)))?;
        (*claim == Claim::Form && value.text() != Some(text)).then(|| {
            let description =
                format!("{} has the key of a plural form, whose translation is shown", entry.key());
            let warning = Diagnostic::warning("key-collision", description);
            warning.at(entry.span_of(Part::Id)).with_help("translate them alike")
        })
    }

    fn add_singular(&mut self, entry: &Entry, value: Value, claim: Claim) {
        self.add(entry, [Placed { path: self.layout.path_of(entry), value, claim }]);
    }

    fn add(&mut self, entry: &Entry, placed: impl IntoIterator<Item = Placed>) {
        for Placed { path, value, claim } in placed {
            let path = self.in_file(entry, path);
            if self.values.get(&path).is_none_or(|(_, held)| *held < claim) {
                self.values.insert(path, (value, claim));
            }
        }
    }

    fn in_file(&self, entry: &Entry, mut path: Path) -> Path {
        if self.has_several_namespaces {
            path.0.insert(0, Step::Name(self.layout.name_of(entry).namespace.to_owned()));
        }
        path
    }
}

fn written_forms(entry: &Entry) -> Vec<&str> {
    entry.translations.iter().map(|form| form.as_str()).collect()
}
