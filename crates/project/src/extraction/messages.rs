//! The messages of a domain's sources, kept by file so that one file can be read again.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use potkit_extractor::{Conflict, Extractor, FileMessages, Template, TemplateOptions};
use potkit_po_model::encoding::Charset;
use potkit_po_model::{Catalog, Diagnostic};
use rayon::prelude::*;

use super::read::{self, FileResult};
use crate::diagnostic::Located;
use crate::error::Result;
use crate::files::{self, CatalogFile};
use crate::progress::{OnProgress, Task};
use crate::scanning::Scanning;
use crate::settings::Settings;
use crate::sources::{IGNORE_FILE, Source, SourceSet};
use crate::wording::counted;

/// The sources of one template, and what each of them gave when it was last read.
pub struct Extraction {
    set: SourceSet,
    extractor: Extractor,
    /// Present if unmarked text is extracted too.
    wrapping: Option<Scanning>,
    charset: Option<Charset>,
    pub(super) layout: TemplateOptions,
    /// By name, which is the order of the template.
    pub(super) files: BTreeMap<Source, FileResult>,
    /// What kept the search from seeing every file.
    search_errors: Vec<Located>,
}

/// A template, and how it came about.
#[derive(Debug)]
#[non_exhaustive]
pub struct Extracted {
    /// The messages.
    pub template: Catalog,
    /// Warnings, and an error for each source that could not be read.
    pub(crate) diagnostics: Vec<Located>,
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

impl Extraction {
    /// Checks `settings`. Nothing is read yet.
    pub fn new(settings: &Settings<'_>) -> Result<Self> {
        let layout = settings.extract.template_options(&settings.source_locale);
        Ok(Self {
            set: settings.sources()?,
            extractor: settings.extractor()?,
            wrapping: settings.wrapping()?,
            charset: settings.charset()?,
            layout: layout.map_err(|bad| settings.blame(bad))?,
            files: BTreeMap::new(),
            search_errors: Vec::new(),
        })
    }

    /// The files and folders to watch, as absolute paths.
    pub(crate) fn bases(&self) -> impl Iterator<Item = &Path> {
        self.set.bases()
    }

    /// Finds the sources, and reads all of them.
    pub fn read_all(&mut self, progress: &OnProgress) {
        self.files.clear();
        let sources = self.search();
        self.read(sources, progress);
    }

    /// Whether a change at `path`, which may be gone, can change the template.
    pub(crate) fn concerns(&self, path: &Path) -> bool {
        self.is_source(path) || self.reshapes(path)
    }

    /// Reads again what is at `paths`: files or folders that were changed, added or removed.
    pub(crate) fn refresh(&mut self, paths: &[PathBuf]) {
        let mut search = !self.search_errors.is_empty();
        let mut stale = Vec::new();
        for path in paths {
            let source = self.set.source(path);
            if self.reshapes(path) {
                search = true;
                self.files.retain(|known, _| !known.path.starts_with(&source.path));
            } else if self.files.remove(&source).is_some() || self.is_source(path) {
                stale.extend(path.is_file().then_some(source));
                // A source that is named in `include` must exist.
                search |= self.bases().any(|base| base.ends_with(path));
            }
        }
        if search {
            stale = self.search();
            self.files.retain(|known, _| stale.binary_search(known).is_ok());
            stale.retain(|source| !self.files.contains_key(source));
        }
        self.read(stale, &OnProgress::default());
    }

    /// The template. If the extraction is incomplete, it keeps every message of the template that
    /// is at `existing`, so that no translation becomes obsolete by mistake.
    pub fn template(&self, existing: Option<&Path>) -> Result<Extracted> {
        let mut template = Template::new(self.layout.clone());
        let mut diagnostics = self.search_errors.clone();
        for (source, file) in &self.files {
            let known = template.conflicts().len();
            template.add(&source.name, &file.occurrences);
            diagnostics.extend_from_slice(&file.diagnostics);
            diagnostics.extend(self.locate(source, &template.conflicts()[known..]));
        }
        let count =
            |test: fn(&FileResult) -> bool| self.files.values().filter(|file| test(file)).count();
        let read_all = self.search_errors.is_empty() && count(|file| file.incomplete) == 0;
        if read_all && template.is_empty() {
            let description =
                format!("no message was found in {}", counted(self.files.len(), "source file"));
            let help =
                "check the paths, and name your own functions with `--keyword` or `--discover`";
            diagnostics
                .push(Diagnostic::warning("no-messages", description).with_help(help).into());
        }
        let complete = read_all && !template.is_empty();
        if !complete && let Some(path) = existing.filter(|path| path.is_file()) {
            let kept = template.carry_over(&CatalogFile::read(path)?.catalog);
            diagnostics.extend((kept > 0).then(|| kept_messages(path, kept)));
        }
        Ok(Extracted {
            template: template.into_catalog(),
            diagnostics,
            complete,
            files: self.files.len(),
            parsed_files: count(|file| file.parsed),
            files_with_messages: count(|file| !file.occurrences.is_empty()),
            uses: self.files.values().map(|file| file.occurrences.len()).sum(),
        })
    }

    fn is_source(&self, path: &Path) -> bool {
        self.set.admits(path, false, &|name| self.extractor.reads(name))
    }

    /// Whether a change at `path` can add or remove many sources at once.
    fn reshapes(&self, path: &Path) -> bool {
        let is_searched = |folder: &Path| self.set.admits(folder, true, &|_| false);
        if path.file_name().is_some_and(|name| name == IGNORE_FILE) {
            return path.parent().is_some_and(is_searched);
        }
        if path.exists() {
            return path.is_dir() && is_searched(path);
        }
        let gone = self.set.source(path).path;
        self.files.keys().any(|known| known.path != gone && known.path.starts_with(&gone))
    }

    fn search(&mut self) -> Vec<Source> {
        let listing = self.set.find(&|name| self.extractor.reads(name));
        self.search_errors = listing.errors;
        listing.sources
    }

    fn extract(&self, name: &str, text: &str) -> FileMessages {
        match self.wrapping.as_ref().filter(|wrapping| !wrapping.skips(name)) {
            Some(wrapping) => wrapping.scanner.extract(name, text),
            None => self.extractor.extract(name, text),
        }
    }

    fn read(&mut self, sources: Vec<Source>, progress: &OnProgress) {
        let results = progress.map(Task::ReadingSources, sources.into_par_iter(), |source| {
            let result =
                FileResult::read(&source, &|text| self.extract(&source.name, text), self.charset);
            (source, result)
        });
        self.files.append(&mut results.into_iter().collect());
    }

    /// Conflicts are rare, so the text is read again instead of being kept.
    fn locate(&self, source: &Source, conflicts: &[Conflict]) -> Vec<Located> {
        let diagnostics = conflicts.iter().map(|conflict| conflict.diagnostic.clone());
        let can_read = !conflicts.is_empty() && source.path.is_file();
        let bytes = can_read.then(|| files::read_bytes(&source.path).ok()).flatten();
        match bytes.as_deref().map(|bytes| read::decode(bytes, self.charset)) {
            Some(Ok(text)) => Located::locate(&source.path, &text, diagnostics),
            _ => diagnostics.map(|diagnostic| Located::in_file(&source.path, diagnostic)).collect(),
        }
    }
}

fn kept_messages(template: &Path, count: usize) -> Located {
    let news = format!(
        "the extraction is incomplete, so the template keeps {} that it did not find",
        counted(count, "message")
    );
    let help = "mend the other diagnostics and run again; or delete the template to start afresh";
    Located::in_file(template, Diagnostic::warning("messages-kept", news).with_help(help))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_refresh_follows_files_folders_and_ignore_rules() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        let write = |name: &str, text: &str| {
            fs::create_dir_all(path(name).parent().unwrap()).unwrap();
            fs::write(path(name), text).unwrap();
        };
        write("a.js", "_('a')");
        write("b.js", "_('b')");
        let project = crate::Project::from_text(folder.path().into(), String::new()).unwrap();
        let mut extraction =
            Extraction::new(&Settings::new(Some(&project), None).unwrap()).unwrap();
        extraction.read_all(&OnProgress::default());
        assert!(
            !extraction.concerns(&path("node_modules/c.js"))
                && !extraction.concerns(&path("c.txt"))
        );
        let mut after_change_at = |name: &str| {
            assert!(extraction.concerns(&path(name)), "{name}");
            extraction.refresh(&[path(name)]);
            let template = extraction.template(None).unwrap().template;
            template.messages().map(|entry| entry.id.as_str()).collect::<String>()
        };

        write("a.js", "_('A')");
        write("b.js", "_('not read again')");
        assert_eq!(after_change_at("a.js"), "Ab");
        write("new/c.js", "_('c')");
        assert_eq!(after_change_at("new"), "Abc");
        write(".gitignore", "b.js");
        assert_eq!(after_change_at(".gitignore"), "Ac");
        fs::remove_dir_all(path("new")).unwrap();
        assert_eq!(after_change_at("new"), "A");
        fs::remove_file(path("a.js")).unwrap();
        assert_eq!(after_change_at("a.js"), "");
    }
}
