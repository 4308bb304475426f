//! The messages of a domain's sources, kept by file so that one file can be read again.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use potkit_extractor::{Conflict, Extractor, FileMessages, TemplateOptions};
use potkit_merger::FileRole;
use potkit_po_model::encoding::Charset;
use rayon::prelude::*;

use super::read::{self, FileResult};
use super::unread;
use crate::diagnostic::Located;
use crate::error::Result;
use crate::i18next::SourceLocale;
use crate::modules::ProjectModules;
use crate::progress::{OnProgress, Task};
use crate::scanning::Scanning;
use crate::settings::Settings;
use crate::sources::{Gap, IGNORE_FILE, Source, SourceSet};
use crate::{files, mentions};

/// The sources of one template, and what each of them gave when it was last read.
pub struct Extraction {
    set: SourceSet,
    extractor: Extractor,
    /// What the sources import, which may lie outside `include`.
    pub(crate) modules: Arc<ProjectModules>,
    /// The notices about kinds of file that are not read.
    pub(super) unread: Vec<Located>,
    /// Present if unmarked text is extracted too.
    wrapping: Option<Scanning>,
    charset: Option<Charset>,
    pub(super) layout: TemplateOptions,
    pub(super) ids_as_msgids: bool,
    /// By name, which is the order of the template.
    pub(super) files: BTreeMap<Source, FileResult>,
    /// What kept the search from seeing every file.
    pub(super) search_errors: Vec<Located>,
    pub(super) gaps: Vec<Gap>,
    /// The templates of other extractors.
    pub(super) joined: Vec<PathBuf>,
    /// Present if i18next's keys are extracted.
    pub(crate) i18next: Option<SourceLocale>,
    root: PathBuf,
    reference_base: Option<PathBuf>,
}

impl Extraction {
    /// Checks `settings`. Nothing is read yet.
    pub fn new(settings: &Settings<'_>) -> Result<Self> {
        let layout = settings.extract.template_options(&settings.source_locale);
        Ok(Self {
            set: settings.sources()?,
            extractor: settings.reporting_extractor()?,
            modules: settings.modules.clone(),
            unread: Vec::new(),
            wrapping: settings.wrapping()?,
            charset: settings.charset()?,
            layout: layout.map_err(|bad| settings.blame(bad))?,
            ids_as_msgids: settings.extract.ids_as_msgids,
            files: BTreeMap::new(),
            search_errors: Vec::new(),
            gaps: Vec::new(),
            joined: settings.extract.join.iter().map(|path| settings.path(path)).collect(),
            i18next: SourceLocale::new(settings),
            root: settings.root().to_owned(),
            reference_base: settings.extract.reference_base.as_ref().map(PathBuf::from),
        })
    }

    /// The files and folders to watch, as absolute paths.
    pub(crate) fn bases(&self) -> impl Iterator<Item = &Path> {
        self.set.bases()
    }

    /// The templates of other extractors, as absolute paths.
    pub(crate) fn joined(&self) -> impl Iterator<Item = PathBuf> {
        self.joined.iter().map(|path| files::absolute(path))
    }

    /// Finds the sources, and reads all of them.
    pub fn read_all(&mut self, progress: &OnProgress) {
        self.files.clear();
        self.modules.expire();
        let sources = self.search();
        self.read(sources, progress);
    }

    /// Whether a change at `path`, which may be gone, can change the template.
    pub(crate) fn concerns(&self, path: &Path) -> bool {
        self.is_source(path)
            || self.reshapes(path)
            || self.joined().any(|joined| joined == path)
            || self.has_source_texts(path)
            || self.modules.depends_on(path)
    }

    /// Whether `path` is, or would be, a JSON file of i18next's source locale.
    fn has_source_texts(&self, path: &Path) -> bool {
        self.i18next
            .as_ref()
            .and_then(SourceLocale::pattern)
            .is_some_and(|it| it.namespace_at(path).is_some())
    }

    /// Reads again what is at `paths`: files or folders that were changed, added or removed.
    pub(crate) fn refresh(&mut self, paths: &[PathBuf]) {
        let mut search =
            !self.search_errors.is_empty() || self.gaps.iter().any(|gap| !gap.needs_evidence);
        let mut stale = Vec::new();
        let mut importers = self.modules.outdated_importers();
        importers.retain(|it| !paths.contains(it) && self.files.contains_key(&self.set.source(it)));
        for path in paths.iter().chain(&importers) {
            let source = self.set.source(path);
            if self.reshapes(path) {
                search = true;
                self.files.retain(|known, _| !known.path.starts_with(&source.path));
            } else if self.files.remove(&source).is_some() || self.is_source(path) {
                stale.extend(path.is_file().then_some(source));
                // Each `include` must still match something.
                search |= !path.is_file();
            }
        }
        if search {
            stale = self.search();
            self.files.retain(|known, _| stale.binary_search(known).is_ok());
            stale.retain(|source| !self.files.contains_key(source));
        }
        self.read(stale, &OnProgress::default());
    }

    /// The name of the source called `name` in references. A line break would end the comment.
    pub(super) fn reference_name<'n>(&self, name: &'n str) -> Cow<'n, str> {
        let name = match &self.reference_base {
            Some(base) if name != "stdin" => {
                let root = &self.root;
                files::display(&files::relative_to(&root.join(name), &root.join(base))).into()
            }
            _ => Cow::from(name),
        };
        if name.contains(['\n', '\r']) { name.replace(['\n', '\r'], " ").into() } else { name }
    }

    /// The name in the project of the `file` that a reference has.
    pub(super) fn source_name(&self, file: &str) -> String {
        let base = self.reference_base.as_deref().unwrap_or(Path::new(""));
        files::display(&files::normalize(&base.join(file.replace('\\', "/"))))
    }

    /// What the `file` in a reference is to this extraction.
    pub(crate) fn role_of(&self, file: &str) -> FileRole {
        const BUILT: [&str; 5] = ["build", "dist", "node_modules", "out", "vendor"];
        let name = self.source_name(file);
        let path = self.root.join(&name);
        if self.has_source_texts(&path) {
            FileRole::Source
        } else if !self.extractor.reads(&name) {
            FileRole::Foreign
        } else if self.is_source(&path) {
            FileRole::Source
        } else if name.ends_with(".min.js") || name.split('/').any(|folder| BUILT.contains(&folder))
        {
            FileRole::Generated
        } else if path.exists() {
            FileRole::Foreign
        } else {
            FileRole::Source
        }
    }

    /// For each of `texts`, whether a file of the project that is no source has it.
    pub(crate) fn are_used_elsewhere(&self, texts: &[&str]) -> Vec<bool> {
        // Of a page only some attributes are read, and a server's template language may use the rest.
        let is_read = |name: &str| self.extractor.reads(name) && !mentions::is_page(name);
        let files = mentions::in_unread_files(&self.root, texts, &is_read);
        files.iter().map(Option::is_some).collect()
    }

    /// Whether git tracks the file at `path`, which may be gone.
    pub(crate) fn is_tracked(&self, path: &Path) -> bool {
        self.set.is_tracked(path)
    }

    /// The text of a source as far as it can be read again.
    pub(super) fn text_of(&self, source: &Source) -> Option<String> {
        let bytes = source.path.is_file().then(|| files::read_bytes(&source.path).ok())??;
        Some(
            read::decode(&bytes, self.charset)
                .map_or_else(|error| error.lossy_text, Cow::into_owned),
        )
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
        let inside = self.set.source(path).join("".as_ref());
        let next = self.files.range(&inside..).next();
        next.is_some_and(|(known, _)| known.name.starts_with(&inside.name))
    }

    fn search(&mut self) -> Vec<Source> {
        self.set.forget_index();
        let mut listing =
            self.set.find(&|name| self.extractor.reads(name) || unread::kind_of(name).is_some());
        let is_unread = |it: &mut Source| {
            unread::kind_of(&it.name).is_some()
                && !self.extractor.reads(&it.name)
                && !self.set.asks_for(&it.path)
        };
        let passed_over: Vec<_> = listing.sources.extract_if(.., is_unread).collect();
        self.unread = unread::notices(&passed_over, &self.extractor);
        (self.search_errors, self.gaps) = (listing.errors, listing.gaps);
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
        match self.files.is_empty() {
            true => self.files = results.into_iter().collect(),
            false => self.files.extend(results),
        }
    }

    /// Conflicts are rare, so the text is read again instead of being kept.
    pub(super) fn locate(&self, source: &Source, conflicts: &[Conflict]) -> Vec<Located> {
        let diagnostics = conflicts.iter().map(|conflict| conflict.diagnostic.clone());
        match (!conflicts.is_empty()).then(|| self.text_of(source)).flatten() {
            Some(text) => Located::locate(&source.path, &text, diagnostics),
            None => {
                diagnostics.map(|diagnostic| Located::in_file(&source.path, diagnostic)).collect()
            }
        }
    }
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
