//! Finds the modules that a source imports from its own project, when the extractor asks for one.

#[cfg(test)]
mod tests;
mod tsconfig;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard};

use potkit_extractor::modules::{Module, Modules};
use potkit_extractor::syntax::Language;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::files::{self, Stamp};
use tsconfig::Tsconfig;

const EXTENSIONS: [&str; 8] = ["ts", "tsx", "js", "jsx", "mts", "mjs", "cts", "cjs"];

/// How many files one `tsconfig.json` may lead to. This also ends cycles.
const MAX_CONFIGS: usize = 32;

/// Reads each module once, and remembers where it has looked, so that changes can be followed.
#[derive(Debug)]
pub(crate) struct ProjectModules {
    root: PathBuf,
    known: Mutex<Known>,
}

/// Paths are absolute.
#[derive(Debug, Default)]
struct Known {
    /// Every place that was looked at, whether a file is there or not.
    files: FxHashMap<PathBuf, (Stamp, Content)>,
    /// Those of them that were looked at since the answers expired.
    checked: FxHashSet<PathBuf>,
    /// By the importer's folder and the specifier.
    answers: FxHashMap<(PathBuf, String), Option<Arc<Module>>>,
    importers: FxHashSet<PathBuf>,
}

#[derive(Debug, Clone)]
enum Content {
    Missing,
    Module(Arc<Module>),
    Config(Arc<Tsconfig>),
}

impl ProjectModules {
    /// For sources whose names start from the folder `root`.
    pub fn new(root: &Path) -> Arc<Self> {
        Arc::new(Self { root: files::absolute(root), known: Mutex::default() })
    }

    fn known(&self) -> MutexGuard<'_, Known> {
        self.known.lock().expect("no search for a module has panicked")
    }

    /// Whether an answer depends on what is at the absolute `path`.
    pub fn depends_on(&self, path: &Path) -> bool {
        self.known().files.contains_key(path)
    }

    /// The files that were read since the answers expired.
    pub fn files_read(&self) -> Vec<PathBuf> {
        let known = self.known();
        let exists = |path: &&PathBuf| !matches!(known.files[*path].1, Content::Missing);
        let mut paths: Vec<_> = known.checked.iter().filter(exists).cloned().collect();
        paths.sort();
        paths
    }

    /// Has the next answers checked against the disk.
    pub fn expire(&self) {
        let mut known = self.known();
        known.answers.clear();
        known.checked.clear();
    }

    /// If any answer may have changed, forgets them all and gives the files that have asked.
    pub fn outdated_importers(&self) -> Vec<PathBuf> {
        let mut known = self.known();
        if known.files.iter_mut().all(|(path, (stamp, _))| stamp.still_holds(path)) {
            return Vec::new();
        }
        std::mem::take(&mut *known).importers.into_iter().collect()
    }
}

impl Modules for ProjectModules {
    fn load(&self, importer: &str, specifier: &str) -> Option<Arc<Module>> {
        let importer = files::normalize(&self.root.join(importer));
        let question = (importer.parent()?.to_owned(), specifier.to_owned());
        let mut known = self.known();
        known.importers.insert(importer);
        if let Some(answer) = known.answers.get(&question) {
            return answer.clone();
        }
        let answer = known.resolve(&question.0, specifier);
        known.answers.insert(question, answer.clone());
        answer
    }
}

impl Known {
    fn resolve(&mut self, folder: &Path, specifier: &str) -> Option<Arc<Module>> {
        let targets = if matches!(specifier.split('/').next(), Some("." | "..")) {
            vec![folder.join(specifier)]
        } else {
            let configs = self.configs_for(folder);
            tsconfig::targets(&configs.iter().map(|it| &**it).collect::<Vec<_>>(), specifier)
        };
        let mut paths = targets.iter().flat_map(|target| spellings(&files::normalize(target)));
        paths.find_map(|path| match self.content(path) {
            Content::Module(module) => Some(module),
            _ => None,
        })
    }

    /// The nearest configuration, and then those that it leads to.
    fn configs_for(&mut self, folder: &Path) -> Vec<Arc<Tsconfig>> {
        let mut config = |path| match self.content(path) {
            Content::Config(config) => Some(config),
            _ => None,
        };
        let mut places =
            folder.ancestors().flat_map(|it| tsconfig::FILE_NAMES.map(|name| it.join(name)));
        let (mut pending, mut configs) = (Vec::from_iter(places.find_map(&mut config)), Vec::new());
        while let Some(next) = pending.pop().filter(|_| configs.len() < MAX_CONFIGS) {
            pending.extend(next.others.iter().rev().cloned().filter_map(&mut config));
            configs.push(next);
        }
        configs
    }

    fn content(&mut self, path: PathBuf) -> Content {
        let is_checked = !self.checked.insert(path.clone());
        if let Some((stamp, content)) = self.files.get_mut(&path)
            && (is_checked || stamp.still_holds(&path))
        {
            return content.clone();
        }
        let (stamp, content) = (Stamp::of(&path), read(&path));
        self.files.insert(path, (stamp, content.clone()));
        content
    }
}

fn read(path: &Path) -> Content {
    let Some(Ok(bytes)) = path.is_file().then(|| files::read_bytes(path)) else {
        return Content::Missing;
    };
    let decoded = potkit_po_model::encoding::decode_text(&bytes);
    let text = decoded.map_or_else(|error| error.lossy_text.into(), |decoded| decoded.text);
    match files::has_extension(path, "json") {
        true => Content::Config(Arc::new(Tsconfig::parse(path, &text))),
        false => Content::Module(Arc::new(Module::parse(&path.to_string_lossy(), &text))),
    }
}

/// The files that an import of `target` may mean, in the order in which bundlers try them.
fn spellings(target: &Path) -> Vec<PathBuf> {
    if Language::from_path(&target.to_string_lossy()).is_some() {
        // TypeScript imports `a.ts` as `a.js`.
        let typed = EXTENSIONS.iter().filter(|extension| extension.contains("ts"));
        return [target.to_owned()]
            .into_iter()
            .chain(typed.map(|it| target.with_extension(it)))
            .collect();
    }
    let stems = [target.to_owned(), target.join("index")];
    stems.iter().flat_map(|stem| EXTENSIONS.map(|it| stem.with_added_extension(it))).collect()
}
