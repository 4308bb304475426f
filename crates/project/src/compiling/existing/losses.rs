//! Notices that an output is about to lose translations that its catalog never had.

use std::path::Path;

use potkit_compiler::{LocaleCatalog, Options};
use potkit_po_model::Diagnostic;
use potkit_po_model::i18next::Layout;
use potkit_po_model::plural::Locale;
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::document::{Document, members};
use super::known::Known;
use super::rows::{Row, rows_of};
use crate::files::{self, CatalogFile};
use crate::sources;
use crate::wording::counted;

/// How many of the lost messages are named.
const EXAMPLES: usize = 3;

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
        let saved = self.drop_known(&mut lost)?;

        let (blanked, unknown): (Vec<_>, Vec<_>) = lost.iter().partition(|row| saved.has(row));
        let mostly_agrees =
            2 * unknown.len() <= total && (self.old.is_minified() || 2 * lost.len() <= total + 1);
        match (mostly_agrees && self.has_own_layout(), sources::is_ignored(self.path)) {
            (true, true) => None,
            (true, false) => self.warning(&unknown),
            (false, true) => self.warning(&[unknown, blanked].concat()),
            (false, false) => Some(self.refusal(&[unknown, blanked].concat())),
        }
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
    let example = |row: &&Row| potkit_po_model::Key { context: None, id: &row.id }.to_string();
    let examples: Vec<_> = lost.iter().take(EXAMPLES).map(example).collect();
    let more = if lost.len() > EXAMPLES { ", …" } else { "" };
    let translations = counted(lost.len(), "translation");
    format!("{translations} that the catalog lacks: {}{more}", examples.join(", "))
}
