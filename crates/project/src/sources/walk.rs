//! Searches folders for sources.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::gaps::Gap;
use super::ignores::{self, Ignores};
use super::set::{Filter, OUTPUT_MARKER, Passage, Source, SourceSet};
use crate::diagnostic::Located;
use crate::error::Error;
use crate::files;

/// What a search found, in order of name.
#[derive(Debug, Default)]
pub struct Listing {
    pub sources: Vec<Source>,
    /// The files and folders that could not be read.
    pub errors: Vec<Located>,
    /// Other reasons why sources may be missing.
    pub gaps: Vec<Gap>,
    /// The indices of the includes that led to a source, or to an error.
    matched: BTreeSet<usize>,
    /// Links to folders, which are yet to be followed, each with the index of its include.
    links: Vec<(PathBuf, usize)>,
}

impl SourceSet {
    /// Searches the disk. A file that `include` names is a source whatever `filter` says.
    pub fn find(&self, filter: Filter<'_>) -> Listing {
        let walk = Walk { set: self, filter, listing: Mutex::default() };
        rayon::scope(|tasks| (0..self.includes.len()).for_each(|index| walk.start(index, tasks)));
        walk.follow_links();
        let mut listing = walk.listing.into_inner().expect("no search has panicked");
        listing.sources.sort_unstable_by(|a, b| a.name.cmp(&b.name));
        listing.sources.dedup();
        listing.errors.sort_by(|a, b| a.message.cmp(&b.message));
        listing.gaps.sort_by(|a, b| a.names.cmp(&b.names));
        let unmatched =
            self.includes.iter().enumerate().filter(|(at, _)| !listing.matched.contains(at));
        listing.gaps.extend(unmatched.map(|(_, include)| Gap::unmatched_include(&include.pattern)));
        listing.gaps.extend(self.gaps_in_checkout(filter));
        listing
    }
}

/// One search, which lists folders in parallel.
struct Walk<'a> {
    set: &'a SourceSet,
    filter: Filter<'a>,
    listing: Mutex<Listing>,
}

impl<'a> Walk<'a> {
    fn listing(&self) -> std::sync::MutexGuard<'_, Listing> {
        self.listing.lock().expect("no search has panicked")
    }

    fn fail(&self, path: &Path, error: &std::io::Error) {
        self.listing().errors.extend(Error::io("read", &self.set.source_at(path).path, error));
    }

    fn start<'s>(&'s self, index: usize, tasks: &rayon::Scope<'s>) {
        let base = &self.set.includes[index].base;
        if !base.is_dir() || self.set.excludes(base, true) {
            self.listing().matched.insert(index);
        }
        if files::is_standard_stream(base) {
            return self
                .listing()
                .sources
                .push(Source { name: "stdin".to_owned(), path: base.clone() });
        }
        match fs::metadata(base) {
            Err(error) => self.fail(base, &error),
            Ok(found) if self.set.excludes(base, found.is_dir()) => {}
            Ok(found) if found.is_dir() => {
                self.enter(base.clone(), index, self.set.ignores_above(base), tasks)
            }
            Ok(_) => self.listing().sources.push(self.set.source_at(base)),
        }
    }

    fn enter<'s>(
        &'s self,
        folder: PathBuf,
        index: usize,
        mut ignores: Ignores,
        tasks: &rayon::Scope<'s>,
    ) {
        let describe = |entry: std::io::Result<fs::DirEntry>| {
            entry.and_then(|entry| Ok((entry.file_name(), entry.file_type()?)))
        };
        let entries: Vec<_> =
            match fs::read_dir(&folder).and_then(|entries| entries.map(describe).collect()) {
                Ok(entries) => entries,
                Err(error) => return self.fail(&folder, &error),
            };
        if folder != self.set.includes[index].base
            && entries.iter().any(|(name, _)| name == OUTPUT_MARKER)
        {
            return;
        }
        if self.set.gitignore && entries.iter().any(|(name, _)| name == ignores::FILE_NAME) {
            ignores = ignores.enter(&folder);
        }
        let (mut sources, mut in_folder) = (Vec::new(), None);
        for (name, kind) in entries {
            let include = &self.set.includes[index];
            let is_source = (self.filter)(&name.to_string_lossy())
                || include.has_extension && include.asks_for(&folder.join(&name));
            if kind.is_file() && !is_source {
                continue;
            }
            let path = folder.join(&name);
            // A broken link counts as a file, so that reading it says what is wrong.
            let target = if kind.is_symlink() {
                fs::metadata(&path).ok().map(|found| found.file_type())
            } else {
                Some(kind)
            };
            let is_folder = target.is_some_and(|target| target.is_dir());
            let passage = self.set.passage(&name, &path, is_folder, &ignores);
            if passage == Passage::PerhapsTracked {
                self.listing().gaps.push(Gap::perhaps_tracked(self.set.source_at(&path).name));
            }
            if matches!(passage, Passage::Closed | Passage::PerhapsTracked) {
                continue;
            }
            if kind.is_dir() {
                let is_ignored = passage == Passage::OnlyTracked;
                let ignores = if is_ignored { Ignores::everything() } else { ignores.clone() };
                tasks.spawn(move |tasks| self.enter(path, index, ignores, tasks));
            } else if is_folder {
                self.listing().links.push((path, index));
            } else if is_source
                && target.is_none_or(|target| target.is_file())
                && include.selects(&path)
            {
                sources
                    .push(in_folder.get_or_insert_with(|| self.set.source_at(&folder)).join(&name));
            }
        }
        let mut listing = self.listing();
        listing.matched.extend((!sources.is_empty()).then_some(index));
        listing.sources.append(&mut sources);
    }

    /// Enters linked folders in order of name, unless they overlap what is searched anyway.
    fn follow_links(&self) {
        let mut searched: Option<BTreeSet<PathBuf>> = None;
        loop {
            let mut links = std::mem::take(&mut self.listing().links);
            if links.is_empty() {
                return;
            }
            links.sort();
            let searched = searched
                .get_or_insert_with(|| self.set.bases().flat_map(fs::canonicalize).collect());
            for (link, index) in links {
                let Ok(target) = fs::canonicalize(&link) else { continue };
                if searched
                    .iter()
                    .all(|known| !target.starts_with(known) && !known.starts_with(&target))
                {
                    searched.insert(target);
                    let ignores = self.set.ignores_above(&link);
                    rayon::scope(|tasks| self.enter(link, index, ignores, tasks));
                }
            }
        }
    }
}
