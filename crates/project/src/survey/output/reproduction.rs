//! Finds the format and the options with which a catalog compiles to an existing file.

use potkit_compiler::{Format, LocaleCatalog, MessageSyntax, Options, Untranslated};
use potkit_po_model::{Catalog, Entry};
use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::compiling::existing::{Name, Row, Shape, compiled, for_locale, names_of, rows_of};

/// An existing file, and the catalog of its locale or else the template.
pub struct Sample<'a> {
    pub file: &'a Value,
    pub own: LocaleCatalog<'a>,
    /// Whether the file has a member for each locale.
    pub by_locale: bool,
}

/// How many messages have no translation, and for how many of them files have a stand-in.
#[derive(Clone, Copy, Default)]
pub struct Gaps {
    total: usize,
    empty: usize,
    source: usize,
}

impl Gaps {
    pub fn and(self, other: Self) -> Self {
        Self {
            total: self.total + other.total,
            empty: self.empty + other.empty,
            source: self.source + other.source,
        }
    }

    /// The value of `untranslated` that fills most of them as the files do.
    pub fn filler(self) -> Option<&'static str> {
        let fillers = [("empty", self.empty), ("source", self.source)];
        fillers.into_iter().find(|(_, count)| 2 * count > self.total).map(|(name, _)| name)
    }
}

impl Sample<'_> {
    /// Whether most of the file's texts are for messages of the catalog, or most messages have one.
    pub fn is_related(&self) -> bool {
        [Format::Flat, Format::VueGettext].into_iter().any(|format| {
            let entries = entries_by_name(self.own.catalog, MessageSyntax::Icu);
            let mut rows = self.rows(format);
            rows.retain(|row| !row.is_empty());
            let shared = rows.iter().filter(|row| entries.contains_key(&row.name())).count();
            2 * shared > rows.len().min(self.own.catalog.messages().count())
        })
    }

    /// The format that stores the messages as the file does. `likely` wins a tie.
    pub fn format(&self, likely: Option<Format>) -> Option<Format> {
        let plain = Format::ALL.iter().copied().filter(|format| format.is_plain_json());
        // The last of equals wins.
        let formats =
            plain.rev().chain([Format::Flat]).chain(likely.filter(|it| it.is_plain_json()));
        // Any text passes for ICU, but an app that does not parse it would show its escapes.
        let is_icu = |format: Format| format.syntax() == MessageSyntax::Icu;
        let is_readable = |format| !is_icu(format) || likely.is_some_and(is_icu);
        let (format, _) = formats
            .filter_map(|format| Some((format, self.agreement(format)?)))
            .max_by_key(|&(format, count)| (is_readable(format), count))?;
        Some(format)
    }

    /// How many messages `format` names and stores as the file does, unless it is too few.
    fn agreement(&self, format: Format) -> Option<usize> {
        let options = Options {
            format,
            include_fuzzy: true,
            untranslated: Untranslated::Source,
            ignore_tags: true,
            ..Options::default()
        };
        let ours = compiled(self.own, &options)?;
        let (their_member, our_member) =
            (for_locale(self.file, self.own.locale), for_locale(&ours, self.own.locale));
        let is_keyed_alike = self.by_locale || their_member.is_some() == our_member.is_some();
        if !is_keyed_alike
            || Shape::of(their_member.unwrap_or(self.file))
                != Shape::of(our_member.unwrap_or(&ours))
        {
            return None;
        }
        let ours = rows_of(&ours, self.own.locale, format);
        let ours: FxHashMap<_, _> = ours.iter().map(|row| (row.name(), row.storage)).collect();
        let theirs = self.rows(format);
        let shared: Vec<bool> =
            theirs.iter().filter_map(|row| Some(*ours.get(&row.name())? == row.storage)).collect();
        let alike = shared.iter().filter(|&&is_alike| is_alike).count();
        // A message may have gained or lost a plural since the file was written.
        (2 * alike > theirs.len().min(ours.len()) && 10 * alike >= 9 * shared.len())
            .then_some(alike)
    }

    /// Whether the file has the text of a fuzzy entry.
    pub fn ships_fuzzy(&self, format: Format) -> bool {
        let entries = entries_by_name(self.own.catalog, format.syntax());
        let fuzzy =
            self.own.catalog.messages().filter(|it| it.is_fuzzy() && it.has_translation()).count();
        let is_shipped = |row: &&Row| {
            entries.get(&row.name()).is_some_and(|entry| {
                entry.is_fuzzy() && row.is_translated() && row.forms[0] == entry.translation()
            })
        };
        // ttag's files have fuzzy entries with their flag, for the runtime to pass over.
        format.syntax() != MessageSyntax::Ttag
            && 2 * self.rows(format).iter().filter(is_shipped).count() > fuzzy
    }

    /// What the file has for the messages that the catalog does not translate.
    pub fn gaps(&self, format: Format) -> Gaps {
        let entries = entries_by_name(self.own.catalog, format.syntax());
        let untranslated = self.own.catalog.messages().filter(|it| !it.has_translation()).count();
        let mut gaps = Gaps { total: untranslated, ..Gaps::default() };
        for row in self.rows(format) {
            let Some(entry) = entries.get(&row.name()).filter(|it| !it.has_translation()) else {
                continue;
            };
            if row.is_empty() {
                gaps.empty += 1;
            } else if row.forms[0] == *entry.id {
                gaps.source += 1;
            } else {
                // The catalog is about to get this translation.
                gaps.total = gaps.total.saturating_sub(1);
            }
        }
        // The file of the source language repeats the sources, whatever the others do.
        let is_blank = untranslated == self.own.catalog.messages().count();
        if is_blank && gaps.source > 0 { Gaps::default() } else { gaps }
    }

    /// The domain that the file names, unless it is the default.
    pub fn text_domain(&self) -> Option<&str> {
        let data = for_locale(self.file, self.own.locale).unwrap_or(self.file);
        let domain = data["locale_data"].as_object()?.keys().next()?;
        Some(domain.as_str()).filter(|name| *name != Catalog::DEFAULT_DOMAIN)
    }

    fn rows(&self, format: Format) -> Vec<Row> {
        rows_of(self.file, self.own.locale, format)
    }
}

fn entries_by_name(catalog: &Catalog, syntax: MessageSyntax) -> FxHashMap<Name, &Entry> {
    catalog
        .messages()
        .flat_map(|entry| names_of(entry, syntax).map(move |name| (name, entry)))
        .collect()
}
