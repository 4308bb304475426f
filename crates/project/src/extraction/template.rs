//! Makes the template from the messages of the sources, and from the template that was there.

use std::path::{Path, PathBuf};

use potkit_extractor::dialects::DialectName;
use potkit_extractor::{Descriptor, Occurrence, Template};
use potkit_po_model::{Catalog, Diagnostic, Entry, Flags, Key, Message};
use rustc_hash::{FxHashMap, FxHashSet};

use super::doubt::Doubt;
use super::messages::Extraction;
use super::unread;
use crate::diagnostic::Located;
use crate::error::Result;
use crate::files::{self, CatalogFile, Write};
use crate::sources::Gap;
use crate::wording::counted;

/// A template, and how it came about.
#[derive(Debug)]
#[non_exhaustive]
pub struct Extracted {
    /// The messages.
    pub template: Catalog,
    /// Warnings, and an error for each source that could not be read.
    pub(crate) diagnostics: Vec<Located>,
    pub(crate) doubt: Doubt,
    /// What i18next's source locale gets from the code. It is to be written along with the template.
    pub(crate) source_edits: Vec<Write>,
    /// Whether every file was read and parsed without loss, and there is a message.
    pub complete: bool,
    /// The sources that were found.
    pub files: usize,
    /// Those that hold a keyword, and so were parsed.
    pub parsed_files: usize,
    /// Those that hold a message.
    pub files_with_messages: usize,
    /// The places where a message is used.
    pub uses: usize,
}

/// The template that is on disk. It is parsed only if something needs to know what it says.
#[derive(Debug, Default)]
pub(crate) struct Earlier {
    path: PathBuf,
    pub bytes: Option<Vec<u8>>,
    catalog: std::sync::OnceLock<Catalog>,
}

impl Earlier {
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = path.is_file().then(|| files::read_bytes(path)).transpose()?;
        Ok(Self { path: path.to_owned(), bytes, catalog: Default::default() })
    }

    /// Whether the file still holds it.
    pub fn is_on_disk(&self) -> bool {
        files::holds(&self.path, self.bytes.as_deref()).unwrap_or(false)
    }

    pub fn is_parsed(&self) -> bool {
        self.catalog.get().is_some()
    }

    /// Empty if there is no such file.
    pub fn catalog(&self) -> &Catalog {
        self.catalog
            .get_or_init(|| Catalog::from_bytes(self.bytes.as_deref().unwrap_or_default()).0)
    }

    /// The messages that it has, live or on their way out, and `template` lacks.
    pub fn departed_from(&self, template: &Catalog) -> Vec<&Entry> {
        let current: FxHashSet<_> = template.entries.iter().map(|entry| entry.key()).collect();
        let mut seen = FxHashSet::default();
        let entries = self.catalog().entries.iter().filter(|entry| !entry.id.is_empty());
        entries
            .filter(|entry| !current.contains(&entry.key()) && seen.insert(entry.key()))
            .collect()
    }

    /// `template`, followed by the departed messages as obsolete entries. They stay until every
    /// catalog has followed, since nothing else would remember that they were potkit's.
    pub fn with_departed(&self, template: &Catalog) -> Catalog {
        let departed = self.departed_from(template).into_iter();
        let departed =
            departed.map(|entry| Message { obsolete: true, ..Message::clone(entry) }.into());
        template.with_entries(template.entries.iter().cloned().chain(departed).collect())
    }
}

impl Extraction {
    /// The template. It keeps each message of the template at `existing` that an incomplete
    /// extraction may have missed, so that no translation becomes obsolete by mistake.
    pub fn template(&self, existing: Option<&Path>) -> Result<Extracted> {
        self.template_after(&existing.map(Earlier::read).transpose()?.unwrap_or_default())
    }

    pub(crate) fn template_after(&self, earlier: &Earlier) -> Result<Extracted> {
        let mut template = Template::new(self.layout.clone());
        template.reserve(self.files.values().map(|file| file.occurrences.len()).sum());
        let mut diagnostics = self.search_errors.clone();
        for (source, file) in self.files.iter().filter(|(_, file)| !file.is_empty()) {
            let known = template.conflicts().len();
            let name = self.reference_name(&source.name);
            if self.ids_as_msgids {
                template.add(&name, &Vec::from_iter(file.occurrences.iter().map(with_id_as_msgid)));
            } else {
                template.add(&name, &file.occurrences);
            }
            diagnostics.extend_from_slice(&file.diagnostics);
            diagnostics.extend(self.locate(source, &template.conflicts()[known..]));
        }
        let source_edits = self.resolve_keys(&mut template, earlier, &mut diagnostics)?;
        unread::drop_repeats(&mut diagnostics);
        diagnostics.extend_from_slice(&self.unread);
        let mut gaps = self.gaps_that_matter(earlier);
        let joined = self.joined_templates(&mut gaps);
        for other in &joined {
            template.carry_over(other);
        }
        let doubt = self.doubt(template.is_empty(), !gaps.is_empty());
        diagnostics.extend(gaps.into_iter().map(|gap| gap.warning));
        if doubt.everything && self.search_errors.is_empty() && doubt.broken_files.is_empty() {
            diagnostics.push(no_messages(self.files.len()));
        }
        if !doubt.is_none() {
            let earlier_messages = earlier.catalog().messages();
            let missed = earlier_messages.filter(|entry| doubt.covers(entry)).cloned().collect();
            let kept = template.carry_over(&earlier.catalog().with_entries(missed));
            diagnostics.extend((kept > 0).then(|| kept_messages(&earlier.path, kept)));
        }
        let mut template = template.into_catalog();
        joined.iter().for_each(|other| join_annotations(&mut template, other));
        if !doubt.is_none() {
            keep_unseen_references(&mut template, earlier.catalog(), &doubt);
        }
        let results = || self.files.values();
        Ok(Extracted {
            template,
            source_edits,
            diagnostics,
            complete: doubt.is_none(),
            doubt,
            files: self.files.len(),
            parsed_files: results().filter(|file| file.parsed).count(),
            files_with_messages: results().filter(|file| !file.occurrences.is_empty()).count(),
            uses: results().map(|file| file.occurrences.len()).sum(),
        })
    }

    /// Adds the entries for i18next's keys, and gives the edits of its source locale.
    fn resolve_keys(
        &self,
        template: &mut Template,
        earlier: &Earlier,
        diagnostics: &mut Vec<Located>,
    ) -> Result<Vec<Write>> {
        let Some(source_locale) = &self.i18next else { return Ok(Vec::new()) };
        let (edits, warnings) = source_locale.resolve(template, earlier.catalog())?;
        for source in self.files.keys().filter(|_| !warnings.is_empty()) {
            let name = self.reference_name(&source.name);
            let own = warnings.iter().filter(|warning| warning.path == *name).cloned();
            diagnostics.extend(self.locate(source, &Vec::from_iter(own)));
        }
        Ok(edits)
    }

    /// Flags the plurals of `template` whose msgid the sources use without a count too. If there are
    /// any, returns the template as it was.
    pub(crate) fn flag_plural_clashes(&self, template: &mut Catalog) -> Option<Catalog> {
        let plurals =
            template.entries.iter().enumerate().filter(|(_, entry)| entry.plural.is_some());
        let plurals: FxHashMap<_, _> = plurals.map(|(index, entry)| (entry.key(), index)).collect();
        let uses = self.files.values().flat_map(|file| &file.occurrences);
        // i18next's singular and plural are two entries.
        let uses = uses.filter(|it| it.dialect != DialectName::I18next);
        let singulars = uses.filter(|it| it.plural.is_none() && !plurals.is_empty());
        let clashes = singulars
            .filter_map(|it| plurals.get(&Key { context: it.context.as_deref(), id: &it.id }));
        let clashes = Vec::from_iter(clashes.copied());
        let unflagged = (!clashes.is_empty()).then(|| template.clone());
        for index in clashes {
            template.entries[index].flags.add(Flags::ALSO_SINGULAR);
        }
        unflagged
    }

    /// A folder that is missing hides nothing if the references show that no message came from it.
    fn gaps_that_matter(&self, earlier: &Earlier) -> Vec<Gap> {
        let references = || earlier.catalog().messages().flat_map(|entry| &entry.references);
        let matters = |gap: &&Gap| {
            gap.names.is_empty()
                || !gap.needs_evidence && references().next().is_none()
                || references().any(|reference| gap.covers(&self.source_name(&reference.file)))
        };
        self.gaps.iter().filter(matters).cloned().collect()
    }

    fn joined_templates(&self, gaps: &mut Vec<Gap>) -> Vec<Catalog> {
        let read = |path: &PathBuf| match CatalogFile::read_sound(path) {
            Ok(file) if file.catalog.messages().next().is_some() => Some(file.catalog),
            other => {
                let reason = other.err().and_then(|error| Some(error.cause()?.to_string()));
                let reason = reason.unwrap_or_else(|| "it has no messages".to_owned());
                let description = format!("{} cannot be joined: {reason}", files::display(path));
                gaps.push(Gap::new(
                    description,
                    "run the extractor that writes it, or remove it from `join`",
                ));
                None
            }
        };
        self.joined.iter().filter_map(read).collect()
    }

    fn doubt(&self, has_no_messages: bool, has_gaps: bool) -> Doubt {
        let name = |name: &str| self.reference_name(name).into_owned();
        let may_lack_files = has_gaps || !self.search_errors.is_empty();
        let broken = self.files.iter().filter(|(_, file)| file.incomplete);
        let broken = broken.map(|(source, _)| (name(&source.name), self.text_of(source)));
        Doubt {
            everything: has_no_messages,
            found_files: may_lack_files
                .then(|| self.files.keys().map(|it| name(&it.name)).collect()),
            broken_files: broken.collect(),
        }
    }
}

fn with_id_as_msgid(occurrence: &Occurrence) -> Occurrence {
    let mut keyed = occurrence.clone();
    let is_in_context = |it: &mut Box<Descriptor>| occurrence.context.as_ref() == Some(&it.id);
    if let Some(descriptor) = keyed.descriptor.take_if(is_in_context) {
        let default = descriptor.text.map(|text| format!("Default: \"{text}\"").into());
        keyed.comments.splice(..0, default);
        (keyed.context, keyed.id) = (None, descriptor.id);
    }
    keyed
}

/// Gives the messages of `template` what `other` says about them too.
fn join_annotations(template: &mut Catalog, other: &Catalog) {
    update_known(template, other, |entry, other| {
        let known = FxHashSet::from_iter(entry.references.clone());
        entry.references.extend(other.references.iter().filter(|it| !known.contains(it)).cloned());
        if !other.extracted_comments.iter().all(|line| entry.extracted_comments.contains(line)) {
            entry.extracted_comments.extend_from_slice(&other.extracted_comments);
        }
        other.flags.0.iter().for_each(|flag| entry.flags.add(flag.clone()));
    });
}

/// An output that is split by source would otherwise lose what a broken file's part needs.
fn keep_unseen_references(template: &mut Catalog, earlier: &Catalog, doubt: &Doubt) {
    update_known(template, earlier, |entry, earlier| {
        let seen = FxHashSet::from_iter(entry.references.iter().map(|it| it.file.clone()));
        let unseen = earlier
            .references
            .iter()
            .filter(|it| !seen.contains(&it.file) && doubt.covers_place(it));
        entry.references.extend(unseen.cloned());
    });
}

fn update_known(template: &mut Catalog, other: &Catalog, update: impl Fn(&mut Message, &Message)) {
    let others: FxHashMap<_, _> = other.messages().map(|entry| (entry.key(), entry)).collect();
    for entry in &mut template.entries {
        let others: &FxHashMap<Key<'_>, &Entry> = &others;
        if let Some(other) = others.get(&entry.key()).map(|&it| Message::clone(it)) {
            update(entry, &other);
        }
    }
}

fn no_messages(sources: usize) -> Located {
    let description = format!("no message was found in {}", counted(sources, "source file"));
    let help = "check the paths, and name your own functions with `--keyword` or `--discover`";
    Diagnostic::warning("no-messages", description).with_help(help).into()
}

fn kept_messages(template: &Path, count: usize) -> Located {
    let news = format!(
        "the extraction is incomplete, so the template keeps {} that it did not find",
        counted(count, "message")
    );
    let help = "mend what else is reported and run again; or delete the template to start afresh";
    Located::in_file(template, Diagnostic::warning("messages-kept", news).with_help(help))
}
