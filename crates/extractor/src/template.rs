//! Gathers the messages of many files into one template.

mod i18next;
mod ids;
mod lingui;

use std::collections::hash_map::Entry;

use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Catalog, Diagnostic, Header, Message, Reference, Text};
use rustc_hash::{FxHashMap, FxHashSet};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Occurrence;
use crate::format_flag::{JAVASCRIPT_FORMAT, NO_JAVASCRIPT_FORMAT};
pub use i18next::{KeySources, ResolvedKeys};

/// How much a reference says.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Location {
    /// The file and the line.
    #[default]
    Full,
    /// The file, the line and the column.
    Column,
    /// The file only, so that moving code changes no catalog.
    File,
    /// No references.
    Never,
}

/// The order of the entries.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Sort {
    /// By first use: files by path, then from top to bottom.
    #[default]
    Source,
    /// By msgid, then by context.
    Msgid,
    /// By context, then by msgid.
    Context,
}

/// How a template is laid out.
#[derive(Debug, Clone, Default)]
pub struct TemplateOptions {
    /// How much a reference says.
    pub location: Location,
    /// The order of the entries.
    pub sort: Sort,
    /// Header fields, which replace or follow the standard ones. An empty value removes a field.
    pub header: Vec<(String, String)>,
    /// The plural rule of the sources' language, for the header and the number of empty forms.
    pub plural_rule: Option<PluralRule>,
}

/// Two uses of a message that do not agree.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Conflict {
    /// The file of the later use.
    pub path: Text,
    /// A warning whose span points into that file.
    pub diagnostic: Diagnostic,
}

/// A template that is being put together.
#[derive(Debug, Default)]
pub struct Template {
    options: TemplateOptions,
    messages: Vec<Message>,
    indices: FxHashMap<(Option<Text>, Text), usize>,
    /// Where each plural was first seen.
    plural_sources: FxHashMap<usize, Reference>,
    comments_seen: FxHashSet<(usize, Text)>,
    ids: ids::Ids,
    key_uses: Vec<i18next::KeyUse>,
    lingui: FxHashMap<usize, lingui::Uses>,
    conflicts: Vec<Conflict>,
}

impl Template {
    /// A template without messages.
    pub fn new(options: TemplateOptions) -> Self {
        Self { options, ..Self::default() }
    }

    /// Makes room for about as many messages as this many uses will give.
    pub fn reserve(&mut self, uses: usize) {
        self.messages.reserve(uses);
        self.indices.reserve(uses);
    }

    /// Adds the messages of one file, which are in source order.
    pub fn add(&mut self, path: &str, occurrences: &[Occurrence]) {
        if occurrences.is_empty() {
            return;
        }
        let path = Text::from(path);
        for occurrence in occurrences {
            if let Some(used) = &occurrence.lingui {
                self.add_lingui(&path, occurrence, used);
                continue;
            }
            if self.defer_key(&path, occurrence) {
                continue;
            }
            let index = self.entry_for(&path, occurrence);
            self.add_plural(index, &path, occurrence);
            let reference = self.reference(&path, occurrence);
            let message = &mut self.messages[index];
            if message.references.is_empty() {
                message.references = Vec::from_iter(reference);
            } else {
                message
                    .references
                    .extend(reference.filter(|new| message.references.last() != Some(new)));
            }
            occurrence.flags.iter().for_each(|flag| message.flags.add(flag.clone()));
            for comment in &occurrence.comments {
                if self.comments_seen.insert((index, comment.clone())) {
                    let lines = comment.lines().map(|line| comment.substr_from(line));
                    message.extracted_comments.extend(lines);
                }
            }
        }
    }

    /// Adds the messages of an earlier template that this one lacks, and says how many they are.
    ///
    /// After an extraction that may have missed some, this keeps their translations in use.
    pub fn carry_over(&mut self, earlier: &Catalog) -> usize {
        let before = self.messages.len();
        for old in earlier.messages() {
            let known = self.messages.len();
            let index = self.index_of(&lingui::context_in_key(old), &old.id);
            let message = &mut self.messages[index];
            if index == known {
                *message = Message::clone(old);
            } else if message.plural.is_none() {
                message.plural.clone_from(&old.plural);
            }
        }
        self.messages.len() - before
    }

    /// The number of messages so far.
    pub fn len(&self) -> usize {
        self.messages.len()
    }

    /// Whether there are no messages yet.
    pub fn is_empty(&self) -> bool {
        self.messages.is_empty() && self.key_uses.is_empty()
    }

    /// The uses so far that disagree with an earlier one, which wins.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// The template, with a header that has no date, so that it changes only with the sources.
    pub fn into_catalog(mut self) -> Catalog {
        for (index, uses) in std::mem::take(&mut self.lingui) {
            uses.complete(&mut self.messages[index]);
        }
        if !self.key_uses.is_empty() {
            self.resolve_keys(&KeySources::new(&Default::default()));
        }
        match self.options.sort {
            Sort::Source => {}
            Sort::Msgid => {
                self.messages.sort_by(|a, b| (&a.id, &a.context).cmp(&(&b.id, &b.context)))
            }
            Sort::Context => self.messages.sort_by(|a, b| a.key().cmp(&b.key())),
        }
        let forms = self.options.plural_rule.as_ref().map_or(2, PluralRule::count);
        for message in &mut self.messages {
            // What a comment says about one use outweighs the guess for another.
            if message.flags.contains(NO_JAVASCRIPT_FORMAT) {
                message.flags.remove(JAVASCRIPT_FORMAT);
            }
            if !lingui::is_explicit(message) {
                message.translations =
                    vec![Text::new(); if message.plural.is_some() { forms } else { 1 }];
            }
        }
        let standard = "MIME-Version: 1.0\nContent-Type: text/plain; charset=UTF-8\nContent-Transfer-Encoding: 8bit\n";
        let rule =
            self.options.plural_rule.map(|rule| ("Plural-Forms".to_owned(), rule.to_string()));
        let header = rule.iter().chain(&self.options.header).fold(
            standard.to_owned(),
            |header, (name, value)| match value.is_empty() {
                true => Header(&header).without(name),
                false => Header(&header).with(name, value),
            },
        );
        let header = Message { translations: vec![header.into()], ..Message::default() };
        Catalog::from_messages(std::iter::once(header).chain(self.messages))
    }

    fn index_of(&mut self, context: &Option<Text>, id: &Text) -> usize {
        match self.indices.entry((context.clone(), id.clone())) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                self.messages.push(Message {
                    context: context.clone(),
                    id: id.clone(),
                    ..Message::default()
                });
                *new.insert(self.messages.len() - 1)
            }
        }
    }

    fn add_plural(&mut self, index: usize, path: &Text, occurrence: &Occurrence) {
        let Some(plural) = &occurrence.plural else { return };
        let here = || Reference::new(path.clone(), Some(occurrence.position.line));
        let source = self.plural_sources.entry(index).or_insert_with(here);
        let message = &mut self.messages[index];
        let kept = message.plural.get_or_insert_with(|| plural.clone()).clone();
        if kept != *plural {
            let description = format!(
                "{} has the plural \"{plural}\" here, but \"{kept}\" at {source}",
                message.key()
            );
            let diagnostic = Diagnostic::warning("conflicting-plural", description)
                .at(occurrence.span)
                .with_help(
                    "the first is kept; use one plural, or tell the two apart with a context",
                );
            self.conflicts.push(Conflict { path: path.clone(), diagnostic });
        }
    }

    fn reference(&self, path: &Text, occurrence: &Occurrence) -> Option<Reference> {
        let (line, column) = match self.options.location {
            Location::Full => (Some(occurrence.position.line), None),
            Location::Column => (Some(occurrence.position.line), Some(occurrence.position.column)),
            Location::File => (None, None),
            Location::Never => return None,
        };
        Some(Reference { file: path.clone(), line, column })
    }
}
