//! Takes every value of a locale's JSON files into its catalog, so that it compiles to them again.

use potkit_po_model::i18next::{
    self, Layout, Name, Path, Resource, Step, Suffix, Value, Version, flags,
};
use potkit_po_model::plural::{Locale, PluralRule};
use potkit_po_model::{Catalog, Diagnostic, Message, Text};
use rustc_hash::{FxHashMap, FxHashSet};

use super::plural::gather;
use crate::{ImportOptions, Overwrite};

/// The result of [`import`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Imported {
    /// The catalog with the values.
    pub catalog: Catalog,
    /// How many entries got a translation, those that were added included.
    pub filled: usize,
    /// How many had theirs already.
    pub unchanged: usize,
    /// The keys for which the catalog keeps another translation.
    pub kept: Vec<Text>,
    /// How many values had no entry, and were given one.
    pub added: usize,
}

/// A new catalog that is to take `resources`. It has the language's usual plural forms, unless
/// the values tell more apart, as Polish ones do that have a text for fractions.
pub fn new_catalog(
    template: &Catalog,
    locale: &str,
    resources: &[Resource],
    layout: &Layout,
) -> (Catalog, Option<Diagnostic>) {
    let (mut catalog, warning) = crate::new_catalog(template, locale);
    let usual = Importer::new(&catalog, locale, resources, layout);
    let has_more_forms = template.messages().filter(|it| it.plural.is_some()).any(|message| {
        let text = |suffix: &Suffix| {
            usual.form(layout.name_of(message), &suffix.name).and_then(Value::text)
        };
        let owner = |form| usual.suffixes.iter().find(|it| it.form == form && !it.is_borrowed);
        let mut borrowed = usual.suffixes.iter().filter(|it| it.is_borrowed && it.name != "zero");
        borrowed.any(|it| text(it).is_some() && text(it) != owner(it.form).and_then(text))
    });
    if has_more_forms || layout.version == Version::V3 {
        let rule = layout.version.full_rule(Locale::parse(locale).as_ref());
        catalog.set_header_field("Plural-Forms", &rule.to_string());
        let plurals = catalog.entries.iter_mut().filter(|entry| entry.plural.is_some());
        plurals.for_each(|entry| entry.translations = vec![Text::new(); rule.count()]);
    }
    (catalog, warning)
}

/// Fills `catalog` from `resources`. A value that no entry stands for gets one of its own.
pub fn import(
    catalog: &Catalog,
    locale: &str,
    resources: &[Resource],
    layout: &Layout,
    options: ImportOptions,
) -> Imported {
    let mut importer = Importer::new(catalog, locale, resources, layout);
    let mut imported =
        Imported { catalog: catalog.clone(), filled: 0, unchanged: 0, kept: Vec::new(), added: 0 };
    for (index, entry) in catalog.entries.iter().enumerate() {
        let is_live = !entry.obsolete && !entry.is_header();
        let Some(mut filled) = is_live.then(|| importer.filled(entry)).flatten() else { continue };
        let may_replace = !entry.has_translation()
            || options.overwrite == Overwrite::All
            || options.overwrite == Overwrite::Fuzzy && entry.is_fuzzy();
        let confirms = may_replace && entry.is_fuzzy() && !options.fuzzy;
        let is_same = filled.translations == entry.translations && !confirms;
        if entry.has_translation() && (is_same || !filled.has_translation()) {
            imported.unchanged += 1;
        } else if !may_replace {
            imported.kept.push(layout.context(layout.name_of(entry)).into());
        } else if !(options.skip_identical && filled.translation() == entry.id) {
            imported.filled += usize::from(filled.has_translation());
            filled.set_fuzzy(options.fuzzy && filled.has_translation());
            imported.catalog.entries[index] = entry.updated(Message { previous: None, ..filled });
        }
    }
    let mut taken: FxHashSet<_> =
        catalog.entries.iter().map(|it| (it.context.clone(), it.id.clone())).collect();
    for (resource, _) in
        resources.iter().zip(&importer.is_covered).filter(|(_, covered)| !**covered)
    {
        let mut message = importer.own_entry(resource);
        // `a.b` may be in a file twice: as one name, and as two.
        while !taken.insert((message.context.clone(), message.id.clone())) {
            message.id = format!("{} ({})", message.id, resource.path).into();
        }
        message.set_fuzzy(options.fuzzy && message.has_translation());
        imported.added += 1;
        imported.filled += usize::from(message.has_translation());
        let live = imported.catalog.entries.iter().rposition(|entry| !entry.obsolete);
        imported.catalog.entries.insert(live.map_or(0, |last| last + 1), message.into());
    }
    imported
}

fn as_json(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '"' | '\\' | ..' ' => format!("\\u{:04x}", u32::from(character)),
        _ => character.to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

struct Importer<'a> {
    layout: &'a Layout,
    resources: &'a [Resource],
    /// The positions of each key among the resources, by namespace and key.
    positions: FxHashMap<(&'a str, String), Vec<usize>>,
    arrays: FxHashSet<(&'a str, &'a [Step])>,
    singulars: FxHashSet<Name<'a>>,
    rule: PluralRule,
    suffixes: Vec<Suffix>,
    /// For each resource, whether an entry stands for it.
    is_covered: Vec<bool>,
}

impl<'a> Importer<'a> {
    fn new(
        catalog: &'a Catalog,
        locale: &str,
        resources: &'a [Resource],
        layout: &'a Layout,
    ) -> Self {
        let mut positions = FxHashMap::<_, Vec<_>>::default();
        for (position, it) in resources.iter().enumerate() {
            positions
                .entry((it.namespace.as_str(), it.path.key(&layout.key_separator)))
                .or_default()
                .push(position);
        }
        let rule = catalog.plural_rule_for(locale).unwrap_or_default();
        let singulars = catalog.messages().filter(|entry| entry.plural.is_none());
        Self {
            layout,
            resources,
            positions,
            arrays: resources
                .iter()
                .filter_map(|it| Some((it.namespace.as_str(), it.path.array()?)))
                .collect(),
            singulars: singulars.map(|entry| layout.name_of(entry)).collect(),
            suffixes: i18next::suffixes(Locale::parse(locale).as_ref(), &rule, layout.version),
            rule,
            is_covered: vec![false; resources.len()],
        }
    }

    fn positions(&self, name: Name<'a>, suffix: &str) -> &[usize] {
        let key = format!("{}{}", name.key, self.layout.suffix(suffix));
        self.positions.get(&(name.namespace, key)).map_or(&[], Vec::as_slice)
    }

    fn form(&self, name: Name<'a>, suffix: &str) -> Option<&'a Value> {
        Some(&self.resources[*self.positions(name, suffix).first()?].value)
    }

    /// `entry` as the files have it; none if they say nothing about it.
    fn filled(&mut self, entry: &'a Message) -> Option<Message> {
        let (name, path) = (self.layout.name_of(entry), self.layout.path_of(entry));
        let mut message = entry.clone();
        if entry.plural.is_some() {
            return self.fill_plural(&mut message, name).then_some(message);
        }
        let positions = self.positions(name, "").iter().copied();
        let Some(position) = positions.min_by_key(|&at| self.resources[at].path != path) else {
            let is_in_array =
                path.array().is_some_and(|it| self.arrays.contains(&(name.namespace, it)));
            message.flags.add(flags::ABSENT);
            return is_in_array.then_some(message);
        };
        self.is_covered[position] = true;
        self.fill_singular(&mut message, &self.resources[position]);
        Some(message)
    }

    fn fill_singular(&self, message: &mut Message, resource: &Resource) {
        let (text, flag) = match &resource.value {
            Value::Text(text) if text.is_empty() => (String::new(), Some(flags::EMPTY)),
            Value::Literal(json) if json == "null" => (String::new(), Some(flags::NULL)),
            Value::Literal(json) => (json.clone(), Some(flags::LITERAL)),
            // No PO file can hold these characters.
            Value::Text(text)
                if message.flags.contains(flags::LITERAL) || text.contains(['\0', '\u{4}']) =>
            {
                (as_json(text), Some(flags::LITERAL))
            }
            Value::Text(text) => (text.clone(), None),
        };
        message.translations = vec![text.into()];
        flag.into_iter().for_each(|flag| message.flags.add(flag));
        self.place(message, &resource.path);
    }

    /// Says whether the files have any key of the plural.
    fn fill_plural(&mut self, message: &mut Message, name: Name<'a>) -> bool {
        let forms = (self.rule.count(), self.rule.form(1));
        let may_take_bare = !self.singulars.contains(&name);
        let gathered =
            gather(&self.suffixes, forms, may_take_bare, |suffix| self.form(name, suffix));
        let covered: Vec<_> = gathered
            .covered
            .iter()
            .map(|it| (self.positions(name, it)[0], self.layout.suffix(it)))
            .collect();
        let Some((first, ending)) = covered.first() else { return false };
        message.translations = gathered.forms;
        gathered.flags.into_iter().for_each(|flag| message.flags.add(flag));
        self.place(message, &self.resources[*first].path.without_suffix(ending));
        covered.iter().for_each(|&(position, _)| self.is_covered[position] = true);
        true
    }

    fn place(&self, message: &mut Message, path: &Path) {
        if let Some(comment) = self.layout.path_comment(message, path) {
            message.translator_comments.insert(0, comment);
        }
    }

    /// The entry for a value that only this locale has. The key stands in for the source text.
    fn own_entry(&self, resource: &Resource) -> Message {
        let key = resource.path.key(&self.layout.key_separator);
        let name = Name { namespace: &resource.namespace, key: &key };
        let context = self.layout.context(name);
        let mut message = self.layout.message(name, &context);
        message.context = Some(context.into());
        self.fill_singular(&mut message, resource);
        message
    }
}
