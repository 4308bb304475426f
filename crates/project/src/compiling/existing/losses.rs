//! Notices that an output is about to lose translations that its catalog never had.

use std::cell::LazyCell;
use std::path::Path;

use potkit_compiler::{LocaleCatalog, MessageSyntax, Options};
use potkit_po_model::i18next::Layout;
use potkit_po_model::plural::Locale;
use potkit_po_model::{Diagnostic, Text};
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;

use super::document::{Document, members};
use super::known::Known;
use super::recency::is_changed_after;
use super::rows::{Row, rows_of};
use crate::files::{self, CatalogFile};
use crate::sources;
use crate::wording::counted;

/// How many of the lost messages are named.
const EXAMPLES: usize = 3;

/// The code of the error about texts that somebody has changed in an output.
pub const OUTPUT_EDITED: &str = "output-edited";

/// An existing file, and what one locale's catalog compiles to now.
pub struct Replacement<'a> {
    pub path: &'a Path,
    pub old: Document<'a>,
    pub new: Document<'a>,
    /// Whether the files have a member for each locale.
    pub by_locale: bool,
    pub keeps_layout: bool,
    pub options: &'a Options,
    pub i18next: Option<&'a Layout>,
    pub own: LocaleCatalog<'a>,
    pub fallbacks: &'a [LocaleCatalog<'a>],
    /// The file of the catalog, which may still hold what a merge has just purged.
    pub saved_catalog: &'a Path,
}

impl Replacement<'_> {
    /// An error if the file must stay, or a warning if it loses what was probably deleted on purpose.
    ///
    /// Nothing records what a catalog once had. But a file that git ignores, or that looks as potkit
    /// wrote it and mostly agrees with the catalog, is hardly the only copy of anything.
    pub fn objection(&self) -> Option<Diagnostic> {
        let (old, new) = (self.own_part(&self.old)?, self.own_part(&self.new)?);
        if only_grows(old, new) {
            return None;
        }
        let mut lost = self.rows(old);
        lost.retain(Row::is_translated);
        let total = lost.len();
        let new: FxHashMap<_, _> =
            self.rows(new).into_iter().map(|row| (row.name(), row.forms)).collect();
        lost.retain(|row| new.get(&row.name()) != Some(&row.forms));
        let is_edited = LazyCell::new(|| self.is_edited());
        if self.may_be_edited() {
            let changed =
                self.changed_texts(lost.iter().filter(|row| new.contains_key(&row.name())));
            if !changed.is_empty() && *is_edited {
                return Some(self.refusal_of_edit(&changed));
            }
        }
        let saved = self.drop_known(&mut lost)?;

        let (blanked, unknown): (Vec<_>, Vec<_>) = lost.iter().partition(|row| saved.has(row));
        let mostly_agrees =
            2 * unknown.len() <= total && (self.old.is_minified() || 2 * lost.len() <= total + 1);
        let is_own =
            mostly_agrees && self.has_own_layout() && !(self.may_be_edited() && *is_edited);
        match (is_own, sources::is_ignored(self.path)) {
            (true, true) => None,
            (true, false) => self.warning(&unknown),
            (false, true) => self.warning(&[unknown, blanked].concat()),
            (false, false) => Some(self.refusal(&[unknown, blanked].concat())),
        }
    }

    /// Files of texts by id were edited by hand before potkit came, and people will go on doing so.
    fn may_be_edited(&self) -> bool {
        let is_by_id = self.i18next.is_some() || self.options.format.syntax() == MessageSyntax::Icu;
        self.keeps_layout && is_by_id
    }

    fn is_edited(&self) -> bool {
        is_changed_after(self.path, self.saved_catalog) && !sources::is_ignored(self.path)
    }

    /// Those of the `replaced` rows whose text is not the translation that the catalog has for them.
    fn changed_texts<'r>(&self, replaced: impl Iterator<Item = &'r Row>) -> Vec<&'r Row> {
        let mut replaced = Vec::from_iter(replaced);
        if !replaced.is_empty() {
            let entries = self.own.catalog.entries.iter();
            let texts: FxHashSet<_> =
                entries.flat_map(|it| &it.translations).map(Text::as_str).collect();
            let mut known = Known::default();
            known.add_compiled(self.own, self.options, self.i18next);
            replaced.retain(|row| {
                known.has_translation_of(row)
                    && !row.forms.iter().all(|it| texts.contains(it.as_str()))
            });
        }
        replaced
    }

    fn own_part<'t>(&self, file: &Document<'t>) -> Option<&'t str> {
        if !self.by_locale {
            return Some(file.json);
        }
        let members = members(file.json)?;
        members.iter().find(|it| Locale::is_same(&it.key, self.own.locale)).map(|it| it.raw_value)
    }

    fn rows(&self, json: &str) -> Vec<Row> {
        let file: Value = serde_json::from_str(json).unwrap_or_default();
        rows_of(&file, self.own.locale, self.options.format)
    }

    /// Takes out of `lost` what some catalog accounts for, trying the cheapest way first. If
    /// anything is left, returns what the catalog knew before this run.
    fn drop_known(&self, lost: &mut Vec<Row>) -> Option<Known> {
        let mut any_left_after = |known: &Known| {
            lost.retain(|row| !known.accounts_for(row));
            (!lost.is_empty()).then_some(())
        };
        let syntax = self.options.format.syntax();
        let current = || [self.own].into_iter().chain(self.fallbacks.iter().copied());
        let mut known = Known::default();
        any_left_after(&known)?;
        current().for_each(|it| known.add(it.catalog, syntax));
        any_left_after(&known)?;
        current().for_each(|it| known.add_compiled(it, self.options, self.i18next));
        any_left_after(&known)?;
        let catalog = match files::is_standard_stream(self.saved_catalog) {
            true => return Some(known),
            false => {
                CatalogFile::read(self.saved_catalog).map(|file| file.catalog).unwrap_or_default()
            }
        };
        let mut saved = Known::default();
        saved.add(&catalog, syntax);
        saved.add_compiled(
            LocaleCatalog { catalog: &catalog, ..self.own },
            self.options,
            self.i18next,
        );
        any_left_after(&saved).map(|()| saved)
    }

    fn has_own_layout(&self) -> bool {
        let ends_in_newline = self.old.after.ends_with('\n');
        match self.old.is_minified() {
            true => self.keeps_layout || ends_in_newline && !self.old.json.contains("\": \""),
            false => self.options.pretty && !self.keeps_layout && ends_in_newline,
        }
    }

    fn warning(&self, lost: &[&Row]) -> Option<Diagnostic> {
        let path = files::display(self.path);
        let description = format!("{path} loses {}", described(lost));
        let help = "if the app still shows them, add them to the catalog";
        (!lost.is_empty())
            .then(|| Diagnostic::warning("output-would-lose", description).with_help(help))
    }

    fn refusal_of_edit(&self, changed: &[&Row]) -> Diagnostic {
        let path = files::display(self.path);
        let description = format!(
            "{path} was changed after this catalog, and has another text for {}; both are left as they are",
            examples(changed)
        );
        let help = format!(
            "`potkit import --overwrite {path}` takes the texts in; to drop them, undo the change or delete the file"
        );
        Diagnostic::error(OUTPUT_EDITED, description).with_help(help)
    }

    fn refusal(&self, lost: &[&Row]) -> Diagnostic {
        let path = files::display(self.path);
        let description = format!("{path} is left as it is, since it has {}", described(lost));
        let help =
            format!("`potkit import {path}` takes them in; to drop them, delete them or the file");
        Diagnostic::error("output-would-lose", description).with_help(help)
    }
}

/// Whether `new` is `old` with text put in at one place, or with none.
fn only_grows(old: &str, new: &str) -> bool {
    let same_start = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    let Some(added) = new.len().checked_sub(old.len()) else { return false };
    // Text without a quotation mark lengthens a key or a value, instead of adding a member.
    let inserted = &new.as_bytes()[same_start..same_start + added];
    new.as_bytes().ends_with(&old.as_bytes()[same_start..])
        && (added == 0 || inserted.contains(&b'"'))
}

fn described(lost: &[&Row]) -> String {
    format!("{} that the catalog lacks: {}", counted(lost.len(), "translation"), examples(lost))
}

fn examples(rows: &[&Row]) -> String {
    let example = |row: &&Row| potkit_po_model::Key { context: None, id: &row.id }.to_string();
    let examples: Vec<_> = rows.iter().take(EXAMPLES).map(example).collect();
    examples.join(", ") + if rows.len() > EXAMPLES { ", …" } else { "" }
}
