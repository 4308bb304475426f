//! Picks the entries that are compiled, sorts them into domains, and counts them.

use std::fmt;
use std::path::PathBuf;

use potkit_po_model::{Catalog, Entry, Key, Part, Span};
use rustc_hash::FxHashMap;

use super::settings::{Settings, with_mo_suffix};
use crate::call::{Call, Fatal, Outcome, say};
use crate::input::Input;

/// An entry, and the file that holds it.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub input: &'a Input,
    pub entry: &'a Entry,
}

impl Placed<'_> {
    pub fn place(self) -> String {
        self.input.place_of(self.entry)
    }
}

/// The contents of one MO file.
pub struct Domain<'a> {
    pub path: PathBuf,
    pub entries: Vec<Placed<'a>>,
}

impl<'a> Domain<'a> {
    pub fn header(&self) -> Option<Placed<'a>> {
        self.entries.iter().copied().find(|placed| placed.entry.is_header())
    }
}

#[derive(Default)]
pub struct Statistics {
    translated: usize,
    fuzzy: usize,
    untranslated: usize,
}

impl fmt::Display for Statistics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ending = |count| if count == 1 { "" } else { "s" };
        write!(f, "{} translated message{}", self.translated, ending(self.translated))?;
        let others =
            [(self.fuzzy, "fuzzy translation"), (self.untranslated, "untranslated message")];
        for (count, noun) in others.into_iter().filter(|&(count, _)| count > 0) {
            write!(f, ", {count} {noun}{}", ending(count))?;
        }
        f.write_str(".")
    }
}

pub struct Collector<'a> {
    call: &'a Call,
    settings: &'a Settings,
    pub domains: Vec<Domain<'a>>,
    pub statistics: Statistics,
    indices: FxHashMap<PathBuf, usize>,
    /// The first entry for each key in each output file.
    firsts: FxHashMap<(usize, Key<'a>), Placed<'a>>,
    has_met_fuzzy: bool,
}

impl<'a> Collector<'a> {
    pub fn new(call: &'a Call, settings: &'a Settings) -> Self {
        let (domains, statistics, indices, firsts) = Default::default();
        Self { call, settings, domains, statistics, indices, firsts, has_met_fuzzy: false }
    }

    /// Adds the entries of one file. Errors are printed, and end the run.
    pub fn add(&mut self, input: &'a Input) -> Outcome {
        let entries = &input.catalog.entries;
        // The reader has found the duplicates within one domain of one file.
        let may_collide =
            self.call.args.files.len() > 1 || entries.iter().any(|e| e.domain.is_some());
        let mut has_header = false;
        for run in entries.chunk_by(|a, b| a.domain == b.domain) {
            let domain = self.enter_domain(Placed { input, entry: &run[0] });
            self.domains[domain].entries.reserve(run.len());
            for placed in run.iter().map(|entry| Placed { input, entry }) {
                if may_collide {
                    self.reject_duplicate(domain, placed);
                }
                if self.admit(placed) {
                    has_header |= placed.entry.is_header();
                    self.domains[domain].entries.push(placed);
                }
            }
        }
        if self.settings.check_header && !has_header {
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
    fn enter_domain(&mut self, first: Placed<'_>) -> usize {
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

    fn reject_duplicate(&mut self, domain: usize, placed: Placed<'a>) {
        let first = *self.firsts.entry((domain, placed.entry.key())).or_insert(placed);
        if !std::ptr::eq(first.entry, placed.entry) {
            let place = placed.input.place(placed.entry.span_of(Part::Id));
            self.call.error(place, "duplicate message definition...");
            say(format_args!("{}: ...this is the location of the first definition", first.place()));
        }
    }

    /// Counts an entry, and says whether it is compiled.
    fn admit(&mut self, placed: Placed<'_>) -> bool {
        let (entry, settings) = (placed.entry, self.settings);
        let (is_fuzzy, is_empty) = (entry.is_fuzzy(), entry.translation().is_empty());
        let drops_fuzzy = is_fuzzy && !settings.use_fuzzy;
        if drops_fuzzy && settings.check_compatibility && !self.has_met_fuzzy {
            self.has_met_fuzzy = true;
            let place = format_args!("{}: {}", self.call.program, placed.input.name);
            self.call.error(place, "warning: source file contains fuzzy translation");
        }
        if entry.obsolete {
            return false;
        }
        let is_left_out =
            (is_empty && !settings.use_untranslated) || (drops_fuzzy && !entry.is_header());
        if is_left_out && settings.check_compatibility {
            let why = if is_empty { "empty" } else { "fuzzy" };
            self.call.error(placed.place(), format_args!("{why} 'msgstr' entry ignored"));
        }
        if is_left_out && is_empty {
            self.statistics.untranslated += 1;
        } else if !entry.is_header() {
            self.statistics.fuzzy += usize::from(is_fuzzy);
            self.statistics.translated += usize::from(!is_fuzzy);
        }
        !is_left_out
    }
}

fn place_of_domain_line(Placed { input, entry }: Placed<'_>) -> String {
    let before = entry.span_of(Part::Id).map_or(0, |span| span.start as usize);
    let line_feed = input.catalog.source()[..before].rfind("\ndomain");
    let start = line_feed.map_or(0, |at| at + 1);
    input.place(Some(Span::new(start, start)))
}
