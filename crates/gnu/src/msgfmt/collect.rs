//! Picks the entries that are compiled, sorts them into domains, and counts them.

use std::path::PathBuf;

use potkit_checker::msgfmt::{Omission, Statistics};
use potkit_po_model::{Catalog, Entry, Key, Message, Part, Span};
use rustc_hash::FxHashMap;

use super::settings::{Settings, with_mo_suffix};
use crate::call::{Call, Fatal, Outcome, say};
use crate::input::Input;

/// An entry, and the file that holds it.
#[derive(Clone, Copy)]
pub struct Located<'a> {
    pub input: &'a Input,
    pub entry: &'a Entry,
}

impl Located<'_> {
    pub fn place(self) -> String {
        self.input.place_of(self.entry)
    }
}

/// The contents of one MO file.
pub struct Domain<'a> {
    pub path: PathBuf,
    pub entries: Vec<Located<'a>>,
}

impl<'a> Domain<'a> {
    pub fn messages(&self) -> impl Iterator<Item = &'a Message> {
        self.entries.iter().map(|located| &**located.entry)
    }

    pub fn header(&self) -> Option<Located<'a>> {
        self.entries.iter().copied().find(|located| located.entry.is_header())
    }
}

pub struct Collector<'a> {
    call: &'a Call,
    settings: &'a Settings,
    pub domains: Vec<Domain<'a>>,
    pub statistics: Statistics,
    indices: FxHashMap<PathBuf, usize>,
    /// The first entry for each key in each output file.
    first_definitions: FxHashMap<(usize, Key<'a>), Located<'a>>,
    has_reported_fuzzy: bool,
}

impl<'a> Collector<'a> {
    pub fn new(call: &'a Call, settings: &'a Settings) -> Self {
        let (domains, statistics, indices, first_definitions) = Default::default();
        Self {
            call,
            settings,
            domains,
            statistics,
            indices,
            first_definitions,
            has_reported_fuzzy: false,
        }
    }

    /// Adds the entries of one file. Errors are printed, and end the run.
    pub fn add(&mut self, input: &'a Input) -> Outcome {
        let entries = &input.catalog.entries;
        // The reader has already reported duplicates within one domain of one file.
        let may_collide =
            self.call.args.files.len() > 1 || entries.iter().any(|e| e.domain.is_some());
        let mut has_header = false;
        for run in entries.chunk_by(|a, b| a.domain == b.domain) {
            let domain = self.enter_domain(Located { input, entry: &run[0] });
            self.domains[domain].entries.reserve(run.len());
            for located in run.iter().map(|entry| Located { input, entry }) {
                if may_collide {
                    self.reject_duplicate(domain, located);
                }
                if self.select(located) {
                    has_header |= located.entry.is_header();
                    self.domains[domain].entries.push(located);
                }
            }
        }
        if self.settings.checker.header && !has_header {
            let (program, name) = (self.call.program, &input.name);
            let place = format!("{program}: {name}");
            self.call.error(&place, "warning: PO file header missing or invalid");
            let indent = place.chars().count();
            say(format_args!("{:indent$}  warning: charset conversion will not work", ""));
        }
        match self.call.error_count() {
            0 => Ok(()),
            count => Err(Fatal::found_errors(count)),
        }
    }

    /// The index of the output file for `first` and the entries that follow it.
    fn enter_domain(&mut self, first: Located<'_>) -> usize {
        let name = first.entry.domain.as_deref();
        let path = match (&self.settings.output, name) {
            (Some(path), Some(name)) if self.settings.check_domain => {
                let description = format_args!("'domain {name}' directive ignored");
                self.call.error(place_of_domain_line(first), description);
                path.clone()
            }
            (Some(path), _) => path.clone(),
            (None, name) => self.path_for(name.unwrap_or(Catalog::DEFAULT_DOMAIN)),
        };
        *self.indices.entry(path).or_insert_with_key(|path| {
            self.domains.push(Domain { path: path.clone(), entries: Vec::new() });
            self.domains.len() - 1
        })
    }

    /// A catalog must not choose a file outside the working directory.
    fn path_for(&self, domain: &str) -> PathBuf {
        let is_unsuitable = |c: char| {
            c <= ' ' || c == '\x7F' || std::path::is_separator(c) || (cfg!(windows) && c == ':')
        };
        if let Some(at) = domain.find(is_unsuitable) {
            let note = if at > 0 { ": will use prefix" } else { "" };
            let description =
                format_args!("domain name \"{domain}\" not suitable as file name{note}");
            self.call.error(self.call.program, description);
        }
        if domain == "-" { domain.into() } else { with_mo_suffix(domain.into()) }
    }

    fn reject_duplicate(&mut self, domain: usize, located: Located<'a>) {
        let first = *self.first_definitions.entry((domain, located.entry.key())).or_insert(located);
        if !std::ptr::eq(first.entry, located.entry) {
            let place = located.input.place(located.entry.span_of(Part::Id));
            self.call.error(place, "duplicate message definition...");
            say(format_args!("{}: ...this is the location of the first definition", first.place()));
        }
    }

    /// Counts an entry, and says whether it is compiled.
    fn select(&mut self, located: Located<'_>) -> bool {
        let omission = self.settings.selection.omission(located.entry);
        self.statistics.count(located.entry, omission);
        if self.settings.checker.compatibility {
            self.report_omission(located, omission);
        }
        omission.is_none()
    }

    /// `--check-compatibility` makes an error of each entry that is left out.
    fn report_omission(&mut self, located: Located<'_>, omission: Option<Omission>) {
        if located.entry.is_fuzzy()
            && !self.settings.selection.use_fuzzy
            && !self.has_reported_fuzzy
        {
            self.has_reported_fuzzy = true;
            let place = format_args!("{}: {}", self.call.program, located.input.name);
            self.call.error(place, "warning: source file contains fuzzy translation");
        }
        let why = match omission {
            Some(Omission::Empty) => "empty",
            Some(Omission::Fuzzy) => "fuzzy",
            _ => return,
        };
        self.call.error(located.place(), format_args!("{why} 'msgstr' entry ignored"));
    }
}

fn place_of_domain_line(Located { input, entry }: Located<'_>) -> String {
    let before = entry.span_of(Part::Id).map_or(0, |span| span.start as usize);
    let line_feed = input.catalog.source()[..before].rfind("\ndomain");
    let start = line_feed.map_or(0, |at| at + 1);
    input.place(Some(Span::new(start, start)))
}
