//! What one configuration finds in the sources, against what the catalogs have.

use std::ops::Range;

use potkit_extractor::{FileMessages, Occurrence};
use potkit_po_model::Entry;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::error::Result;
use crate::mentions::{self, Mention, is_page};
use crate::survey::corpus::{self, SourceText};
use crate::survey::evidence::Root;
use crate::survey::inventory::Inventory;
use crate::survey::known::{Known, is_from_other_code, refers_to};
use crate::survey::proposal::Proposal;

/// The sources and the catalogs of one domain, and the best configuration so far.
pub struct Study<'a> {
    pub root: Root<'a>,
    pub known: &'a Known,
    pub sources: Vec<&'a SourceText>,
    pub proposal: Proposal,
    /// What the proposal finds in each source.
    readings: Vec<FileMessages>,
    /// Where the known texts stand in each source.
    mentions: Vec<Vec<Mention>>,
    /// For each known entry, a file in another language that has its text.
    unread_files: Vec<Option<String>>,
    /// For each known entry, whether other code accounts for it.
    is_foreign: Vec<bool>,
}

/// A place in a source where the text of an entry stands that the extraction misses.
pub struct Sighting<'a> {
    pub source: &'a SourceText,
    pub entry: &'a Entry,
    /// The position of the entry among the known.
    pub index: usize,
    /// The text, with its delimiters.
    pub range: Range<usize>,
    is_foreign: bool,
}

/// Another configuration, with what it finds in the sources that it concerns.
pub struct Trial {
    pub proposal: Proposal,
    /// In order of the source's index.
    readings: Vec<(usize, FileMessages)>,
}

/// What a trial adds to the extraction. Less than zero is a loss.
#[derive(Debug, Clone, Copy)]
pub struct Gain {
    /// Messages that the catalogs have.
    pub known: isize,
    /// Messages that they do not have.
    pub unknown: isize,
    pub warnings: isize,
}

impl Sighting<'_> {
    /// Whether the entry says that it comes from this file.
    pub fn is_confirmed(&self) -> bool {
        refers_to(self.entry, &self.source.name)
    }

    /// Whether other code explains the entry, so that the text may be here by chance.
    pub fn may_be_chance(&self) -> bool {
        self.is_foreign && !self.is_confirmed()
    }

    pub fn line(&self) -> usize {
        self.source.text[..self.range.start].matches('\n').count() + 1
    }
}

impl<'a> Study<'a> {
    pub fn new(
        inventory: &Inventory<'a>,
        known: &'a Known,
        sources: Vec<&'a SourceText>,
        proposal: Proposal,
    ) -> Result<Self> {
        let (root, texts) = (inventory.root, known.texts());
        let search = |source: &&SourceText| match known.entries.is_empty() {
            true => Vec::new(),
            false => source.mentions(&texts),
        };
        let mentions = sources.par_iter().map(search).collect();
        let can_read = |name: &str| inventory.is_source(name) || is_page(name);
        let unread_files = mentions::in_unread_files(root.0, &known.ids(), &can_read);
        let entries = known.entries.iter().zip(&unread_files);
        let is_foreign = entries
            .map(|(entry, file)| file.is_some() || is_from_other_code(entry, &can_read))
            .collect();
        let readings = Vec::new();
        let mut study =
            Self { root, known, sources, proposal, readings, mentions, unread_files, is_foreign };
        study.read_all()?;
        Ok(study)
    }

    /// Brings the readings up to date with the proposal.
    pub fn read_all(&mut self) -> Result<()> {
        let extractor = corpus::extractor(self.root, &self.proposal)?;
        self.readings = self.sources.par_iter().map(|source| source.read(&extractor)).collect();
        Ok(())
    }

    pub fn readings(&self) -> impl Iterator<Item = (&'a SourceText, &FileMessages)> {
        self.sources.iter().copied().zip(&self.readings)
    }

    pub fn occurrences(&self) -> impl Iterator<Item = (&'a SourceText, &Occurrence)> {
        self.readings()
            .flat_map(|(source, file)| file.occurrences.iter().map(move |it| (source, it)))
    }

    pub fn files_with_messages(&self) -> impl Iterator<Item = &'a str> {
        let with_messages = self.readings().filter(|(_, file)| !file.occurrences.is_empty());
        with_messages.map(|(source, _)| source.name.as_str())
    }

    /// For each known entry, whether the proposal finds it.
    pub fn found(&self) -> Vec<bool> {
        let mut found = vec![false; self.known.entries.len()];
        self.occurrences()
            .filter_map(|(_, it)| self.known.find(it))
            .for_each(|it| found[it] = true);
        found
    }

    pub fn sightings(&self) -> Vec<Sighting<'a>> {
        let found = self.found();
        let all = self.sources.iter().zip(&self.mentions);
        let all = all.flat_map(|(&source, mentions)| mentions.iter().map(move |it| (source, it)));
        let sighting = |(source, Mention { text, range }): (&'a SourceText, &Mention)| Sighting {
            source,
            entry: &self.known.entries[*text],
            index: *text,
            range: range.clone(),
            is_foreign: self.is_foreign[*text],
        };
        all.filter(|(_, mention)| !found[mention.text]).map(sighting).collect()
    }

    /// A file in another language that has the text of the known entry at `index`.
    pub fn unread_file(&self, index: usize) -> Option<&str> {
        self.unread_files[index].as_deref()
    }

    /// Reads the sources that `concerns` picks as `proposal` says, if that is a valid configuration.
    pub fn attempt(
        &self,
        proposal: Proposal,
        concerns: impl Fn(&SourceText, &FileMessages) -> bool + Sync,
    ) -> Option<Trial> {
        let extractor = corpus::extractor(self.root, &proposal).ok()?;
        let sources = self.sources.par_iter().enumerate();
        let concerned = sources.filter(|&(index, source)| concerns(source, &self.readings[index]));
        let readings = concerned.map(|(index, source)| (index, source.read(&extractor))).collect();
        Some(Trial { proposal, readings })
    }

    /// What each source gives in `trial`.
    pub fn readings_in<'t>(&'t self, trial: &'t Trial) -> impl Iterator<Item = &'t FileMessages> {
        let mut tried = trial.readings.iter().peekable();
        self.readings.iter().enumerate().map(move |(index, old)| {
            tried.next_if(|(other, _)| *other == index).map_or(old, |(_, new)| new)
        })
    }

    pub fn gain(&self, trial: &Trial) -> Gain {
        let (old, new) = (self.tally(self.readings.iter()), self.tally(self.readings_in(trial)));
        Gain {
            known: new.known - old.known,
            unknown: new.unknown - old.unknown,
            warnings: new.warnings - old.warnings,
        }
    }

    pub fn accept(&mut self, trial: Trial) {
        self.proposal = trial.proposal;
        trial.readings.into_iter().for_each(|(index, file)| self.readings[index] = file);
    }

    fn tally<'f>(&self, files: impl Iterator<Item = &'f FileMessages>) -> Gain {
        let (mut known, mut unknown, mut warnings) =
            (FxHashSet::default(), FxHashSet::default(), 0);
        for file in files {
            warnings += file.diagnostics.len();
            for occurrence in &file.occurrences {
                match self.known.find(occurrence) {
                    Some(index) => known.insert(index),
                    None => unknown.insert((&occurrence.context, &occurrence.id)),
                };
            }
        }
        let [known, unknown, warnings] =
            [known.len(), unknown.len(), warnings].map(usize::cast_signed);
        Gain { known, unknown, warnings }
    }
}
